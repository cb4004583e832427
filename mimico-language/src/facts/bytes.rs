//! Sets of bytes: what can come next in the input, with `END` for its end.

use mimico_rt::internal::{ByteSet, fold_case};

use crate::grammar::{Class, Literal, Unit};

/// The search needs only to look a byte up; the analysis needs the algebra.
pub trait ByteSetExt: Copy {
    const EMPTY: ByteSet = ByteSet([0; 4]);
    const ALL: ByteSet = ByteSet([u64::MAX; 4]);
    const ASCII: ByteSet = ByteSet([u64::MAX, u64::MAX, 0, 0]);

    fn or(self, other: ByteSet) -> ByteSet;
    fn and(self, other: ByteSet) -> ByteSet;
    fn without(self, other: ByteSet) -> ByteSet;
    fn is_empty(self) -> bool;
    fn meets(self, other: ByteSet) -> bool;
    fn ranges(self) -> Vec<(u8, u8)>;
}

impl ByteSetExt for ByteSet {
    fn or(self, ByteSet([a, b, c, d]): ByteSet) -> ByteSet {
        ByteSet([self.0[0] | a, self.0[1] | b, self.0[2] | c, self.0[3] | d])
    }

    fn and(self, ByteSet([a, b, c, d]): ByteSet) -> ByteSet {
        ByteSet([self.0[0] & a, self.0[1] & b, self.0[2] & c, self.0[3] & d])
    }

    fn without(self, ByteSet([a, b, c, d]): ByteSet) -> ByteSet {
        self.and(ByteSet([!a, !b, !c, !d]))
    }

    fn is_empty(self) -> bool {
        matches!(self.0, [0, 0, 0, 0])
    }

    fn meets(self, other: ByteSet) -> bool {
        !self.and(other).is_empty()
    }

    fn ranges(self) -> Vec<(u8, u8)> {
        let mut ranges: Vec<(u8, u8)> = Vec::new();
        for (base, mut word) in [0, 64, 128, 192].into_iter().zip(self.0) {
            while word != 0 {
                let byte = base + word.trailing_zeros() as u8;
                word &= word - 1;
                match ranges.last_mut() {
                    Some((_, high)) if *high + 1 == byte => *high = byte,
                    _ => ranges.push((byte, byte)),
                }
            }
        }
        ranges
    }
}

pub fn one_byte(byte: u8) -> ByteSet {
    ByteSet::new(&[(byte, byte)])
}

pub fn class_starts(class: &Class, unit: Unit) -> ByteSet {
    ByteSet::new(&class.ranges().map(|(low, high)| (unit.first_byte(low), unit.first_byte(high))).collect::<Vec<_>>())
}

pub fn literal_starts(literal: &Literal, unit: Unit) -> ByteSet {
    let first = literal.text.chars().next().expect("an empty literal is lowered to `Empty`");
    if !literal.ignores_case || (unit == Unit::Byte && !first.is_ascii()) {
        return one_byte(unit.first_byte(first));
    }
    let folded = fold_case(first);
    let ascii_cases = one_byte(unit.first_byte(folded)).or(one_byte(unit.first_byte(folded.to_ascii_uppercase())));
    if folded.is_ascii() { ascii_cases } else { ByteSet::new(&[(0xC2, 0xF4)]) }
}
