//! `%strict`: the search has the walker replay a piece of its tape at each `[| |]` that it reaches.
//!
//! When a parse is found, the walker runs it once more from the start, for its value and its state.

mod replay;
mod state;

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

pub use replay::Replay;
use replay::{Actions, Replayer};
pub use state::State;

use super::{Cursor, walk_recovered};
use crate::error::Cause;
use crate::input::Input;
use crate::scan::Walk;
use crate::search::plan::program::{Op, Program, RuleId};
use crate::search::plan::recover;
use crate::search::{Search, Taping};
use crate::{Error, ErrorKind};

/// Runs the walker of an entry point of a strict grammar. `state` changes only on success.
pub fn parse_strict<'input, S: Clone, T>(
    program: &'static Program<'static>,
    entry: RuleId,
    input: impl Into<Input<'input>>,
    state: &mut S,
    actions: Actions<'input, S>,
    walk: impl FnOnce(&mut Cursor<'input>, &mut State<'_, S>) -> Walk<T>,
) -> Result<T, Error> {
    let input = input.into();
    let mut replayer = Replayer::new(Cursor::new(program, entry, input), state, actions);
    let mut search = Search::new(program, input, Taping::Conflicts);
    search.judge = Some(&mut replayer);
    let planned = search.whole(entry).map(|found| search.tape(&found));
    drop(search);
    if let Some(pos) = replayer.out_of_stack_at() {
        return Err(Error::out_of_stack(input, pos));
    }
    let (rejection, failure) = replayer.into_troubles();
    let tape = match (planned, rejection, failure) {
        (Ok(_), _, Some(error)) => return Err(error),
        (Ok(tape), ..) => tape,
        (Err(error), Some((pos, rejection)), _) if error.kind() == ErrorKind::Syntax && error.span().start <= pos => {
            return Err(rejection);
        }
        (Err(error), ..) => return Err(error),
    };

    let mut cursor = Cursor::new(program, entry, input);
    (cursor.tape, cursor.is_checked) = (Some(tape), true);
    let mut won = state.clone();
    let value = walk(&mut cursor, &mut State::new(&mut won, None)).map_err(|_| cursor.into_error())?;
    *state = won;
    Ok(value)
}

/// Recovery searches without the strict actions. They run as the walker follows what it has found.
pub fn recover_strict<'input, S: Clone, T>(
    program: &'static Program<'static>,
    entry: RuleId,
    input: impl Into<Input<'input>>,
    state: &mut S,
    actions: Actions<'input, S>,
    walk: impl Copy + FnOnce(&mut Cursor<'input>, &mut State<'_, S>) -> Walk<T>,
) -> (Option<T>, Vec<Error>) {
    let input = input.into();
    let error = match parse_strict(program, entry, input, state, actions, walk) {
        Ok(value) => return (Some(value), Vec::new()),
        Err(error) => error,
    };
    let (tape, errors) = recover(program, entry, input);
    if error.kind() != ErrorKind::Syntax || errors.is_empty() {
        return (None, Vec::from([error]));
    }
    // Only a strict search can tape the choices within a token that has strict actions.
    let is_judged = |op: &Op<'_>| matches!(op, Op::Token(rule) | Op::First(rule) if program.rule(*rule).shares_tape);
    let recovered = (tape.filter(|_| !program.code.iter().any(is_judged)), errors);
    let mut won = state.clone();
    let cursor = Cursor::new(program, entry, input);
    let (value, errors) = walk_recovered(cursor, recovered, |cursor| walk(cursor, &mut State::new(&mut won, None)));
    if value.is_some() {
        *state = won;
    }
    (value, errors)
}

/// What `fail!` leaves its action with.
pub fn rejection(why: String) -> Cause {
    Box::new(Rejection(why))
}

#[derive(Debug)]
pub(crate) struct Rejection(String);

impl fmt::Display for Rejection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl core::error::Error for Rejection {}
