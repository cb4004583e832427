//! Brings left recursion out from behind what can be empty: `[x] e "!"` becomes `x e "!" / e "!"`.
//!
//! The pass for `.mim` rules must keep the empty match for its value, and refuses a grammar where it cannot.
//! Here that match is dropped, which always works.

use std::collections::HashSet;

use super::non_empty::{Rewriter, like};
use crate::facts::Nullable;
use crate::grammar::{Alternative, Expr, Item, RuleId};
use crate::hidden_recursion::hiding_cycles;
use crate::source::Span;

impl Rewriter<'_> {
    /// Assumes that each iteration takes input, and that no rule derives just itself.
    pub fn expose_left_recursion(&mut self) {
        // A variant has the span of its rule, and may join its cycle.
        let cycles = hiding_cycles(self.grammar, &Nullable::of(self.grammar)).concat();
        let recursive: HashSet<Span> = cycles.iter().map(|&id| self.grammar[id].span).collect();
        let mut next = RuleId(0);
        while let Some(rule) = self.grammar.rules.get(next.0) {
            if rule.is_abnf && recursive.contains(&rule.span) {
                let written = rule.heads.alternatives.clone();
                self.grammar[next].heads.alternatives = self.split(written, &recursive);
                self.fill_variants();
            }
            next.0 += 1;
        }
    }

    fn split(&mut self, alternatives: Vec<Alternative>, recursive: &HashSet<Span>) -> Vec<Alternative> {
        let mut all = Vec::new();
        for alternative in alternatives {
            let items = &alternative.items;
            let opening = &items[..self.nullable.opening_count(items)];
            match opening.iter().rposition(|item| self.can_start_with(&item.expr, recursive)) {
                None | Some(0) => all.push(alternative),
                Some(last) => {
                    for run in self.non_empty_runs(&items[..last]) {
                        all.push(like(&alternative, [run, self.copy(&items[last..])].concat()));
                    }
                    all.push(like(&alternative, items[last..].to_vec()));
                }
            }
        }
        for first in all.iter_mut().filter_map(|alternative| alternative.items.first_mut()) {
            self.split_within(&mut first.expr, recursive);
        }
        all
    }

    fn split_within(&mut self, expr: &mut Expr, recursive: &HashSet<Span>) {
        match expr {
            Expr::Group(choice) => {
                choice.alternatives = self.split(std::mem::take(&mut choice.alternatives), recursive)
            }
            Expr::Repeat(repeat) => self.split_within(&mut repeat.body, recursive),
            _ => {}
        }
    }

    fn can_start_with(&self, expr: &Expr, rules: &HashSet<Span>) -> bool {
        let in_items = |items: &[Item]| {
            items[..self.nullable.opening_count(items)].iter().any(|item| self.can_start_with(&item.expr, rules))
        };
        match expr {
            Expr::Call(call) => rules.contains(&self.grammar[call.rule].span),
            Expr::Group(choice) => choice.alternatives.iter().any(|branch| in_items(&branch.items)),
            Expr::Repeat(repeat) => self.can_start_with(&repeat.body, rules),
            _ => false,
        }
    }
}
