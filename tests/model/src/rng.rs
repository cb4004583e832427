//! SplitMix64. A seed must mean the same grammars on every platform and in every version.

use std::ops::RangeInclusive;

pub struct Rng(u64);

impl Rng {
    /// A stream of its own for each list of keys.
    pub fn new(keys: &[u64]) -> Rng {
        keys.iter().fold(Rng(0), |rng, key| Rng(Rng(rng.0 ^ key).next()))
    }

    pub fn below(&mut self, bound: usize) -> usize {
        (self.next() % bound as u64) as usize
    }

    pub fn within(&mut self, range: RangeInclusive<usize>) -> usize {
        range.start() + self.below(range.end() - range.start() + 1)
    }

    pub fn percent(&mut self, chance: usize) -> bool {
        self.below(100) < chance
    }

    pub fn pick<'a, T>(&mut self, items: &'a [T]) -> &'a T {
        &items[self.below(items.len())]
    }

    pub fn pick_text<'a>(&mut self, texts: &'a [impl AsRef<str>]) -> &'a str {
        self.pick(texts).as_ref()
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in 1..items.len() {
            items.swap(last, self.below(last + 1));
        }
    }

    fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ (mixed >> 31)
    }
}
