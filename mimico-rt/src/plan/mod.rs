//! The planner: finds the first whole parse, and builds no values.
//!
//! It backtracks plainly until that has wasted too much, and then starts again with a memo.

mod backtrack;
mod budget;
pub(crate) mod ledger;
mod line;
mod machine;
mod memo;
mod open_comment;
pub(crate) mod program;
mod recovery;
mod report;
mod search;
mod tape;
mod thread;
mod trail;

use backtrack::Backtrack;
pub use budget::steps_allowed;
use ledger::Judge;
pub use machine::watch::{Aborted, Watcher, watch};
use machine::{Halt, Machine};
use memo::Memo;
use program::{Program, RuleId};
pub(crate) use recovery::recover;
use report::Report;
use search::Search;
pub use tape::Tape;
use thread::{Registers, Thread};

use crate::error::{Error, Locator, Opener};

/// Serves one input, so that its memo and its budget last from one plan to the next.
pub struct Planner<'a, 'input> {
    engine: Engine<'a, 'input>,
}

enum Engine<'a, 'input> {
    Backtrack(Machine<'a, 'input, Backtrack>),
    Memo(Machine<'a, 'input, Memo>),
}

/// Runs the same code on whichever machine is at work.
macro_rules! with_machine {
    ($planner:expr, $machine:ident => $body:expr) => {
        match &mut $planner.engine {
            Engine::Backtrack($machine) => $body,
            Engine::Memo($machine) => $body,
        }
    };
}

/// A match of a rule: where it ends, and the ways that it took.
pub struct Plan {
    pub end: usize,
    pub tape: Tape,
    depth: u32,
}

impl<'a, 'input> Planner<'a, 'input> {
    pub fn new(program: &'a Program<'a>, input: &'input str) -> Self {
        Self { engine: Engine::Backtrack(Machine::new(program, input)) }
    }

    /// A planner that runs strict actions as its search reaches them.
    pub(crate) fn strict(program: &'a Program<'a>, input: &'input str, judge: &'a mut dyn Judge) -> Self {
        let mut machine = Machine::new(program, input);
        (machine.judge, machine.is_strict) = (Some(judge), true);
        Self { engine: Engine::Backtrack(machine) }
    }

    /// Uses the memo from now on.
    pub fn memoize(&mut self) {
        if let Engine::Backtrack(old) = &self.engine {
            let mut new = Machine::new(old.program, old.scanner.input);
            new.depth_cap = old.depth_cap;
            self.engine = Engine::Memo(new);
        }
    }

    /// The first match of `rule` at `pos`.
    pub fn plan(&mut self, rule: RuleId, pos: usize) -> Result<Option<Plan>, Error> {
        self.retrying(|planner| with_machine!(planner, machine => machine.plan(rule, pos, Registers::START)))
    }

    /// The error of an entry point that does not match. It stands at `from` or further on.
    pub fn diagnose(&mut self, entry: RuleId, from: usize) -> Option<Error> {
        self.retrying(|planner| with_machine!(planner, machine => machine.diagnose(entry, from))).unwrap_or_else(Some)
    }

    /// The first whole parse from an entry point, or its error.
    pub fn plan_whole(&mut self, entry: RuleId) -> Result<Tape, Error> {
        if let Some(plan) = self.plan(entry, 0)? {
            return with_machine!(self, machine => machine.within_depth(plan));
        }
        let furthest = with_machine!(self, machine => machine.furthest);
        Err(self.diagnose(entry, furthest).expect("a search that has failed fails again"))
    }

    /// The steps of the latest search, for tests of how the work grows.
    pub fn steps(&mut self) -> u64 {
        with_machine!(self, machine => machine.budget.spent)
    }

    fn retrying<T>(&mut self, mut search: impl FnMut(&mut Self) -> Result<T, Halt>) -> Result<T, Error> {
        loop {
            match search(self) {
                Ok(answer) => return Ok(answer),
                Err(Halt::Refused(error)) => return Err(error),
                Err(Halt::Wasteful) => self.memoize(),
                Err(Halt::Sighted) => unreachable!("only recovery watches for anything"),
            }
        }
    }
}

impl<S: Search + Default> Machine<'_, '_, S> {
    fn plan(&mut self, rule: RuleId, pos: usize, registers: Registers) -> Result<Option<Plan>, Halt> {
        self.budget.begin_plan();
        self.furthest = pos;
        let pc = self.program.rule(rule).start;
        let end = self.solve(Thread::new(pc, pos, registers), 0)?;
        if let Some(refusal) = self.refusal_for_cap(end.is_some()) {
            return Err(Halt::Refused(refusal));
        }
        if self.capped_at.is_some() {
            // The line that was given up might have won, or failed further on.
            let report = self.report.as_ref().map(|_| Report::from(0));
            self.depth_cap = u32::MAX;
            self.restart();
            self.report = report;
            return self.plan(rule, pos, registers);
        }
        Ok(end.map(|end| Plan { end: end.pos, tape: self.search.take_tape(end.trail), depth: end.deepest }))
    }

    /// The error if a line was given up for its depth, and no other came further.
    fn refusal_for_cap(&self, is_found: bool) -> Option<Error> {
        let last = self.capped_at.filter(|&last| !is_found && self.furthest <= last)?;
        Some(Error::too_deep(self.scanner.input, self.too_deep_at.unwrap_or(last), self.program.max_depth))
    }

    /// Forgets all that has been searched.
    fn restart(&mut self) {
        let old = core::mem::replace(self, Self::new(self.program, self.scanner.input));
        (self.judge, self.is_strict, self.depth_cap) = (old.judge, old.is_strict, old.depth_cap);

        self.judge.iter_mut().for_each(|judge| judge.restart());
    }

    fn within_depth(&self, plan: Plan) -> Result<Tape, Error> {
        match plan.depth > self.program.max_depth {
            true => Err(Error::too_deep(self.scanner.input, self.too_deep_at.unwrap_or(0), self.program.max_depth)),
            false => Ok(plan.tape),
        }
    }

    /// `from` only saves work: before it, the search may prune as usual.
    fn diagnose(&mut self, entry: RuleId, from: usize) -> Result<Option<Error>, Halt> {
        self.restart();
        self.report = Some(Report::from(from));
        let plan = self.plan(entry, 0, Registers { audience: 1, ..Registers::START })?;
        let Some(report) = self.report.take().filter(|_| plan.is_none()) else { return Ok(None) };
        if !report.has_failure && from > 0 {
            return self.diagnose(entry, 0);
        }
        Ok(Some(self.syntax_error(&report, &mut Locator::new(self.scanner.input)).unwrap_or_else(|refusal| refusal)))
    }

    /// Fails with another error if the search came to its failure only by nesting too deeply.
    fn syntax_error(&mut self, report: &Report<'_>, locator: &mut Locator<'_>) -> Result<Error, Error> {
        let (input, max_depth) = (self.scanner.input, self.program.max_depth);
        if let Some(pos) = self.too_deep_at.filter(|_| report.depth > max_depth) {
            return Err(Error::too_deep(input, pos, max_depth));
        }
        if let Some(start) = self.comments.open_at(self.program, input, report.pos) {
            return Ok(Error::syntax(locator, report.pos, &report.expected, Some(Opener::Comment(start))));
        }
        let is_quote = |&start: &usize| report.pos == input.len() && !input[start..].starts_with(char::is_alphanumeric);
        let opener = report.broken_token.filter(is_quote);
        let opener = opener.or_else(|| self.brackets.unclosed(input, report.pos, &report.expected));
        Ok(Error::syntax(locator, report.pos, &report.expected, opener.map(Opener::Bracket)))
    }
}
