//! What a parser reads: text, or under `%bytes` any bytes.
//!
//! The generator and the errors think in characters. So each byte above ASCII has a *stand-in*: a private-use
//! character that has no case and is no letter. Literals and classes are *spelled* with those, and a scanner reads
//! such a byte as its stand-in, which takes one byte of the input.

use alloc::borrow::Cow;
use alloc::format;
use alloc::string::String;
use core::ops::Range;

use crate::boundary::Boundaries;

/// What is added to a byte above ASCII to give its stand-in.
const STAND_INS: u32 = 0x10_FE00;

#[derive(Clone, Copy)]
pub struct Input<'input> {
    bytes: &'input [u8],
    /// The same, unless it is bytes.
    text: &'input str,
    is_bytes: bool,
    /// Where it starts in the stream that it is a part of.
    pub(crate) origin: usize,
    /// How much of it a parse is likely to take, by which the search sizes its tables.
    pub(crate) likely_length: usize,
}

impl<'input> From<&'input str> for Input<'input> {
    #[inline(always)]
    fn from(text: &'input str) -> Self {
        Self { bytes: text.as_bytes(), text, is_bytes: false, origin: 0, likely_length: text.len() }
    }
}

impl<'input> From<&'input String> for Input<'input> {
    fn from(text: &'input String) -> Self {
        text.as_str().into()
    }
}

impl<'input> From<&'input [u8]> for Input<'input> {
    #[inline(always)]
    fn from(bytes: &'input [u8]) -> Self {
        Self { bytes, is_bytes: true, likely_length: bytes.len(), .."".into() }
    }
}

impl<'input> Input<'input> {
    /// A caller may take many short prefixes of one long input, and should not pay for its length each time.
    #[inline]
    pub fn for_prefix(input: impl Into<Self>) -> Self {
        const LIKELY_LENGTH: usize = 8192;
        let input = input.into();
        Self { likely_length: input.len().min(LIKELY_LENGTH), ..input }
    }

    #[cfg(feature = "std")]
    #[inline]
    pub(crate) fn part(&self, span: Range<usize>) -> Self {
        Self {
            origin: self.origin.saturating_add(span.start),
            likely_length: span.len(),
            text: if self.is_bytes { "" } else { &self.text[span.clone()] },
            bytes: &self.bytes[span],
            is_bytes: self.is_bytes,
        }
    }

    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.bytes.len()
    }

    #[inline(always)]
    pub(crate) fn as_bytes(&self) -> &'input [u8] {
        self.bytes
    }

    /// It is empty if the input is bytes.
    #[inline(always)]
    pub(crate) fn as_text(&self) -> &'input str {
        self.text
    }

    #[inline(always)]
    pub(crate) fn is_bytes(&self) -> bool {
        self.is_bytes
    }

    /// Whether a character, or the end, starts there.
    #[inline]
    pub(crate) fn is_boundary(&self, pos: usize) -> bool {
        if self.is_bytes { pos <= self.len() } else { self.text.is_char_boundary(pos) }
    }

    #[inline]
    pub(crate) fn starts_character(&self, byte: u8) -> bool {
        self.is_bytes || !(0x80..0xC0).contains(&byte)
    }

    /// The character at `pos`, and how many bytes it takes.
    #[inline]
    pub(crate) fn char_at(&self, pos: usize) -> Option<(char, usize)> {
        match self.is_bytes {
            true => Some((stand_in(*self.bytes.get(pos)?), 1)),
            false => self.text[pos..].chars().next().map(|c| (c, c.len_utf8())),
        }
    }

    /// Where the characters from `pos` on stop being accepted.
    pub(crate) fn end_of_run(&self, mut pos: usize, mut accepts: impl FnMut(char) -> bool) -> usize {
        while let Some((_, width)) = self.char_at(pos).filter(|&(c, _)| accepts(c)) {
            pos += width;
        }
        pos
    }

    /// That part as text, with stand-ins if it is bytes.
    pub(crate) fn spelled(&self, span: Range<usize>) -> Cow<'input, str> {
        if self.is_bytes { spelled(&self.bytes[span]).into() } else { self.text[span].into() }
    }
}

/// What a hand-written parser takes: `str`, or under `%bytes`, `[u8]`.
pub trait Rest {
    fn of<'input>(input: &Input<'input>, pos: usize) -> &'input Self;
}

impl Rest for str {
    #[inline(always)]
    fn of<'input>(input: &Input<'input>, pos: usize) -> &'input str {
        &input.text[pos..]
    }
}

impl Rest for [u8] {
    #[inline(always)]
    fn of<'input>(input: &Input<'input>, pos: usize) -> &'input [u8] {
        &input.bytes[pos..]
    }
}

impl Boundaries for Input<'_> {
    fn boundary_before(&self, offset: usize) -> usize {
        if self.is_bytes { offset.min(self.len()) } else { self.text.boundary_before(offset) }
    }

    fn boundary_after(&self, offset: usize) -> usize {
        if self.is_bytes { offset.min(self.len()) } else { self.text.boundary_after(offset) }
    }
}

/// The character for a byte. ASCII stands for itself.
#[inline]
pub fn stand_in(byte: u8) -> char {
    char::from_u32(STAND_INS + u32::from(byte)).filter(|_| !byte.is_ascii()).unwrap_or(byte.into())
}

/// The byte that a character stands for, if any.
#[inline]
pub fn byte_of(c: char) -> Option<u8> {
    Some(c as u8).filter(|&byte| stand_in(byte) == c)
}

pub fn spelled(bytes: &[u8]) -> String {
    bytes.iter().copied().map(stand_in).collect()
}

/// Words for a person, with `\xff` where they have a stand-in, as it is or as `{:?}` writes it.
pub fn with_byte_escapes(words: &str) -> String {
    let quoted = format!("\\u{{{:x}", STAND_INS >> 8);
    let (mut shown, mut rest) = (String::new(), words);
    while let Some(c) = rest.chars().next() {
        let digits = rest.strip_prefix(&quoted).and_then(|after| after.get(..3)?.strip_suffix('}'));
        let (byte, length) = match digits.and_then(|digits| u8::from_str_radix(digits, 16).ok()) {
            Some(byte @ 0x80..) => (Some(byte), quoted.len() + 3),
            _ => (byte_of(c).filter(|byte| !byte.is_ascii()), c.len_utf8()),
        };
        match byte {
            Some(byte) => shown += &format!("\\x{byte:02x}"),
            None => shown.push(c),
        }
        rest = &rest[length..];
    }
    shown
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scan::{fold_case, is_word_character};

    #[test]
    fn each_byte_has_a_stand_in_that_is_no_letter() {
        for byte in 0..=u8::MAX {
            let c = stand_in(byte);
            assert_eq!(byte_of(c), Some(byte));
            assert!(byte.is_ascii() || (!is_word_character(c) && fold_case(c) == c));
        }
        assert_eq!(['é', '\u{10FE41}', char::MAX].map(byte_of), [None; 3]);
    }

    #[test]
    fn a_stand_in_is_shown_as_its_byte() {
        let text = spelled(b"a\xFF\x80");
        assert_eq!(with_byte_escapes(&format!("{text} {text:?} é")), r#"a\xff\x80 "a\xff\x80" é"#);
    }
}
