//! The furthest failure of a search, and what was expected there.

use alloc::vec::Vec;
use core::ops::Range;

use crate::error::Expectation;

pub(super) struct Report<'a> {
    /// Failures before this position do not matter. Without one, nothing has failed here yet.
    pub pos: usize,
    pub has_failure: bool,
    pub expected: Vec<Expectation<'a>>,
    /// The least nesting with which the search came here.
    pub depth: u32,
    /// The start of a token that broke off here.
    pub broken_token: Option<usize>,
    /// The words of the first `%error` here, and what its alternative has matched.
    pub message: Option<(&'a str, Range<usize>)>,
}

impl<'a> Report<'a> {
    pub fn from(pos: usize) -> Self {
        Self { pos, has_failure: false, expected: Vec::new(), depth: u32::MAX, broken_token: None, message: None }
    }

    pub fn add(&mut self, pos: usize, depth: u32, expected: impl IntoIterator<Item = Expectation<'a>>) {
        if pos < self.pos {
            return;
        }
        if pos > self.pos {
            (self.pos, self.depth, self.broken_token, self.message) = (pos, depth, None, None);
            self.expected.clear();
        }
        self.has_failure = true;
        self.depth = self.depth.min(depth);
        for one in expected {
            if self.expected.iter().all(|known| known.0 != one.0) {
                self.expected.push(one);
            }
        }
    }

    pub fn failed_after(&self, pos: usize) -> bool {
        self.has_failure && self.pos > pos
    }
}
