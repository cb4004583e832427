//! Choices: a way is tried only if the next byte allows it, and a choice stays open only if
//! another way is left.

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
            tries_all: self.is_reporting_at(thread.pos),
        };

        let Some(way) = self.viable_way(&decision, thread, from) else {
            return self.fail(thread, None);
        };
        match self.viable_way(&decision, thread, way + 1) {
            Some(other) => self.search.open(thread, other),
            None if may_cut => self.search.open(thread, NO_WAY),
            None => {}
        }
        if self.holds(contested, decision.byte) {
            self.search.record(thread, way);
        }
        let (_, target, level) = parts(decision.ways[way as usize]);
        if let Some(level) = level.filter(|_| is_operators) {
            thread.registers.take_operator(level);
        }
        thread.pc = target;
        true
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
