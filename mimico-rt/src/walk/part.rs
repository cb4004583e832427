//! For a walker that takes only a part of the input: a prefix, or one record.

use core::ops::Range;

use super::Cursor;
use crate::scan::Walk;

impl Cursor<'_> {
    /// Runs the walker of an entry point, and also gives how many bytes that has taken.
    #[inline(always)]
    pub fn measure<T>(&mut self, walk: impl FnOnce(&mut Self) -> Walk<T>) -> Walk<(T, usize)> {
        let value = walk(self)?;
        Ok((value, self.taken()))
    }

    /// `$span` in a grammar with `%records`.
    #[inline(always)]
    pub fn span_in_stream(&self, start: usize) -> Range<usize> {
        let (span, origin) = (self.span(start), self.input.origin);
        span.start.saturating_add(origin)..span.end.saturating_add(origin)
    }

    /// A monad may end the walk before the match ends.
    #[inline(always)]
    pub(crate) fn taken(&self) -> usize {
        self.pos.max(self.planned_end)
    }

    /// How far the walker, its scanners and its searches have come.
    #[cfg(feature = "std")]
    #[inline]
    pub(crate) fn furthest_read(&self) -> usize {
        self.reach().max(self.searched_to).max(self.planned_end)
    }
}
