//! What the walker, the generated function for each rule, calls.
//!
//! The walker never backtracks. It looks at the input where that settles a choice, and asks the
//! search the first time that it does not.

mod cursor;
mod layout;
mod part;
mod strict;
pub(crate) mod tree;

use alloc::vec::Vec;

pub use cursor::Cursor;
pub(crate) use strict::Rejection;
pub use strict::{Replay, State, parse_strict, recover_strict, rejection};

use crate::Error;
use crate::error::Cause;
use crate::input::Input;
use crate::scan::{Stop, Walk};
use crate::search::plan::program::{Program, RuleId};
use crate::search::plan::recover;
use crate::search::{Search, Tape, Taping};

/// What an action with a `?` in it yields.
pub type Attempt<T> = Result<T, Cause>;

/// Runs the walker of an entry point over the whole input.
#[inline]
pub fn parse<'input, T>(
    program: &'static Program<'static>,
    entry: RuleId,
    input: impl Into<Input<'input>>,
    walk: impl FnOnce(&mut Cursor<'input>) -> Walk<T>,
) -> Result<T, Error> {
    let mut cursor = Cursor::new(program, entry, input.into());
    let result = if cursor.is_stack_low() { cursor.on_new_stack(walk) } else { walk(&mut cursor) };
    result.map_err(|_| cursor.into_error())
}

/// Whether the whole input has a parse from an entry point.
#[inline]
pub fn matches<'input>(program: &Program<'_>, entry: RuleId, input: impl Into<Input<'input>>) -> bool {
    let input = input.into();
    match program.rule(entry).recognizer {
        Some(recognizer) => recognizer(input.as_text()),
        None => Search::new(program, input, Taping::Nothing).matches(entry),
    }
}

/// Runs the walker of an entry point over a parse in which `error` symbols cover the mistakes.
pub fn parse_recover<'input, T>(
    program: &'static Program<'static>,
    entry: RuleId,
    input: impl Into<Input<'input>>,
    walk: impl FnOnce(&mut Cursor<'input>) -> Walk<T>,
) -> (Option<T>, Vec<Error>) {
    let input = input.into();
    walk_recovered(Cursor::new(program, entry, input), recover(program, entry, input), walk)
}

fn walk_recovered<'input, T>(
    mut cursor: Cursor<'input>,
    (tape, mut errors): (Option<Tape>, Vec<Error>),
    walk: impl FnOnce(&mut Cursor<'input>) -> Walk<T>,
) -> (Option<T>, Vec<Error>) {
    if tape.is_none() {
        return (None, errors);
    }
    (cursor.tape, cursor.is_checked, cursor.is_recovering) = (tape, true, true);
    let value = walk(&mut cursor).map_err(|_| {
        let error = cursor.into_error();
        errors.insert(errors.partition_point(|other| other.span().start <= error.span().start), error);
    });
    (value.ok(), errors)
}

/// `None` if the user's monad has ended its chain early.
pub fn unless_finished<T>(walk: Walk<T>) -> Walk<Option<T>> {
    match walk {
        Err(Stop::Finished) => Ok(None),
        other => other.map(Some),
    }
}

/// An empty list with the room that its first `push` would take, by a slower path.
#[inline(always)]
pub fn with_room<T>() -> Vec<T> {
    Vec::with_capacity(if size_of::<T>() <= 1024 { 4 } else { 1 })
}

pub fn prepend<T>(first: T, mut rest: Vec<T>) -> Vec<T> {
    rest.insert(0, first);
    rest
}
