//! Each iteration of a repetition must take input.

use super::path_names;
use crate::diagnostics::{Diagnostic, Problem};
use crate::facts::Nullable;
use crate::grammar::{Alternative, Expr, Grammar, RuleId};
use crate::source::Span;

pub(super) fn check(grammar: &Grammar, nullable: &Nullable) -> Vec<Diagnostic> {
    let mut checker = Checker { grammar, nullable, errors: Vec::new() };
    grammar.rules.iter().for_each(|rule| checker.alternatives(&rule.heads.alternatives));
    checker.errors
}

struct Checker<'a> {
    grammar: &'a Grammar,
    nullable: &'a Nullable,
    errors: Vec<Diagnostic>,
}

impl Checker<'_> {
    fn alternatives(&mut self, alternatives: &[Alternative]) {
        alternatives
            .iter()
            .flat_map(|alternative| &alternative.items)
            .for_each(|item| self.expr(&item.expr, item.span));
    }

    fn expr(&mut self, expr: &Expr, span: Span) {
        match expr {
            Expr::Group(choice) => return self.alternatives(&choice.alternatives),
            Expr::Repeat(repeat)
                if repeat.can_repeat() && expr.children().iter().all(|part| self.nullable.expr(part)) =>
            {
                let mut path = Vec::new();
                self.explain(&repeat.body, &mut path);
                self.errors.push(Problem::EmptyLoop { path: path_names(self.grammar, path) }.at(span));
            }
            _ => {}
        }
        expr.children().into_iter().for_each(|child| self.expr(child, span));
    }

    /// Follows rules that can be empty down to the one that says so itself.
    fn explain(&self, expr: &Expr, path: &mut Vec<RuleId>) {
        let alternatives = match (expr.core(), expr.core().rule()) {
            (_, Some(rule)) if !path.contains(&rule) => {
                path.push(rule);
                &self.grammar[rule].heads.alternatives
            }
            (Expr::Group(choice), _) => &choice.alternatives,
            (Expr::Except(inner, _), _) => return self.explain(inner, path),
            _ => return,
        };
        if let Some(first) =
            alternatives.iter().find(|one| self.nullable.alternative(one)).and_then(|empty| empty.items.first())
        {
            self.explain(&first.expr, path);
        }
    }
}
