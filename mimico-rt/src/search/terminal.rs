//! The steps that look at the input: terminals, tokens, white space and lookahead.

use super::budget::BYTES_PER_STEP;
use super::end::LONG_GAP;
use super::plan::interpret_token;
use super::scans::{GAP, NO_MATCH, Scan};
use super::{Ends, GivenUp, Search, Step};
use crate::ids::RuleId;
use crate::input::Rest;
use crate::scan::{Scanner, Stop, Walk, Words};

impl<'a, 'input> Search<'a, 'input> {
    /// Where a terminal at `at` ends.
    #[inline(always)]
    pub fn terminal<T>(&mut self, at: Ends, scan: impl FnOnce(&mut Scanner<'input>) -> Walk<T>) -> Result<usize, Ends> {
        self.scanner.pos = at.pos();
        scan(&mut self.scanner).map(|_| self.scanner.pos).map_err(|_| Ends::NONE)
    }

    /// The same for a literal that one of the `names` may outrun, if one of these bytes follows it.
    #[inline(always)]
    pub fn unless_name(
        &mut self,
        at: Ends,
        literal: impl FnOnce(&mut Scanner<'input>) -> Walk<()>,
        bytes: &[(u8, u8)],
        names: &[RuleId],
    ) -> Result<usize, Ends> {
        let end = self.terminal(at, literal)?;
        if self.scanner.is_before(bytes) { self.unless_outrun(at.pos(), end, names) } else { Ok(end) }
    }

    #[cold]
    fn unless_outrun(&mut self, start: usize, end: usize, names: &[RuleId]) -> Result<usize, Ends> {
        for &name in names {
            if self.token_end(start, name).map_err(|GivenUp| Ends::UNKNOWN)? > Some(end) {
                return Err(Ends::NONE);
            }
        }
        Ok(end)
    }

    /// Where the first match of a rule at `at` ends.
    #[inline(always)]
    pub fn token(&mut self, at: Ends, rule: RuleId) -> Result<usize, Ends> {
        self.token_end(at.pos(), rule).map_err(|GivenUp| Ends::UNKNOWN)?.ok_or(Ends::NONE)
    }

    /// The same with the rule's scanner at hand, for a token that is seldom tried twice at one place.
    #[inline(always)]
    pub fn token_once(
        &mut self,
        at: Ends,
        scan: impl FnOnce(&mut Scanner<'input>) -> Walk<()>,
        rule: RuleId,
    ) -> Result<usize, Ends> {
        self.scan(at.pos(), scan, rule).map_err(|GivenUp| Ends::UNKNOWN)?.0.ok_or(Ends::NONE)
    }

    /// Where a hand-written parser at `at` ends. Only the interpreter can leave a loop around one that
    /// takes nothing, or report one that lies.
    pub fn external<R: Rest + ?Sized>(&mut self, at: Ends, parser: fn(&R) -> Option<usize>) -> Result<usize, Ends> {
        let length = parser(R::of(&self.scanner.input, at.pos()));
        self.scanner.note_hand_written(at.pos(), length);
        let end = length.ok_or(Ends::NONE)?.saturating_add(at.pos());
        if end > at.pos() && self.scanner.input.is_boundary(end) { Ok(end) } else { Err(Ends::UNKNOWN) }
    }

    /// Goes on at `end`, which a terminal or a token has come to.
    #[inline(always)]
    pub fn advance(&mut self, at: Ends, end: usize) -> Ends {
        if end == at.pos() { at } else { self.arrive(at.without_levels(), end) }
    }

    /// The same, and then past white space that is one run of these bytes.
    #[inline(always)]
    pub fn advance_past_run(&mut self, at: Ends, end: usize, ranges: &[(u8, u8)]) -> Ends {
        self.scanner.pos = end;
        self.scanner.short_run(ranges);
        let (pos, byte) = (self.scanner.pos, self.scanner.peek());
        if end == at.pos() || pos - end >= LONG_GAP || self.program.lexicon.starts.contains(byte) {
            return self.look_past_gap(at, end, pos);
        }
        self.furthest = self.furthest.max(pos);
        at.without_levels().moved(pos, pos - end, byte.into())
    }

    #[inline(never)]
    pub(super) fn look_past_gap(&mut self, at: Ends, end: usize, pos: usize) -> Ends {
        let next = self.next_at(pos);
        self.advance_past_gap(at, end, pos, next)
    }

    /// The same for any other white space. Many paths come to each place, so what stands there is cached.
    pub fn advance_past_white_space(&mut self, at: Ends, end: usize, rule: RuleId) -> Ends {
        match self.scans.find(end, GAP - rule) {
            Some(scan) if end > at.pos() && scan.end - end < LONG_GAP => {
                self.note_progress(scan.end, scan.reach);
                at.without_levels().moved(scan.end, scan.end - end, scan.next as usize)
            }
            _ => self.look_past_white_space(at, end, rule),
        }
    }

    #[inline(never)]
    fn look_past_white_space(&mut self, at: Ends, end: usize, rule: RuleId) -> Ends {
        let outer = core::mem::take(&mut self.reach);
        let Some(pos) = self.past_white_space(end, rule) else { return Ends::UNKNOWN };
        let next = self.next_at(pos);
        self.scans.keep(
            Scan { start: end, rule: GAP - rule, next: next as u32, end: pos, reach: self.reach },
            self.scanner.input.likely_length,
        );
        self.reach = self.reach.max(outer);
        self.advance_past_gap(at, end, pos, next)
    }

    #[inline(always)]
    pub(super) fn past_white_space(&mut self, pos: usize, rule: RuleId) -> Option<usize> {
        if !self.program.white_space_starts.contains(self.byte_at(pos)) {
            return Some(pos);
        }
        self.token_end(pos, rule).ok().map(|end| end.unwrap_or(pos))
    }

    /// Goes on at `pos`, where the white space from `end` on is over.
    #[inline(always)]
    fn advance_past_gap(&mut self, at: Ends, end: usize, pos: usize, next: usize) -> Ends {
        if pos == at.pos() {
            return at;
        }
        if pos - end >= LONG_GAP && !self.note_long_gap(end, pos) {
            return self.give_up();
        }
        self.furthest = self.furthest.max(pos);
        if end == at.pos() { at } else { at.without_levels() }.moved(pos, (pos - end).min(LONG_GAP), next)
    }

    /// Says whether it is the only one that ends there.
    #[cold]
    fn note_long_gap(&mut self, start: usize, end: usize) -> bool {
        *self.long_gaps.entry(end).or_insert(start) == start
    }

    /// Takes the iterations that are one byte each and have no rival.
    #[inline(always)]
    pub fn run(&mut self, at: Ends, ranges: &[(u8, u8)]) -> Ends {
        if self.tapes_all {
            return at;
        }
        self.scanner.pos = at.pos();
        self.scanner.run(ranges);
        self.budget.spent += ((self.scanner.pos - at.pos()) / BYTES_PER_STEP) as u64;
        self.advance(at, self.scanner.pos)
    }

    /// Lookahead: stays at `at` if whether there is a match is as wanted.
    #[inline(always)]
    pub fn only_if(&mut self, at: Ends, found: Result<usize, Ends>, is_wanted: bool) -> Ends {
        match found {
            Err(unknown) if unknown.is_unfinished() => unknown,
            _ if found.is_ok() == is_wanted => at,
            _ => Ends::NONE,
        }
    }

    /// The ends of `step` but for those at which it has matched one of `words`.
    pub fn except(&mut self, at: Ends, step: Step<'_>, words: &Words<'_>) -> Ends {
        let ends = step(self, at);
        self.each(ends, &|this, end| match words.find_in(&this.scanner.input, at.pos()..end.pos()) {
            Some(_) => Ends::NONE,
            None => end,
        })
    }

    #[inline(always)]
    pub(super) fn arrive(&mut self, at: Ends, pos: usize) -> Ends {
        self.furthest = self.furthest.max(pos);
        at.moved(pos, 0, self.next_at(pos))
    }

    /// Where the white space just before this end starts.
    pub(crate) fn gap_start(&self, at: Ends) -> usize {
        if at.gap() == LONG_GAP { self.long_gaps[&at.pos()] } else { at.pos() - at.gap() }
    }

    #[inline(always)]
    pub(crate) fn token_end(&mut self, pos: usize, rule: RuleId) -> Result<Option<usize>, GivenUp> {
        let Some(Scan { end, reach, .. }) = self.scans.find(pos, rule) else { return self.scan_and_keep(pos, rule) };
        self.reach = self.reach.max(reach);
        Ok((end != NO_MATCH).then_some(end))
    }

    /// What finds the first match of a rule, or else is unsure.
    #[inline(always)]
    pub(crate) fn scanner_of(&self, rule: RuleId) -> impl FnOnce(&mut Scanner<'input>) -> Walk<()> + use<'a, 'input> {
        let (generated, rules) = (self.program.rule(rule).scanner, self.rules);
        move |scanner| match (generated, rules) {
            (Some(scan), _) => scan(scanner),
            (None, Some(rules)) => rules.scan(scanner, rule),
            (None, None) => Err(Stop::Unsure),
        }
    }

    fn scan_and_keep(&mut self, pos: usize, rule: RuleId) -> Result<Option<usize>, GivenUp> {
        let (end, reach) = self.scan(pos, self.scanner_of(rule), rule)?;
        self.scans.keep(
            Scan { start: pos, rule, next: 0, end: end.unwrap_or(NO_MATCH), reach },
            self.scanner.input.likely_length,
        );
        Ok(end)
    }

    /// Gives the end and, if the scan read on past it, how far. An error may stand there.
    #[inline(always)]
    fn scan(
        &mut self,
        pos: usize,
        scan: impl FnOnce(&mut Scanner<'input>) -> Walk<()>,
        rule: RuleId,
    ) -> Result<(Option<usize>, usize), GivenUp> {
        self.scanner.restart_at(pos);
        let (end, reach) = match self.scanner.first_match(scan) {
            Ok(()) => (Some(self.scanner.pos), self.scanner.reach()),
            Err(Stop::Mismatch) => (None, self.scanner.reach()),
            Err(_) => interpret_token(self, rule, pos, self.context)?,
        };
        self.budget.spent += ((reach - pos) / BYTES_PER_STEP) as u64;
        let overreach = if reach > end.unwrap_or(pos) { reach } else { 0 };
        self.reach = self.reach.max(overreach);
        Ok((end, overreach))
    }
}
