//! Precedence climbing as rules: a copy of the rule for each minimum binding power, without the tails below it.
//!
//! The generator also keeps a loop from taking an operator that its last operand could have taken.
//! Rules cannot say that, so the copies have parses against precedence. None of those is ever first,
//! because the operand has tried the same operator before, with all the same ways to go on.
//!
//! Nor can they say that input must follow a looser operand. That adds no text to the language, since the
//! loops around the operand could take its operators, but such a parse may be first.

use std::collections::HashMap;

use mimico_language::facts::Nullable;
use mimico_language::grammar::{Alternative, Expr, Grammar, Item, Operand, Rule, RuleId, Terminal};
use mimico_language::graph::Graph;

use super::operators::{has_empty_operator, is_right_operand};
use crate::Error;
use crate::error::refuse;

/// Assumes heads and tails, and no level that does not chain.
pub(super) fn split(grammar: &mut Grammar, rules: &[RuleId]) -> Result<(), Error> {
    let nullable = Nullable::of(grammar);
    let may_pass = Graph::of_uses(grammar).least_set(|id, known| {
        let heads = &grammar[id].heads.alternatives;
        grammar[id].tails.is_empty() && any_passes(heads, known, grammar)
    });
    for &id in rules {
        let ends_freely = |one: &Alternative| ends_freely(&one.items, &may_pass, grammar);
        if !grammar[id].alternatives().all(ends_freely) {
            let reason = "a cut, a token or lookahead follows an operand, and decides where the operand ends";
            return refuse::<()>(reason).map_err(|error| error.in_rule(&grammar[id].name));
        }
        if grammar[id].alternatives().any(Alternative::has_looser_operand) && has_middle_min_power(&grammar[id]) {
            let reason = "what a middle operand may hold depends on whether an optional part within it is there";
            return refuse::<()>(reason).map_err(|error| error.in_rule(&grammar[id].name));
        }
    }

    let mut copies = Copies { written: grammar.rules.clone(), made: HashMap::new(), pending: rules.to_vec() };
    while let Some(id) = copies.pending.pop() {
        let mut rule = grammar[id].clone();
        let name = rule.name.clone();
        let heads = rule.heads.alternatives.iter_mut().map(|head| (head, false));
        for (alternative, is_tail) in heads.chain(rule.tails.alternatives.iter_mut().map(|tail| (tail, true))) {
            let is_empty =
                is_tail && has_empty_operator(alternative, &nullable).map_err(|error| error.in_rule(&name))?;
            let level = alternative.level.map_or(0, |level| level.number);
            for (index, item) in alternative.items.iter_mut().enumerate() {
                let prefix_power = if is_empty && index == 1 { level } else { 0 };
                item.expr.walk_mut(&mut |expr| {
                    if let Expr::Call(call) = expr
                        && let Some(operand) = call.operand
                    {
                        *expr = Expr::call(copies.of(call.rule, operand.min_power, prefix_power, grammar));
                    }
                });
            }
        }
        grammar[id] = rule;
    }
    Ok(())
}

struct Copies {
    /// The rules while their operands still had minimum binding powers.
    written: Vec<Rule>,
    /// By the rule, and how many of its heads and of its tails are left.
    made: HashMap<(RuleId, usize, usize), RuleId>,
    pending: Vec<RuleId>,
}

impl Copies {
    fn of(&mut self, id: RuleId, min_power: u16, prefix_power: u16, grammar: &mut Grammar) -> RuleId {
        let written = &self.written[id.0];
        let mut copy = Rule { tails: written.tails.clone(), ..written.variant("", written.heads.alternatives.clone()) };
        copy.heads.alternatives.retain(|head| head.level.is_none_or(|level| level.number >= prefix_power));
        copy.tails.alternatives.retain(|tail| tail.level.is_none_or(|level| level.number >= min_power));
        if copy.alternatives().count() == written.alternatives().count() {
            return id;
        }
        let loosest = copy.tails.alternatives.iter().find_map(|tail| tail.level);
        copy.role = loosest.map_or("unary".to_owned(), |level| format!("level{}", level.number + 1));
        *self.made.entry((id, copy.heads.alternatives.len(), copy.tails.alternatives.len())).or_insert_with(|| {
            self.pending.push(RuleId(grammar.rules.len()));
            grammar.add(copy)
        })
    }
}

fn has_middle_min_power(rule: &Rule) -> bool {
    let is_limited = |operand: Operand| !operand.is_right && operand.min_power > 0;
    let mut found = false;
    rule.walk(&mut |expr| found |= matches!(expr, Expr::Call(call) if call.operand.is_some_and(is_limited)));
    found
}

/// Whether all that follows a right operand can match nothing, wherever the operand ends.
fn ends_freely(items: &[Item], rules: &[bool], grammar: &Grammar) -> bool {
    let passes_after = |items: &[Item]| {
        let mut after_operand = items.iter().skip_while(|item| !holds_operand(&item.expr)).skip(1);
        after_operand.all(|item| passes(&item.expr, rules, grammar))
    };
    let mut is_free = passes_after(items);
    for item in items {
        item.expr.walk(&mut |expr| match expr {
            Expr::Group(choice) => is_free &= choice.alternatives.iter().all(|branch| passes_after(&branch.items)),
            Expr::Repeat(repeat) if holds_operand(expr) => {
                is_free &= repeat.min <= 1 && !(repeat.can_repeat() && repeat.body.is_cut_group())
            }
            _ => {}
        });
    }
    is_free
}

fn holds_operand(expr: &Expr) -> bool {
    let mut found = false;
    expr.walk(&mut |inner| found |= is_right_operand(inner));
    found
}

/// Whether matching nothing is one of its branches, whatever the input.
fn passes(expr: &Expr, rules: &[bool], grammar: &Grammar) -> bool {
    match expr.core() {
        Expr::Terminal(terminal) => *terminal == Terminal::Empty,
        Expr::Call(call) => rules[call.rule.0],
        Expr::Group(choice) => any_passes(&choice.alternatives, rules, grammar),
        Expr::Repeat(repeat) => repeat.min == 0 && !repeat.body.is_cut_group(),
        Expr::Effect(_) => !grammar.settings.is_strict,
        _ => false,
    }
}

fn any_passes(alternatives: &[Alternative], rules: &[bool], grammar: &Grammar) -> bool {
    let mut before_cuts = alternatives.iter().take_while(|one| !one.has_cut());
    before_cuts.any(|one| one.items.iter().all(|item| passes(&item.expr, rules, grammar)))
}
