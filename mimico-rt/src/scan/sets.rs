//! Sets of characters and of bytes.

pub struct Class<'a> {
    pub(crate) name: &'a str,
    ranges: &'a [(char, char)],
    ascii: u128,
}

impl<'a> Class<'a> {
    /// `ranges` are sorted and apart.
    pub const fn new(name: &'a str, ranges: &'a [(char, char)]) -> Self {
        let mut ascii = 0;
        let mut index = 0;
        while index < ranges.len() && ranges[index].0.is_ascii() {
            let (low, high) = (ranges[index].0 as u32, ranges[index].1 as u32);
            ascii |= (u128::MAX << low) & (u128::MAX >> 127u32.saturating_sub(high));
            index += 1;
        }
        Self { name, ranges, ascii }
    }

    #[inline(always)]
    pub(crate) fn contains(&self, c: char) -> bool {
        if c.is_ascii() {
            return self.ascii >> c as u32 & 1 == 1;
        }
        let after = self.ranges.partition_point(|&(_, high)| high < c);
        self.ranges.get(after).is_some_and(|&(low, _)| low <= c)
    }
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct ByteSet(pub [u64; 4]);

impl ByteSet {
    pub const fn new(ranges: &[(u8, u8)]) -> Self {
        let mut set = Self([0; 4]);
        let mut index = 0;
        while index < ranges.len() {
            let mut byte = ranges[index].0 as usize;
            while byte <= ranges[index].1 as usize {
                set.insert(byte as u8);
                byte += 1;
            }
            index += 1;
        }
        set
    }

    pub const fn insert(&mut self, byte: u8) {
        self.0[byte as usize / 64] |= 1 << (byte % 64);
    }

    #[inline(always)]
    pub fn contains(&self, byte: u8) -> bool {
        self.0[byte as usize / 64] >> (byte % 64) & 1 == 1
    }
}
