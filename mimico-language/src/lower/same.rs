//! `%same`: the label that it names gets a terminal at each side, and one more ends their alternative.
//!
//! ```text
//! q:["'] Char*? %same q      <start 1> ["'] <end 1> Char*? <same 1> <forget 1>
//! ```

use mimico_rt::internal::Capture;

use super::{Lowering, Position};
use crate::diagnostics::Problem;
use crate::grammar::{Alternative, Binding, Expr, Item, Terminal};
use crate::source::Span;
use crate::syntax::{self, Symbol, SymbolKind, Text};

/// An alternative that is being lowered.
pub(super) struct Labels<'a> {
    symbols: &'a [Symbol],
    /// The index of each symbol that a `%same` has named, and the number of its label.
    named: Vec<(usize, u32)>,
}

impl<'a> Labels<'a> {
    pub fn of(written: &'a syntax::Alternative) -> Self {
        Self { symbols: &written.symbols, named: Vec::new() }
    }

    /// The label's number, which is `fresh` if it has none yet.
    fn number(&mut self, name: &Text, fresh: u32) -> Option<u32> {
        let is_it = |symbol: &Symbol| {
            symbol.span.end <= name.span.start
                && matches!(&symbol.kind, SymbolKind::Labelled(label, _) if label.text == name.text)
        };
        let index = self.symbols.iter().position(is_it)?;
        if self.named.iter().all(|(known, _)| *known != index) {
            self.named.push((index, fresh));
        }
        self.named.iter().find(|(known, _)| *known == index).map(|(_, number)| *number)
    }
}

impl<'a> Lowering<'a> {
    pub(super) fn same(&mut self, label: &Text, span: Span, place: &Position<'a>) -> Expr {
        self.grammar.settings.layout.get_or_insert(span);
        let fresh = self.symbols as u32;
        let problem = match self.labels.iter_mut().rev().find_map(|around| around.number(label, fresh)) {
            _ if place.is_lowercase && !self.in_white_space => Problem::SameOutsideToken,
            Some(number) => return Expr::Terminal(Terminal::Capture(Capture::Same, number)),
            None => Problem::NoEarlierLabel { name: label.text.clone() },
        };
        self.errors.push(problem.at(span));
        Expr::Terminal(Terminal::Error)
    }

    /// Ends the innermost alternative, which has an item for each of its symbols.
    pub(super) fn with_captures(&mut self, mut alternative: Alternative) -> Alternative {
        let mut named = self.labels.pop().map_or(Vec::new(), |labels| labels.named);
        named.sort_unstable();
        let Some(&(_, first)) = named.first() else { return alternative };
        self.refuse_replayed_same(&alternative);
        let step = |step, number, span| Item::unread(Expr::Terminal(Terminal::Capture(step, number)), span);
        for &(index, number) in named.iter().rev() {
            let span = alternative.items[index].span;
            alternative.items.insert(index + 1, step(Capture::End, number, span));
            alternative.items.insert(index, step(Capture::Start, number, span));
        }
        // The later labels go with the first.
        alternative.items.push(step(Capture::Forget, first, alternative.span));
        alternative
    }

    /// A strict action has each value that it reads walked by itself, with no label before it.
    fn refuse_replayed_same(&mut self, alternative: &Alternative) {
        let mut has_effect = alternative.final_actions().any(|action| action.is_effect);
        alternative.walk(&mut |expr| has_effect |= expr.actions().iter().any(|action| action.is_effect));
        let is_replayed = |item: &&Item| {
            let mut holds_same = false;
            item.expr.walk(&mut |expr| holds_same |= matches!(expr, Expr::Terminal(Terminal::Capture(..))));
            self.grammar.settings.is_strict && has_effect && holds_same && item.binding != Binding::Unread
        };
        let replayed = alternative.items.iter().find(is_replayed);
        self.errors.extend(replayed.map(|item| Problem::SameInStrictValue.at(item.span)));
    }
}
