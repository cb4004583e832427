//! One record: its walk, and its error.

use crate::Error;
use crate::input::Input;
use crate::scan::Walk;
use crate::search::plan::program::{ByteSet, Program, RuleId};
use crate::search::{Search, Taping};
use crate::stack::with_room_for;
use crate::walk::Cursor;

/// What a generated module says of its records.
pub struct Records {
    pub program: &'static Program<'static>,
    /// The entry points for the first match of one record, and for all of them to the end of the input.
    pub one: RuleId,
    pub all: RuleId,
    /// The bytes that a record can end with. They only steer guesses.
    pub closers: ByteSet,
    pub is_bytes: bool,
    pub max_record: u64,
    /// For `with_room_for`.
    pub frames: usize,
    pub levels: usize,
}

/// The place at which a record may start.
pub struct Record<'input> {
    pub(super) cursor: Cursor<'input>,
    /// No more input could change it, even if the walker looks past the end.
    is_sure: bool,
    max_length: usize,
    pub(super) is_too_long: bool,
}

impl Records {
    pub(super) fn with_room<T>(&self, work: impl FnOnce() -> T) -> T {
        with_room_for(self.frames, self.levels, work)
    }

    /// What one pass would say of the records in `input`. It is asked where no record matches.
    pub(super) fn conclude(&self, input: Input<'_>) -> Result<(), Error> {
        Search::new(self.program, input, Taping::Nothing).whole(self.all).map(drop)
    }
}

impl<'input> Record<'input> {
    #[inline]
    pub(super) fn new(records: &Records, rest: Input<'input>, is_sure: bool, max_length: usize) -> Self {
        Self { cursor: Cursor::new(records.program, records.one, rest), is_sure, max_length, is_too_long: false }
    }

    /// The record's value, if it is to be handed over.
    #[inline]
    pub fn walk<T>(&mut self, walk: impl FnOnce(&mut Cursor<'input>) -> Walk<T>) -> Option<T> {
        let cursor = &mut self.cursor;
        let value = if cursor.is_stack_low() { cursor.on_new_stack(walk) } else { walk(cursor) }.ok()?;
        self.is_too_long = self.cursor.span(0).end > self.max_length;
        (self.is_final() && !self.is_too_long && self.cursor.taken() > 0).then_some(value)
    }

    /// Whether the walk would have been the same with more input.
    #[inline]
    pub(super) fn is_final(&self) -> bool {
        self.is_sure || !self.cursor.saw_end.get()
    }
}
