//! The state of the search that backtracking restores.

use crate::ids::Level;

pub(super) const NO_LEVEL: Level = Level::MAX;

#[derive(Clone, Copy, Default)]
pub(super) struct Checkpoint {
    pub pos: usize,
    /// `pos`, less the white space just before it.
    pub solid: usize,
    /// How many open choices a cut leaves.
    pub cut_height: usize,
    pub levels: Levels,
    pub history: History,
    /// In white space and in the rivals of a name, no strict action runs.
    pub is_only_looking: bool,
    pub idle_calls: u32,
}

/// What the current call of a rule with operators allows.
#[derive(Clone, Copy)]
pub(super) struct Levels {
    /// The loosest operator that it may take.
    pub min_power: Level,
    /// An operand that has just ended could have taken the operators from here up.
    pub max_power: Level,
    /// The level that does not chain, just after one of its operators.
    pub banned: Level,
    /// The loosest prefix that may stand here: just after an empty operator, its level.
    pub prefix_power: Level,
    /// It has yet to take an operator below this level, unless that is 0.
    pub looser_than: Level,
}

impl Default for Levels {
    fn default() -> Self {
        Self { min_power: 0, max_power: NO_LEVEL, banned: NO_LEVEL, prefix_power: 0, looser_than: 0 }
    }
}

impl Levels {
    /// Input that is taken closes the operand, and fills the operator.
    pub fn pass_input(&mut self) {
        (self.max_power, self.prefix_power) = (NO_LEVEL, 0);
    }
}

/// An entry, counted from 1. As a version of the state, 0 is the caller's.
pub(super) type EntryId = u32;

/// A path's part of the effect log.
#[derive(Clone, Copy, Default)]
pub(super) struct History {
    pub length: EntryId,
    /// The latest mark of an alternative that is still open.
    pub mark: EntryId,
    /// The latest change.
    pub version: EntryId,
}
