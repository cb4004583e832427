//! Choices: a way is tried only if lookahead allows it, and a choice stays open only if
//! another way is left.

use alloc::vec::Vec;

use super::Machine;
use crate::plan::program::{Level, LookaheadId, Op};
use crate::plan::strategy::{NO_WAY, Strategy};
use crate::plan::thread::Thread;
use crate::search::lookahead::KEYWORD_OR_NAME;

/// A choice, as one thread meets it.
struct Decision<'a> {
    ways: &'a [Op<'a>],
    is_operators: bool,
    next: Option<usize>,
}

impl<S: Strategy> Machine<'_, '_, '_, S> {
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
        let decision = Decision {
            ways: &self.program.code[pc + 1..=pc + count as usize],
            is_operators,
            next: self.next(thread.pos),
        };

        let Some(way) = self.viable_way(&decision, thread, from) else {
            return self.fail(thread, None);
        };
        match self.viable_way(&decision, thread, way + 1) {
            Some(other) => self.strategy.open(thread, other),
            None if may_cut => self.strategy.open(thread, NO_WAY),
            None => {}
        }
        if count > 1 && self.search.is_taped(thread.pos, contested) && self.watcher.is_none() {
            thread.trail = self.search.trails.push(thread.trail, way);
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
        let decision = Decision { ways, is_operators: matches!(choice, Op::Operators(..)), next: None };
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
            let can_start = decision.next.is_none_or(|next| self.program.allows(first, next));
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
            level.is_some_and(|level| level < floor)
                && decision.next.is_some_and(|next| self.program.allows(first, next))
        })
    }

    /// What lookahead sees at `pos`. `None` where an error may stand: there every way is tried, so that
    /// it can say what it expects.
    #[inline(always)]
    pub(super) fn next(&mut self, pos: usize) -> Option<usize> {
        if self.is_reporting_at(pos) || self.seeks_error(pos) {
            return None;
        }
        // To look up a keyword is to scan a name, which may be what this search is doing.
        let byte = self.search.byte_at(pos);
        Some(match self.asides {
            0 => self.search.next_before(pos, self.report.as_ref().map_or(usize::MAX, |report| report.pos)),
            _ if self.program.lexicon.keywords.starts.contains(byte) => KEYWORD_OR_NAME,
            _ => byte.into(),
        })
    }
}

#[inline(always)]
fn parts(way: Op<'_>) -> (LookaheadId, u32, Option<Level>) {
    match way {
        Op::Way(first, target) => (first, target, None),
        Op::Operator(first, target, level) => (first, target, Some(level)),
        _ => unreachable!("a choice is followed by its ways"),
    }
}
