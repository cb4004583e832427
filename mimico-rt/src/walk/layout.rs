//! Lines, blocks and `%same`, for the walker and for scanners.

use super::Cursor;
use crate::layout::{Capture, Context, Contexts, KnownLines, Line, LineReader, Verdict};
use crate::scan::{Scanner, Stop, Walk};
use crate::search::plan::program::RuleId;

impl Cursor<'_> {
    /// Goes to the next line for a look ahead, and gives the context there.
    pub fn line(&mut self, line: Line, white_space: RuleId) -> Walk<Context> {
        let Verdict::Taken { end, context } = self.judge_line((line, white_space), (self.pos, self.context))? else {
            return Err(Stop::Mismatch);
        };
        self.pos = end;
        Ok(context)
    }

    /// Goes there for good, and gives the context that held before. The way is one gap with the white space before it.
    pub fn take_line(&mut self, line: Line, white_space: RuleId) -> Walk<Context> {
        let start = self.span(0).end;
        let context = self.line(line, white_space)?;
        self.gap = start..self.pos;
        Ok(core::mem::replace(&mut self.context, context))
    }

    #[inline(always)]
    pub fn close_block(&mut self, outer: Context) {
        self.context = outer;
    }

    /// The texts stand in the context, where the search for a lookahead finds them too.
    pub fn capture(&mut self, step: Capture, label: u32) -> Walk<()> {
        let (input, place) = (self.whole_input(), (self.pos, self.context));
        let mut compared = 0;
        let after = self.tables().0.capture(input, (step, label), place, &mut compared);
        (self.pos, self.context) = after.ok_or_else(|| self.differs_at(place.0 + compared))?;
        Ok(())
    }
}

impl Scanner<'_> {
    /// `%same`, for a label whose bounds the scanner's own function has kept.
    #[inline]
    pub fn same(&mut self, start: usize, end: usize) -> Walk<()> {
        let (input, pos) = (self.input.as_bytes(), self.pos);
        let count = input[start..end].iter().zip(&input[pos..]).take_while(|(one, other)| one == other).count();
        self.pos += count;
        if count == end - start { Ok(()) } else { self.rewind(pos).and(Err(self.differs_at(pos + count))) }
    }

    /// A text that is not repeated whole may only be cut short by the end of the input.
    pub(crate) fn differs_at(&self, pos: usize) -> Stop {
        self.byte_at(pos);
        Stop::Mismatch
    }
}

impl<'input> LineReader<'input> for Cursor<'input> {
    type Stop = Stop;

    fn scanner(&self) -> &Scanner<'input> {
        self
    }

    #[inline]
    fn tables(&mut self) -> (&mut Contexts<'input>, &mut KnownLines) {
        let layout = self.layout.get_or_insert_default();
        (&mut layout.contexts, &mut layout.lines)
    }

    fn end_of_white_space(&mut self, pos: usize, white_space: RuleId) -> Walk<usize> {
        let (here, scan) = (core::mem::replace(&mut self.pos, pos), self.program.rule(white_space).scanner);
        self.scan(|scanner| scan.map_or(Err(Stop::Unsure), |scan| scan(scanner)), white_space)?;
        Ok(core::mem::replace(&mut self.pos, here))
    }
}
