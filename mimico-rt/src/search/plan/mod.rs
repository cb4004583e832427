//! The interpreter: the depth-first search itself, over the grammar as instructions.
//!
//! It is slow but lazy, and at most cubic. It takes the calls that the compiled search leaves
//! unfinished, or the whole input if that gives up, and it finds what an error expected.

mod backtrack;
mod diagnosis;
#[cfg(feature = "std")]
pub(crate) mod foresight;
mod indentation;
mod machine;
mod memo;
mod path;
pub(crate) mod program;
mod recovery;
pub(crate) mod repair;
mod report;
mod strategy;
mod thread;

pub(crate) use diagnosis::diagnose;
pub use machine::watch::{Aborted, Watcher, follow, watch};
use machine::{Halt, Machine};
use memo::Memo;
use program::{ANYTHING, Address, RuleId};
pub(crate) use recovery::recover;
use report::Report;
use thread::{Effects, Thread};
pub(crate) use thread::{End, Registers};

use crate::error::Error;
use crate::layout::Context;
use crate::search::{Found, GivenUp, Question, Search};
use crate::stack::try_with_enough_stack;

/// Why a search has ended with no answer.
pub enum Refusal {
    TooDeep(usize),
    /// In the rule with this code.
    TooMuchWork(Address),
    Other(Error),
}

impl Refusal {
    pub(crate) fn into_error(self, search: &Search<'_, '_>) -> Error {
        let (input, program) = (search.scanner.input, search.program);
        match self {
            Refusal::TooDeep(pos) => Error::too_deep(input, pos, program.max_depth),
            Refusal::TooMuchWork(code) => Error::too_much_work(input, search.furthest, program.name_at(code)),
            Refusal::Other(error) => error,
        }
    }
}

/// The first match of `rule` at `pos`, with no help from the compiled search.
pub(crate) fn first_match(search: &mut Search<'_, '_>, rule: RuleId, pos: usize) -> Result<Option<Found>, Refusal> {
    let start =
        Thread::new(search.program.rule(rule).start, pos, Registers { context: search.context, ..Registers::START });
    let mut is_capped = true;
    loop {
        let mut memo = Memo::default();
        let mut machine = Machine::new(search, &mut memo);
        let end = machine.solve_whole(start, is_capped);
        let (furthest, too_deep_at) = (machine.furthest, machine.too_deep_at);
        search.furthest = furthest;
        match end {
            Err(Halt::Capped) => is_capped = false,
            end => {
                let found = |End { pos, gap_start, derivation, deepest, .. }| {
                    let too_deep_at = (deepest > search.program.max_depth).then(|| too_deep_at.unwrap_or(0));
                    Found { end: pos, gap_start, derivation, too_deep_at }
                };
                return end.map(|end| end.map(found)).map_err(Halt::into_refusal);
            }
        }
    }
}

/// The first end of a call that the compiled search has left unfinished, and whether it is the last.
pub(crate) fn next_end(
    search: &mut Search<'_, '_>,
    Question { rule, pos, registers, depth }: Question,
    is_deep: bool,
) -> Result<Option<(End, bool)>, GivenUp> {
    let (mut memo, rule) = (Memo::default(), search.program.rule(rule));
    let mut machine = Machine::new(search, &mut memo);
    if is_deep {
        machine.tail_asks_left = 0;
    }
    let start = Thread::new(rule.start, pos, registers);
    let end = try_with_enough_stack(|| machine.solve_and_look_on(start, rule.follow, depth));
    let (furthest, reach) = (machine.furthest, machine.reach);
    search.note_progress(furthest, reach);
    end.ok().and_then(Result::ok).ok_or(GivenUp)
}

/// The end of a token whose scanner cannot find it, and how far it has read.
pub(crate) fn interpret_token(
    search: &mut Search<'_, '_>,
    rule: RuleId,
    pos: usize,
    context: Context,
) -> Result<(Option<usize>, usize), GivenUp> {
    let registers = Registers { effects: Effects::Skipped, context, ..Registers::START };
    let (mut memo, start) = (Memo::default(), Thread::new(search.program.rule(rule).start, pos, registers));
    let mut machine = Machine::new(search, &mut memo);
    machine.asides = 1;
    match machine.subgoal_at(start, ANYTHING, 0) {
        Ok(end) if machine.capped_at.is_none() => {
            let end = end.map(|end| end.pos);
            Ok((end, machine.reach.max(end.unwrap_or(pos))))
        }
        _ => {
            search.is_given_up = true;
            Err(GivenUp)
        }
    }
}
