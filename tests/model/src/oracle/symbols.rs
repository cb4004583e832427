//! Terminals, sequences, groups, repetition, lookahead and the cut.

use std::ops::ControlFlow::{Break, Continue};
use std::rc::Rc;

use super::{Context, Cursor, Flow, NaiveSearch, Stop, Then};
use crate::grammar::{Repetition, Sequence, Symbol};
use crate::value::Tree;

/// The rest of the search after a sequence, which has a tree for each symbol.
pub(super) type ThenAll<'t> = &'t mut dyn FnMut(Cursor, Vec<Rc<Tree>>) -> Flow;

struct Loop<'a> {
    item: &'a Symbol,
    repetition: &'a Repetition,
    context: Context<'a>,
    start: usize,
}

impl NaiveSearch<'_> {
    /// Matches a symbol, and the white space after it if it is a lexeme.
    pub(super) fn symbol(&self, symbol: &Symbol, context: Context, at: Cursor, then: Then) -> Flow {
        self.metered(|| {
            self.bare_symbol(symbol, context, at, &mut |end, tree| then(self.skip_after(symbol, context, end)?, tree))
        })
    }

    fn bare_symbol(&self, symbol: &Symbol, context: Context, at: Cursor, then: Then) -> Flow {
        let leaf = |end: Cursor| end.tree(at.offset, 0, Vec::new());
        match symbol {
            Symbol::Literal(_) | Symbol::Class { .. } | Symbol::AnyChar => match self.terminal(symbol, context, at) {
                Some(end) if !self.is_literal_outrun(symbol, context, at, end)? => then(end, leaf(end)),
                _ => Continue(()),
            },
            Symbol::Eoi if at.offset < self.input.len() => Continue(()),
            Symbol::Eoi | Symbol::Epsilon => then(at, leaf(at)),
            Symbol::Cut => {
                then(at, leaf(at))?;
                Break(Stop::Cut(context.scope))
            }
            Symbol::Call(rule) => self.call(*rule, context, at, then),
            Symbol::Group(branches) => {
                self.scoped(|scope| self.branches(branches, Context { scope, ..context }, at, then))
            }
            Symbol::Repeat(item, repetition) => {
                self.repeat(&Loop { item, repetition, context, start: at.offset }, &[], at, then)
            }
            Symbol::Text(inner) => {
                self.symbol(inner, context, at, &mut |end, tree| then(end, end.tree(at.offset, 0, vec![tree])))
            }
            Symbol::Lookahead { wanted, inner } => {
                let context = Context::new(context.lexemes);
                let seen = self.first_match(|found| self.symbol(inner, context, at, found))?;
                if seen.is_some() == *wanted { then(at, leaf(at)) } else { Continue(()) }
            }
        }
    }

    fn terminal(&self, symbol: &Symbol, context: Context, at: Cursor) -> Option<Cursor> {
        let first = self.input[at.offset..].chars().next()?;
        let (matches, length) = match symbol {
            Symbol::Literal(text) => {
                let is_long_enough = text.len() >= context.longest_operator;
                (is_long_enough && self.sees(text, context, at), text.len())
            }
            Symbol::Class { negated, members } => (members.contains(first) != *negated, first.len_utf8()),
            _ => (true, first.len_utf8()),
        };
        matches.then(|| Cursor::after(at.offset + length))
    }

    /// Matches `symbols`, adding their trees to those `done` already.
    pub(super) fn sequence(
        &self,
        symbols: &[Symbol],
        context: Context,
        done: Vec<Rc<Tree>>,
        at: Cursor,
        then: ThenAll,
    ) -> Flow {
        let Some((symbol, rest)) = symbols.split_first() else {
            return then(at, done);
        };
        let operand = context.operand.and_then(|operand| self.operand_before(rest, operand));
        let here = Context { next: rest.first(), operand, ..context };
        let later = Context { longest_operator: 0, ..context };
        self.symbol(symbol, here, at, &mut |end, tree| self.sequence(rest, later, extended(&done, tree), end, then))
    }

    pub(super) fn branches(&self, branches: &[Sequence], context: Context, at: Cursor, then: Then) -> Flow {
        for (choice, branch) in branches.iter().enumerate() {
            self.sequence(branch, context, Vec::new(), at, &mut |end, children| {
                then(end, end.tree(at.offset, choice, children))
            })?;
        }
        Continue(())
    }

    fn repeat(&self, this: &Loop, items: &[Rc<Tree>], at: Cursor, then: Then) -> Flow {
        let (min, max) = this.repetition.bounds();
        let is_lazy = matches!(this.repetition, Repetition::Lazy { .. });
        let may_stop = items.len() >= min;
        let stopped = || at.tree(this.start, 0, items.to_vec());

        // The turn is the scope, so that a cut in the item also drops the choice of stopping.
        self.scoped(|scope| {
            if may_stop && is_lazy {
                let matches = self.token_matches.get();
                then(at, stopped())?;
                if self.token_matches.get() > matches {
                    return Continue(());
                }
            }
            if items.len() < max {
                let operand = this.context.operand.map(|operand| operand.followed_if(max > 1));
                let context = Context { scope, operand, ..this.context };
                self.turn(this, items.is_empty(), context, at, &mut |end, item| {
                    self.repeat(this, &extended(items, item), end, then)
                })?;
            }
            if may_stop && !is_lazy {
                then(at, stopped())?;
            }
            Continue(())
        })
    }

    /// One more item, after its separator if it needs one.
    fn turn(&self, this: &Loop, is_first: bool, context: Context, at: Cursor, then: Then) -> Flow {
        let mut item = |at| match this.item {
            Symbol::Group(branches) => self.branches(branches, context, at, then),
            item => self.symbol(item, context, at, then),
        };
        match this.repetition {
            Repetition::Separated { separator, .. } if !is_first => {
                self.symbol(separator, context, at, &mut |end, _| item(end))
            }
            _ => item(at),
        }
    }
}

pub(super) fn extended(trees: &[Rc<Tree>], tree: Rc<Tree>) -> Vec<Rc<Tree>> {
    [trees, &[tree]].concat()
}
