//! The instructions of `%strict`.

use super::{Halt, Machine, go_on};
use crate::search::derivation::Derivation;
use crate::search::effect_log::Mark;
use crate::search::plan::program::Op;
use crate::search::plan::strategy::Strategy;
use crate::search::plan::thread::{Effects, Thread};

impl<S: Strategy> Machine<'_, '_, '_, S> {
    pub(super) fn effect(&mut self, thread: &mut Thread, op: Op<'_>) -> Result<bool, Halt> {
        if self.search.judge.is_none() || thread.registers.effects == Effects::Skipped {
            return Ok(go_on(thread));
        }
        let Thread { pos, gap_start, derivation, actions, registers, .. } = *thread;
        let block = self.search.block_of(registers.context);
        let place =
            Mark { actions, ..self.search.effect_log.place(registers.history, pos, gap_start, derivation, block) };
        match op {
            Op::Mark => {
                (thread.registers.history, thread.derivation) =
                    (self.search.effect_log.mark(registers.history, place), Derivation::EMPTY)
            }
            Op::Anchor(rule, is_replayed) => {
                let mark = Mark { anchor: Some((rule, registers.min_power, registers.prefix_power)), ..place };
                (thread.registers.history, thread.derivation) =
                    (self.search.effect_log.mark(registers.history, mark), Derivation::EMPTY);
                thread.registers.effects = if is_replayed { Effects::Counted } else { registers.effects };
            }
            Op::Unmark(count) => {
                (thread.registers.history, thread.derivation) =
                    self.search.effect_log.unmark(registers.history, count, derivation, &mut self.search.derivations);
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
