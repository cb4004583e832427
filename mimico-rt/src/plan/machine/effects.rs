//! The instructions of `%strict`.

use super::{Halt, Machine, go_on};
use crate::plan::program::Op;
use crate::plan::strategy::Strategy;
use crate::plan::thread::{Effects, Thread};
use crate::search::ledger::Mark;
use crate::search::trail::Trail;

impl<S: Strategy> Machine<'_, '_, '_, S> {
    pub(super) fn effect(&mut self, thread: &mut Thread, op: Op<'_>) -> Result<bool, Halt> {
        if self.search.judge.is_none() || thread.registers.effects == Effects::Skipped {
            return Ok(go_on(thread));
        }
        let Thread { pos, gap_start, trail, actions, registers, .. } = *thread;
        let place = Mark { actions, ..self.search.ledger.place(registers.history, pos, gap_start, trail) };
        match op {
            Op::Mark => {
                (thread.registers.history, thread.trail) =
                    (self.search.ledger.mark(registers.history, place), Trail::EMPTY)
            }
            Op::Anchor(rule, is_replayed) => {
                let mark = Mark { anchor: Some((rule, registers.floor, registers.prefix_floor)), ..place };
                (thread.registers.history, thread.trail) =
                    (self.search.ledger.mark(registers.history, mark), Trail::EMPTY);
                thread.registers.effects = if is_replayed { Effects::Counted } else { registers.effects };
            }
            Op::Unmark(count) => {
                (thread.registers.history, thread.trail) =
                    self.search.ledger.unmark(registers.history, count, trail, &mut self.search.trails);
            }
            Op::Read => thread.registers.readers += 1,
            Op::EndRead => thread.registers.readers -= 1,
            Op::Judge(..) if self.search.is_holding() => return Err(Halt::HeldBack),
            Op::Judge(action, marks) => {
                let history = self.search.run_action((action, marks), place, registers.history);
                self.check_budget(thread)?;
                let Some(history) = history else { return Ok(self.fail(thread, None)) };
                (thread.registers.history, thread.actions) = (history, actions + 1);
            }
            _ => unreachable!("no other instruction has to do with strict actions"),
        }
        Ok(go_on(thread))
    }
}
