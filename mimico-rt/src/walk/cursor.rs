//! The walker's place in the input and on the tape.

use alloc::boxed::Box;
use core::ops::{Deref, DerefMut, Range};

use super::Attempt;
use crate::Error;
use crate::error::Cause;
use crate::input::{Input, Rest};
use crate::layout::{Context, Layout};
use crate::scan::{Scanner, Stop, Walk, matched};
use crate::search::plan::program::{Program, RuleId, Scan};
use crate::search::{Found, Search, Tape, Taping};
use crate::stack::{StackLimit, on_new_stack};

/// Why the walker has stopped, if it is not for a mismatch.
pub(super) enum Trouble {
    /// It is no `Error` yet, since finding its line takes time and a strict search may meet many.
    Action(Range<usize>, Cause),
    Refused(Error),
    OutOfStack(usize),
}

pub struct Cursor<'input> {
    scanner: Scanner<'input>,
    /// The white space that was skipped last, which no span ends with.
    pub(super) gap: Range<usize>,
    pub(super) depth_left: u32,
    pub(super) stack_limit: StackLimit,
    pub(super) program: &'static Program<'static>,
    entry: RuleId,
    /// The work of the searches so far, which share one budget.
    pub(super) spent: u64,
    /// The token being walked, its start and its context. It has a tape of its own.
    token: Option<(RuleId, usize, Context)>,
    pub(super) context: Context,
    /// It is lent to each search.
    pub(super) layout: Option<Box<Layout<'input>>>,
    /// Planned at the first choice that needs it.
    pub(super) tape: Option<Tape>,
    /// Whether the search has found that the whole input parses.
    pub(super) is_checked: bool,
    /// Whether the tape has every choice, as that of a parse with mistakes in it does.
    pub(super) is_recovering: bool,
    pub(super) trouble: Option<Trouble>,
    /// Where the search has found that the entry point ends, and how far any search has read.
    pub(super) planned_end: usize,
    pub(super) searched_to: usize,
}

impl<'input> Cursor<'input> {
    #[inline]
    pub(crate) fn new(program: &'static Program<'static>, entry: RuleId, input: Input<'input>) -> Self {
        Self {
            scanner: Scanner::new(input),
            gap: 0..0,
            depth_left: program.max_depth,
            stack_limit: StackLimit::measure(),
            program,
            entry,
            spent: 0,
            token: None,
            context: Context::NONE,
            layout: None,
            tape: None,
            is_checked: false,
            is_recovering: false,
            trouble: None,
            planned_end: 0,
            searched_to: 0,
        }
    }

    /// The branch to take at a choice that lookahead does not settle.
    #[inline]
    pub fn planned(&mut self) -> Walk<u32> {
        if self.tape.is_none() {
            self.make_tape()?;
        }
        Ok(self.tape.as_mut().and_then(Tape::next).expect("the tape has every conflicting choice"))
    }

    #[inline(always)]
    pub fn is_recovering(&self) -> bool {
        self.is_recovering
    }

    /// The predefined `error`.
    pub fn error(&mut self) -> Walk<()> {
        let tape = self.tape.as_mut().filter(|_| self.is_recovering);
        self.pos += tape.and_then(Tape::next_length).ok_or(Stop::Mismatch)?;
        Ok(())
    }

    /// Comes after a literal that has failed. Recovery may have assumed it, at the end of the input.
    #[inline(always)]
    pub fn assume_literal(&self) -> Walk<()> {
        if self.is_recovering && self.pos == self.input.len() { Ok(()) } else { Err(Stop::Mismatch) }
    }

    /// Makes sure that the whole input parses, before any effect runs.
    pub fn check_whole_input(&mut self) -> Walk<()> {
        if self.is_checked { Ok(()) } else { self.make_tape() }
    }

    /// Takes the rest of the input, if the whole parses, for an entry point that has nothing to walk.
    #[inline]
    pub fn pass_over(&mut self) -> Walk<()> {
        if self.program.rule(self.entry).recognizer.is_some_and(|recognizer| recognizer(self.input.as_text())) {
            self.pos = self.input.len();
            return Ok(());
        }
        self.search_to_the_end()
    }

    fn search_to_the_end(&mut self) -> Walk<()> {
        let entry = self.entry;
        let found =
            self.with_search(Taping::Nothing, |search| search.whole(entry)).map_err(|error| self.stop(error))?;
        (self.pos, self.gap) = (found.end, found.gap_start..found.end);
        Ok(())
    }

    /// Takes the first match of a rule that has no actions.
    #[inline(always)]
    pub fn scan(&mut self, scan: impl FnOnce(&mut Scanner<'input>) -> Walk<()>, rule: RuleId) -> Walk<()> {
        let start = self.pos;
        match self.scanner.first_match(scan) {
            Ok(()) => Ok(()),
            Err(Stop::Mismatch) => Err(Stop::Mismatch),
            Err(_) => self.search_token(rule, start),
        }
    }

    /// Takes white space, and remembers it.
    #[inline(always)]
    pub fn skip(&mut self, scan: impl FnOnce(&mut Scanner<'input>) -> Walk<()>, rule: RuleId) -> Walk<()> {
        let start = self.pos;
        self.scan(scan, rule)?;
        if self.pos > start {
            self.gap = start..self.pos;
        }
        Ok(())
    }

    /// Walks a token that has choices of its own to plan.
    pub fn token<T>(&mut self, rule: RuleId, walk: impl FnOnce(&mut Self) -> Walk<T>) -> Walk<T> {
        let outer = (self.token.replace((rule, self.scanner.pos, self.context)), self.tape.take(), self.is_recovering);
        self.is_recovering = false;
        let result = walk(self);
        (self.token, self.tape, self.is_recovering) = outer;
        result
    }

    /// Whether `scan` matches here. Takes nothing.
    #[inline(always)]
    pub fn sees<T>(&mut self, scan: impl FnOnce(&mut Self) -> Walk<T>) -> Walk<bool> {
        let start = self.pos;
        let result = matched(scan(self));
        self.pos = start;
        result
    }

    /// Which of a token's alternatives matches the most, the earliest on a tie. Takes nothing.
    pub fn longest(&mut self, alternatives: &[(Scan, RuleId)]) -> Walk<usize> {
        let start = self.pos;
        let mut best = None;
        for (index, &(scan, rule)) in alternatives.iter().enumerate() {
            if matched(self.scan(scan, rule))? && best.is_none_or(|(end, _)| self.pos > end) {
                best = Some((self.pos, index));
            }
            self.pos = start;
        }
        best.map(|(_, index)| index).ok_or(Stop::Mismatch)
    }

    /// Takes what `literal` matches, unless one of the `names` is longer, as it may be if one of these bytes follows.
    #[inline(always)]
    pub fn unless_name(
        &mut self,
        literal: impl FnOnce(&mut Scanner<'input>) -> Walk<()>,
        bytes: &[(u8, u8)],
        names: &[(Scan, RuleId)],
    ) -> Walk<()> {
        let start = self.pos;
        literal(&mut self.scanner)?;
        if self.is_before(bytes) { self.unless_outrun(start, names) } else { Ok(()) }
    }

    /// Fails if one of the `rivals` matches more from `start` than has been taken since.
    pub fn unless_outrun(&mut self, start: usize, rivals: &[(Scan, RuleId)]) -> Walk<()> {
        let end = self.pos;
        for &(scan, rule) in rivals {
            self.pos = start;
            if matched(self.scan(scan, rule))? && self.pos > end {
                self.pos = start;
                return Err(Stop::Mismatch);
            }
        }
        self.pos = end;
        Ok(())
    }

    /// Comes before a recursive call with input still to match after it.
    #[inline(always)]
    pub fn enter(&mut self) -> Walk<()> {
        if self.depth_left == 0 {
            return Err(self.refuse_depth());
        }
        self.depth_left -= 1;
        Ok(())
    }

    /// Comes after that call. Whoever goes on after a failure restores the depth.
    #[inline(always)]
    pub fn leave(&mut self) {
        self.depth_left += 1;
    }

    #[inline(always)]
    pub fn is_stack_low(&self) -> bool {
        self.stack_limit.is_reached_by_walker()
    }

    /// The predefined `n`.
    #[inline(always)]
    pub fn number(&mut self) -> Walk<i64> {
        match self.short_number() {
            Some(number) => Ok(number),
            None => self.long_number(),
        }
    }

    /// A hand-written parser.
    pub fn external<T>(&mut self, name: &str, parser: impl FnOnce(&'input str) -> Option<(T, usize)>) -> Walk<T> {
        self.hand_written(name, parser)
    }

    pub fn byte_external<T>(&mut self, name: &str, parser: impl FnOnce(&'input [u8]) -> Option<(T, usize)>) -> Walk<T> {
        self.hand_written(name, parser)
    }

    fn hand_written<R: Rest + ?Sized + 'input, T>(
        &mut self,
        name: &str,
        parser: impl FnOnce(&'input R) -> Option<(T, usize)>,
    ) -> Walk<T> {
        let found = parser(R::of(&self.input, self.pos));
        self.note_hand_written(self.pos, found.as_ref().map(|found| found.1));
        let (value, length) = found.ok_or(Stop::Mismatch)?;
        if !self.input.is_boundary(self.pos.saturating_add(length)) {
            return Err(self.stop(Error::impossible_length(self.input, self.pos, name, length)));
        }
        self.pos += length;
        Ok(value)
    }

    /// What was taken since `start`, without the white space after it.
    #[inline(always)]
    pub fn span(&self, start: usize) -> Range<usize> {
        start..if self.pos == self.gap.end { self.gap.start.max(start) } else { self.pos }
    }

    #[inline(always)]
    pub fn text(&self, start: usize) -> &'input str {
        &self.input.as_text()[self.span(start)]
    }

    /// The same under `%bytes`.
    #[inline(always)]
    pub fn bytes(&self, start: usize) -> &'input [u8] {
        &self.input.as_bytes()[self.span(start)]
    }

    /// The value of an action that may fail, for an alternative that began at `start`.
    #[inline(always)]
    pub fn check<T>(&mut self, start: usize, attempt: Attempt<T>) -> Walk<T> {
        attempt.map_err(|cause| self.refuse_action(start, cause))
    }

    /// Only now that the walker has failed is the error worked out.
    #[cold]
    pub(crate) fn into_error(mut self) -> Error {
        let (input, pos, is_checked) = (self.input, self.pos, self.is_checked);
        let (entry, trouble) = (self.entry, self.trouble.take());
        let mut syntax_error = || self.with_search(Taping::Nothing, |search| search.whole(entry)).err();
        match trouble {
            Some(Trouble::Refused(error)) => error,
            Some(Trouble::OutOfStack(pos)) => Error::out_of_stack(input, pos),
            Some(Trouble::Action(span, cause)) => {
                // A syntax error outranks an action's.
                let outranking = if is_checked { None } else { syntax_error() };
                outranking.unwrap_or_else(|| Error::action(input, span, cause))
            }
            None => syntax_error().unwrap_or_else(|| Error::impure(input, pos)),
        }
    }

    #[cold]
    fn make_tape(&mut self) -> Walk<()> {
        self.is_checked |= self.token.is_none();
        let (entry, token) = (self.entry, self.token);
        let tape = self.with_search(Taping::Conflicts, |search| {
            let found = match token {
                Some(token) => first_match(search, token)?,
                None => Some(search.whole(entry)?),
            };
            Ok(found.map(|found| (search.tape(&found), found.end)))
        });
        let (tape, end) = tape.map_err(|error| self.stop(error))?.ok_or(Stop::Mismatch)?;
        (self.tape, self.planned_end) = (Some(tape), if token.is_none() { end } else { self.planned_end });
        Ok(())
    }

    #[cold]
    fn search_token(&mut self, rule: RuleId, start: usize) -> Walk<()> {
        self.pos = start;
        let token = (rule, start, self.context);
        let found = self.with_search(Taping::Nothing, |search| first_match(search, token));
        self.pos = found.map_err(|error| self.stop(error))?.ok_or(Stop::Mismatch)?.end;
        Ok(())
    }

    #[inline]
    fn with_search<T>(&mut self, taping: Taping, work: impl FnOnce(&mut Search<'static, 'input>) -> T) -> T {
        let mut search = Search::new(self.program, self.scanner.input, taping);
        (search.budget.spent, search.layout) = (self.spent, self.layout.take());
        let result = work(&mut search);
        (self.spent, self.layout) = (search.budget.spent, search.layout.take());
        self.searched_to = self.searched_to.max(search.furthest_read());
        *self.scanner.saw_end.get_mut() |= search.scanner.saw_end.get();
        result
    }

    #[inline(never)]
    fn long_number(&mut self) -> Walk<i64> {
        let start = self.pos;
        self.digits()?;
        let parsed = self.input.spelled(self.span(start)).parse().map_err(Into::into);
        self.check(start, parsed)
    }

    #[cold]
    #[inline(never)]
    pub fn on_new_stack<T>(&mut self, walk: impl FnOnce(&mut Self) -> Walk<T>) -> Walk<T> {
        let outer = self.stack_limit;
        let result = on_new_stack(|| {
            self.stack_limit = StackLimit::measure();
            walk(self)
        });
        self.stack_limit = outer;
        result.unwrap_or_else(|_| Err(self.refuse_stack()))
    }

    pub(super) fn refuse_stack(&mut self) -> Stop {
        self.trouble = Some(Trouble::OutOfStack(self.pos));
        Stop::Failed
    }

    #[cold]
    fn refuse_depth(&mut self) -> Stop {
        self.stop(Error::too_deep(self.input, self.pos, self.program.max_depth))
    }

    #[cold]
    fn refuse_action(&mut self, start: usize, cause: Cause) -> Stop {
        self.trouble = Some(Trouble::Action(self.span(start), cause));
        Stop::Failed
    }

    fn stop(&mut self, error: Error) -> Stop {
        self.trouble = Some(Trouble::Refused(error));
        Stop::Failed
    }
}

fn first_match(
    search: &mut Search<'_, '_>,
    (rule, start, context): (RuleId, usize, Context),
) -> Result<Option<Found>, Error> {
    search.enter(context);
    search.first_match(rule, start).map_err(|refusal| refusal.into_error(search))
}

impl<'input> Deref for Cursor<'input> {
    type Target = Scanner<'input>;

    #[inline(always)]
    fn deref(&self) -> &Scanner<'input> {
        &self.scanner
    }
}

impl DerefMut for Cursor<'_> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.scanner
    }
}
