//! The instructions that look at the input themselves.

use super::{Halt, Machine, go_on, jump};
use crate::Error;
use crate::error::Expected;
use crate::input::Rest;
use crate::scan::{Scanner, Words};
use crate::search::plan::Refusal;
use crate::search::plan::program::{Op, Program};
use crate::search::plan::strategy::Strategy;
use crate::search::plan::thread::Thread;

impl<'a, S: Strategy> Machine<'_, 'a, '_, S> {
    #[inline(always)]
    pub(super) fn terminal(&mut self, thread: &mut Thread, op: Op<'a>) -> bool {
        if self.matches(op, thread.pos) {
            if let Op::Literal(_) = op
                && self.report.is_some()
                && self.asides == 0
            {
                self.brackets
                    .note(thread.pos, &self.search.scanner.input.as_bytes()[thread.pos..self.search.scanner.pos]);
            }
            thread.advance_to(self.search.scanner.pos);
            return go_on(thread);
        }
        let expected = match op {
            Op::Literal(text) | Op::Word(text) | Op::AnyCase(text) | Op::AnyCaseWord(text) => {
                Some(Expected::Literal(text))
            }
            Op::Class(index) => Some(Expected::Named(self.program.classes[index as usize].name)),
            Op::Digits(name) => Some(Expected::Number(name)),
            Op::End => Some(Expected::End),
            _ => None,
        };
        self.fail(thread, expected)
    }

    #[inline]
    pub(super) fn unless(&mut self, thread: &mut Thread) -> Result<bool, Halt> {
        let inside = Thread { pc: thread.pc + 1, ..*thread };
        let rivals = if let Op::Rivals(count) = self.program.code[inside.pc as usize] { count } else { 0 };
        let own = inside.pc + rivals + u32::from(rivals > 0);
        let end = self.matches(self.program.code[own as usize], thread.pos).then_some(self.search.scanner.pos);
        Ok(match end {
            Some(end) if self.longer_rival(&inside, rivals, end)?.is_none() => self.fail(thread, None),
            _ => jump(thread, own + 1),
        })
    }

    pub(super) fn message(&mut self, thread: &Thread, words: &'a str) -> bool {
        self.fail(thread, None);
        if let Some(report) = self.report.as_mut().filter(|report| report.pos == thread.pos) {
            report.message.get_or_insert((words, thread.began..thread.gap_start.max(thread.began)));
        }
        false
    }

    pub(super) fn external<R: Rest + ?Sized>(
        &mut self,
        thread: &mut Thread,
        name: &'a str,
        parser: fn(&R) -> Option<usize>,
    ) -> Result<bool, Halt> {
        let (input, pos) = (self.search.scanner.input, thread.pos);
        let length = parser(R::of(&input, pos));
        self.saw_end |= self.search.scanner.sees_end_in(|scanner| scanner.note_hand_written(pos, length)).1;
        match length {
            None => Ok(self.fail(thread, Some(Expected::Named(name)))),
            Some(length) if input.is_boundary(pos.saturating_add(length)) => {
                self.check_budget(thread)?;
                thread.advance_to(pos + length);
                Ok(go_on(thread))
            }
            Some(length) => Err(Halt::Refused(Refusal::Other(Error::impossible_length(input, pos, name, length)))),
        }
    }

    pub(super) fn except(&mut self, thread: &mut Thread, words: &Words<'_>) -> bool {
        let start = self.strategy.call_start(thread);
        if words.find_in(&self.search.scanner.input, start..thread.pos).is_none() {
            return go_on(thread);
        }
        let name = self.program.name_at(thread.pc);
        self.fail(&Thread { pos: start, ..*thread }, Some(Expected::Named(name)))
    }

    /// Leaves the scanner after the match.
    #[inline(always)]
    pub(super) fn matches(&mut self, op: Op<'_>, pos: usize) -> bool {
        self.search.scanner.pos = pos;
        let (matches, saw_end) = self.search.scanner.sees_end_in(|scanner| scan(scanner, op, self.program));
        self.saw_end |= saw_end && !differs_early(op, &self.search.scanner.input.as_bytes()[pos..]);
        matches
    }
}

#[inline(always)]
fn scan(scanner: &mut Scanner<'_>, op: Op<'_>, program: &Program<'_>) -> bool {
    match op {
        Op::Literal(text) | Op::Word(text) | Op::AnyCase(text) | Op::AnyCaseWord(text) if scanner.input.is_bytes() => {
            let ignores_case = matches!(op, Op::AnyCase(_) | Op::AnyCaseWord(_));
            scanner.byte_literal(text, ignores_case, matches!(op, Op::Word(_) | Op::AnyCaseWord(_))).is_ok()
        }
        Op::Literal(text) => scanner.literal(text).is_ok(),
        Op::Word(text) => scanner.word(text).is_ok(),
        Op::AnyCase(text) => scanner.any_case(text).is_ok(),
        Op::AnyCaseWord(text) => scanner.any_case_word(text).is_ok(),
        Op::Class(index) => scanner.class(&program.classes[index as usize]).is_ok(),
        Op::Digits(_) => scanner.digits().is_ok(),
        Op::End => scanner.end().is_ok(),
        Op::ByteOrderMark => {
            scanner.byte_order_mark();
            true
        }
        _ => false,
    }
}

/// Whether it is a literal that fails on the `rest` of the input, whatever may follow that.
fn differs_early(op: Op<'_>, rest: &[u8]) -> bool {
    let (Op::Literal(text) | Op::Word(text) | Op::AnyCase(text) | Op::AnyCaseWord(text)) = op else { return false };
    text.bytes().take_while(u8::is_ascii).zip(rest).any(|(own, found)| !own.eq_ignore_ascii_case(found))
}
