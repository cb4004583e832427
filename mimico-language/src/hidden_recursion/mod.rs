//! Brings left recursion out from behind what can be empty.
//!
//! `x? e "!"` becomes two alternatives on one level: `x e "!"`, and then `e x? "!"` with an `x?` that
//! takes nothing. That stands after the operand, and still has its value and its actions.
//!
//! Only what is empty wherever it stands can be moved so. Recursion behind lookahead, a cut, a token
//! or skipped white space stays hidden, for the checks to refuse. Assumes that no rule derives just
//! itself.

mod halves;

use std::collections::HashMap;
use std::rc::Rc;

use halves::Matches;

use crate::facts::{CornerKind, Corners, Nullable};
use crate::grammar::{Action, Alternative, Binding, Expr, Grammar, Item, Piece, Rule, RuleId, Value};

/// Each split copies its alternative, so nested ones multiply. Past this many symbols, none is made.
const MOST_COPIED: usize = 50_000;

pub fn expose_left_recursion(grammar: &mut Grammar) {
    let nullable = Nullable::of(grammar);
    let cycles = hiding_cycles(grammar, &nullable);
    if cycles.is_empty() {
        return;
    }
    let (written, cycle, variants) = (grammar.rules.clone(), Vec::new(), HashMap::new());
    let mut splitter = Splitter { grammar, written, nullable, cycle, variants, copied: 0 };
    for cycle in cycles {
        splitter.cycle = cycle;
        let mut done = 0;
        while let Some(&id) = splitter.cycle.get(done) {
            let alternatives = std::mem::take(&mut splitter.grammar[id].heads.alternatives);
            splitter.grammar[id].heads.alternatives = splitter.split_all(alternatives);
            done += 1;
        }
    }
}

pub fn hides_left_recursion(grammar: &Grammar) -> bool {
    !hiding_cycles(grammar, &Nullable::of(grammar)).is_empty()
}

pub(crate) fn hiding_cycles(grammar: &Grammar, nullable: &Nullable) -> Vec<Vec<RuleId>> {
    let corners = Corners::of(grammar, nullable);
    let mut cycles = corners.graph().cycles();
    cycles.retain(|cycle| {
        let mut all = cycle.iter().flat_map(|id| &corners.0[id.0]);
        all.any(|corner| corner.kind == CornerKind::Hidden && cycle.binary_search(&corner.rule).is_ok())
    });
    cycles
}

struct Splitter<'a> {
    grammar: &'a mut Grammar,
    written: Vec<Rule>,
    nullable: Nullable,
    /// Sorted. A variant that may start with one of them joins them.
    cycle: Vec<RuleId>,
    /// `None` for one that cannot be made.
    variants: HashMap<(RuleId, Matches), Option<RuleId>>,
    copied: usize,
}

impl Splitter<'_> {
    fn split_all(&mut self, alternatives: Vec<Alternative>) -> Vec<Alternative> {
        alternatives.into_iter().flat_map(|alternative| self.split(alternative)).collect()
    }

    fn split(&mut self, mut alternative: Alternative) -> Vec<Alternative> {
        let hidden = alternative.items.get(1..self.nullable.opening_count(&alternative.items)).unwrap_or_default();
        if hidden.iter().any(|item| self.recurs(&item.expr))
            && let Some(pieces) = self.split_at_first(&alternative)
        {
            return pieces;
        }
        alternative.items.iter_mut().take(1).for_each(|first| self.split_within(&mut first.expr));
        vec![alternative]
    }

    fn split_within(&mut self, expr: &mut Expr) {
        match expr.core_mut() {
            Expr::Group(choice) => choice.alternatives = self.split_all(std::mem::take(&mut choice.alternatives)),
            Expr::Repeat(repeat) => self.split_within(&mut repeat.body),
            _ => {}
        }
    }

    fn split_at_first(&mut self, alternative: &Alternative) -> Option<Vec<Alternative>> {
        alternative.walk(&mut |_| self.copied += 1);
        if self.copied > MOST_COPIED {
            return None;
        }
        let mut rest = alternative.clone();
        if rest.items.iter().filter(|item| item.binding.is_part()).count() > 1 {
            self.spell_parts(&mut rest);
        }
        let first = rest.items.remove(0);
        let empty = self.empty_item(&first)?;
        let mut pieces = Vec::new();
        if let Some(mut expr) = self.non_empty(&first.expr)? {
            self.split_within(&mut expr);
            pieces.push(alternative.clone());
            pieces[0].items[0].expr = expr;
        }
        for piece in self.split(rest) {
            pieces.push(self.with_empty(piece, &empty)?);
        }
        pieces[1..].iter_mut().for_each(|piece| piece.mark.joins = true);
        Some(pieces)
    }

    /// Puts the item back: after the piece's left operand if it has one, and else where it was.
    fn with_empty(&self, mut piece: Alternative, empty: &Item) -> Option<Alternative> {
        if empty.binding == Binding::Unread && matches!(empty.expr.core(), Expr::Repeat(repeat) if repeat.is_never()) {
            return Some(piece);
        }
        piece.items.insert(0, empty.clone());
        if self.recurs(&piece.items[1].expr) {
            if matches!(&empty.binding, Binding::Name { name, .. } if reads(&piece.items[1].expr, name)) {
                return None;
            }
            piece.items.swap(0, 1);
        }
        Some(piece)
    }

    /// Gives it an action for its tuple, which then no longer depends on the order of its items.
    fn spell_parts(&mut self, alternative: &mut Alternative) {
        let mut reads = Vec::new();
        for item in alternative.items.iter_mut().filter(|item| item.binding.is_part()) {
            let (name, is_mutable) = match &item.binding {
                Binding::Name { name, is_mutable, .. } => (name.clone(), *is_mutable),
                _ => (self.grammar.vocabulary.fresh("part"), false),
            };
            reads.push(name.clone());
            item.binding = Binding::Name { name, is_mutable, is_part: false };
        }
        let spelled = format!("({})", reads.join(", "));
        let (pieces, span) = (vec![Piece::Code(spelled.clone())], alternative.span);
        let action = Action { pieces, spelled, span, reads, is_plain_expression: true, ..Action::default() };
        alternative.value = Value::Action(Rc::new(action));
    }

    /// Whether it can start with a call of one of the cycle's rules.
    fn recurs(&self, expr: &Expr) -> bool {
        match expr.core() {
            Expr::Call(call) => self.cycle.binary_search(&call.rule).is_ok(),
            Expr::Group(choice) => choice.alternatives.iter().any(|branch| {
                branch.items[..self.nullable.opening_count(&branch.items)].iter().any(|item| self.recurs(&item.expr))
            }),
            Expr::Repeat(repeat) => self.recurs(&repeat.body),
            _ => false,
        }
    }
}

fn reads(expr: &Expr, name: &str) -> bool {
    let mut found = false;
    expr.walk(&mut |inner| found |= inner.actions().iter().any(|action| action.reads.iter().any(|read| read == name)));
    found
}
