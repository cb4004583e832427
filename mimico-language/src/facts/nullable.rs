//! What can match without taking input.

use mimico_rt::internal::Line;

use crate::grammar::{Alternative, Expr, Grammar, Item, Terminal};
use crate::graph::Graph;

pub struct Nullable(Vec<bool>);

impl Nullable {
    pub fn of(grammar: &Grammar) -> Self {
        Self(
            Graph::of_uses(grammar)
                .least_set(|id, known| grammar[id].heads.alternatives.iter().any(|head| items(&head.items, known))),
        )
    }

    pub fn expr(&self, expr: &Expr) -> bool {
        is_nullable(expr, &self.0)
    }

    pub fn alternative(&self, alternative: &Alternative) -> bool {
        items(&alternative.items, &self.0)
    }

    /// The items that can be the first to take input: up to the first that must.
    pub fn opening_count(&self, items: &[Item]) -> usize {
        items.iter().position(|item| !self.expr(&item.expr)).map_or(items.len(), |index| index + 1)
    }

    /// The index from which on an item can be the last to take input.
    pub fn closing_start(&self, items: &[Item]) -> usize {
        items.iter().rposition(|item| !self.expr(&item.expr)).unwrap_or(0)
    }
}

fn items(items: &[Item], rules: &[bool]) -> bool {
    items.iter().all(|item| is_nullable(&item.expr, rules))
}

fn is_nullable(expr: &Expr, rules: &[bool]) -> bool {
    match expr {
        Expr::Terminal(Terminal::Line(line, _)) => !matches!(line, Line::Next | Line::Deeper),
        Expr::Terminal(Terminal::Capture(..)) => true,
        Expr::Terminal(terminal) => matches!(terminal, Terminal::Empty | Terminal::End | Terminal::ByteOrderMark),
        Expr::Call(_) | Expr::Token(_) => expr.rule().and_then(|rule| rules.get(rule.0)) == Some(&true),
        Expr::Group(choice) => choice.alternatives.iter().any(|branch| items(&branch.items, rules)),
        Expr::Repeat(repeat) => repeat.min == 0 || is_nullable(&repeat.body, rules),
        Expr::Except(_, words) if words.iter().any(|word| word.text.is_empty()) => false,
        Expr::Text(inner) | Expr::Lexeme(inner) | Expr::Described(inner, _) | Expr::Except(inner, _) => {
            is_nullable(inner, rules)
        }
        Expr::Lookahead { .. } | Expr::Cut | Expr::Effect(_) | Expr::Left => true,
    }
}
