//! Lines and blocks in the compiled search. A block is one step, which sets the context for all within it.

use super::end::LONG_GAP;
use super::memo::MOST_RULES;
use super::{Ends, GivenUp, Search, Step};
use crate::ids::RuleId;
use crate::layout::{Context, Contexts, KnownLines, Line, LineReader, Verdict};
use crate::scan::Scanner;

impl Search<'_, '_> {
    /// Goes on at the next line.
    pub fn line(&mut self, at: Ends, line: Line, white_space: RuleId) -> Ends {
        self.take_line(at, line, white_space).0
    }

    /// The ends of `lines`, within the block that `line` opens.
    pub fn block(&mut self, at: Ends, line: Line, white_space: RuleId, lines: Step<'_>) -> Ends {
        let (start, context) = self.take_line(at, line, white_space);
        if start.is_empty() {
            return start;
        }
        let outer = self.enter(context);
        let ends = lines(self, start);
        self.enter(outer);
        ends
    }

    /// Gives the context that held before.
    #[inline(always)]
    pub(crate) fn enter(&mut self, context: Context) -> Context {
        if context != self.context {
            self.renumber_rules(context);
        }
        core::mem::replace(&mut self.context, context)
    }

    /// The context without its labels, which only this search can look up.
    #[inline]
    pub(crate) fn block_of(&self, context: Context) -> Context {
        self.layout.as_ref().map_or(context, |layout| layout.contexts.block(context))
    }

    /// To the memo, a rule is another one under each indentation.
    fn renumber_rules(&mut self, context: Context) {
        let (number, rules) = (self.tables().0.number(context) as usize, self.program.rules.len());
        let has_room = (number + 1).saturating_mul(rules) <= MOST_RULES;
        self.first_rule = if has_room { (number * rules) as RuleId } else { 0 };
        self.is_given_up |= !has_room;
    }

    fn take_line(&mut self, at: Ends, line: Line, white_space: RuleId) -> (Ends, Context) {
        match self.judge_line((line, white_space), (at.pos(), self.context)) {
            Ok(Verdict::Taken { end, context }) => (self.advance_past_lines(at, end), context),
            Ok(Verdict::Refused { pos, .. }) => {
                self.reach = self.reach.max(pos);
                (Ends::NONE, self.context)
            }
            Err(GivenUp) => (Ends::UNKNOWN, self.context),
        }
    }

    /// They are one gap with the white space before them.
    fn advance_past_lines(&mut self, at: Ends, end: usize) -> Ends {
        if end == at.pos() {
            return at;
        }
        let start = self.gap_start(at);
        if end - start >= LONG_GAP {
            self.long_gaps.entry(end).or_insert(start);
        }
        self.furthest = self.furthest.max(end);
        at.without_levels().moved(end, (end - start).min(LONG_GAP), self.next_at(end))
    }
}

impl<'input> LineReader<'input> for Search<'_, 'input> {
    type Stop = GivenUp;

    fn scanner(&self) -> &Scanner<'input> {
        &self.scanner
    }

    #[inline]
    fn tables(&mut self) -> (&mut Contexts<'input>, &mut KnownLines) {
        let layout = self.layout.get_or_insert_default();
        (&mut layout.contexts, &mut layout.lines)
    }

    fn end_of_white_space(&mut self, pos: usize, white_space: RuleId) -> Result<usize, GivenUp> {
        self.budget.spent += 1;
        self.past_white_space(pos, white_space).ok_or(GivenUp)
    }
}
