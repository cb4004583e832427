//! The instructions of `%longest_match`.
//!
//! A longest match is a goal that goes on after each of its ends. A lazy repetition takes no further
//! iteration once stopping has led to one. The search is depth first, so it is enough to count the ends:
//! in `"<" Char*? ">"` on `<a>b>`, the iteration at the first `>` is retried when the count has moved on.

use super::{Halt, Machine, go_on, jump};
use crate::error::Expected;
use crate::search::plan::program::{ANYTHING, Address, Op};
use crate::search::plan::strategy::Strategy;
use crate::search::plan::thread::{Effects, End, Registers, Thread};

impl<S: Strategy> Machine<'_, '_, '_, S> {
    #[inline(never)]
    pub(super) fn longest_of(&mut self, thread: &mut Thread, part: Address) -> Result<bool, Halt> {
        let outer = self.longest.replace(1);
        let mut goal = self.strategy.begin(Thread { pc: part, ..*thread }, ANYTHING, self.strategy.depth(thread));
        (self.goals, self.asides) = (self.goals + 1, self.asides + 1);
        let end = self.with_stack(thread.pos, |this| this.longest_end(&mut goal));
        (self.goals, self.asides, self.longest) = (self.goals - 1, self.asides - 1, outer);
        self.strategy.finish(goal);

        let Some(end) = end? else { return Ok(false) };
        thread.derivation = self.strategy.join(thread.derivation, &end, &mut self.search.derivations);
        thread.finish_call(&end, self.search);
        Ok(true)
    }

    fn longest_end(&mut self, goal: &mut S::Goal) -> Result<Option<End>, Halt> {
        let mut best: Option<End> = None;
        while let Some(end) = self.pursue(goal)? {
            best = best.filter(|best| best.pos >= end.pos).or(Some(end));
            self.longest = self.longest.map(|matches| matches.wrapping_add(1));
            self.strategy.pass_end(goal);
        }
        Ok(best)
    }

    pub(super) fn lazy(&mut self, thread: &mut Thread) -> bool {
        if let Some(matches) = self.longest {
            thread.matches = matches;
            self.strategy.insist_on_next_end();
        }
        go_on(thread)
    }

    /// [`Strategy::insist_on_next_end`] lets a choice be met again, but its later branches need be tried only once.
    #[inline(always)]
    pub(super) fn is_retried_in_vain(&mut self, thread: &Thread, branch: u32) -> bool {
        self.longest.is_some()
            && matches!(self.program.code[thread.pc as usize], Op::Choose(..))
            && !self.strategy.visit(&Thread { pc: thread.pc + 1 + branch, ..*thread })
    }

    #[inline(never)]
    pub(super) fn with_rivals(&mut self, thread: &mut Thread, count: u32) -> Result<bool, Halt> {
        let own = thread.pc + 1 + count;
        match self.program.code[own as usize] {
            Op::First(rule) => match self.token_end(thread, rule, false)? {
                Some(end) if self.longer_rival(thread, count, end.pos)?.is_none() => {
                    thread.pc = own;
                    Ok(self.take_token(thread, rule, end))
                }
                _ => Ok(self.fail(thread, None)),
            },
            literal @ (Op::Literal(text) | Op::Word(text) | Op::AnyCase(text) | Op::AnyCaseWord(text)) => {
                if self.matches(literal, thread.pos)
                    && let Some(end) = self.longer_rival(thread, count, self.search.scanner.pos)?
                {
                    return Ok(self.fail(thread, Some(Expected::Outrun(text, end - thread.pos))));
                }
                Ok(jump(thread, own))
            }
            _ => unreachable!("only a literal or a token has rivals"),
        }
    }

    /// Where one of the rivals that follow the thread's instruction ends, if that is past `end`.
    pub(super) fn longer_rival(&mut self, thread: &Thread, count: u32, end: usize) -> Result<Option<usize>, Halt> {
        let muted = Thread { registers: Registers { effects: Effects::Skipped, ..thread.registers }, ..*thread };
        for &rival in &self.program.code[thread.pc as usize + 1..][..count as usize] {
            let found = match rival {
                Op::First(rule) => self.unreported_end(&muted, rule)?.map(|found| found.pos),
                literal => self.matches(literal, thread.pos).then_some(self.search.scanner.pos),
            };
            if found > Some(end) {
                return Ok(found);
            }
        }
        Ok(None)
    }
}
