//! From offsets in bytes to the editor's positions, which count UTF-16 units, and one for a line end.

use std::ops::Range;

/// The position of each byte, and of the end.
pub struct Offsets(Vec<u32>);

impl Offsets {
    pub fn of(text: &str) -> Self {
        Self::with_widths(text, char::len_utf8)
    }

    /// `width` is the bytes that the parser sees for a character. The editor's text has no CR, so each is half of a
    /// line end.
    pub fn with_widths(text: &str, width: impl Fn(char) -> usize) -> Self {
        let (mut positions, mut position) = (Vec::with_capacity(text.len() + 1), 0);
        for character in text.chars() {
            positions.resize(positions.len() + width(character), position);
            position += if character == '\r' { 0 } else { character.len_utf16() as u32 };
        }
        positions.push(position);
        Self(positions)
    }

    pub fn span(&self, bytes: Range<usize>) -> (u32, u32) {
        let position = |offset: usize| self.0[offset.min(self.0.len() - 1)];
        (position(bytes.start), position(bytes.end))
    }
}
