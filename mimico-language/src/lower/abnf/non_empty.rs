//! The matches of an expression that take input, and with them repetitions whose every iteration does.
//!
//! `*([a] *b)` becomes `*(a / b)`, and `2*5[a]` becomes `*5a`. Where `a` is a rule that can be empty, a variant of it
//! that cannot is called. No ABNF rule has a value, so only the language must be kept.

use std::collections::HashMap;

use crate::diagnostics::{Diagnostic, Limit};
use crate::facts::Nullable;
use crate::grammar::{Alternative, Choice, Expr, Grammar, Item, Literal, Repeat, RuleId, Terminal, Value};
use crate::graph::Graph;
use crate::source::Span;

pub(super) struct Rewriter<'a> {
    pub grammar: &'a mut Grammar,
    /// It knows no variant, and so rightly takes each for one that cannot be empty.
    pub nullable: Nullable,
    takes_input: Vec<bool>,
    variants: HashMap<RuleId, RuleId>,
    /// The variants that have no alternatives yet, each with those of its rule.
    unfilled: Vec<(RuleId, Vec<Alternative>)>,
    symbols: usize,
    /// Where the copies first came to more symbols than a grammar may have.
    past_limit: Option<Span>,
}

impl<'a> Rewriter<'a> {
    pub fn new(grammar: &'a mut Grammar, symbols: usize) -> Self {
        let takes_input = Graph::of_uses(grammar).least_set(|id, known| {
            let mut found = !grammar[id].is_abnf;
            grammar[id].walk(&mut |expr| match expr {
                Expr::Terminal(terminal) => found |= *terminal != Terminal::Empty,
                _ => found |= expr.rule().is_some_and(|rule| known[rule.0]),
            });
            found
        });
        let (nullable, variants) = (Nullable::of(grammar), HashMap::new());
        Self { grammar, nullable, takes_input, variants, unfilled: Vec::new(), symbols, past_limit: None }
    }

    pub fn remove_empty_iterations(&mut self) {
        for id in self.grammar.ids() {
            if self.grammar[id].is_abnf {
                let alternatives = self.grammar[id].heads.alternatives.clone();
                self.define(id, alternatives);
            }
        }
        self.fill_variants();
    }

    pub fn finish(self) -> Result<(), Diagnostic> {
        self.past_limit.map_or(Ok(()), |span| Err(Limit::Symbols.at(span)))
    }

    /// Gives the rule these alternatives, with no iteration that can be empty.
    fn define(&mut self, id: RuleId, mut alternatives: Vec<Alternative>) {
        for alternative in &mut alternatives {
            let span = alternative.span;
            alternative.walk_mut(&mut |expr| {
                if let Expr::Repeat(repeat) = expr
                    && repeat.can_repeat()
                    && self.nullable.expr(&repeat.body)
                {
                    *expr = self.iterations(repeat, 0, span).unwrap_or(Expr::Terminal(Terminal::Empty));
                }
            });
        }
        self.grammar[id].heads.alternatives = alternatives;
    }

    pub fn fill_variants(&mut self) {
        while let Some((variant, written)) = self.unfilled.pop() {
            let alternatives = self.non_empty_alternatives(&written);
            self.define(variant, alternatives);
        }
    }

    /// `None` if it never takes input.
    pub fn non_empty(&mut self, expr: &Expr, span: Span) -> Option<Expr> {
        match expr {
            _ if !self.nullable.expr(expr) => Some(expr.clone()),
            Expr::Terminal(_) => None,
            Expr::Group(choice) => group(self.non_empty_alternatives(&choice.alternatives)),
            Expr::Repeat(repeat) if repeat.can_repeat() => self.iterations(repeat, 1, span),
            Expr::Repeat(repeat) => self.non_empty(&repeat.body, span),
            Expr::Call(call) if self.grammar[call.rule].is_abnf => self.variant(call.rule).map(Expr::call),
            // A rule that a `.mim` file supplies may have actions, so it is not taken apart.
            _ => Some(Expr::Except(Box::new(expr.clone()), [Literal::exact("")].into())),
        }
    }

    fn non_empty_alternatives(&mut self, alternatives: &[Alternative]) -> Vec<Alternative> {
        let mut all = Vec::new();
        for alternative in alternatives {
            match self.nullable.alternative(alternative) {
                true => {
                    all.extend(self.non_empty_runs(&alternative.items).into_iter().map(|run| like(alternative, run)))
                }
                false => all.push(alternative.clone()),
            }
        }
        all
    }

    /// For items that can all be empty: a sequence for each that can be the first to take input.
    pub fn non_empty_runs(&mut self, items: &[Item]) -> Vec<Vec<Item>> {
        let mut runs = Vec::new();
        for (index, item) in items.iter().enumerate() {
            if let Some(expr) = self.non_empty(&item.expr, item.span) {
                runs.push([vec![Item::unread(expr, item.span)], self.copy(&items[index + 1..])].concat());
            }
        }
        runs
    }

    /// Past the limit it gives nothing, and [`Self::finish`] fails.
    pub fn copy(&mut self, items: &[Item]) -> Vec<Item> {
        for item in items {
            if self.symbols > Limit::Symbols.most() {
                self.past_limit.get_or_insert(item.span);
                return Vec::new();
            }
            item.expr.walk(&mut |_| self.symbols += 1);
        }
        items.to_vec()
    }

    /// For a repetition that can be empty: at least `min` iterations, each of which takes input.
    fn iterations(&mut self, repeat: &Repeat, min: u16, span: Span) -> Option<Expr> {
        let body = match repeat.max {
            Some(_) => self.non_empty(&repeat.body, span)?,
            None => group(self.pieces(&repeat.body, span))?,
        };
        let body = if matches!(body, Expr::Repeat(_)) { Expr::sequence(just(body, span)) } else { body };
        Some(Expr::Repeat(Box::new(Repeat { body, min, ..repeat.clone() })))
    }

    /// Branches that take input, and that match any number of the expression when they are repeated without bound.
    /// This is the star normal form, which copies nothing and adds no ambiguity.
    fn pieces(&mut self, expr: &Expr, span: Span) -> Vec<Alternative> {
        match expr {
            Expr::Group(choice) => {
                let mut pieces = Vec::new();
                for branch in &choice.alternatives {
                    match self.nullable.alternative(branch) {
                        true => pieces.extend(branch.items.iter().flat_map(|item| self.pieces(&item.expr, item.span))),
                        false => pieces.push(branch.clone()),
                    }
                }
                pieces
            }
            Expr::Repeat(repeat) if self.nullable.expr(expr) => self.pieces(&repeat.body, span),
            _ => self.non_empty(expr, span).map(|piece| just(piece, span)).into_iter().collect(),
        }
    }

    fn variant(&mut self, id: RuleId) -> Option<RuleId> {
        if self.takes_input[id.0] && !self.variants.contains_key(&id) {
            let variant = self.grammar.add(self.grammar[id].variant("nonempty", Vec::new()));
            self.unfilled.push((variant, self.grammar[id].heads.alternatives.clone()));
            self.variants.insert(id, variant);
        }
        self.variants.get(&id).copied()
    }
}

/// An alternative that stands in for this one, in trees too.
pub(super) fn like(written: &Alternative, items: Vec<Item>) -> Alternative {
    Alternative { origin: written.origin.clone(), ..Alternative::new(items, Value::Nothing, written.span) }
}

pub(super) fn just(expr: Expr, span: Span) -> Alternative {
    Alternative::forwarding(expr, false, span)
}

/// `None` if there are no branches.
pub(super) fn group(branches: Vec<Alternative>) -> Option<Expr> {
    (!branches.is_empty()).then(|| Expr::Group(Choice::of(branches)))
}
