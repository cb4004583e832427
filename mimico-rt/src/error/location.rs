//! Byte offsets as lines and columns.

use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

use crate::boundary::Boundaries;
use crate::input::Input;
use crate::scan::BYTE_ORDER_MARK;

/// How many bytes lie between two of a locator's milestones.
const STRIDE: usize = 128;

/// A line and a column in characters, both from 1. Under `%bytes`, each byte is a character.
#[derive(Clone, Copy)]
pub struct Location {
    pub line: usize,
    pub column: usize,
}

impl Location {
    pub(crate) const START: Self = Self { line: 1, column: 1 };

    pub fn of<'input>(text: impl Into<Input<'input>>, offset: usize) -> Self {
        let text = text.into();
        let mark = if text.as_text().starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK.len() } else { 0 };
        Self::START.after(&text, mark.min(offset)..offset)
    }

    /// The location at the end of `span`, if this is the one at its start.
    pub(crate) fn after(self, text: &Input<'_>, span: Range<usize>) -> Self {
        let bytes = &text.as_bytes()[span];
        // Sums that fit in a byte are made many at a time.
        let count =
            |chunk: &[u8]| usize::from(chunk.iter().map(|&byte| u8::from(byte == b'\n')).fold(0, u8::wrapping_add));
        let lines: usize = bytes.chunks(192).map(count).sum();
        let last = bytes.rsplit(|&byte| byte == b'\n').next().unwrap_or_default();
        let columns = last.iter().filter(|&&byte| text.starts_character(byte)).count();
        Self { line: self.line + lines, column: columns + if lines == 0 { self.column } else { 1 } }
    }
}

/// Locates any number of offsets, and reads the text only once.
pub struct Locator<'input> {
    pub(crate) text: Input<'input>,
    /// The location at each multiple of the stride but 0, as far as any has been asked for.
    milestones: Vec<Location>,
}

impl<'input> Locator<'input> {
    pub fn new(text: impl Into<Input<'input>>) -> Self {
        Self { text: text.into(), milestones: Vec::new() }
    }

    pub fn locate(&mut self, offset: usize) -> Location {
        for next in self.milestones.len()..offset / STRIDE {
            self.milestones.push(self.past_milestone(next, self.text.boundary_before((next + 1) * STRIDE)));
        }
        self.past_milestone(offset / STRIDE, offset)
    }

    fn past_milestone(&self, milestone: usize, offset: usize) -> Location {
        match milestone.checked_sub(1) {
            Some(index) => {
                self.milestones[index].after(&self.text, self.text.boundary_before(milestone * STRIDE)..offset)
            }
            None => Location::of(self.text, offset),
        }
    }
}

/// What follows the last line end. A byte-order mark is no part of the first line.
pub(super) fn last_line(text: &str) -> &str {
    match text.rsplit_once('\n') {
        Some((_, line)) => line,
        None => text.strip_prefix(BYTE_ORDER_MARK).unwrap_or(text),
    }
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

#[cfg(test)]
mod tests {
    use alloc::string::ToString;

    use super::*;

    #[test]
    fn a_locator_agrees_with_counting_from_the_start() {
        let text = ["\u{FEFF}", &"aé😀\n".repeat(300), &"x一".repeat(900), "\n\nend"].concat();
        let mut locator = Locator::new(&text);
        for (offset, _) in text.char_indices().rev() {
            assert_eq!(locator.locate(offset).to_string(), Location::of(&text, offset).to_string());
        }
        assert_eq!(Location::of(&text, text.len()).to_string(), "303:4");
    }
}
