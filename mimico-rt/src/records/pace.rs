//! When to parse what has arrived of a stream.
//!
//! A parse cannot be resumed, so an unfinished record is searched again from its start. To do that after every piece
//! would be quadratic, and to wait until the record has doubled would hold back one that is whole. So each *sign*
//! that a piece may have finished the record has an allowance of its own, which grows with the record's length.

use crate::search::plan::program::ByteSet;

/// The bytes that may be searched for each sign, besides a multiple of the record's length. The signs are: any
/// piece, one that holds a byte that a record can end with, and one that ends with such a byte.
const ALLOWANCES: [usize; 3] = [16 << 10, 64 << 10, 1 << 20];
const MULTIPLE: usize = 3;

/// The least input that must be left for a record to be walked with no search before it.
const LEAST_MARGIN: usize = 1024;

pub(super) struct Pace {
    closers: ByteSet,
    margin: usize,
    /// A record that starts before this place has a closer ahead of it, and more than white space after that.
    closed_until: usize,
    /// For the current record.
    spent: [usize; 3],
    has_waited: bool,
}

impl Pace {
    pub fn new(closers: ByteSet, blind_spot: usize) -> Self {
        Self { closers, margin: LEAST_MARGIN + blind_spot, closed_until: 0, spent: [0; 3], has_waited: false }
    }

    /// Whether the record at `pos` is all but sure to end within the `left` bytes.
    #[inline]
    pub fn is_ample(&self, pos: usize, left: usize, longest: usize) -> bool {
        !self.has_waited && pos < self.closed_until && left / 2 >= longest + self.margin
    }

    /// Whether to search the `record` again, now that its bytes from `old` on have come.
    pub fn may_retry(&mut self, record: &[u8], old: usize) -> bool {
        self.has_waited = true;
        // Some records are whole only once the byte after them is known.
        let piece = &record[old.saturating_sub(1)..];
        let has_closer = |bytes: &[u8]| bytes.iter().any(|&byte| self.closers.contains(byte));
        let signs = [true, has_closer(piece), has_closer(&piece[piece.trim_ascii_end().len().saturating_sub(1)..])];
        let can_pay = |&sign: &usize| {
            signs[sign]
                && self.spent[sign] <= ALLOWANCES[sign].saturating_add(record.len().saturating_mul(MULTIPLE - 1))
        };
        let sign = (0..signs.len()).find(can_pay).filter(|_| record.len() > old);
        sign.map(|sign| self.spent[sign] = self.spent[sign].saturating_add(record.len())).is_some()
    }

    /// Comes after a read. The current record starts at `pos`.
    pub fn survey(&mut self, held: &[u8], pos: usize) {
        let before_last = held[pos..].trim_ascii_end().split_last().map_or(&[][..], |(_, before)| before);
        self.closed_until =
            pos + before_last.iter().rposition(|&byte| self.closers.contains(byte)).map_or(0, |at| at + 1);
    }

    #[inline]
    pub fn start_again(&mut self) {
        (self.spent, self.has_waited) = ([0; 3], false);
    }
}
