//! What the generated `syntax_tree` calls, and the same for a grammar that is not compiled.
//!
//! A *builder* is a rule's function that notes leaves and nodes. It decides as the walker does.

use alloc::vec::Vec;
use core::ops::{Deref, DerefMut};

use super::Cursor;
use crate::Error;
use crate::input::Input;
use crate::layout::Context;
use crate::scan::{Stop, Walk};
use crate::search::plan::program::{Program, RuleId};
use crate::search::plan::repair::builder::{Builder, Leaf, Mark};
use crate::search::plan::repair::{Subtree, Walker, follow_tape, repair};
use crate::search::{Search, Tape, Taping};
use crate::stack::{StackLimit, on_new_stack};
use crate::syntax::outline::{Outline, SymbolId};
use crate::syntax::{Symbols, Tree};

/// What is generated for `%syntax_tree`.
pub struct Syntax<K: 'static> {
    pub program: &'static Program<'static>,
    pub outline: Outline<'static>,
    pub symbols: &'static [(K, &'static str)],
    /// Runs the builder of any rule that the search can be asked for.
    pub build: fn(&mut TreeCursor<'_>, RuleId, Mark) -> Walk<()>,
}

pub struct TreeCursor<'input> {
    cursor: Cursor<'input>,
    tape: Tape,
    builder: Builder,
}

/// The tree of any input from an entry point, whose own symbol is `root`.
pub fn syntax_tree<'input, K, T: ?Sized>(
    syntax: &Syntax<K>,
    entry: RuleId,
    root: SymbolId,
    input: &'input T,
) -> Tree<'input, K, T>
where
    &'input T: Into<Input<'input>>,
{
    let walk = |builder: &mut Builder, subtree: Subtree| {
        let (cursor, own) = (Cursor::new(syntax.program, entry, input.into()), core::mem::take(builder));
        let mut p = TreeCursor { cursor, tape: subtree.tape, builder: own };
        (p.cursor.pos, p.cursor.context) = (subtree.span.start, subtree.context);
        let build = |p: &mut TreeCursor<'_>| (syntax.build)(p, subtree.rule, subtree.mark);
        let result = if p.is_stack_low() { p.on_new_stack(build) } else { build(&mut p) };
        *builder = p.builder;
        result.is_ok() && p.cursor.pos == subtree.span.end && p.tape.next().is_none()
    };
    let mut search = Search::new(syntax.program, input, Taping::Conflicts);
    let (builder, errors) = build(&mut search, &syntax.outline, entry, Some(&walk));
    builder.finish(&mut search, &syntax.outline, (input, root), Symbols::Generated(syntax.symbols), errors)
}

/// The same with no generated code, by a search that puts every choice on the tape.
pub fn interpreted_tree<'input, K>(
    search: &mut Search<'_, '_>,
    outline: &Outline<'_>,
    (entry, root): (RuleId, SymbolId),
    symbols: Vec<(K, &'static str)>,
    input: &'input str,
) -> Tree<'input, K> {
    let (builder, errors) = build(search, outline, entry, None);
    builder.finish(search, outline, (input, root), Symbols::Listed(symbols), errors)
}

fn build(
    search: &mut Search<'_, '_>,
    outline: &Outline<'_>,
    entry: RuleId,
    walker: Option<Walker<'_>>,
) -> (Builder, Vec<Error>) {
    let (mut builder, input) = (Builder::default(), search.scanner.input);
    let whole = |tape: Tape| Subtree { rule: entry, span: 0..input.len(), context: Context::NONE, mark: 0, tape };
    if input.len() >= u32::MAX as usize {
        builder.skip_rest(0, input.len());
        return (builder, [Error::too_much_work(input, 0, search.program.rule(entry).name)].into());
    }
    // An input that meets no conflict needs no tape.
    if walker.is_some_and(|walk| walk(&mut builder, whole(Tape::default()))) {
        return (builder, Vec::new());
    }
    (builder, search.keeps_taping) = (Builder::default(), true);
    let found = search.whole(entry).map(|found| whole(search.tape(&found)));
    let first_error = match (found, walker) {
        (Ok(parse), Some(walk)) => {
            // Only on WebAssembly can a builder fail to follow the tape, when it runs out of stack.
            (!walk(&mut builder, parse)).then(|| Error::out_of_stack(input, builder.end()))
        }
        (Ok(parse), None) => follow_tape(search, outline, parse, &mut builder).err(),
        (Err(error), _) => Some(error),
    };
    match first_error {
        Some(error) => repair(search, outline, entry, error, walker),
        None => (builder, Vec::new()),
    }
}

impl TreeCursor<'_> {
    #[inline(always)]
    pub fn mark(&self) -> Mark {
        self.builder.mark()
    }

    /// Notes what has been taken since `start`, if that is anything.
    #[inline]
    pub fn leaf(&mut self, symbol: SymbolId, start: usize) {
        if self.cursor.pos > start {
            self.builder.leaf(Leaf { symbol, start: start as u32, end: self.cursor.pos as u32 });
        }
    }

    /// Ends a rule's match, which gets no node if its only child is one.
    #[inline(always)]
    pub fn node(&mut self, symbol: SymbolId, start: Mark) {
        self.builder.node(symbol, false, start);
    }

    #[inline(always)]
    pub fn kept_node(&mut self, symbol: SymbolId, start: Mark) {
        self.builder.node(symbol, true, start);
    }

    /// The branch to take at a conflict. Unlike the walker, it makes no tape of its own.
    #[inline]
    pub fn planned(&mut self) -> Walk<u32> {
        self.tape.next().ok_or(Stop::Mismatch)
    }

    #[cold]
    #[inline(never)]
    pub fn on_new_stack(&mut self, build: impl FnOnce(&mut Self) -> Walk<()>) -> Walk<()> {
        let outer = self.cursor.stack_limit;
        let result = on_new_stack(|| {
            self.cursor.stack_limit = StackLimit::measure();
            build(self)
        });
        self.cursor.stack_limit = outer;
        result.unwrap_or_else(|_| Err(self.cursor.refuse_stack()))
    }
}

impl<'input> Deref for TreeCursor<'input> {
    type Target = Cursor<'input>;

    #[inline(always)]
    fn deref(&self) -> &Cursor<'input> {
        &self.cursor
    }
}

impl DerefMut for TreeCursor<'_> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.cursor
    }
}
