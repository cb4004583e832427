//! Byte offsets as lines and columns.

use core::fmt;

use crate::scan::BYTE_ORDER_MARK;

/// A line and a column in characters, both from 1.
#[derive(Clone, Copy)]
pub struct Location {
    pub line: usize,
    pub column: usize,
}

impl Location {
    pub fn of(text: &str, offset: usize) -> Self {
        let before = &text[..offset];
        Self {
            line: 1 + before.bytes().filter(|&byte| byte == b'\n').count(),
            column: 1 + last_line(before).chars().count(),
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
