//! What recovery has a search look for, and the instructions that only it gives a meaning.

mod closing;
mod shortest;

pub(in crate::search::plan) use shortest::Shortest;

use super::{Halt, Machine, go_on};
use crate::search::Tape;
use crate::search::plan::program::{ANYTHING, Address, Op, Recovers};
use crate::search::plan::strategy::{Callee, Strategy};
use crate::search::plan::thread::Thread;

#[derive(Clone, Copy, PartialEq)]
pub(in crate::search::plan) enum Objective {
    Nothing,
    /// The path that fails furthest, at `from` or further on. One that fails at an `error` is best.
    Failure {
        from: usize,
    },
    /// The first path that comes to its alternative's `error`, at `until` or before.
    Error {
        until: usize,
    },
    /// The first path that comes to this end of an alternative.
    Close(Address),
    /// The whole parse that assumes the fewest literals at the end of the input.
    Closers,
    /// Nothing, since the branches are given.
    Script,
}

/// The input that an `error` has taken. Any path that comes to it at that place takes the same.
pub(in crate::search::plan) struct Cover {
    pub error: Address,
    pub start: usize,
    pub length: usize,
}

impl<S: Strategy> Machine<'_, '_, '_, S> {
    /// Whether a path from here may have to reach an `error`, of which lookahead knows nothing.
    #[inline]
    pub(super) fn seeks_error(&self, pos: usize) -> bool {
        matches!(self.objective, Objective::Error { .. }) || self.covers.last().is_some_and(|cover| pos <= cover.start)
    }

    /// Whether a cut is a plain call: the choices that it would drop were never opened.
    #[inline]
    pub(super) fn ignores_cuts(&self) -> bool {
        matches!(self.objective, Objective::Error { .. } | Objective::Script) && self.asides == 0
    }

    #[cold]
    pub(super) fn looked_out_for(&mut self, thread: &mut Thread, op: Op<'_>) -> Result<bool, Halt> {
        match (op, if self.asides == 0 { self.objective } else { Objective::Nothing }) {
            // That is another alternative's `error`.
            (Op::Open(Recovers::Itself), Objective::Error { .. }) => return Ok(false),
            (Op::Error(_), Objective::Error { until }) if thread.pos <= until => return Err(self.sight(thread)),
            (Op::Close, Objective::Close(address)) if thread.pc == address => return Err(self.sight(thread)),
            (Op::Error(_), Objective::Nothing | Objective::Failure { .. }) if self.covered(thread).is_some() => {
                let length = self.covered(thread).unwrap_or_default();
                // A cover may be empty, and so may a loop around it.
                self.check_budget(thread)?;
                for half in Tape::halves(length) {
                    thread.derivation = self.search.derivations.push(thread.derivation, half);
                }
                thread.advance_to(thread.pos + length);
                return Ok(go_on(thread));
            }
            (Op::Error(_), Objective::Failure { .. }) if self.is_reporting_at(thread.pos) => {
                let is_at_error = |seen: &Thread| matches!(self.program.code[seen.pc as usize], Op::Error(_));
                self.sighting.take_if(|(seen, _)| !is_at_error(seen));
            }
            _ => {}
        }
        Ok(if matches!(op, Op::Error(_)) { self.fail(thread, None) } else { go_on(thread) })
    }

    /// How many bytes the thread's `error` took when recovery settled on it, if it did.
    fn covered(&self, thread: &Thread) -> Option<usize> {
        let cover = &self.covers[self.covers.binary_search_by_key(&thread.pos, |cover| cover.start).ok()?];
        (cover.error == thread.pc && self.asides == 0).then_some(cover.length)
    }

    /// Called when the report has heard of this thread's failure.
    pub(super) fn note_failure(&mut self, thread: &Thread) {
        let Some(pos) = self.report.as_ref().filter(|report| report.has_failure).map(|report| report.pos) else {
            return;
        };
        let is_further = self.sighting.as_ref().is_none_or(|(seen, _)| seen.pos < pos);
        if matches!(self.objective, Objective::Failure { .. }) && self.asides == 0 && is_further {
            self.sighting = Some((Thread { pos, ..*thread }, self.strategy.tape_of(thread, &self.search.derivations)));
        }
    }

    fn sight(&mut self, thread: &Thread) -> Halt {
        self.sighting = Some((*thread, self.strategy.tape_of(thread, &self.search.derivations)));
        Halt::Sighted
    }

    /// Opens the calls that the search is to start within, and says whether the thread runs on.
    #[cold]
    pub(super) fn descend(&mut self, thread: &mut Thread) -> Result<bool, Halt> {
        while let Some(callee) = self.descent.pop() {
            thread.advance_to(callee.pos);
            let nests = self.program.code[thread.pc as usize].nests();
            let Thread { pc: start, registers, .. } = callee;
            if !self.call(thread, Callee { start, registers, follow: ANYTHING, nests, known: (&[], false) })? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
