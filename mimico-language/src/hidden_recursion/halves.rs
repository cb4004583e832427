//! The two halves of something that can be empty: its matches that take no input, and the others.
//! Both have its type. Each function gives `None` if its half cannot be told apart.

use super::Splitter;
use crate::facts::for_last_calls;
use crate::grammar::{Alternative, Binding, Choice, Expr, Item, Literal, Repeat, RuleId, Terminal};
use crate::source::Span;

/// Which of its matches a variant of a rule keeps.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Matches {
    Empty,
    NonEmpty,
}

impl Splitter<'_> {
    pub(super) fn empty_item(&mut self, item: &Item) -> Option<Item> {
        Some(Item { expr: self.empty(&item.expr, item.binding != Binding::Unread, item.span)?, ..item.clone() })
    }

    /// `None` if it depends on the input whether the expression can be empty.
    fn empty(&mut self, expr: &Expr, is_wanted: bool, span: Span) -> Option<Expr> {
        Some(match expr {
            Expr::Terminal(Terminal::Empty) | Expr::Effect(_) => expr.clone(),
            Expr::Call(call) => Expr::call(self.variant(call.rule, Matches::Empty)?),
            Expr::Group(choice) => Expr::Group(Choice::of(self.empty_alternatives(&choice.alternatives)?)),
            Expr::Repeat(repeat) if repeat.body.is_cut_group() => return None,
            Expr::Repeat(repeat) if !self.nullable.expr(&repeat.body) => {
                Expr::Repeat(Box::new(repeat.without_iterations(is_wanted, span)))
            }
            Expr::Repeat(repeat) if !repeat.can_repeat() => Expr::Repeat(Box::new(Repeat {
                body: self.empty(&repeat.body, is_wanted, span)?,
                ..(**repeat).clone()
            })),
            Expr::Text(inner) => Expr::Text(Box::new(self.empty(inner, false, span)?)),
            Expr::Described(inner, _) => self.empty(inner, is_wanted, span)?,
            _ => return None,
        })
    }

    fn empty_alternatives(&mut self, alternatives: &[Alternative]) -> Option<Vec<Alternative>> {
        let mut empty = Vec::new();
        for alternative in alternatives {
            if alternative.has_cut() {
                return None;
            }
            if self.nullable.alternative(alternative) {
                let items = alternative.items.iter().map(|item| self.empty_item(item)).collect::<Option<_>>()?;
                empty.push(Alternative { items, is_unit: false, ..alternative.clone() });
            }
        }
        Some(empty)
    }

    /// `Some(None)` if it never takes input. Assumes that its empty half can be made.
    pub(super) fn non_empty(&mut self, expr: &Expr) -> Option<Option<Expr>> {
        let around = |inner: Option<Expr>, wrap: &dyn Fn(Box<Expr>) -> Expr| inner.map(Box::new).map(wrap);
        Some(match expr {
            _ if !self.nullable.expr(expr) => Some(expr.clone()),
            Expr::Terminal(_) | Expr::Effect(_) => None,
            Expr::Text(inner) => around(self.non_empty(inner)?, &Expr::Text),
            Expr::Described(inner, label) => {
                around(self.non_empty(inner)?, &|inner| Expr::Described(inner, label.clone()))
            }
            Expr::Repeat(repeat) if repeat.is_never() => None,
            Expr::Repeat(repeat) => {
                let iteration = self.non_empty(&repeat.body)?;
                iteration.map(|body| Expr::Repeat(Box::new(Repeat { body, min: 1, ..(**repeat).clone() })))
            }
            Expr::Group(choice) => {
                let branches = self.non_empty_alternatives(&choice.alternatives)?;
                (!branches.is_empty()).then(|| Expr::Group(Choice::of(branches)))
            }
            Expr::Call(call) if self.recurs(expr) => Some(Expr::call(self.variant(call.rule, Matches::NonEmpty)?)),
            _ => Some(Expr::Except(Box::new(expr.clone()), [Literal::exact("")].into())),
        })
    }

    /// An alternative that can be empty gives one for each item that may be the first to take input.
    fn non_empty_alternatives(&mut self, alternatives: &[Alternative]) -> Option<Vec<Alternative>> {
        let mut all = Vec::new();
        for alternative in alternatives {
            if !self.nullable.alternative(alternative) {
                all.push(alternative.clone());
                continue;
            }
            let mut emptied = Alternative { is_unit: false, ..alternative.clone() };
            for (index, item) in alternative.items.iter().enumerate() {
                if let Some(expr) = self.non_empty(&item.expr)? {
                    emptied.items[index].expr = expr;
                    emptied.walk(&mut |_| self.copied += 1);
                    all.push(emptied.clone());
                }
                emptied.items[index] = self.empty_item(item)?;
            }
        }
        (self.copied <= super::MOST_COPIED).then_some(all)
    }

    fn variant(&mut self, id: RuleId, matches: Matches) -> Option<RuleId> {
        if let Some(&known) = self.variants.get(&(id, matches)) {
            return known;
        }
        let mut written = self.written[id.0].clone();
        let alternatives = &mut written.heads.alternatives;
        let (role, alternatives) = match matches {
            Matches::Empty => ("empty", self.empty_alternatives(alternatives)),
            // A copy of an operator would have no precedence.
            Matches::NonEmpty if self.has_right_operand(id, alternatives) => return None,
            Matches::NonEmpty => ("nonempty", self.non_empty_alternatives(alternatives)),
        };
        let variant = alternatives.map(|alternatives| self.grammar.add(written.variant(role, alternatives)));
        self.cycle.extend(variant.filter(|_| matches == Matches::NonEmpty));
        self.variants.insert((id, matches), variant);
        variant
    }

    fn has_right_operand(&self, id: RuleId, alternatives: &mut [Alternative]) -> bool {
        let mut found = false;
        for alternative in alternatives {
            for_last_calls(&mut alternative.items, &self.nullable, &mut |call| found |= call.rule == id);
        }
        found
    }
}
