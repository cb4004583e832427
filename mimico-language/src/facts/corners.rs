//! The rules that a rule can call before it has taken any input.

use super::Nullable;
use crate::grammar::{Expr, Grammar, Item, RuleId};
use crate::graph::Graph;
use crate::source::Span;

pub struct Corner {
    pub rule: RuleId,
    pub kind: CornerKind,
    pub span: Span,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum CornerKind {
    /// The very first symbol.
    Leading,
    /// Behind something that can be empty, or under lookahead.
    Hidden,
    Token,
}

pub struct Corners(pub Vec<Vec<Corner>>);

impl Corners {
    pub fn of(grammar: &Grammar, nullable: &Nullable) -> Self {
        let of_rule = |id: RuleId| {
            let mut finder = Finder { nullable, found: Vec::new() };
            grammar[id].heads.alternatives.iter().for_each(|head| finder.items(&head.items, CornerKind::Leading));
            finder.found
        };
        Self(grammar.ids().map(of_rule).collect())
    }

    /// Its cycles are the grammar's left recursion.
    pub fn graph(&self) -> Graph {
        Graph(self.0.iter().map(|corners| corners.iter().map(|corner| corner.rule).collect()).collect())
    }
}

struct Finder<'a> {
    nullable: &'a Nullable,
    found: Vec<Corner>,
}

impl Finder<'_> {
    fn items(&mut self, items: &[Item], kind: CornerKind) {
        for (index, item) in items[..self.nullable.opening_count(items)].iter().enumerate() {
            self.expr(&item.expr, if index == 0 { kind } else { CornerKind::Hidden }, item.span);
        }
    }

    fn expr(&mut self, expr: &Expr, kind: CornerKind, span: Span) {
        match expr {
            Expr::Call(call) => self.found.push(Corner { rule: call.rule, kind, span }),
            Expr::Token(token) => self.found.push(Corner { rule: token.rule, kind: CornerKind::Token, span }),
            Expr::Group(choice) => choice.alternatives.iter().for_each(|branch| self.items(&branch.items, kind)),
            Expr::Repeat(repeat) => {
                self.expr(&repeat.body, kind, span);
                if let Some(separator) = repeat.separator.as_ref().filter(|_| self.nullable.expr(&repeat.body)) {
                    self.expr(separator, CornerKind::Hidden, span);
                }
            }
            Expr::Text(inner) | Expr::Lexeme(inner) | Expr::Described(inner, _) => self.expr(inner, kind, span),
            Expr::Except(inner, _) | Expr::Lookahead { expr: inner, .. } => self.expr(inner, CornerKind::Hidden, span),
            Expr::Terminal(_) | Expr::Cut | Expr::Effect(_) | Expr::Left => {}
        }
    }
}
