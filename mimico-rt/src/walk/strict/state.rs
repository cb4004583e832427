//! The state as strict actions see it, and its earlier versions.

use alloc::vec::Vec;

use crate::scan::{Stop, Walk};
use crate::search::effect_log::Version;

/// Enough for a copy at each power of two along the longest path of changes.
const MOST_COPIES: usize = 40;

/// What a strict action's `state` is.
pub struct State<'a, S> {
    value: &'a mut S,
    /// Whether the latest action has changed it.
    pub(crate) is_changed: bool,
    /// After how many more actions a replay stops.
    actions_left: Option<u32>,
}

impl<'a, S> State<'a, S> {
    pub(crate) fn new(value: &'a mut S, actions_left: Option<u32>) -> Self {
        Self { value, is_changed: false, actions_left }
    }

    /// The state on the way to this action.
    pub fn read(&self) -> &S {
        self.value
    }

    /// Replaces the state.
    pub fn write(&mut self, value: S) {
        self.trans(|state| *state = value);
    }

    /// Changes the state in place.
    pub fn trans<T>(&mut self, change: impl FnOnce(&mut S) -> T) -> T {
        self.is_changed = true;
        change(self.value)
    }

    pub fn begin_action(&mut self) {
        self.is_changed = false;
    }

    pub fn end_action(&mut self) -> Walk<()> {
        self.actions_left = self.actions_left.map(|left| left - 1);
        if self.actions_left == Some(0) { Err(Stop::Finished) } else { Ok(()) }
    }
}

/// Copies of the state at some of its versions. No copy is made until the search backtracks over a
/// change; the versions between are then reached by running the changes again.
pub(super) struct Copies<'a, S> {
    original: &'a S,
    /// Oldest first.
    kept: Vec<(Version, S)>,
}

impl<'a, S: Clone> Copies<'a, S> {
    pub fn new(original: &'a S) -> Self {
        Self { original, kept: Vec::new() }
    }

    pub fn get(&self, version: Version) -> Option<&S> {
        let kept = self.kept.binary_search_by_key(&version, |(kept, _)| *kept).ok().map(|index| &self.kept[index].1);
        if version == 0 { Some(self.original) } else { kept }
    }

    pub fn keep(&mut self, version: Version, state: &S) {
        self.kept.retain(|(kept, _)| *kept < version);
        if self.kept.len() == MOST_COPIES {
            self.kept.remove(0);
        }
        self.kept.push((version, state.clone()));
    }
}
