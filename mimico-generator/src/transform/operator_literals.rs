//! What the literals that open a rule's infix and postfix operators decide.
//!
//! Only the longest that matches is tried, so each gets a guard against the longer ones; an operator
//! rule is copied for that. And in `e "between" e "and" e`, the middle operand holds only operators
//! tighter than `"and"`. Assumes that no rule is left-recursive.

use std::collections::HashMap;

use mimico_language::facts::{Nullable, can_extend};
use mimico_language::grammar::{Alternative, Expr, Grammar, Item, Literal, Operand, RuleId, Terminal, Value};
use mimico_language::source::Span;

pub(super) fn disambiguate(grammar: &mut Grammar) {
    let nullable = Nullable::of(grammar);
    for id in grammar.ids() {
        if grammar[id].has_operands() {
            let mut tails = grammar[id].tails.alternatives.clone();
            let mut openings = Openings { grammar, nullable: &nullable, all: Vec::new(), copies: HashMap::new() };
            let by_tail: Vec<Vec<Literal>> = tails.iter_mut().map(|tail| openings.find(tail)).collect();
            limit_middle_operands(&mut tails, &by_tail);
            openings.all = by_tail.concat();
            tails.iter_mut().for_each(|tail| openings.guard(tail));
            grammar[id].tails.alternatives = tails;
        }
    }
}

fn limit_middle_operands(tails: &mut [Alternative], openings: &[Vec<Literal>]) {
    let infixes: Vec<Option<(RuleId, u16)>> =
        tails.iter().map(|tail| Some((right_operand(tail)?, tail.level?.number))).collect();
    let level_of = |literal: &Literal| {
        infixes
            .iter()
            .zip(openings)
            .filter(|(_, opens)| opens.contains(literal))
            .filter_map(|(infix, _)| Some((*infix)?.1))
            .max()
    };
    for (tail, &(rule, _)) in tails.iter_mut().zip(&infixes).filter_map(|(tail, infix)| Some((tail, infix.as_ref()?))) {
        for index in 1..tail.items.len() - 1 {
            if let Expr::Terminal(Terminal::Literal(next)) = tail.items[index + 1].expr.core()
                && let Some(level) = level_of(next)
                && let Expr::Call(middle) = tail.items[index].expr.core_mut()
                && middle.rule == rule
            {
                middle.operand = Some(Operand { min_power: level + 1, is_right: false, looser_than: None });
            }
        }
    }
}

fn right_operand(tail: &Alternative) -> Option<RuleId> {
    let mut found = None;
    tail.walk(&mut |expr| {
        found = found.or(if let Expr::Call(call) = expr { call.operand.map(|_| call.rule) } else { None })
    });
    found
}

struct Openings<'a> {
    grammar: &'a mut Grammar,
    nullable: &'a Nullable,
    /// The literals to guard against. While there are none, a visit only finds literals.
    all: Vec<Literal>,
    /// Each operator rule that has been visited, and its guarded copy if it needs one.
    copies: HashMap<RuleId, Option<RuleId>>,
}

#[derive(Default)]
struct Visit {
    found: Vec<Literal>,
    is_changed: bool,
}

impl Openings<'_> {
    fn find(&mut self, tail: &mut Alternative) -> Vec<Literal> {
        let mut visit = Visit::default();
        self.alternative(tail, &mut visit);
        self.copies.clear();
        visit.found
    }

    fn guard(&mut self, tail: &mut Alternative) {
        self.alternative(tail, &mut Visit::default());
    }

    fn alternative(&mut self, alternative: &mut Alternative, visit: &mut Visit) {
        let count = self.nullable.opening_count(&alternative.items);
        alternative.items[..count].iter_mut().for_each(|item| self.expr(&mut item.expr, item.span, visit));
    }

    fn expr(&mut self, expr: &mut Expr, span: Span, visit: &mut Visit) {
        let core = expr.core_mut();
        match core {
            Expr::Terminal(Terminal::Literal(literal)) => {
                visit.found.push(literal.clone());
                let mut longer: Vec<&Literal> = Vec::new();
                for other in self.all.iter().filter(|other| can_extend(literal, other)) {
                    if !longer.contains(&other) {
                        longer.push(other);
                    }
                }
                if !longer.is_empty() {
                    let unless = |other: &Literal| Expr::Lookahead {
                        expr: Box::new(Expr::Terminal(Terminal::Literal(other.clone()))),
                        is_negative: true,
                    };
                    let items =
                        longer.into_iter().map(unless).chain([core.clone()]).map(|expr| Item::unread(expr, span));
                    *core = Expr::sequence(Alternative::new(items.collect(), Value::Nothing, span));
                    visit.is_changed = true;
                }
            }
            Expr::Group(choice) => choice.alternatives.iter_mut().for_each(|branch| self.alternative(branch, visit)),
            Expr::Repeat(repeat) => self.expr(&mut repeat.body, span, visit),
            Expr::Except(inner, _) => self.expr(inner, span, visit),
            Expr::Call(call) => self.rule(&mut call.rule, visit),
            Expr::Token(token) => self.rule(&mut token.rule, visit),
            _ => {}
        }
    }

    fn rule(&mut self, id: &mut RuleId, visit: &mut Visit) {
        // An operand is no operator, and nor is the rest of another rule of the cycle.
        if !self.grammar[*id].tails.is_empty() || self.grammar[*id].left.is_some() {
            return;
        }
        if !self.copies.contains_key(id) {
            let mut copy = self.grammar[*id].clone();
            let mut inner = Visit::default();
            copy.alternatives_mut().for_each(|alternative| self.alternative(alternative, &mut inner));
            visit.found.extend(inner.found);
            copy.role += " operator";
            self.copies.insert(*id, inner.is_changed.then(|| self.grammar.add(copy)));
        }
        if let Some(copy) = self.copies[id] {
            (*id, visit.is_changed) = (copy, true);
        }
    }
}
