//! What is remembered of the records that have been passed.

use alloc::collections::VecDeque;
use core::ops::Range;

use crate::input::Input;

#[derive(Default)]
pub(super) struct Trail {
    /// Where the next record starts.
    pub pos: usize,
    /// The length of the longest record of late.
    pub longest: usize,
    /// From its start to as far as it has read, each record that has come to `pos` and further than all before it.
    reaching: VecDeque<Range<usize>>,
}

impl Trail {
    /// Both count from the record's start.
    #[inline]
    pub fn pass(&mut self, length: usize, reach: usize) {
        /// A long record is forgotten once this many times its length has been passed.
        const MEMORY: usize = 16;
        let read = self.pos..self.pos + reach.max(length);
        self.pos += length;
        self.longest = length.max(self.longest.saturating_sub(length.div_ceil(MEMORY)));
        while self.reaching.front().is_some_and(|earlier| earlier.end < self.pos) {
            self.reaching.pop_front();
        }
        if self.reaching.back().is_none_or(|earlier| earlier.end < read.end) {
            self.reaching.push_back(read);
        }
    }

    /// The part of `input` for the next record.
    #[inline]
    pub fn rest<'input>(&self, input: &Input<'input>, end: usize) -> Input<'input> {
        let mut rest = input.part(self.pos..end);
        rest.likely_length = self.longest;
        rest
    }

    /// Where the search for an error must start. An earlier record may have failed to go on past it, as `1` does
    /// in `1 + ;`, and one pass would report that.
    pub fn anchor(&self) -> usize {
        self.reaching.front().map_or(self.pos, |earlier| earlier.start)
    }

    /// Counts from the anchor, as the input before that has been dropped.
    pub fn count_from_anchor(&mut self) {
        let anchor = self.anchor();
        self.pos -= anchor;
        self.reaching.iter_mut().for_each(|read| *read = read.start - anchor..read.end - anchor);
    }
}
