//! Choices: a way is tried only if the next byte allows it, and a choice stays open only if
//! another way is left.

use alloc::vec::Vec;

use super::Machine;
use crate::plan::program::{Level, Op, SetId};
use crate::plan::search::{NO_WAY, Search};
use crate::plan::thread::Thread;

/// A choice, as one thread meets it.
struct Decision<'a> {
    ways: &'a [Op<'a>],
    is_operators: bool,
    byte: u8,
    /// Where an error may stand, every way is tried, so that it can say what it expects.
    tries_all: bool,
}

impl<S: Search> Machine<'_, '_, S> {
    /// Takes the first viable way from `from` on, and says whether there is one.
    #[inline(always)]
    pub(super) fn choose(&mut self, thread: &mut Thread, from: u32) -> bool {
        let pc = thread.pc as usize;
        let (count, contested, is_operators, may_cut) = match self.program.code[pc] {
            Op::Choose(count, contested) => (count, contested, false, false),
            Op::ChooseOrCut(count, contested) | Op::ChooseInLoop(count, contested) => (count, contested, false, true),
            Op::Operators(count, contested, may_cut) => (count, contested, true, may_cut),
            _ => unreachable!("only a choice is left open"),
        };
        self.scanner.pos = thread.pos;
        let decision = Decision {
            ways: &self.program.code[pc + 1..=pc + count as usize],
            is_operators,
            byte: self.scanner.peek(),
            tries_all: self.is_reporting_at(thread.pos) || self.seeks_error(thread.pos),
        };

        let Some(way) = self.viable_way(&decision, thread, from) else {
            return self.fail(thread, None);
        };
        match self.viable_way(&decision, thread, way + 1) {
            Some(other) => self.search.open(thread, other),
            None if may_cut => self.search.open(thread, NO_WAY),
            None => {}
        }
        if self.holds(contested, decision.byte) || (self.tapes_all && count > 1) {
            self.search.record(thread, way);
        }
        self.take_way(thread, way);
        true
    }

    /// Moves the thread from its choice into this way.
    #[inline(always)]
    pub(in crate::plan) fn take_way(&self, thread: &mut Thread, way: u32) {
        let (_, target, level) = parts(self.program.code[(thread.pc + 1 + way) as usize]);
        if let Some(level) = level.filter(|_| matches!(self.program.code[thread.pc as usize], Op::Operators(..))) {
            thread.registers.take_operator(level);
        }
        thread.pc = target;
    }

    /// Each way of the thread's choice that precedence allows, with the thread inside it.
    pub(in crate::plan) fn allowed_ways(&self, thread: &Thread) -> Vec<(u32, Thread)> {
        let (choice, ways) = (self.program.code[thread.pc as usize], &self.program.code[thread.pc as usize + 1..]);
        let ways = &ways[..choice.way_count().unwrap_or(0) as usize];
        let decision = Decision { ways, is_operators: matches!(choice, Op::Operators(..)), byte: 0, tries_all: true };
        let inside = |way: u32| {
            let mut thread = *thread;
            self.take_way(&mut thread, way);
            (way, thread)
        };
        let first = self.viable_way(&decision, thread, 0);
        core::iter::successors(first, |way| self.viable_way(&decision, thread, way + 1)).map(inside).collect()
    }

    #[inline(always)]
    fn viable_way(&self, decision: &Decision<'_>, thread: &Thread, mut way: u32) -> Option<u32> {
        let registers = thread.registers;
        while (way as usize) < decision.ways.len() {
            let (first, _, level) = parts(decision.ways[way as usize]);
            let can_start = decision.tries_all || self.holds(first, decision.byte);
            let is_viable = match (level, decision.is_operators) {
                (None, false) => can_start,
                (Some(prefix), false) => can_start && prefix >= registers.prefix_floor,
                (Some(level), true) => can_start && registers.allow_operator(level),
                (None, true) => can_start || self.is_looser_operator_next(decision, registers.floor),
            };
            if is_viable {
                return Some(way);
            }
            way += 1;
        }
        None
    }

    /// An operand also stops for an operator that one of its callers can take.
    fn is_looser_operator_next(&self, decision: &Decision<'_>, floor: Level) -> bool {
        decision.ways.iter().any(|&way| {
            let (first, _, level) = parts(way);
            level.is_some_and(|level| level < floor) && self.holds(first, decision.byte)
        })
    }

    #[inline(always)]
    fn holds(&self, set: SetId, byte: u8) -> bool {
        self.program.sets[set as usize].contains(byte)
    }
}

#[inline(always)]
fn parts(way: Op<'_>) -> (SetId, u32, Option<Level>) {
    match way {
        Op::Way(first, target) => (first, target, None),
        Op::Operator(first, target, level) => (first, target, Some(level)),
        _ => unreachable!("a choice is followed by its ways"),
    }
}
