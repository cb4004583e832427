//! Choices: a branch is tried only if lookahead allows it, and a choice stays open only if
//! another branch is left.

use alloc::vec::Vec;

use super::Machine;
use crate::search::lookahead::KEYWORD_OR_NAME;
use crate::search::plan::program::{Level, LookaheadId, Op};
use crate::search::plan::strategy::{NO_BRANCH, Strategy};
use crate::search::plan::thread::Thread;

/// A choice, as one thread meets it.
struct Decision<'a> {
    branches: &'a [Op<'a>],
    is_operators: bool,
    next: Option<usize>,
}

impl<S: Strategy> Machine<'_, '_, '_, S> {
    /// Takes the first viable branch from `from` on, and says whether there is one.
    #[inline(always)]
    pub(super) fn choose(&mut self, thread: &mut Thread, from: u32) -> bool {
        let pc = thread.pc as usize;
        let (count, conflicting, is_operators, may_cut) = match self.program.code[pc] {
            Op::Choose(count, conflicting) => (count, conflicting, false, false),
            Op::ChooseOrCut(count, conflicting) | Op::ChooseInLoop(count, conflicting) => {
                (count, conflicting, false, true)
            }
            Op::Operators(count, conflicting, may_cut) => (count, conflicting, true, may_cut),
            _ => unreachable!("only a choice is left open"),
        };
        let decision = Decision {
            branches: &self.program.code[pc + 1..=pc + count as usize],
            is_operators,
            next: self.next(thread.pos),
        };

        let Some(branch) = self.viable_branch(&decision, thread, from) else {
            return self.fail(thread, None);
        };
        match self.viable_branch(&decision, thread, branch + 1) {
            Some(other) => self.strategy.open(thread, other),
            None if may_cut => self.strategy.open(thread, NO_BRANCH),
            None => {}
        }
        if count > 1 && self.search.is_taped(thread.pos, conflicting) && self.watcher.is_none() {
            thread.derivation = self.search.derivations.push(thread.derivation, branch);
        }
        self.take_branch(thread, branch);
        true
    }

    /// Moves the thread from its choice into this branch.
    #[inline(always)]
    pub(in crate::search::plan) fn take_branch(&self, thread: &mut Thread, branch: u32) {
        let (_, target, level) = parts(self.program.code[(thread.pc + 1 + branch) as usize]);
        if let Some(level) = level.filter(|_| matches!(self.program.code[thread.pc as usize], Op::Operators(..))) {
            thread.registers.take_operator(level);
        }
        thread.pc = target;
    }

    /// Each branch of the thread's choice that precedence allows, with the thread inside it.
    pub(in crate::search::plan) fn allowed_branches(&self, thread: &Thread) -> Vec<(u32, Thread)> {
        let inside = |branch: u32| {
            let mut thread = *thread;
            self.take_branch(&mut thread, branch);
            (branch, thread)
        };
        let first = self.first_viable(thread, None, 0);
        core::iter::successors(first, |branch| self.first_viable(thread, None, branch + 1)).map(inside).collect()
    }

    /// The first branch of the thread's choice, from `from` on, that precedence allows, and `next` if that is given.
    #[inline]
    pub(in crate::search::plan) fn first_viable(&self, thread: &Thread, next: Option<usize>, from: u32) -> Option<u32> {
        let (choice, branches) = (self.program.code[thread.pc as usize], &self.program.code[thread.pc as usize + 1..]);
        let branches = &branches[..choice.branch_count().unwrap_or(0) as usize];
        self.viable_branch(
            &Decision { branches, is_operators: matches!(choice, Op::Operators(..)), next },
            thread,
            from,
        )
    }

    #[inline(always)]
    fn viable_branch(&self, decision: &Decision<'_>, thread: &Thread, mut branch: u32) -> Option<u32> {
        let registers = thread.registers;
        while (branch as usize) < decision.branches.len() {
            let (first, _, level) = parts(decision.branches[branch as usize]);
            let can_start = decision.next.is_none_or(|next| self.program.allows(first, next));
            let is_viable = match (level, decision.is_operators) {
                (None, false) => can_start,
                (Some(prefix), false) => can_start && prefix >= registers.prefix_power,
                (Some(level), true) => can_start && registers.allow_operator(level),
                (None, true) => can_start || self.is_looser_operator_next(decision, registers.min_power),
            };
            if is_viable {
                return Some(branch);
            }
            branch += 1;
        }
        None
    }

    /// An operand also stops for an operator that one of its callers can take.
    fn is_looser_operator_next(&self, decision: &Decision<'_>, min_power: Level) -> bool {
        decision.branches.iter().any(|&branch| {
            let (first, _, level) = parts(branch);
            level.is_some_and(|level| level < min_power)
                && decision.next.is_some_and(|next| self.program.allows(first, next))
        })
    }

    /// What lookahead sees at `pos`. `None` where an error may stand: there every branch is tried, so that
    /// it can say what it expects.
    #[inline(always)]
    pub(super) fn next(&mut self, pos: usize) -> Option<usize> {
        if self.is_reporting_at(pos) || self.seeks_error(pos) {
            return None;
        }
        // To look up a keyword is to scan a name, which may be what this search is doing.
        let byte = self.search.byte_at(pos);
        self.saw_end |= pos == self.search.scanner.input.len();
        Some(match self.asides {
            0 => self.search.next_before(pos, self.report.as_ref().map_or(usize::MAX, |report| report.pos)),
            _ if self.program.lexicon.keywords.starts.contains(byte) => KEYWORD_OR_NAME,
            _ => byte.into(),
        })
    }
}

#[inline(always)]
fn parts(branch: Op<'_>) -> (LookaheadId, u32, Option<Level>) {
    match branch {
        Op::Branch(first, target) => (first, target, None),
        Op::Operator(first, target, level) => (first, target, Some(level)),
        _ => unreachable!("a choice is followed by its branches"),
    }
}
