//! The instructions that take only the first match of something: tokens, white space, lookahead
//! and cuts. Each is a goal of its own, so that what follows cannot steer it.

use super::{Halt, Machine, Objective, go_on};
use crate::error::Expected;
use crate::scan::Stop;
use crate::search::budget::BYTES_PER_STEP;
use crate::search::plan::interpret_token;
use crate::search::plan::program::{ANYTHING, Address, Op, RuleId};
use crate::search::plan::report::Report;
use crate::search::plan::strategy::Strategy;
use crate::search::plan::thread::{Effects, End, NO_RULE, Registers, Thread};

impl<'a, S: Strategy> Machine<'_, 'a, '_, S> {
    #[inline]
    pub(super) fn token(&mut self, thread: &mut Thread, rule: RuleId, is_named: bool) -> Result<bool, Halt> {
        match self.token_end(thread, rule, is_named)? {
            Some(end) => Ok(self.take_token(thread, rule, end)),
            None => Ok(self.fail(thread, None)),
        }
    }

    pub(super) fn longest(&mut self, thread: &mut Thread, count: u32, is_taped: bool) -> Result<bool, Halt> {
        let mut best: Option<(u32, RuleId, End)> = None;
        for index in 0..count {
            if let Op::First(rule) = self.program.code[(thread.pc + 1 + index) as usize]
                && let Some(end) = self.token_end(thread, rule, false)?
                && best.is_none_or(|(.., longest)| end.pos > longest.pos)
            {
                best = Some((index, rule, end));
            }
        }
        let Some((index, rule, end)) = best else { return Ok(self.fail(thread, None)) };
        if is_taped {
            thread.derivation = self.search.derivations.push(thread.derivation, index);
        }
        thread.pc += count;
        Ok(self.take_token(thread, rule, end))
    }

    #[inline]
    pub(in crate::search::plan) fn skip(&mut self, thread: &mut Thread, rule: RuleId) -> Result<bool, Halt> {
        let muted = Thread { registers: Registers { effects: Effects::Skipped, ..thread.registers }, ..*thread };
        let saw_end = self.saw_end;
        if let Some(end) = self.unreported_end(&muted, rule)?.filter(|end| end.pos > thread.pos) {
            (thread.gap_start, thread.pos) = (thread.pos, end.pos);
            (thread.registers.labels, thread.registers.opening) = (0, NO_RULE);
        }
        if thread.pos == self.search.scanner.input.len() && self.asides == 0 {
            self.saw_end = saw_end;
        }
        if self.report.is_some() && self.asides == 0 {
            self.comments.note(thread.pos, rule);
        }
        Ok(go_on(thread))
    }

    pub(super) fn cut(&mut self, thread: &mut Thread, part: Address, choices: u8) -> Result<bool, Halt> {
        let Some(end) = self.subgoal(thread, part, thread.registers)? else { return Ok(false) };
        self.strategy.drop_choices(thread, choices);
        thread.derivation = self.strategy.join(thread.derivation, &end, &mut self.search.derivations);
        thread.finish_call(&end, self.search);
        Ok(true)
    }

    pub(super) fn ahead(&mut self, thread: &mut Thread, rule: RuleId) -> Result<bool, Halt> {
        let (end, inner) = self.reported_end(thread, rule)?;
        if end.is_some() {
            return Ok(go_on(thread));
        }
        self.adopt(thread, inner);
        Ok(self.fail(thread, None))
    }

    pub(super) fn not_ahead(&mut self, thread: &mut Thread, rule: RuleId) -> Result<bool, Halt> {
        match self.unreported_end(thread, rule)? {
            Some(_) => Ok(self.fail(thread, None)),
            None => Ok(go_on(thread)),
        }
    }

    #[inline]
    pub(super) fn take_token(&mut self, thread: &mut Thread, rule: RuleId, end: End) -> bool {
        let shares_tape = self.program.rule(rule).shares_tape;
        if shares_tape && !self.search.tapes_all {
            thread.derivation = self.strategy.join(thread.derivation, &end, &mut self.search.derivations);
        }
        if self.report.is_some() && self.asides == 0 && end.pos == thread.pos + 1 {
            self.brackets.note(thread.pos, &self.search.scanner.input.as_bytes()[thread.pos..end.pos]);
        }
        if shares_tape {
            thread.take_end(&end, self.search)
        } else {
            thread.advance_to(end.pos)
        }
        go_on(thread)
    }

    #[inline]
    pub(super) fn token_end(&mut self, thread: &Thread, rule: RuleId, is_named: bool) -> Result<Option<End>, Halt> {
        let (end, inner) = self.reported_end(thread, rule)?;
        let Some(mut inner) = inner else { return Ok(end) };
        // What could have made a token longer is no part of what may follow it.
        let broke_off = inner.failed_after(end.map_or(thread.pos, |end| end.pos));
        let name = self.program.rule(rule).name;
        if broke_off && is_named {
            inner.expected = [(Expected::RestOf(name, inner.expected), None)].into();
            inner.broken_token = Some(thread.pos);
        } else if end.is_none() && is_named {
            self.fail(thread, Some(Expected::Named(name)));
            inner.expected.clear();
        }
        if broke_off || (end.is_none() && (!is_named || inner.message.is_some())) {
            self.adopt(thread, Some(inner));
        }
        Ok(end)
    }

    fn adopt(&mut self, thread: &Thread, inner: Option<Report<'a>>) {
        let opening = self.opening(thread);
        if let (Some(report), Some(mut inner)) = (&mut self.report, inner.filter(|inner| inner.has_failure)) {
            if inner.pos == thread.pos && thread.registers.labels > 0 {
                inner.expected.clear();
            }
            let opening = opening.filter(|_| inner.pos == thread.pos);
            report.add(inner.pos, inner.depth, inner.expected.into_iter().map(|(one, _)| (one, opening)));
            if report.pos == inner.pos {
                report.broken_token = report.broken_token.or(inner.broken_token);
                report.message = report.message.take().or(inner.message);
            }
            self.note_failure(thread);
        }
    }

    /// The rule's first match and, in a search for an error, a report of its own.
    #[inline]
    fn reported_end(&mut self, thread: &Thread, rule: RuleId) -> Result<(Option<End>, Option<Report<'a>>), Halt> {
        let Some(from) = self.report.as_ref().map(|report| report.pos) else {
            return Ok((self.scanned_end(thread, rule)?, None));
        };
        // What the scanner finds out well before the error has nothing to add to the report.
        if thread.pos < from
            && let Some(end) = self.ask_scanner(thread, rule)
            && self.search.scanner.reach() < from
        {
            return Ok((end, None));
        }
        let outer = self.report.replace(Report::from(from));
        // A call reports only to its first caller, and an earlier lookahead that succeeds throws its report away.
        let end = self.aside(thread, rule, 2 * rule + 2 + u32::from(thread.pos >= from));
        let inner = core::mem::replace(&mut self.report, outer);
        Ok((end?, inner))
    }

    #[inline]
    pub(super) fn unreported_end(&mut self, thread: &Thread, rule: RuleId) -> Result<Option<End>, Halt> {
        if self.report.is_none() {
            return self.scanned_end(thread, rule);
        }
        let report = self.report.take();
        let end = self.scanned_end(thread, rule);
        self.report = report;
        end
    }

    /// Asks the rule's generated scanner first.
    #[inline]
    fn scanned_end(&mut self, thread: &Thread, rule: RuleId) -> Result<Option<End>, Halt> {
        if let Some(end) = self.ask_scanner(thread, rule) {
            return Ok(end);
        }
        // A tape is followed with no memo, and a token's branches are not on it.
        if self.objective == Objective::Script
            && !self.program.rule(rule).shares_tape
            && let Ok((end, _)) = interpret_token(self.search, rule, thread.pos, thread.registers.context)
        {
            return Ok(end.map(|pos| End { pos, ..thread.end() }));
        }
        self.aside(thread, rule, 0)
    }

    /// `None` if there is no scanner, or it is unsure.
    #[inline]
    fn ask_scanner(&mut self, thread: &Thread, rule: RuleId) -> Option<Option<End>> {
        let scan = self.search.scanner_of(rule);
        self.search.scanner.restart_at(thread.pos);
        let (result, saw_end) = self.search.scanner.sees_end_in(|scanner| scanner.first_match(scan));
        self.saw_end |= saw_end;
        self.reach = self.reach.max(self.search.scanner.reach());
        self.search.budget.spent += ((self.search.scanner.reach() - thread.pos) / BYTES_PER_STEP) as u64;
        match result {
            Ok(()) => Some(Some(End { pos: self.search.scanner.pos, ..thread.end() })),
            Err(Stop::Mismatch) => Some(None),
            Err(_) => None,
        }
    }

    fn aside(&mut self, thread: &Thread, rule: RuleId, audience: u32) -> Result<Option<End>, Halt> {
        let (rule, mut registers) = (self.program.rule(rule), Registers { audience, ..Registers::START });
        registers.context = thread.registers.context;
        if rule.shares_tape {
            registers.history = self.search.effect_log.version(thread.registers.history);
            registers.effects = thread.registers.effects;
        }
        self.asides += 1;
        let end = self.subgoal(thread, rule.start, registers);
        self.asides -= 1;
        end
    }

    fn subgoal(&mut self, thread: &Thread, pc: Address, registers: Registers) -> Result<Option<End>, Halt> {
        self.subgoal_at(Thread { pc, registers, ..*thread }, ANYTHING, self.strategy.depth(thread))
    }
}
