//! Operators as one rule per level: `e = e "+" t | t`, `t = f "^" t | f`.
//!
//! Each operand becomes a rule for just the operators that may stand at its top. With infix operators
//! alone that is the textbook's ladder. A prefix operator may also close a tighter one's right operand
//! (`2 ^ -3`), and a postfix one may open a left operand, so there a level has a rule for each case.
//! The parses stay the same, and so do the actions; only their order may change.

use std::collections::HashMap;

use mimico_generator::transform::normalize_in_place;
use mimico_language::facts::Nullable;
use mimico_language::grammar::{Alternative, Call, Choice, Expr, Rule, RuleId, Terminal, Value};
use mimico_language::syntax::Grouping;

use super::operators::Operator;
use super::standing_alone;
use crate::code::type_of;
use crate::draft::{Draft, Order};
use crate::error::refuse;
use crate::{Error, Side};

/// For one rule with operators.
const MOST_RULES: usize = 1_000;

pub fn all(draft: &mut Draft) -> Result<Order, Error> {
    ladders(draft, |_| true)
}

/// Only for the rules with a level that does not chain, which no loop can say.
pub fn non_associative(draft: &mut Draft) -> Result<Order, Error> {
    let is_unchained = |one: &Alternative| one.level.is_some_and(|level| level.grouping == Grouping::NonAssociative);
    ladders(draft, |rule| rule.tails.alternatives.iter().any(is_unchained))
}

fn ladders(draft: &mut Draft, is_wanted: impl Fn(&Rule) -> bool) -> Result<Order, Error> {
    let (rules, nullable) = with_operators(draft);
    for (id, rule) in rules.into_iter().filter(|(_, rule)| is_wanted(rule)) {
        let ladder = Operator::all_of(&rule, &nullable).and_then(|operators| build(draft, id, &rule, &operators));
        ladder.map_err(|error| error.in_rule(&rule.name))?;
    }
    Ok(Order::Shuffled)
}

/// A separator is a rule's only operator, and the side is its grouping.
pub fn list(draft: &mut Draft, name: &str, side: Side) -> Result<Order, Error> {
    let id = draft.find(name)?;
    let (rules, nullable) = with_operators(draft);
    let no_list = || refuse(format!("it is not of the form `{name} = {name} separator {name} | item`"));
    let Some((_, rule)) = rules.iter().find(|(other, _)| *other == id) else { return no_list() };
    let mut operators = Operator::all_of(rule, &nullable)?;
    let [separator] = operators.as_mut_slice() else { return no_list() };
    if !separator.is_infix() || separator.level.grouping == Grouping::NonAssociative {
        return no_list();
    }
    let grouping = if side == Side::Left { Grouping::Left } else { Grouping::Right };
    let regroups = std::mem::replace(&mut separator.level.grouping, grouping) != grouping;
    if regroups && draft.grammar.settings.is_strict {
        return refuse("under `%strict` an action may reject the other grouping");
    }
    build(draft, id, rule, &operators)?;
    Ok(if regroups { Order::Regrouped } else { Order::Shuffled })
}

/// Each rule that has operators, as heads and tails. The draft gains the copies of operator rules.
fn with_operators(draft: &mut Draft) -> (Vec<(RuleId, Rule)>, Nullable) {
    draft.reshapes = true;
    let written = draft.grammar.rules.clone();
    normalize_in_place(&mut draft.grammar);
    let nullable = Nullable::of(&draft.grammar);
    let has_levels = |rule: &Rule| rule.has_operands() || rule.alternatives().any(|one| one.level.is_some());
    let normal = draft.written.iter().map(|&id| (id, draft.grammar[id].clone()));
    let found = normal.filter(|(_, rule)| !rule.tails.is_empty() && has_levels(rule)).collect();
    draft.grammar.rules.splice(..written.len(), written);
    (found, nullable)
}

fn build(draft: &mut Draft, id: RuleId, rule: &Rule, operators: &[Operator]) -> Result<(), Error> {
    let bases = rule.heads.alternatives.iter().filter(|head| head.level.is_none());
    let bases = bases.map(|base| standing_alone(base.clone(), rule.ty.as_deref(), &draft.grammar));
    let bases: Vec<Alternative> = bases.collect::<Result<_, _>>()?;
    let is_lexeme = operators.iter().filter(|one| one.has_left).any(|one| {
        let mut found = false;
        one.alternative.items[0].expr.walk(&mut |expr| found |= matches!(expr, Expr::Lexeme(_)));
        found
    });
    let atom = match bases.as_slice() {
        // A lone symbol that hands its value on needs no rule.
        [Alternative { items, value: Value::Nothing | Value::Parts, .. }]
            if items.len() == 1 && is_atom(&items[0].expr, rule, draft) =>
        {
            items[0].expr.clone()
        }
        _ => Expr::call(draft.grammar.add(rule.variant("atom", bases))),
    };
    let mut ladder = Ladder { draft, rule, operators, atom, is_lexeme, made: HashMap::new(), pending: Vec::new() };
    let whole = ladder.operand(0, 0, 0);
    ladder.made.insert(whole.clone(), id);
    ladder.pending.push((id, whole));

    while let Some((rung, operand)) = ladder.pending.pop() {
        if ladder.made.len() > MOST_RULES {
            return refuse(format!("its prefix and postfix operators would take more than {MOST_RULES} rules"));
        }
        let heads = Choice::of(ladder.alternatives(&operand)?);
        let rule = Rule { heads, ..ladder.draft.grammar[rung].clone() };
        ladder.draft.replace(rung, rule);
    }
    Ok(())
}

/// Whether it can stand wherever the rule does, with the same type and no choices of its own to show.
fn is_atom(expr: &Expr, rule: &Rule, draft: &Draft) -> bool {
    let is_one_symbol = matches!(expr.core(), Expr::Terminal(_) | Expr::Call(_) | Expr::Token(_));
    let is_literal = matches!(expr.core(), Expr::Terminal(Terminal::Literal(_)));
    is_one_symbol && !is_literal && (rule.ty.is_none() || type_of(expr, &draft.grammar) == rule.ty)
}

/// What an operand may be. Operators are indices, from the loosest.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Operand {
    /// The operators that may stand at its top.
    top: Vec<usize>,
    /// A prefix operator at its right edge must bind at least this tightly.
    max_power: u16,
    /// A postfix operator at its left edge must have a level of at least this.
    min_power: u16,
}

struct Ladder<'a, 'b> {
    draft: &'a mut Draft<'b>,
    rule: &'a Rule,
    operators: &'a [Operator],
    atom: Expr,
    /// White space is skipped after each use of the rule, and so after each use of its levels.
    is_lexeme: bool,
    made: HashMap<Operand, RuleId>,
    pending: Vec<(RuleId, Operand)>,
}

impl Ladder<'_, '_> {
    /// The operand whose infix operators have a level of `start` or more.
    fn operand(&self, start: u16, max_power: u16, min_power: u16) -> Operand {
        let may_stand = |one: &Operator| match (one.has_left, one.right) {
            (true, Some(_)) => one.level.number >= start,
            (true, None) => one.level.number >= min_power,
            (false, _) => one.min_power() >= max_power,
        };
        let top: Vec<usize> = (0..self.operators.len()).filter(|&index| may_stand(&self.operators[index])).collect();
        // Limits that let the same operators through are one limit.
        let admitted = || top.iter().map(|&index| &self.operators[index]);
        let max_power = admitted().filter(|one| !one.has_left).map(Operator::min_power).min().unwrap_or(u16::MAX);
        let min_power =
            admitted().filter(|one| one.right.is_none()).map(|one| one.level.number).min().unwrap_or(u16::MAX);
        Operand { top, max_power, min_power }
    }

    /// The loosest level of infix operators, or else the others, and then whatever is tighter.
    fn alternatives(&mut self, operand: &Operand) -> Result<Vec<Alternative>, Error> {
        let loosest = self.loosest_infix(operand);
        let is_here = |&&index: &&usize| {
            let one = &self.operators[index];
            loosest.is_none_or(|level| one.is_infix() && one.level.number == level)
        };
        let (here, top): (Vec<usize>, Vec<usize>) = operand.top.iter().partition(is_here);
        let operators = self.operators;
        let mut alternatives: Vec<Alternative> =
            here.iter().map(|&index| self.operator(&operators[index], operand)).collect::<Result<_, _>>()?;

        let mut tighter = self.use_of(Operand { top, ..operand.clone() });
        if self.is_lexeme {
            tighter = Expr::Lexeme(Box::new(tighter));
        }
        alternatives.push(Alternative::forwarding(tighter, self.rule.ty.is_some(), self.rule.span));
        Ok(alternatives)
    }

    fn loosest_infix(&self, operand: &Operand) -> Option<u16> {
        operand.top.iter().map(|&index| &self.operators[index]).find(|one| one.is_infix()).map(|one| one.level.number)
    }

    fn operator(&mut self, operator: &Operator, within: &Operand) -> Result<Alternative, Error> {
        let operators = self.operators;
        let level = operator.level.number;
        let mut alternative = operator.alternative.clone();
        for (index, item) in alternative.items.iter_mut().enumerate() {
            let operand = match item.expr.core() {
                Expr::Left => {
                    let start = level + u16::from(operator.level.grouping != Grouping::Left);
                    let mut left = self.operand(start, level + 1, within.min_power);
                    if operator.level.grouping == Grouping::NonAssociative {
                        left.top.retain(|&one| !operators[one].has_left || operators[one].level.number != level);
                    }
                    left
                }
                _ if Some(index) == operator.right => {
                    let mut right = self.operand(operator.min_power(), within.max_power, operator.min_power());
                    // `f - x` subtracts.
                    if operator.is_empty {
                        right.top.retain(|&one| operators[one].has_left || operators[one].level.number >= level);
                    }
                    right
                }
                Expr::Call(Call { operand: Some(middle), .. }) => self.operand(middle.min_power, 0, middle.min_power),
                _ => continue,
            };
            *item.expr.core_mut() = self.use_of(operand);
        }
        standing_alone(alternative, self.rule.ty.as_deref(), &self.draft.grammar)
    }

    fn use_of(&mut self, operand: Operand) -> Expr {
        if operand.top.is_empty() {
            return self.atom.clone();
        }
        if let Some(&known) = self.made.get(&operand) {
            return Expr::call(known);
        }
        let role = self.loosest_infix(&operand).map_or("unary".to_owned(), |level| format!("level{}", level + 1));
        let rung = self.draft.grammar.add(self.rule.variant(&role, Vec::new()));
        self.made.insert(operand.clone(), rung);
        self.pending.push((rung, operand));
        Expr::call(rung)
    }
}
