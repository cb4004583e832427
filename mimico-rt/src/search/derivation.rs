//! A derivation as a rope of numbers, so that derivations share their pieces. The winner's becomes the tape.

use alloc::vec::Vec;

use super::Tape;

/// A pair of derivations if the top bit is set. Otherwise up to seven digits of four bits under a leading one,
/// so that most derivations take no memory. A number is its groups of three bits, low group first, and the
/// fourth bit of a digit says that another follows.
#[derive(Clone, Copy, PartialEq, Eq, Default)]
pub(crate) struct Derivation(pub u32);

const PAIR: u32 = 1 << 31;
const MOST_BITS: u32 = 28;
/// The search is given up well before an index could reach the top bit.
const MOST_PAIRS: usize = 1 << 30;

impl Derivation {
    pub const EMPTY: Self = Self(0);

    /// A number of up to 21 bits.
    #[inline(always)]
    pub fn of(mut number: u32) -> Self {
        let mut digits = 1;
        while number >= 8 {
            digits = digits << 4 | 8 | number & 7;
            number >>= 3;
        }
        Self(digits << 4 | number)
    }
}

#[derive(Default)]
pub(crate) struct Derivations(Vec<(Derivation, Derivation)>);

impl Derivations {
    #[inline(always)]
    pub fn join(&mut self, first: Derivation, second: Derivation) -> Derivation {
        if first == Derivation::EMPTY || second == Derivation::EMPTY {
            return Derivation(first.0 | second.0);
        }
        self.join_both(first, second)
    }

    fn join_both(&mut self, first: Derivation, second: Derivation) -> Derivation {
        let bits = second.0.ilog2();
        if first.0.ilog2() + bits <= MOST_BITS {
            return Derivation(first.0 << bits | second.0 ^ 1 << bits);
        }
        // Doubling would waste too much of what is most of the search's memory.
        if self.0.len() == self.0.capacity() {
            self.0.reserve_exact(self.0.len() / 4 + 64);
        }
        self.0.push((first, second));
        Derivation(PAIR | (self.0.len() - 1) as u32)
    }

    /// Adds a number of any size.
    pub fn push(&mut self, derivation: Derivation, number: u32) -> Derivation {
        const LOW_BITS: u32 = 21;
        if number >> LOW_BITS == 0 {
            return self.join(derivation, Derivation::of(number));
        }
        let low = Derivation((0..LOW_BITS / 3).fold(1, |digits, group| digits << 4 | 8 | number >> (3 * group) & 7));
        let derivation = self.join(derivation, low);
        self.join(derivation, Derivation::of(number >> LOW_BITS))
    }

    /// The number 0 this many times.
    pub fn zeros(&mut self, count: usize) -> Derivation {
        if count <= MOST_BITS as usize / 4 {
            return if count == 0 { Derivation::EMPTY } else { Derivation(1 << (4 * count)) };
        }
        let half = self.zeros(count / 2);
        let (both, odd) = (self.join(half, half), self.zeros(count % 2));
        self.join(both, odd)
    }

    pub fn write(&self, mut derivation: Derivation, tape: &mut Tape) {
        let (mut pending, mut number, mut shift) = (Vec::new(), 0, 0);
        loop {
            while derivation.0 & PAIR != 0 {
                let (first, second) = self.0[(derivation.0 ^ PAIR) as usize];
                pending.push(second);
                derivation = first;
            }
            for place in (0..derivation.0.checked_ilog2().unwrap_or(0) / 4).rev() {
                let digit = derivation.0 >> (4 * place);
                number |= (digit & 7) << shift;
                shift += 3;
                if digit & 8 == 0 {
                    tape.push(number);
                    (number, shift) = (0, 0);
                }
            }
            let Some(next) = pending.pop() else { return };
            derivation = next;
        }
    }

    pub fn to_tape(&self, derivation: Derivation) -> Tape {
        let mut tape = Tape::default();
        self.write(derivation, &mut tape);
        tape
    }

    #[inline(always)]
    pub fn is_full(&self) -> bool {
        self.0.len() > MOST_PAIRS
    }

    pub fn bytes_held(&self) -> usize {
        crate::bytes_of(&self.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_come_back_in_order_however_they_were_joined() {
        let numbers = [0, 7, 8, 1, 63, 64, 0, 0, (1 << 21) - 1, 1 << 21, 2, u32::MAX, 5, 0];
        for split in 0..=numbers.len() {
            let mut derivations = Derivations::default();
            let mut derivation = |numbers: &[u32]| {
                numbers.iter().fold(Derivation::EMPTY, |derivation, &one| derivations.push(derivation, one))
            };
            let (first, second) = (derivation(&numbers[..split]), derivation(&numbers[split..]));
            let whole = derivations.join(first, second);
            assert_eq!(derivations.to_tape(whole).collect::<Vec<_>>(), numbers);
        }
    }
}
