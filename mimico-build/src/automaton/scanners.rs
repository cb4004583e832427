//! Which rules have a generated scanner, and of what kind. A simple token keeps its direct code, which
//! needs no table.

use super::{Dfa, Goal};
use crate::analyse::{Analysis, ByteSetExt};
use crate::grammar::{DecisionId, Depth, Expr, RuleId};
use crate::graph::Graph;

#[derive(Default)]
pub struct Scanner {
    /// It has code in the shape of the rule, for want of an automaton or because such code calls it.
    pub is_direct: bool,
    pub dfa: Option<Dfa>,
}

/// By rule. A rule that is used only within automata has none.
pub struct Scanners(Vec<Option<Scanner>>);

impl Scanners {
    pub fn of(analysis: &Analysis) -> Self {
        let grammar = &analysis.grammar;
        let hard = grammar.ids().filter(|&id| analysis.role(id).has_scanner && is_hard(analysis, id));
        let wants_automaton = Graph::of_uses(grammar).reversed().reach(hard);

        let mut scanners: Vec<Option<Scanner>> = grammar.ids().map(|_| None).collect();
        let mut is_tried = vec![false; scanners.len()];
        // Each rule comes with whether it is called, rather than taken as a first match.
        let mut pending: Vec<(RuleId, bool)> = first_matches(analysis).into_iter().map(|id| (id, false)).collect();
        while let Some((id, is_called)) = pending.pop() {
            let scanner = scanners[id.0].get_or_insert_default();
            if !is_called && wants_automaton[id.0] && !std::mem::replace(&mut is_tried[id.0], true) {
                scanner.dfa = Dfa::of(analysis, id, Goal::First);
            }
            if (is_called || scanner.dfa.is_none()) && !std::mem::replace(&mut scanner.is_direct, true) {
                grammar[id]
                    .walk(&mut |expr| pending.extend(expr.rule().map(|used| (used, matches!(expr, Expr::Call(_))))));
            }
        }
        Self(scanners)
    }

    pub fn get(&self, rule: RuleId) -> Option<&Scanner> {
        self.0[rule.0].as_ref()
    }
}

/// The rules whose scanners are asked for from outside the scanners.
fn first_matches(analysis: &Analysis) -> Vec<RuleId> {
    let grammar = &analysis.grammar;
    let mut rules: Vec<RuleId> = grammar.white_space.into_iter().collect();
    for id in grammar.ids() {
        let role = analysis.role(id);
        let is_only_scanned = role.has_scanner && !role.has_walker && !role.has_scout;
        grammar[id].walk(&mut |expr| match expr {
            Expr::Token(token) if token.is_named || !is_only_scanned => rules.push(token.rule),
            Expr::Lookahead { expr, .. } => rules.extend(expr.rule()),
            _ => {}
        });
    }
    rules
}

/// Whether direct code for the rule may be unsure, or must read the same text for several pieces.
fn is_hard(analysis: &Analysis, id: RuleId) -> bool {
    let rule = &analysis.grammar[id];
    let is_open = |id: DecisionId| !analysis.decision(id).doubtful.or(analysis.decision(id).unsure).is_empty();
    let mut is_hard = rule.is_longest || is_open(rule.heads.decision) || is_open(rule.tails.decision);
    rule.walk(&mut |expr| {
        is_hard |= match expr {
            Expr::Call(call) => call.depth != Depth::Shallow,
            Expr::Group(choice) => is_open(choice.decision),
            // An exact count never chooses.
            Expr::Repeat(repeat) => {
                repeat.max != Some(repeat.min) && (is_open(repeat.round) || is_open(repeat.later_round))
            }
            _ => false,
        }
    });
    is_hard
}
