//! Reading the derivation of a match, to build its value.

use alloc::boxed::Box;
use core::cell::Cell;
use core::ops::Range;

use super::{Input, Parser};
use crate::error::Cause;
use crate::scan::{Stop, Walk};
use crate::stack::{StackLimit, on_new_stack};
use crate::walk::Attempt;

pub struct Reader<'r, 'a, I> {
    pub(super) input: I,
    derivation: &'r [usize],
    bound: &'r [Bound<'a, I>],
    pub(super) at: Position,
    /// Where the next value starts. Only a fold, whose left lies behind, sets it apart from `at`.
    pub(super) start: usize,
    /// Where a strict action stands, if the derivation is read only to run that.
    pub(super) stop_at: Option<usize>,
    /// The span and the error of an action that has failed.
    pub(super) trouble: Option<(Range<usize>, Cause)>,
    stack_limit: StackLimit,
    /// The search's note of where the stack has run out.
    pub(super) out_of_stack_at: &'r Cell<Option<usize>>,
}

/// A place in the derivation, and in the input.
#[derive(Clone, Copy, Default)]
pub(super) struct Position {
    pub read: usize,
    pub pos: usize,
    /// `pos`, less the white space just before it.
    pub solid: usize,
}

/// A parser that `and_then` has chosen, and where its match starts.
pub(super) struct Bound<'a, I> {
    pub from: Position,
    /// Builds its value into a slot that the `and_then` knows, so that no type shows here.
    pub build: super::Build<'a, I, ()>,
}

impl<'r, 'a, I: Input + 'a> Reader<'r, 'a, I> {
    pub(super) fn new(
        input: I,
        derivation: &'r [usize],
        bound: &'r [Bound<'a, I>],
        out_of_stack_at: &'r Cell<Option<usize>>,
    ) -> Self {
        let (at, stack_limit) = (Position::default(), StackLimit::measure());
        Self { input, derivation, bound, at, start: 0, stop_at: None, trouble: None, stack_limit, out_of_stack_at }
    }

    /// The value of the parser whose match comes next.
    #[inline(always)]
    pub fn value<T>(&mut self, parser: &Parser<'a, I, T>) -> Walk<T> {
        if self.stack_limit.is_reached() { self.value_on_new_stack(parser) } else { (parser.build)(self) }
    }

    /// The branch that a choice took.
    pub fn branch(&mut self) -> usize {
        self.at.read += 1;
        self.derivation[self.at.read - 1]
    }

    /// The number of the iteration that a repetition does next, from 0.
    pub fn iteration(&mut self) -> Option<usize> {
        self.branch().checked_sub(1)
    }

    pub fn start(&self) -> usize {
        self.start
    }

    /// What was taken since `start`, without the white space after it.
    pub fn span(&self, start: usize) -> Range<usize> {
        start..self.at.solid.max(start)
    }

    pub fn text(&self, start: usize) -> I {
        self.input.between(self.span(start))
    }

    /// The value of an action that may fail, for an alternative that began at `start`.
    pub fn check<T>(&mut self, start: usize, attempt: Attempt<T>) -> Walk<T> {
        attempt.map_err(|cause| {
            self.trouble = Some((self.span(start), cause));
            Stop::Failed
        })
    }

    /// Passes a terminal, and gives where it starts and ends.
    pub(super) fn take(&mut self) -> Range<usize> {
        let start = self.at.pos;
        self.skip();
        if self.at.pos > start {
            self.at.solid = self.at.pos;
        }
        start..self.at.pos
    }

    /// Passes white space.
    pub(super) fn skip(&mut self) {
        self.at.pos = self.branch();
        self.start = self.at.pos;
    }

    pub(super) fn seek(&mut self, position: Position) {
        (self.at, self.start) = (position, position.pos);
    }

    /// Passes the first parser of an `and_then`, and builds the second.
    pub(super) fn follow_bound(&mut self) -> Walk<()> {
        let bound: &Bound<'a, I> = &self.bound[self.branch()];
        self.seek(bound.from);
        (bound.build)(self)
    }

    #[cold]
    #[inline(never)]
    fn value_on_new_stack<T>(&mut self, parser: &Parser<'a, I, T>) -> Walk<T> {
        let outer = self.stack_limit;
        let value = on_new_stack(|| {
            self.stack_limit = StackLimit::measure();
            (parser.build)(self)
        });
        self.stack_limit = outer;
        value.unwrap_or_else(|_| {
            self.out_of_stack_at.set(Some(self.at.pos));
            Err(Stop::Failed)
        })
    }
}

impl<'a, I> Bound<'a, I> {
    pub fn new(from: Position, build: impl Fn(&mut Reader<'_, 'a, I>) -> Walk<()> + 'a) -> Self {
        Self { from, build: Box::new(build) }
    }
}
