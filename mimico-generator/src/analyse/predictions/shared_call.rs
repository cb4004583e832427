//! Settles a choice whose branches all start with one rule, of any length, by a look at what comes after it.
//!
//! ```text
//! list = "[" item (comma item)* comma? "]"      another iteration if `item` follows `comma`, and none if `]` does
//! comma = "," (Comment | "\n")*
//! ```
//!
//! The walker takes that rule, looks, and goes back. So the rule must run no action, and have no conflict: it then has
//! one end at which anything can go on, whichever branch calls it. It must not recur, so that looks do not nest.

use mimico_language::facts::ByteSetExt;
use mimico_language::grammar::{DecisionId, Depth, Expr, RuleId, Terminal};
use mimico_language::graph::Graph;
use mimico_rt::internal::ByteSet;

use super::{Further, MOST_TOKENS, Overlap, Predictor};
use crate::analyse::Decision;
use crate::analyse::continuation::View;
use crate::analyse::exclusion::Exclusion;
use crate::analyse::first::FirstSets;

#[derive(Clone)]
pub struct PastCall {
    pub rule: RuleId,
    pub further: Further,
}

/// Takes the conflicts from those of `candidates` that a look past a call settles.
pub(in crate::analyse) fn settle_past_calls(
    decisions: &mut [Decision],
    mut candidates: Vec<DecisionId>,
    firsts: &mut FirstSets<'_>,
) {
    candidates.retain(|id| !decisions[id.0].conflicting.is_empty());
    let passable = &passable(decisions, firsts);
    Predictor::visit(&candidates, firsts, &mut Exclusion::default(), |predictor, id| {
        let decision = &mut decisions[id.0];
        if let Some(tests) = predictor.decision(decision, id, |this, overlap| this.branch_past_call(overlap, passable))
        {
            for (branch, past_call) in decision.branches.iter_mut().zip(tests) {
                (branch.past_call, branch.predictions) = (past_call, Vec::new());
            }
            decision.conflicting = ByteSet::EMPTY;
        }
    });
}

/// For each rule, whether the walker can take it and go back as if it had not.
fn passable(decisions: &[Decision], firsts: &FirstSets<'_>) -> Vec<bool> {
    let (grammar, reach) = (firsts.grammar, firsts.reach);
    let is_obstacle = |&id: &RuleId| {
        let rule = &grammar[id];
        let mut found = reach.computes(id) || reach.has_effects(id) || rule.left.is_some() || rule.has_levels();
        found |= reach.needs_context(id) || rule.block().is_some();
        found |= rule.decisions().iter().any(|id| !decisions[id.0].conflicting.is_empty());
        rule.walk(&mut |expr| match expr {
            Expr::Call(call) => found |= call.depth != Depth::Shallow,
            Expr::Token(token) => found |= token.depth != Depth::Shallow,
            Expr::Terminal(terminal) => found |= matches!(terminal, Terminal::Extern(_)),
            _ => {}
        });
        found
    };
    let calls = Graph::of(grammar, |id| {
        let mut called = Vec::new();
        grammar[id].walk(&mut |expr| called.extend(expr.rule().filter(|_| matches!(expr, Expr::Call(_)))));
        called
    });
    let recursive = calls.cycles().concat();
    let obstructed = calls.reversed().reach(grammar.ids().filter(is_obstacle).chain(recursive));
    obstructed.into_iter().map(|is_obstructed| !is_obstructed).collect()
}

impl<'a> Predictor<'a, '_> {
    fn branch_past_call(&mut self, overlap: Overlap<'a>, passable: &[bool]) -> Option<Option<PastCall>> {
        let mut rules = overlap.own.opening_calls(self.firsts.grammar).into_iter().filter(|rule| passable[rule.0]);
        rules.find_map(|rule| self.past_call(overlap.clone(), rule)).map(Some)
    }

    fn past_call(&mut self, overlap: Overlap<'a>, rule: RuleId) -> Option<PastCall> {
        let view = View { stops_at: Some(rule), ..View::default() };
        let (own_others, own) = self.continuations.moves(vec![overlap.own], view, self.firsts, &mut self.fuel)?;
        let (others, rivals) = self.continuations.moves(overlap.rivals, view, self.firsts, &mut self.fuel)?;
        if !own_others.is_empty() || self.all_bytes(&others).meets(overlap.bytes) {
            return None;
        }
        let rivals = self.moves(rivals, View::default())?;
        Some(PastCall { rule, further: self.further(own, rivals, MOST_TOKENS)? })
    }
}
