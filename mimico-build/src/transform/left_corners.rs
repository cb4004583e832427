//! Removes left recursion from a cycle that is too dense for substitution, in quadratic space.
//!
//! A goal is parsed from its left corner up: a base of any rule of the cycle, then one step after
//! another, each from a rule to one that starts with it, until the goal is reached. It keeps the
//! language and every derivation. Where several derivations end at one place, a longer climb wins.

use std::collections::HashMap;

use super::leading::{Restriction, leading_calls};
use crate::grammar::{Alternative, Binding, Choice, Expr, Grammar, Item, Rule, RuleId, Value};

/// The new version of each goal.
pub(super) fn goals(grammar: &mut Grammar, cycle: &[RuleId], goals: &[RuleId]) -> Vec<Rule> {
    let pieces = Pieces::of(grammar, cycle);
    goals.iter().map(|&goal| pieces.goal(grammar, goal)).collect()
}

/// The cycle's alternatives, each in one place, for all goals to share.
struct Pieces<'a> {
    cycle: &'a [RuleId],
    /// A rule, and its alternatives that start with none of the cycle.
    bases: Vec<(RuleId, RuleId)>,
    /// From a rule: another, and its alternatives that start with the first.
    steps: HashMap<RuleId, Vec<(RuleId, RuleId)>>,
    /// Any number of a rule's directly left-recursive alternatives.
    loops: HashMap<RuleId, RuleId>,
}

impl<'a> Pieces<'a> {
    fn of(grammar: &mut Grammar, cycle: &'a [RuleId]) -> Self {
        let mut pieces = Self { cycle, bases: Vec::new(), steps: HashMap::new(), loops: HashMap::new() };
        for &id in cycle {
            let written = grammar[id].clone();
            let alternatives = &written.heads.alternatives;
            let bases =
                Restriction { cycle, replacements: Vec::new(), keeps_other_starts: true }.apply(alternatives, grammar);
            if !bases.is_empty() {
                pieces.bases.push((id, grammar.add(written.variant("base", bases))));
            }
            let mut leads = leading_calls(alternatives, cycle);
            leads.sort();
            leads.dedup();
            for led in leads {
                let steps = Restriction { cycle, replacements: vec![(led, Expr::Left)], keeps_other_starts: false }
                    .apply(alternatives, grammar);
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

    fn goal(&self, grammar: &mut Grammar, goal: RuleId) -> Rule {
        let written = grammar[goal].clone();
        let climbing = |grammar: &Grammar, from: RuleId, alternatives| {
            after(grammar, from, written.variant(&format!("from {}", grammar[from].name), alternatives))
        };
        let then = |first: RuleId, rest: RuleId| {
            let item = |rule, binding| Item { expr: Expr::call(rule), binding, span: written.span };
            Alternative::new(vec![item(first, Binding::Left), item(rest, Binding::Part)], Value::Parts, written.span)
        };
        let climbs: HashMap<RuleId, RuleId> =
            self.cycle.iter().map(|&from| (from, grammar.add(climbing(grammar, from, Vec::new())))).collect();

        for &from in self.cycle {
            let mut ways: Vec<Alternative> =
                self.steps[&from].iter().map(|(to, step)| then(*step, climbs[to])).collect();
            if let Some(&own_tails) = self.loops.get(&from) {
                ways = vec![then(own_tails, grammar.add(climbing(grammar, from, ways)))];
            }
            if from == goal {
                ways.push(Alternative::forwarding(Expr::Left, true, written.span));
            }
            grammar[climbs[&from]].heads = Choice::of(ways);
        }
        // The goal's own tails come last and outside, where an operand's floor governs them.
        let heads = Choice::of(self.bases.iter().map(|(of, base)| then(*base, climbs[of])).collect());
        let tails = self.loops.get(&goal).map(|&own_tails| grammar[own_tails].tails.clone()).unwrap_or_default();
        Rule { heads, tails, ..written }
    }
}

fn after(grammar: &Grammar, left: RuleId, rule: Rule) -> Rule {
    Rule { left: Some(grammar[left].value_type().to_owned()), ..rule }
}
