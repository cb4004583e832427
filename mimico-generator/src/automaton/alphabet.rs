//! The classes of characters that an automaton tells apart. With the sets `[a-z]` and `[e]` they are
//! `e`, the other letters, all else, and the end of the input. So `\p{L}` costs one column, and no states.

use std::collections::HashMap;

/// Inclusive ranges of code points, which may overlap.
pub(super) type CharSet = Vec<(u32, u32)>;

/// It is read as one more character.
pub(super) const END_OF_INPUT: u32 = char::MAX as u32 + 1;

pub(super) struct Alphabet {
    /// The first code point of each range, in order, and its class.
    pub ranges: Vec<(u32, usize)>,
    /// The last class is the end of the input.
    pub count: usize,
    /// By set, then by class.
    pub is_member: Vec<Vec<bool>>,
}

impl Alphabet {
    pub fn of(sets: &[CharSet]) -> Self {
        let bounds = sets.iter().flatten().flat_map(|&(low, high)| [low, high + 1]);
        let mut starts: Vec<u32> = bounds.filter(|&start| start < END_OF_INPUT).chain([0, END_OF_INPUT]).collect();
        starts.sort();
        starts.dedup();
        let index = |code: u32| starts.partition_point(|&start| start < code);
        let covered: Vec<Vec<usize>> =
            sets.iter().map(|set| set.iter().flat_map(|&(low, high)| index(low)..index(high + 1)).collect()).collect();

        // Two ranges are of one class if the same sets hold them.
        let mut holders = vec![Vec::new(); starts.len()];
        for (set, ranges) in covered.iter().enumerate() {
            ranges.iter().for_each(|&range| holders[range].push(set));
        }
        holders.iter_mut().for_each(Vec::dedup);
        holders[starts.len() - 1].push(sets.len());
        let (classes, count) = number_alike(holders);

        let mut is_member = vec![vec![false; count]; sets.len()];
        for (set, ranges) in covered.iter().enumerate() {
            ranges.iter().for_each(|&range| is_member[set][classes[range]] = true);
        }
        Self { ranges: starts.into_iter().zip(classes).collect(), count, is_member }
    }

    pub fn class_of(&self, code: u32) -> usize {
        self.ranges[self.ranges.partition_point(|&(start, _)| start <= code) - 1].1
    }
}

/// Gives equal keys the same number, from 0 in the order in which they come, and how many numbers that takes.
pub(super) fn number_alike(keys: impl IntoIterator<Item = Vec<usize>>) -> (Vec<usize>, usize) {
    let mut known = HashMap::new();
    let number = |key| {
        let fresh = known.len();
        *known.entry(key).or_insert(fresh)
    };
    (keys.into_iter().map(number).collect(), known.len())
}
