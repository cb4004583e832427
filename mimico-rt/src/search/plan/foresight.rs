//! Whether more input could change a first match, found with no action run.
//!
//! A scanner notes when it looks past the end. If the compiled search has not done so, its answer stands. But that
//! search looks ahead after each symbol, and tries alternatives that can no longer win. So where it has matched, the
//! interpreter follows the depth-first order over the last few bytes, as it does to an error, and has the last word.
//!
//! White space that runs to the end does not count: after `1;` more of it changes only where the next record starts.

use super::machine::{Halt, Machine};
use super::memo::Memo;
use super::program::{Op, Program, RuleId};
use super::report::Report;
use super::thread::{Registers, Thread};
use crate::input::Input;
use crate::scan::HAND_WRITTEN_REACH;
use crate::search::{Search, Taping};

pub(crate) enum Outlook {
    /// With how far the search has read.
    Match {
        length: usize,
        reach: usize,
    },
    /// Or a limit is passed.
    Mismatch,
    Undecided,
}

/// `is_open` says that more input may follow.
pub(crate) fn foresee(program: &Program<'_>, entry: RuleId, input: Input<'_>, is_open: bool) -> Outlook {
    let mut search = Search::new(program, input, Taping::Nothing);
    let found = search.first_match(entry, 0);
    let (is_decided, reach) = (!is_open || !search.scanner.saw_end.get(), search.furthest_read());
    match found {
        Ok(Some(found)) if is_decided || wins_before_the_end(&mut search, entry) => {
            Outlook::Match { length: found.end, reach }
        }
        _ if is_decided => Outlook::Mismatch,
        _ => Outlook::Undecided,
    }
}

/// How far a search may have looked past the place that it says it has come to.
pub(crate) fn blind_spot(program: &Program<'_>) -> usize {
    let looks = |op: &Op<'_>| match op {
        // A joint and then a keyword, either of which may be longer in another case.
        Op::Literal(text) | Op::Word(text) | Op::AnyCase(text) | Op::AnyCaseWord(text) => 2 * text.len() + 2,
        Op::Extern(..) | Op::ByteExtern(..) => HAND_WRITTEN_REACH + 1,
        _ => 1,
    };
    program.code.iter().map(looks).max().unwrap_or(0)
}

fn wins_before_the_end(search: &mut Search<'_, '_>, entry: RuleId) -> bool {
    let start = Thread::new(search.program.rule(entry).start, 0, Registers { audience: 1, ..Registers::START });
    let from = search.scanner.input.len().saturating_sub(blind_spot(search.program));
    search.defers = false;
    search.budget.allow_diagnosis(false);
    loop {
        let mut memo = Memo::default();
        let mut machine = Machine::new(search, &mut memo);
        (machine.report, machine.takes_strides) = (Some(Report::from(from)), true);
        match machine.solve_whole(start, true) {
            Err(Halt::GivenUp) => {}
            end => return matches!(end, Ok(Some(_))) && !machine.saw_end,
        }
    }
}
