//! The search that closes what is open at the end of the input, with the fewest literals.
//!
//! Up to the end it is the ordinary search. There a literal matches though it is missing, and moves the
//! thread one place *past* the end, so that its position counts what it has assumed. On `{ a`:
//!
//! ```text
//! stmt = Name ":" ";"     ends 2 past the end
//!      | Name ";"         ends 1 past the end, and is better
//!      | "{" stmt* "}"    takes no further iteration, and ends 2 past the end
//! ```
//!
//! A choice at the end takes only its shortest branch. A call gives its caller the first end past the input
//! at once. A better one it holds back until it has an end within the input to give, or no path left. So
//! equals keep their depth-first order, and an improvement does not pass through all open calls by itself.

use alloc::vec::Vec;

use hashbrown::HashMap;

use super::Objective;
use super::shortest::{Shortest, reads_input};
use crate::search::plan::machine::{Halt, Machine, go_on};
use crate::search::plan::memo::Memo;
use crate::search::plan::program::{ANYTHING, Address, Op};
use crate::search::plan::report::Report;
use crate::search::plan::strategy::{NO_BRANCH, Next, Strategy};
use crate::search::plan::thread::{End, Thread};

/// The branch of a choice that lies under all others of its call.
const LAST_BRANCH: u32 = NO_BRANCH - 1;
/// The branch of a thread that has let a held one return before it.
const WAITING: u32 = NO_BRANCH - 2;

#[derive(Default)]
struct Closing {
    /// Of the input.
    end: usize,
    shortest: Option<Shortest>,
    /// By the number of a call, whether it has its `LAST_BRANCH`.
    is_begun: Vec<bool>,
    /// For each call, its nearest end past the input, and that end's path until it has returned.
    nearest: HashMap<u32, usize>,
    held: HashMap<u32, Thread>,
}

impl Machine<'_, '_, '_, Memo> {
    /// The match of an outermost goal that assumes the fewest literals.
    pub(in crate::search::plan) fn solve_by_closing(&mut self, thread: Thread) -> Result<Option<End>, Halt> {
        let end = self.search.scanner.input.len();
        // With a report, neither lookahead nor the compiled search speaks for a path that comes to the end.
        (self.report, self.objective) = (Some(Report::from(end)), Objective::Nothing);
        let found = self.closed_goal(thread, 0, &mut Closing { end, ..Closing::default() });
        self.report = None;
        found
    }

    fn closed_goal(&mut self, thread: Thread, depth: u32, closing: &mut Closing) -> Result<Option<End>, Halt> {
        let (goal, code) = (self.strategy.begin(thread, ANYTHING, depth), thread.pc);
        self.goals += 1;
        let mut own_call = None;
        let found = loop {
            let (mut thread, mut runs_on) = match self.strategy.next(&goal, self.search) {
                Next::Run(mut thread) => {
                    if closing.begin(thread.call) {
                        self.strategy.open(&thread, LAST_BRANCH);
                        own_call = own_call.or((thread.pc == code).then_some(thread.call));
                    }
                    let runs_on = self.descend(&mut thread)?;
                    (thread, runs_on)
                }
                Next::Retry(thread, LAST_BRANCH) => {
                    self.release(thread.call, closing);
                    continue;
                }
                Next::Retry(thread, WAITING) => (thread, true),
                Next::Retry(mut thread, branch) => {
                    let runs_on = self.choose(&mut thread, branch);
                    (thread, runs_on)
                }
                Next::Found(end) => break Some(end),
                Next::Exhausted => break None,
            };
            while runs_on {
                runs_on = match self.program.code[thread.pc as usize] {
                    Op::Cut(part, choices) => self.closed_cut(&mut thread, part, choices, closing)?,
                    Op::Return => self.closed_return(&mut thread, own_call, closing),
                    op if thread.pos >= closing.end => self.step_at_the_end(&mut thread, op, closing)?,
                    _ => self.step(&mut thread)?,
                };
            }
            self.check_budget(&thread)?;
        };
        self.goals -= 1;
        self.strategy.finish(goal);
        Ok(found)
    }

    /// A goal is over with the first end of `own_call`, so that must be its best.
    fn closed_return(&mut self, thread: &mut Thread, own_call: Option<u32>, closing: &mut Closing) -> bool {
        let is_goal = own_call == Some(thread.call);
        if thread.pos > closing.end {
            if closing.hold(*thread) && !is_goal {
                self.release(thread.call, closing);
            }
        } else if !is_goal && closing.held.contains_key(&thread.call) {
            self.strategy.open(thread, WAITING);
            self.release(thread.call, closing);
        } else {
            return self.leave(thread);
        }
        false
    }

    fn release(&mut self, call: u32, closing: &mut Closing) {
        if let Some(mut held) = closing.held.remove(&call) {
            self.leave(&mut held);
        }
    }

    /// Only input that is there commits to an alternative.
    fn closed_cut(&mut self, thread: &mut Thread, pc: Address, drops: u8, closing: &mut Closing) -> Result<bool, Halt> {
        let (part, depth) = (Thread { pc, ..*thread }, self.strategy.depth(thread));
        let end = self.with_stack(part.pos, |this| this.closed_goal(part, depth, closing))?;
        let Some(end) = end else { return Ok(false) };
        if thread.pos < closing.end && end.pos <= closing.end {
            self.strategy.drop_choices(thread, drops);
        }
        thread.derivation = self.strategy.join(thread.derivation, &end, &mut self.search.derivations);
        thread.finish_call(&end, self.search);
        Ok(true)
    }

    fn step_at_the_end(&mut self, thread: &mut Thread, op: Op<'_>, closing: &mut Closing) -> Result<bool, Halt> {
        self.check_budget(thread)?;
        if let Some(count) = op.branch_count() {
            let shortest = match &mut closing.shortest {
                Some(known) => known,
                unknown => unknown.insert(self.shortest_branches(&Thread { pos: closing.end, ..*thread })?),
            };
            let branches = self.allowed_branches(thread).into_iter();
            let lengths = branches.filter_map(|(branch, inside)| Some((shortest.from(inside.pc)?, branch)));
            let Some((_, branch)) = lengths.min() else { return Ok(false) };
            if count > 1 {
                thread.derivation = self.search.derivations.push(thread.derivation, branch);
            }
            self.search.budget.spent += 1;
            self.take_branch(thread, branch);
            return Ok(true);
        }
        match op {
            Op::Literal(_) | Op::Word(_) | Op::AnyCase(_) | Op::AnyCaseWord(_) => {
                thread.advance_to(thread.pos + 1);
                Ok(go_on(thread))
            }
            Op::Except(_) if self.strategy.call_start(thread) > closing.end => Ok(go_on(thread)),
            // These see the input as it is, and so does the walker.
            _ if reads_input(op) || matches!(op, Op::Skip(_) | Op::Except(_) | Op::Label(_) | Op::Followed) => {
                let pos = core::mem::replace(&mut thread.pos, closing.end);
                let runs_on = self.step(thread);
                thread.pos = pos;
                runs_on
            }
            _ => self.step(thread),
        }
    }

    /// `at_end` is any thread at the end of the input.
    fn shortest_branches(&mut self, at_end: &Thread) -> Result<Shortest, Halt> {
        // The work depends on the grammar alone.
        let (report, spent) = (self.report.take(), self.search.budget.spent);
        let shortest = Shortest::of(self.program, 0, |pc| {
            let mut thread = Thread { pc, ..*at_end };
            Ok(self.step(&mut thread)?.then_some(thread.pc))
        });
        (self.report, self.search.budget.spent) = (report, spent);
        shortest
    }
}

impl Closing {
    /// Says whether the call is new.
    fn begin(&mut self, call: u32) -> bool {
        self.is_begun.resize(self.is_begun.len().max(call as usize + 1), false);
        !core::mem::replace(&mut self.is_begun[call as usize], true)
    }

    /// Holds a path that returns past the end, if it is the best of its call. Says whether it is the first.
    fn hold(&mut self, thread: Thread) -> bool {
        let known = self.nearest.get(&thread.call).copied();
        if known.is_none_or(|pos| thread.pos < pos) {
            self.nearest.insert(thread.call, thread.pos);
            self.held.insert(thread.call, thread);
        }
        known.is_none()
    }
}
