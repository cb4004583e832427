//! Finds a comment that never ends. It is no white space, so the search reads it as other symbols,
//! and soon fails for a reason that says nothing of the comment.

use super::Machine;
use crate::input::Input;
use crate::search::plan::memo::Memo;
use crate::search::plan::program::{ANYTHING, Program, RuleId};
use crate::search::plan::report::Report;
use crate::search::plan::thread::{Registers, Thread};
use crate::search::{Search, Taping};

/// How many symbols the search may have made of a comment, as it does of `/* a` in C.
const MOST_SYMBOLS: usize = 4;

/// The furthest places at which white space has ended.
pub(in crate::search::plan) struct Comments {
    /// A look may read all the rest of the input, so recovery takes one only for its first mistake.
    pub is_wanted: bool,
    /// With the rule that skipped, in the order of the input.
    ends: [Option<(usize, RuleId)>; MOST_SYMBOLS],
}

impl Comments {
    pub fn new() -> Self {
        Self { is_wanted: true, ends: [None; MOST_SYMBOLS] }
    }

    pub fn note(&mut self, end: usize, white_space: RuleId) {
        let end = Some((end, white_space));
        if end > self.ends[0] && !self.ends.contains(&end) {
            self.ends[0] = end;
            self.ends.sort_unstable();
        }
    }

    /// The start of one that the mistake at `pos` lies in.
    pub fn open_at(&self, program: &Program<'_>, input: Input<'_>, pos: usize) -> Option<usize> {
        // One character alone may be an operator that only starts like a comment.
        let may_be_one = |start: usize| self.is_wanted && start <= pos && start + 1 < input.len();
        let mut ends = self.ends.iter().flatten();
        ends.find(|&&(start, rule)| may_be_one(start) && runs_to_the_end(program, input, rule, start)).map(|end| end.0)
    }
}

fn runs_to_the_end(program: &Program<'_>, input: Input<'_>, white_space: RuleId, start: usize) -> bool {
    let (mut search, mut memo) = (Search::new(program, input, Taping::Nothing).interpreted(), Memo::default());
    let mut machine = Machine::new(&mut search, &mut memo);
    machine.report = Some(Report::from(start));
    let is_over =
        machine.solve(Thread::new(program.rule(white_space).start, start, Registers::START), ANYTHING, 0).is_ok();
    is_over && machine.report.is_some_and(|report| report.has_failure && report.pos == input.len())
}
