//! Parses a goal from its left corner up: a base of any rule of a region, then one step after
//! another, each from a rule to one that starts with it, until the goal is reached.
//!
//! ```text
//! a = b "x" | "1"        a         = "1" a_from_a | "2" a_from_b
//! b = a "y" | "2"   =>   a_from_a  = "y" a_from_b | epsilon
//!                        a_from_b  = "x" a_from_a
//! ```
//!
//! `a_from_b` is what makes an `a` of a `b` that has been parsed, and takes the value of that `b`.
//!
//! It removes left recursion in quadratic space, and keeps the language and every derivation. Where
//! several derivations end at one place, a longer climb wins.

use std::collections::HashMap;

use mimico_language::grammar::{Alternative, Binding, Choice, Expr, Grammar, Item, Rule, RuleId, Value};

use super::leading::{Restriction, leading_calls};

/// Rules that each of the goals can start with.
pub(super) struct Region {
    /// Sorted.
    pub rules: Vec<RuleId>,
    /// Those that are called as they are, and not taken apart.
    pub leaves: Vec<RuleId>,
}

/// The new version of each goal, made from the `written` rules.
pub(super) fn goals(grammar: &mut Grammar, written: &[Rule], region: &Region, goals: &[RuleId]) -> Vec<Rule> {
    let pieces = Pieces::of(grammar, written, region);
    goals.iter().map(|&goal| pieces.goal(grammar, goal, written[goal.0].clone())).collect()
}

/// The region's alternatives, each in one place, for all goals to share.
struct Pieces<'a> {
    rules: &'a [RuleId],
    /// A rule, and its alternatives that start with none of the region.
    bases: Vec<(RuleId, RuleId)>,
    /// From a rule: another, and its alternatives that start with the first.
    steps: HashMap<RuleId, Vec<(RuleId, RuleId)>>,
    /// Any number of a rule's directly left-recursive alternatives.
    loops: HashMap<RuleId, RuleId>,
}

impl<'a> Pieces<'a> {
    fn of(grammar: &mut Grammar, written: &[Rule], Region { rules, leaves }: &'a Region) -> Self {
        let steps = rules.iter().map(|&id| (id, Vec::new())).collect();
        let mut pieces =
            Self { rules, bases: leaves.iter().map(|&id| (id, id)).collect(), steps, loops: HashMap::new() };
        for &id in rules.iter().filter(|id| !leaves.contains(id)) {
            let written = &written[id.0];
            let alternatives = &written.heads.alternatives;
            let bases = Restriction { cycle: rules, replacements: Vec::new(), keeps_other_starts: true };
            let bases = bases.apply(alternatives, grammar);
            if !bases.is_empty() {
                pieces.bases.push((id, grammar.add(written.variant("base", bases))));
            }
            let mut firsts = leading_calls(alternatives, rules);
            firsts.sort();
            firsts.dedup();
            for led in firsts {
                let steps =
                    Restriction { cycle: rules, replacements: vec![(led, Expr::Left)], keeps_other_starts: false };
                let steps = steps.apply(alternatives, grammar);
                let step = after(grammar, led, written.variant(&format!("after {}", grammar[led].name), steps));
                if led == id {
                    let heads = Choice::of(vec![Alternative::forwarding(Expr::Left, true, written.span)]);
                    pieces.loops.insert(id, grammar.add(Rule { tails: step.heads.clone(), heads, ..step }));
                } else {
                    pieces.steps.entry(led).or_default().push((id, grammar.add(step)));
                }
            }
        }
        pieces
    }

    fn goal(&self, grammar: &mut Grammar, goal: RuleId, written: Rule) -> Rule {
        let climbing = |grammar: &Grammar, from: RuleId, alternatives| {
            after(grammar, from, written.variant(&format!("from {}", grammar[from].name), alternatives))
        };
        let then = |first: RuleId, rest: RuleId| {
            let item = |rule, binding| Item { expr: Expr::call(rule), binding, span: written.span };
            Alternative::new(vec![item(first, Binding::Left), item(rest, Binding::Part)], Value::Parts, written.span)
        };
        let climbs: HashMap<RuleId, RuleId> =
            self.rules.iter().map(|&from| (from, grammar.add(climbing(grammar, from, Vec::new())))).collect();
        // If nothing starts with the goal, a piece that reaches it needs no climb, and stands in place.
        let is_top = self.steps[&goal].is_empty();
        let branches = |grammar: &Grammar, pieces: &[(RuleId, RuleId)]| -> Vec<Alternative> {
            let branch = |&(to, piece): &(RuleId, RuleId)| match to == goal && is_top {
                true => grammar[piece].heads.alternatives.clone(),
                false => vec![then(piece, climbs[&to])],
            };
            pieces.iter().flat_map(branch).collect()
        };

        for &from in self.rules {
            let mut branches = branches(grammar, &self.steps[&from]);
            if let Some(&own_tails) = self.loops.get(&from) {
                branches = vec![then(own_tails, grammar.add(climbing(grammar, from, branches)))];
            }
            if from == goal {
                branches.push(Alternative::forwarding(Expr::Left, true, written.span));
            }
            grammar[climbs[&from]].heads = Choice::of(branches);
        }
        // The goal's own tails come last and outside, where an operand's minimum binding power governs them.
        let heads = Choice::of(branches(grammar, &self.bases));
        let tails = self.loops.get(&goal).map(|&own_tails| grammar[own_tails].tails.clone()).unwrap_or_default();
        Rule { heads, tails, ..written }
    }
}

fn after(grammar: &Grammar, left: RuleId, rule: Rule) -> Rule {
    Rule { left: Some(grammar[left].value_type().to_owned()), ..rule }
}
