//! The predefined `n`: a run of digits.

use super::{Scanner, Walk};

const ONES: u64 = u64::from_le_bytes([1; 8]);

impl Scanner<'_> {
    #[inline]
    pub fn digits(&mut self) -> Walk<()> {
        let start = self.pos;
        self.run(&[(b'0', b'9')]);
        self.advance_if(self.pos > start, self.pos)
    }

    /// Takes a number of up to seven digits with no branch on its length. Any other case is
    /// left to the caller.
    #[inline(always)]
    pub(crate) fn short_number(&mut self) -> Option<i64> {
        let chunk = self.input.as_bytes().get(self.pos..)?.first_chunk()?;
        let values = u64::from_le_bytes(*chunk) ^ (ONES * b'0' as u64);
        // The top bit of each byte above 9. A carry can only spoil the bytes after the first such.
        let strangers = (values | values.wrapping_add(ONES * (0x80 - 10))) & (ONES * 0x80);
        let length = strangers.trailing_zeros() / 8;
        if !(1..8).contains(&length) {
            return None;
        }
        self.pos += length as usize;

        // Pad with leading zeros, then join neighbours: digits to pairs, to fours, to the whole.
        let digits = values << (64 - 8 * length);
        let pairs = (digits * 10 + (digits >> 8)) & 0x00FF_00FF_00FF_00FF;
        let fours = (pairs * 100 + (pairs >> 16)) & 0x0000_FFFF_0000_FFFF;
        Some(((fours & 0xFFFF) * 10_000 + (fours >> 32)) as i64)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn short_numbers_have_the_value_that_std_gives() {
        for digits in ["0", "9", "10", "007", "9999", "12345", "908070", "9999999"] {
            for ending in ["/1234567", ":9999999", "éééé", "        "] {
                let input = [digits, ending].concat();
                let mut scanner = Scanner::new(&input);
                assert_eq!(scanner.short_number(), digits.parse().ok());
                assert_eq!(scanner.pos, digits.len());
            }
        }
    }

    #[test]
    fn other_input_is_left_alone() {
        for input in ["12345678 ", "x1234567", "12"] {
            let mut scanner = Scanner::new(input);
            assert_eq!((scanner.short_number(), scanner.pos), (None, 0));
        }
    }
}
