//! Calls and returns. The compiled search answers a call where it can.

use super::{Halt, Machine, Objective, jump};
use crate::search::Question;
use crate::search::plan::program::{ANYTHING, Address, Level, Op, RuleId};
use crate::search::plan::strategy::{Callee, Strategy};
use crate::search::plan::thread::{Effects, NO_RULE, Registers, Thread};

/// How a rule is called.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Manner {
    Plain,
    /// With input still to match after it.
    Nested,
    /// As the last thing that its caller does, so that it may take its caller's place.
    Tail,
    /// The same, where the caller has a loop after it that it must not come to.
    Jump,
}

impl<S: Strategy> Machine<'_, '_, '_, S> {
    /// `min_power` is given for an operand.
    pub(super) fn call_rule(
        &mut self,
        thread: &mut Thread,
        id: RuleId,
        min_power: Option<Level>,
        manner: Manner,
    ) -> Result<bool, Halt> {
        let rule = self.program.rule(id);
        let mut registers = self.registers_for(thread, id, min_power);
        if registers.opening == NO_RULE && !rule.continues && !rule.is_part && self.is_reporting_at(thread.pos) {
            registers.opening = id;
        }
        let nests = manner == Manner::Nested;
        let is_complete = match manner {
            Manner::Jump => None,
            Manner::Tail if self.tail_asks_left == 0 => None,
            _ => self.ask(thread, id, registers, nests)?,
        };
        if matches!(manner, Manner::Tail | Manner::Jump) && is_complete != Some(true) {
            self.tail_asks_left = self.tail_asks_left.saturating_sub(1);
            thread.registers = Registers { history: thread.registers.history, ..registers };
            return Ok(jump(thread, rule.start));
        }
        let ends = core::mem::take(&mut self.answers);
        let runs_on = match (is_complete, ends.as_slice()) {
            (Some(true), []) => Ok(false),
            (Some(true), [only]) => {
                thread.derivation = self.search.derivations.join(thread.derivation, only.derivation);
                thread.finish_call(only, self.search);
                Ok(true)
            }
            (_, ends) => {
                let known = is_complete.map_or((&[][..], false), |is_complete| (ends, is_complete));
                self.call(thread, Callee { start: rule.start, registers, follow: rule.follow, nests, known })
            }
        };
        self.answers = ends;
        runs_on
    }

    /// What the thread's call of this rule starts with.
    #[inline]
    pub(in crate::search::plan) fn registers_for(
        &self,
        thread: &Thread,
        id: RuleId,
        min_power: Option<Level>,
    ) -> Registers {
        let mut registers = thread.registers.for_call(self.program.rule(id), self.search);
        if let Some(min_power) = min_power {
            (registers.min_power, registers.prefix_power) = (min_power, thread.registers.prefix_power);
            if let Op::Looser(level) = self.program.code[thread.pc as usize + 1] {
                registers.looser_than = level;
            }
        }
        registers
    }

    /// Calls code that is no rule of its own.
    pub(super) fn call_part(
        &mut self,
        thread: &mut Thread,
        start: Address,
        registers: Registers,
    ) -> Result<bool, Halt> {
        self.call(thread, Callee { start, registers, follow: ANYTHING, nests: false, known: (&[], false) })
    }

    #[inline(always)]
    pub(super) fn call(&mut self, thread: &mut Thread, callee: Callee<'_>) -> Result<bool, Halt> {
        if callee.nests && self.strategy.depth(thread) >= self.program.max_depth {
            // What the compiled search has answered may be less deep than it said.
            if self.has_asked {
                self.search.is_given_up = true;
                return Err(Halt::GivenUp);
            }
            self.too_deep_at.get_or_insert(thread.pos);
            if self.strategy.depth(thread) >= self.depth_cap {
                self.capped_at = self.capped_at.max(Some(thread.pos));
                return Ok(false);
            }
        }
        if self.longest.is_some() && matches!(self.program.code[callee.start as usize], Op::Unshared) {
            return Ok(self.strategy.call_unshared(thread, callee));
        }
        Ok(self.strategy.call(thread, callee))
    }

    pub(super) fn leave(&mut self, thread: &mut Thread) -> bool {
        let follow = self.strategy.follow(thread);
        let may_prune = follow != ANYTHING && matches!(self.objective, Objective::Nothing | Objective::Failure { .. });
        if may_prune && self.next(thread.pos).is_some_and(|next| !self.program.allows(follow, next)) {
            return self.fail(thread, None);
        }
        self.strategy.leave(thread, self.search)
    }

    /// Jumps over the iterations of the loop at `pc` that the compiled search has been through.
    pub(super) fn take_strides(&mut self, thread: &mut Thread) {
        let Some(limit) = self.report.as_ref().map(|report| report.pos).filter(|_| self.may_ask(thread)) else {
            return;
        };
        while let Some(end) = self.search.ask_loop(thread.pc, thread.pos, thread.registers, limit) {
            self.brackets.pass_over(thread.pos..end.pos);
            thread.take_end(&end, self.search);
            thread.registers.max_power = end.registers.max_power;
            self.has_asked = true;
        }
    }

    /// Puts the first ends of the call into `answers`, and says whether those are all. `None` if the
    /// call is to be interpreted.
    fn ask(&mut self, thread: &Thread, id: RuleId, registers: Registers, nests: bool) -> Result<Option<bool>, Halt> {
        let (rule, pos) = (self.program.rule(id), thread.pos);
        let limit = self.report.as_ref().map_or(usize::MAX, |report| if rule.is_balanced { report.pos } else { 0 });
        if !self.search.can_ask(id) || !self.may_ask(thread) || registers.has_marks() || pos >= limit {
            return Ok(None);
        }
        let depth = self.strategy.depth(thread) + u32::from(nests);
        let answer = self.search.ask(Question { rule: id, pos, registers, depth }, &mut self.answers);
        if !self.search.note_depth(depth) {
            return Err(Halt::GivenUp);
        }
        if self.answers.iter().any(|end| self.search.is_guessed(end.registers.history)) {
            return Err(Halt::HeldBack);
        }
        if answer.reach >= limit {
            return Ok(None);
        }
        (self.furthest, self.reach) = (self.furthest.max(answer.furthest), self.reach.max(answer.reach));
        if let Some(last) = self.answers.iter().map(|end| end.pos).max().filter(|_| self.report.is_some()) {
            self.brackets.pass_over(pos..last);
        }
        self.has_asked = true;
        Ok(Some(answer.is_complete))
    }

    fn may_ask(&self, thread: &Thread) -> bool {
        self.is_plain_search(thread.pos) && self.asides == 0 && thread.registers.effects == Effects::Run
    }

    /// Whether recovery has no say from here on.
    pub(super) fn is_plain_search(&self, pos: usize) -> bool {
        matches!(self.objective, Objective::Nothing | Objective::Failure { .. }) && !self.seeks_error(pos)
    }
}
