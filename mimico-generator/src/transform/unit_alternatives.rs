//! In a left-recursive `e`, an alternative that is only the name of a rule in the same cycle, or of
//! one that ends in `e`, gives its place to that rule's alternatives: `e = sum | negation | n`.
//!
//! Assumes that no rule derives just itself. The alternative's own action still runs, after theirs.

use std::collections::HashSet;

use mimico_language::facts::{Corners, Nullable, for_last_calls};
use mimico_language::grammar::{Alternative, Expr, Grammar, Item, Outer, RuleId};
use mimico_language::graph::Graph;
use mimico_language::syntax::Grouping;

use super::confined_cuts::confined;

/// Past this many expansions in one rule, no rule is expanded a second time, so that the result
/// cannot grow exponentially.
const MOST_EXPANSIONS: usize = 100;

pub(super) fn expand(grammar: &mut Grammar) {
    let nullable = Nullable::of(grammar);
    let last_calls = |id: RuleId| {
        let mut found = Vec::new();
        for alternative in &mut grammar[id].heads.alternatives.clone() {
            for_last_calls(&mut alternative.items, &nullable, &mut |call| found.push(call.rule));
        }
        found
    };
    let corners = Corners::of(grammar, &nullable).graph();
    let cycles = corners.cycles();
    if cycles.is_empty() {
        return;
    }
    let last_calls: Vec<Vec<RuleId>> = grammar.ids().map(last_calls).collect();

    let mut expanded = Vec::new();
    for cycle in &cycles {
        for &rule in cycle {
            let mut expander =
                Expander { grammar, corners: &corners, cycle, last_calls: &last_calls, rule, done: Vec::new() };
            expanded.push((rule, expander.alternatives(rule)));
        }
    }
    for (rule, alternatives) in expanded {
        grammar[rule].heads.alternatives = alternatives;
    }
}

struct Expander<'a> {
    grammar: &'a Grammar,
    /// From each rule to those that it can start with.
    corners: &'a Graph,
    cycle: &'a [RuleId],
    /// For each rule, the rules that can be the last thing it matches.
    last_calls: &'a [Vec<RuleId>],
    /// The rule `e`.
    rule: RuleId,
    /// The rules that have been expanded, once for each time.
    done: Vec<RuleId>,
}

impl Expander<'_> {
    fn alternatives(&mut self, id: RuleId) -> Vec<Alternative> {
        let mut all = Vec::new();
        for alternative in &self.grammar[id].heads.alternatives {
            match unit_rule(alternative).and_then(|inner| Some((inner, self.expansion(inner)?))) {
                Some((inner, inners)) => {
                    let inners = inners.into_iter().enumerate();
                    all.extend(inners.map(|(index, one)| self.stand_in(one, inner, alternative, index == 0)));
                }
                None => all.push(alternative.clone()),
            }
        }
        all
    }

    /// `None` if the rule keeps its place.
    fn expansion(&mut self, inner: RuleId) -> Option<Vec<Alternative>> {
        if !self.is_expanded(inner) {
            return None;
        }
        self.done.push(inner);
        let alternatives = self.alternatives(inner);
        if self.grammar[inner].heads.has_cut() {
            confined(alternatives, self.rule, self.cycle)
        } else {
            Some(alternatives)
        }
    }

    fn is_expanded(&self, inner: RuleId) -> bool {
        // A rule with operators of its own would lose their precedence in another's place.
        let has_operators = || self.leads_itself(inner) && self.ends_in(inner, inner, &mut HashSet::new());
        let qualifies = self.cycle.contains(&inner) || self.ends_in(inner, self.rule, &mut HashSet::new());
        let has_room = self.done.len() < MOST_EXPANSIONS || !self.done.contains(&inner);
        qualifies && has_room && !has_operators() && !self.has_cut_loop(inner)
    }

    /// Whether it is left-recursive without `e`, and has a cut. In another's place, its last iteration would
    /// be parted from its loop, where the cut may forbid the loop to stop short of that iteration.
    fn has_cut_loop(&self, id: RuleId) -> bool {
        if !self.grammar[id].heads.has_cut() {
            return false;
        }
        let mut corners = HashSet::new();
        let mut pending = self.corners.0[id.0].clone();
        while let Some(corner) = pending.pop() {
            if corner != self.rule && corners.insert(corner) {
                pending.extend(&self.corners.0[corner.0]);
            }
        }
        corners.contains(&id)
    }

    fn leads_itself(&self, id: RuleId) -> bool {
        let mut firsts = self.grammar[id].heads.alternatives.iter().filter_map(|alternative| alternative.items.first());
        firsts.any(|first| first.expr.core().rule() == Some(id))
    }

    /// Directly, or through alternatives that are only a name.
    fn ends_in(&self, id: RuleId, last: RuleId, seen: &mut HashSet<RuleId>) -> bool {
        if !seen.insert(id) {
            return false;
        }
        let mut units = self.grammar[id].heads.alternatives.iter().filter_map(unit_rule);
        self.last_calls[id.0].contains(&last) || units.any(|inner| self.ends_in(inner, last, seen))
    }

    fn stand_in(&self, mut inner: Alternative, rule: RuleId, unit: &Alternative, is_first: bool) -> Alternative {
        let item = &unit.items[0];
        let (mut is_lexeme, mut takes_text) = (false, false);
        item.expr.walk(&mut |expr| {
            is_lexeme |= matches!(expr, Expr::Lexeme(_));
            takes_text |= matches!(expr, Expr::Text(_));
        });
        if is_lexeme {
            inner.items.push(Item::unread(Expr::skip(), item.span));
        }
        let inner_type = (!takes_text).then(|| self.grammar[rule].value_type().to_owned());
        inner.outers.push(Outer {
            binding: item.binding.clone(),
            inner_type,
            value: unit.value.clone(),
            origin: unit.origin.clone(),
        });
        if is_first {
            inner.mark.joins = unit.mark.joins;
        }
        if inner.mark.grouping == Grouping::Left {
            inner.mark.grouping = unit.mark.grouping;
        }
        inner
    }
}

/// The rule whose name is all that the alternative is.
fn unit_rule(alternative: &Alternative) -> Option<RuleId> {
    let [only] = alternative.items.as_slice() else { return None };
    match only.expr.core() {
        Expr::Call(call) if alternative.is_unit => Some(call.rule),
        _ => None,
    }
}
