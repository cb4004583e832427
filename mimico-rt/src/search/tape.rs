//! The search's answer: the branch taken at each conflicting choice, in the walker's order.

use alloc::vec::Vec;

/// Numbers in groups of seven bits, low group first, the top bit set on all but the last.
#[derive(Default)]
pub struct Tape {
    pub(crate) bytes: Vec<u8>,
    pub(crate) read: usize,
}

impl Tape {
    #[inline]
    pub(crate) fn push(&mut self, mut number: u32) {
        while number >= 0x80 {
            self.bytes.push(number as u8 | 0x80);
            number >>= 7;
        }
        self.bytes.push(number as u8);
    }

    pub(crate) fn clear(&mut self) {
        self.bytes.clear();
        self.read = 0;
    }

    pub(crate) fn push_length(&mut self, length: usize) {
        Self::halves(length).into_iter().for_each(|half| self.push(half));
    }

    /// The two numbers that stand for a length.
    pub(crate) fn halves(length: usize) -> [u32; 2] {
        [length as u32, (length as u64 >> 32) as u32]
    }

    pub(crate) fn next_length(&mut self) -> Option<usize> {
        Some((u64::from(self.next()?) | u64::from(self.next()?) << 32) as usize)
    }
}

impl Iterator for Tape {
    type Item = u32;

    #[inline]
    fn next(&mut self) -> Option<u32> {
        let (mut number, mut shift) = (0, 0);
        loop {
            let byte = *self.bytes.get(self.read)?;
            self.read += 1;
            number |= u32::from(byte & 0x7F) << shift;
            if byte < 0x80 {
                return Some(number);
            }
            shift += 7;
        }
    }
}
