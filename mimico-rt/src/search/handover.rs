//! Between the compiled search and the interpreter. Each may hand one call to the other.

use alloc::vec::Vec;

use super::derivation::Derivation;
use super::memo::MOST_OPEN_CALLS;
use super::plan::{self, End, Registers};
use super::{Ends, Question, Search};
use crate::ids::{Address, Level, RuleId};
use crate::stack::StackLimit;

/// The first ends of a call are put into a list that the interpreter gives.
pub(crate) struct Answer {
    pub is_complete: bool,
    /// How far the call has read, and the furthest position that it has come to.
    pub reach: usize,
    pub furthest: usize,
}

impl Search<'_, '_> {
    /// The `ends` of a rule at `at`. If all that are known have failed, the interpreter looks for another.
    #[inline(always)]
    pub fn finished(&mut self, at: Ends, rule: RuleId, ends: Ends) -> Ends {
        if ends == Ends::UNKNOWN { self.interpret(at, rule) } else { ends }
    }

    #[cold]
    fn interpret(&mut self, at: Ends, rule: RuleId) -> Ends {
        // With an earlier end in hand, this one may never be needed.
        if self.is_holding() || self.is_given_up {
            return Ends::UNKNOWN;
        }
        let has_levels = self.program.rule(rule).has_levels;
        let (min_power, prefix_power) = if has_levels { (self.min_power, at.level().unwrap_or(0)) } else { (0, 0) };
        let history = self.effect_log.version(at.history());
        let (readers, context) = (self.is_read.into(), self.context);
        let registers = Registers { min_power, prefix_power, history, readers, context, ..Registers::START };
        let outer = (self.effect_log.mark_count(), core::mem::take(&mut self.open_calls));
        let found = plan::next_end(
            self,
            Question { rule, pos: at.pos(), registers, depth: self.depth },
            outer.1 > MOST_OPEN_CALLS,
        );
        self.effect_log.forget_marks(outer.0);
        self.open_calls = outer.1;
        let Ok(end) = found else { return self.give_up() };
        let Some((end, is_last)) = end else { return Ends::NONE };

        let derivation = self.derivations.join(at.derivation(), end.derivation);
        let mut resumed = self.look_past_gap(at, end.gap_start.max(at.pos()), end.pos);
        if has_levels {
            resumed = resumed.without_levels().with_max_power(end.registers.max_power());
        }
        let resumed = self.with_version(resumed.with_derivation(derivation), end.registers.history);
        if self.note_depth(self.depth + end.deepest) { resumed.unfinished_if(!is_last) } else { Ends::UNKNOWN }
    }

    /// Has the search go on as with an end in hand, so that no strict action runs, or stop doing so.
    pub(crate) fn hold(&mut self, is_holding: bool) {
        self.found.resize(is_holding.into(), Ends::NONE);
    }

    pub(crate) fn can_ask(&self, rule: RuleId) -> bool {
        !self.is_given_up && self.program.rule(rule).is_searched
    }

    /// What the compiled search finds for a call of the interpreter's.
    pub(crate) fn ask(&mut self, question: Question, ends: &mut Vec<End>) -> Answer {
        let Question { rule, pos, registers, depth } = question;
        let outer =
            (self.reach, self.furthest, self.deepest, self.depth, self.min_power, self.is_read, self.stack_limit);
        (self.reach, self.furthest, self.deepest, self.depth) = (0, pos, depth, depth);
        (self.min_power, self.is_read, self.stack_limit) =
            (registers.min_power, registers.readers > 0, StackLimit::measure());
        let start = self.end_at(pos, registers);
        let start = if registers.prefix_power > 0 { start.at_level(registers.prefix_power) } else { start };
        let outer_context = self.enter(registers.context);
        let found = self.rule(start, rule);
        self.enter(outer_context);

        let deepest = self.deepest - depth;
        let listed = if found.is_several() { &self.several[..] } else { &[found][..usize::from(!found.is_empty())] };
        ends.clear();
        ends.extend(listed.iter().map(|&end| self.for_interpreter(end, registers, deepest)));
        let answer = Answer {
            is_complete: !found.is_unfinished(),
            reach: self.reach.max(self.furthest),
            furthest: self.furthest,
        };
        (self.reach, self.furthest, self.deepest, self.depth, self.min_power, self.is_read, self.stack_limit) = outer;
        answer
    }

    /// The end of the iterations from here that the compiled search went through without reading up to `limit`.
    pub(crate) fn ask_loop(&mut self, address: Address, pos: usize, registers: Registers, limit: usize) -> Option<End> {
        if self.is_given_up || registers.has_marks() || registers.has_ban() {
            return None;
        }
        let from = self.end_at(pos, registers).with_max_power(registers.max_power());
        let to = self
            .stride(address, registers.min_power, from, limit)
            .filter(|to| to.level().is_none() && !to.is_closed())?;
        Some(self.for_interpreter(to.with_derivation(Derivation::EMPTY), registers, 0))
    }

    pub(super) fn rule(&mut self, at: Ends, rule: RuleId) -> Ends {
        let ends = self.attempt(at, |this, at| match (this.rules, this.program.rule(rule).search) {
            (Some(rules), _) => rules.search(this, rule, at),
            (None, Some(function)) => function(this, at),
            (None, None) => Ends::UNKNOWN,
        });
        self.finished(at, rule, ends)
    }

    fn end_at(&mut self, pos: usize, registers: Registers) -> Ends {
        Ends::START.moved(pos, 0, self.next_at(pos)).with_history(registers.history)
    }

    fn for_interpreter(&self, end: Ends, caller: Registers, deepest: u32) -> End {
        let max_power = end.max_power().unwrap_or(Level::MAX);
        let registers = Registers { max_power, history: end.history(), ..caller.plain() };
        End {
            pos: end.pos(),
            gap_start: self.gap_start(end),
            derivation: end.derivation(),
            actions: 0,
            deepest,
            registers,
        }
    }
}
