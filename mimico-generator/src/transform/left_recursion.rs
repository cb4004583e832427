//! `A = A r1 | A r2 | b1 | b2` becomes `A = (b1 | b2) (r1 | r2)*`: heads, then tails.
//!
//! A leading call of another rule `B` of the cycle is substituted, though without copying `B` into
//! `A`: the head calls "`B` that does not start with `A`", and the tail "`B` after an `A`". Those
//! two are made in the same way, so every action still runs on the tree as it was written.
//!
//! Assumes that left recursion is in plain sight. Leaves rules behind that nothing uses.

use std::collections::HashMap;

use mimico_language::facts::{Corners, Nullable};
use mimico_language::grammar::{Alternative, Choice, Expr, Grammar, Rule, RuleId};

use super::leading::{Restriction, leading_calls};
use super::left_corners::{self, Region};

/// A dense cycle has exponentially many variants. Past this many, left corners take over.
const MOST_VARIANTS: usize = 400;

pub(super) fn remove(grammar: &mut Grammar) {
    let cycles = Corners::of(grammar, &Nullable::of(grammar)).graph().cycles();
    let mut uses = vec![0; grammar.rules.len()];
    grammar.ids().flat_map(|id| grammar.uses(id)).for_each(|used| uses[used.0] += 1);
    for cycle in &cycles {
        // A rule that is only ever a leading call within its cycle needs no version of its own.
        cycle
            .iter()
            .flat_map(|&id| leading_calls(&grammar[id].heads.alternatives, cycle))
            .for_each(|led| uses[led.0] -= 1);
        let repeats = |id: RuleId| grammar[id].heads.alternatives.iter().any(starts_with_repetition);
        let all_are_goals = cycle.iter().copied().any(repeats);
        let goals: Vec<RuleId> = cycle.iter().copied().filter(|id| uses[id.0] > 0 || all_are_goals).collect();

        let rule_count = grammar.rules.len();
        let mut substitution = Substitution { grammar, cycle, variants: HashMap::new() };
        let substituted: Result<Vec<Rule>, TooMany> = goals.iter().map(|&goal| substitution.goal(goal)).collect();
        let rules = substituted.unwrap_or_else(|TooMany| {
            grammar.rules.truncate(rule_count);
            let written = grammar.rules.clone();
            left_corners::goals(grammar, &written, &Region { rules: cycle.clone(), leaves: Vec::new() }, &goals)
        });
        goals.into_iter().zip(rules).for_each(|(goal, rule)| grammar[goal] = rule);
    }
    grammar.rules.iter_mut().for_each(keep_levels_of_operators);
}

/// A leading call in such an alternative is an ordinary call in its later iterations.
fn starts_with_repetition(alternative: &Alternative) -> bool {
    let mut found = false;
    alternative
        .items
        .iter()
        .take(1)
        .for_each(|first| first.expr.walk(&mut |expr| found |= matches!(expr, Expr::Repeat(_))));
    found
}

/// Of the heads, only a prefix operator has a use for its level.
fn keep_levels_of_operators(rule: &mut Rule) {
    for head in &mut rule.heads.alternatives {
        let mut is_prefix = false;
        head.walk(&mut |expr| is_prefix |= matches!(expr, Expr::Call(call) if call.operand.is_some()));
        head.level = head.level.filter(|_| is_prefix);
    }
}

struct TooMany;

/// A rule of the cycle, as it is needed on the way down from a goal.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Variant {
    rule: RuleId,
    /// The rules being expanded at this position, sorted. The variant does not start with them.
    above: Vec<RuleId>,
    /// But for this one, which has been parsed, and with which the variant must start.
    after: Option<RuleId>,
}

struct Substitution<'a> {
    grammar: &'a mut Grammar,
    cycle: &'a [RuleId],
    /// `None` for a variant that matches nothing.
    variants: HashMap<Variant, Option<RuleId>>,
}

impl Substitution<'_> {
    fn goal(&mut self, rule: RuleId) -> Result<Rule, TooMany> {
        let (heads, tails) = self.heads_and_tails(&Variant { rule, above: Vec::new(), after: None })?;
        Ok(Rule { heads: Choice::of(heads), tails: Choice::of(tails), ..self.grammar[rule].clone() })
    }

    fn variant(&mut self, variant: Variant) -> Result<Option<RuleId>, TooMany> {
        if let Some(&known) = self.variants.get(&variant) {
            return Ok(known);
        }
        if self.variants.len() + variant.above.len() > MOST_VARIANTS {
            return Err(TooMany);
        }
        let (heads, tails) = self.heads_and_tails(&variant)?;
        let id = (!heads.is_empty()).then(|| {
            let after = variant.after.map(|after| &self.grammar[after]);
            let role = after.map_or("base".to_owned(), |after| format!("after {}", after.name));
            let left = after.map(|after| after.value_type().to_owned());
            self.grammar.add(Rule {
                left,
                tails: Choice::of(tails),
                ..self.grammar[variant.rule].variant(&role, heads)
            })
        });
        self.variants.insert(variant, id);
        Ok(id)
    }

    fn heads_and_tails(&mut self, variant: &Variant) -> Result<(Vec<Alternative>, Vec<Alternative>), TooMany> {
        let mut above = variant.above.clone();
        above.insert(above.partition_point(|&rule| rule < variant.rule), variant.rule);
        let heads = self.starting_with(variant.rule, &above, variant.after)?;
        let tails =
            if heads.is_empty() { Vec::new() } else { self.starting_with(variant.rule, &above, Some(variant.rule))? };
        Ok((heads, tails))
    }

    /// The alternatives of `rule` as they start with `after` or, without one, with none of `above`.
    fn starting_with(
        &mut self,
        rule: RuleId,
        above: &[RuleId],
        after: Option<RuleId>,
    ) -> Result<Vec<Alternative>, TooMany> {
        let mut replacements: Vec<(RuleId, Expr)> = after.map(|after| (after, Expr::Left)).into_iter().collect();
        for led in leading_calls(&self.grammar[rule].heads.alternatives, self.cycle) {
            if !above.contains(&led) {
                let variant = self.variant(Variant { rule: led, above: above.to_vec(), after })?;
                replacements.extend(variant.map(|id| (led, Expr::call(id))));
            }
        }
        let restriction = Restriction { cycle: self.cycle, replacements, keeps_other_starts: after.is_none() };
        Ok(restriction.apply(&self.grammar[rule].heads.alternatives, self.grammar))
    }
}
