//! What a strict search must remember to run an action again: the places where the values that it
//! reads begin, and the actions that have changed the state on the way there.
//!
//! Nothing is ever changed here, only added, so a thread's whole history is one number.

use alloc::vec::Vec;

use hashbrown::HashSet;

use super::Tape;
use super::program::{Address, Level, RuleId};
use super::thread::{Registers, Thread};

/// Runs strict actions for the planner.
pub(crate) trait Judge {
    /// Adds what it has cost to `work`.
    fn judge(&mut self, trial: &Trial, ledger: &Ledger, tape: &mut Tape, work: &mut u64) -> Verdict;
    /// A new search begins, with a new ledger.
    fn restart(&mut self);
}

pub(crate) enum Verdict {
    Accepted { changes_state: bool },
    Rejected,
}

/// A state, by how many changes the ledger held once it was reached. The caller's own is 0.
pub(crate) type Version = u32;

/// A point that the search has reached.
#[derive(Clone, Copy)]
pub(crate) struct Place {
    pub pos: usize,
    /// Where the white space just before it starts.
    pub gap_start: usize,
    pub trail: usize,
    pub history: History,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct History {
    /// One more than the index of the latest mark that still counts.
    mark: u32,
    pub version: Version,
    /// How many strict actions have run on the way here.
    pub actions: u32,
    /// The white space that was skipped last.
    gap: (usize, usize),
}

#[derive(Clone, Copy)]
pub(crate) struct Mark {
    pub place: Place,
    /// The rule that starts here, and the two floors of its call.
    pub anchor: Option<(RuleId, Level, Level)>,
}

/// One run of a strict action.
#[derive(Clone, Copy)]
pub(crate) struct Trial {
    pub action: u32,
    pub place: Place,
}

#[derive(Default)]
pub(crate) struct Ledger {
    /// A thread's `history` is one more than an index into these, or 0 at the start.
    histories: Vec<History>,
    marks: Vec<Mark>,
    changes: Vec<Trial>,
    visited: HashSet<(u32, Address, usize, Registers, Version)>,
}

impl Ledger {
    /// The marks before a place, latest first.
    pub fn marks(&self, place: &Place) -> impl Iterator<Item = &Mark> {
        let mark_of = |history: History| self.marks.get((history.mark as usize).wrapping_sub(1));
        core::iter::successors(mark_of(place.history), move |mark| mark_of(mark.place.history))
    }

    /// The run that led to this version from the one before it on the same line of the search.
    pub fn change(&self, version: Version) -> &Trial {
        &self.changes[version as usize - 1]
    }

    /// The version that the next change will have.
    pub fn next_version(&self) -> Version {
        self.changes.len() as Version + 1
    }

    pub(super) fn mark(&mut self, thread: &Thread, rule: Option<RuleId>) -> u32 {
        let place = self.place(thread);
        let anchor = rule.map(|rule| (rule, thread.registers.floor, thread.registers.prefix_floor));
        self.marks.push(Mark { place, anchor });
        self.add(History { mark: self.marks.len() as u32, ..place.history })
    }

    pub(super) fn unmark(&mut self, thread: &Thread, count: u32) -> u32 {
        let place = self.place(thread);
        let mark = self.marks(&place).nth(count as usize - 1).map_or(0, |oldest| oldest.place.history.mark);
        self.add(History { mark, ..place.history })
    }

    pub(super) fn skip(&mut self, thread: &Thread, to: usize) -> u32 {
        self.add(History { gap: (thread.pos, to), ..self.place(thread).history })
    }

    pub(super) fn trial(&self, thread: &Thread, action: u32) -> Trial {
        Trial { action, place: self.place(thread) }
    }

    pub(super) fn accept(&mut self, trial: Trial, changes_state: bool) -> u32 {
        let before = trial.place.history;
        let version = if changes_state { self.next_version() } else { before.version };
        self.changes.extend(changes_state.then_some(trial));
        self.add(History { version, actions: before.actions + 1, ..before })
    }

    /// What a strict search has in place of a memo. A thread with no marks carries nothing from its
    /// past but the state, so a second one at the same point would do just what the first did.
    #[inline(never)]
    pub(super) fn is_new(&mut self, thread: Thread, call: u32) -> bool {
        let history = self.place(&thread).history;
        history.mark != 0 || self.visited.insert((call, thread.pc, thread.pos, thread.registers, history.version))
    }

    pub(super) fn bytes_held(&self) -> usize {
        self.visited.allocation_size()
            + size_of_val(&self.histories[..])
            + size_of_val(&self.marks[..])
            + size_of_val(&self.changes[..])
    }

    fn place(&self, thread: &Thread) -> Place {
        let history = self.histories.get((thread.history as usize).wrapping_sub(1)).copied().unwrap_or_default();
        let gap_start = if history.gap.1 == thread.pos { history.gap.0 } else { thread.pos };
        Place { gap_start, pos: thread.pos, trail: thread.trail, history }
    }

    fn add(&mut self, history: History) -> u32 {
        self.histories.push(history);
        self.histories.len() as u32
    }
}
