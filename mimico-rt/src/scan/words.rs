//! A set of words as a hash table that the generator fills: keywords, and the words of a `%reserved`.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use super::{ByteSet, Scanner, Stop, Walk, is_same_in_any_case};
use crate::input::Input;

#[derive(Clone, Copy)]
pub struct Words<'a> {
    /// Each with whether it ignores case. Those that do not come first.
    words: &'a [(&'a str, bool)],
    /// One more than a word's index, or 0. They are a power of two, and some are free.
    slots: &'a [u16],
    /// The bytes that the words in ASCII can start with, and the longest of those words.
    pub(crate) starts: ByteSet,
    pub(crate) longest: usize,
    is_ascii: bool,
}

impl<'a> Words<'a> {
    pub const fn new(words: &'a [(&'a str, bool)], slots: &'a [u16]) -> Self {
        let mut table = Self { words, slots, starts: ByteSet([0; 4]), longest: 0, is_ascii: true };
        let mut rest = words;
        while let [(word, ignores_case), later @ ..] = rest {
            table.is_ascii &= word.is_ascii();
            if let [first, ..] = *word.as_bytes()
                && word.is_ascii()
            {
                table.starts.insert(if *ignores_case { first.to_ascii_lowercase() } else { first });
                table.starts.insert(if *ignores_case { first.to_ascii_uppercase() } else { first });
                table.longest = if word.len() > table.longest { word.len() } else { table.longest };
            }
            rest = later;
        }
        table
    }

    /// What `new` needs for these words.
    pub fn slots(words: &[(&str, bool)]) -> Vec<u16> {
        let mut slots = vec![0; (2 * words.len() + 1).next_power_of_two()];
        for (number, (word, _)) in (1..).zip(words) {
            let mask = slots.len() - 1;
            let free = (hash(word.as_bytes())..).map(|slot| slot & mask).find(|&slot| slots[slot] == 0);
            slots[free.expect("there are more slots than words")] = number;
        }
        slots
    }

    /// The index of the first word that is this part of the input.
    #[inline(always)]
    pub(crate) fn find_in(&self, input: &Input<'_>, span: Range<usize>) -> Option<usize> {
        let bytes = &input.as_bytes()[span.clone()];
        if self.is_ascii || bytes.is_ascii() { self.find(bytes) } else { self.find_beyond_ascii(&input.spelled(span)) }
    }

    /// The same among the words in ASCII.
    #[inline(always)]
    pub(crate) fn find(&self, bytes: &[u8]) -> Option<usize> {
        if bytes.len() > self.longest || bytes.first().is_some_and(|&first| !self.starts.contains(first)) {
            return None;
        }
        let mut slot = hash(bytes);
        loop {
            let index = usize::from(self.slots[slot & (self.slots.len() - 1)]).checked_sub(1)?;
            let (word, ignores_case) = self.words[index];
            let is_same = |(one, other): (u8, u8)| one == other || (ignores_case && one.eq_ignore_ascii_case(&other));
            if word.len() == bytes.len() && word.bytes().zip(bytes.iter().copied()).all(is_same) {
                return Some(index);
            }
            slot += 1;
        }
    }

    fn find_beyond_ascii(&self, text: &str) -> Option<usize> {
        let is_same =
            |&(word, ignores_case): &(&str, bool)| word == text || (ignores_case && is_same_in_any_case(word, text));
        self.words.iter().position(is_same)
    }
}

/// The same for every case of a word in ASCII.
#[inline(always)]
fn hash(word: &[u8]) -> usize {
    let Some((&first, &last)) = word.first().zip(word.last()) else { return 0 };
    let sample = u32::from_le_bytes([first, word[word.len() / 2], last, 0]) | 0x0020_2020 | (word.len() as u32) << 24;
    (sample.wrapping_mul(0x9E37_79B1) >> 16 ^ word.len() as u32) as usize
}

impl<'input> Scanner<'input> {
    /// Fails if what was taken since `start` is one of `words`.
    #[inline(always)]
    pub fn except(&mut self, start: usize, words: &Words<'_>) -> Walk<()> {
        if words.find_in(&self.input, start..self.pos).is_some() {
            return self.rewind(start).and(Err(Stop::Mismatch));
        }
        Ok(())
    }

    /// The whole word at `pos`, if it is in ASCII and no longer than this.
    #[inline(always)]
    pub(crate) fn short_word_at(&self, pos: usize, longest: usize) -> Option<&'input [u8]> {
        let mut scanner = Scanner { pos, ..Scanner::new(self.input) };
        scanner.run(&[(b'0', b'9'), (b'A', b'Z'), (b'_', b'_'), (b'a', b'z')]);
        let word = &self.input.as_bytes()[pos..scanner.pos];
        // What ends the word may be the end of the input.
        self.byte_at(scanner.pos);
        (word.len() <= longest && scanner.end_word(pos).is_ok()).then_some(word)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_word_is_found_in_the_cases_that_it_allows() {
        let words = [("if", false), ("", false), ("In", false), ("in", true), ("été", true), ("task", true)];
        let slots = Words::slots(&words);
        let table = Words::new(&words, &slots);
        let find = |text: &str| table.find_in(&text.into(), 0..text.len());
        let found = ["if", "", "In", "IN", "ÉTÉ", "TaSk"].map(find);
        assert_eq!(found, [0, 1, 2, 3, 4, 5].map(Some));
        for text in ["IF", "i", "iff", "ete", "ta\u{17F}k", "tas\u{212A}"] {
            assert_eq!(find(text), None, "{text}");
        }
    }
}
