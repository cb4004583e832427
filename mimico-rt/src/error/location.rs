//! Byte offsets as lines and columns.

use alloc::vec::Vec;
use core::fmt;

use crate::boundary::Boundaries;
use crate::scan::BYTE_ORDER_MARK;

/// How many bytes lie between two of a locator's milestones.
const STRIDE: usize = 128;

/// A line and a column in characters, both from 1.
#[derive(Clone, Copy)]
pub struct Location {
    pub line: usize,
    pub column: usize,
}

impl Location {
    pub fn of(text: &str, offset: usize) -> Self {
        let before = &text[..offset];
        Self { line: 1, column: 1 }.after(before.strip_prefix(BYTE_ORDER_MARK).unwrap_or(before))
    }

    fn after(self, text: &str) -> Self {
        match text.rsplit_once('\n') {
            Some((lines, last)) => Self {
                line: self.line + 1 + lines.bytes().filter(|&byte| byte == b'\n').count(),
                column: 1 + last.chars().count(),
            },
            None => Self { column: self.column + text.chars().count(), ..self },
        }
    }
}

/// Locates any number of offsets, and reads the text only once.
pub struct Locator<'input> {
    pub(crate) text: &'input str,
    /// The location at each multiple of the stride but 0, as far as any has been asked for.
    milestones: Vec<Location>,
}

impl<'input> Locator<'input> {
    pub fn new(text: &'input str) -> Self {
        Self { text, milestones: Vec::new() }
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
                self.milestones[index].after(&self.text[self.text.boundary_before(milestone * STRIDE)..offset])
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
