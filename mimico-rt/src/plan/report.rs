//! The furthest failure of a search, and what was expected there.

use alloc::vec::Vec;

use crate::error::Expected;

pub(super) struct Report<'a> {
    /// Failures before this position do not matter. Without one, nothing has failed here yet.
    pub pos: usize,
    pub has_failure: bool,
    pub expected: Vec<Expected<'a>>,
    /// The least nesting with which the search came here.
    pub depth: u32,
    /// The start of a token that broke off here.
    pub broken_token: Option<usize>,
}

impl<'a> Report<'a> {
    pub fn from(pos: usize) -> Self {
        Self { pos, has_failure: false, expected: Vec::new(), depth: u32::MAX, broken_token: None }
    }

    pub fn add(&mut self, pos: usize, depth: u32, expected: impl IntoIterator<Item = Expected<'a>>) {
        if pos < self.pos {
            return;
        }
        if pos > self.pos {
            (self.pos, self.depth, self.broken_token) = (pos, depth, None);
            self.expected.clear();
        }
        self.has_failure = true;
        self.depth = self.depth.min(depth);
        for one in expected {
            if !self.expected.contains(&one) {
                self.expected.push(one);
            }
        }
    }

    pub fn failed_after(&self, pos: usize) -> bool {
        self.has_failure && self.pos > pos
    }
}
