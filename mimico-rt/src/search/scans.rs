//! The latest scans, so that a token or a comment is read once however many alternatives try it.

use alloc::vec::Vec;

use crate::ids::RuleId;

/// In place of a rule: a look at the word here, and one at the white space and what comes after it.
/// The number of the rule for that white space is subtracted from the second.
pub(super) const WORD: RuleId = RuleId::MAX - 1;
pub(super) const GAP: RuleId = RuleId::MAX - 2;
/// In place of an end.
pub(super) const NO_MATCH: usize = usize::MAX;

#[derive(Default)]
pub(super) struct Scans(Vec<Scan>);

#[derive(Clone, Copy)]
pub(super) struct Scan {
    pub start: usize,
    pub rule: RuleId,
    /// What lookahead sees at `end`, if that has been asked.
    pub next: u32,
    pub end: usize,
    /// How far it has read, if that is past its end. An error may stand there.
    pub reach: usize,
}

impl Scans {
    #[inline(always)]
    pub fn find(&self, start: usize, rule: RuleId) -> Option<Scan> {
        self.0.get(self.slot(start, rule)).filter(|scan| scan.start == start && scan.rule == rule).copied()
    }

    #[inline(always)]
    pub fn keep(&mut self, scan: Scan, input_length: usize) {
        if self.0.is_empty() {
            self.allocate(scan, input_length);
        }
        let slot = self.slot(scan.start, scan.rule);
        self.0[slot] = scan;
    }

    #[cold]
    fn allocate(&mut self, filler: Scan, input_length: usize) {
        self.0.resize((input_length / 16).next_power_of_two().clamp(32, 512), filler);
    }

    #[inline(always)]
    fn slot(&self, start: usize, rule: RuleId) -> usize {
        start.wrapping_add((rule as usize).wrapping_mul(37)) & self.0.len().wrapping_sub(1)
    }
}
