//! What a strict search must remember to run an action: the places where the values that it reads
//! begin and end, and the actions that have changed the state on the way there.
//!
//! A path of the search carries both as one number, its *history*. Where no action is about to run,
//! that is just the version of the state, and so part of the memo's key.

use alloc::vec::Vec;

use hashbrown::HashMap;

use super::derivation::{Derivation, Derivations};
use super::end::MOST_HISTORY;
use crate::bytes_of;
use crate::ids::{Level, RuleId};
use crate::layout::Context;

/// Runs strict actions for the search.
pub(crate) trait Judge {
    /// Adds what it has cost to `work`.
    fn judge(&mut self, trial: &Trial, effect_log: &EffectLog, derivations: &Derivations, work: &mut u64) -> Verdict;
}

pub(crate) enum Verdict {
    Accepted { changes_state: bool },
    Rejected,
}

/// A state, by how many changes the effect log held once it was reached. The caller's own is 0.
pub(crate) type Version = u32;

/// The history of a path that has passed an action without running it, and so has no state.
pub(super) const GUESSED: u32 = MOST_HISTORY - 1;

/// A point that the search has reached.
#[derive(Clone, Copy)]
pub(crate) struct Mark {
    pub pos: usize,
    /// Where the white space just before it starts.
    pub gap_start: usize,
    /// The derivation since the mark before.
    pub derivation: Derivation,
    pub version: Version,
    /// How many strict actions the interpreter has run on the way here.
    pub actions: u32,
    /// The rule that starts here, and the two minimum binding powers of its call.
    pub anchor: Option<(RuleId, Level, Level)>,
    /// That of the innermost block.
    pub context: Context,
}

/// One run of a strict action.
#[derive(Clone, Default)]
pub(crate) struct Trial {
    pub action: u32,
    /// Where it stands, and then the marks before that, latest first.
    pub marks: Vec<Mark>,
}

#[derive(Default)]
pub(crate) struct EffectLog {
    /// An odd history is an index into these: its latest mark, the history before that, and its version.
    marked: Vec<(Mark, u32, Version)>,
    changes: Vec<Trial>,
    /// The latest change for each action, position and version before it.
    versions: HashMap<(u32, usize, Version), Version>,
    changed_until: usize,
    /// Its marks are kept for their room.
    trial: Trial,
}

impl EffectLog {
    /// The history of a path with this state and no marks.
    #[inline(always)]
    pub fn version(&self, history: u32) -> u32 {
        if history & 1 == 0 { history } else { self.marked[history as usize / 2].2 * 2 }
    }

    /// The run that led to this version from the one before it.
    pub fn change(&self, version: Version) -> &Trial {
        &self.changes[version as usize - 1]
    }

    /// The version that the next change will have.
    pub fn next_version(&self) -> Version {
        self.changes.len() as Version + 1
    }

    /// The place of a path with this history.
    pub fn place(&self, history: u32, pos: usize, gap_start: usize, derivation: Derivation, context: Context) -> Mark {
        Mark { pos, gap_start, derivation, version: self.version(history) / 2, actions: 0, anchor: None, context }
    }

    /// The path goes on with the history that this gives, and with an empty derivation.
    pub fn mark(&mut self, history: u32, mark: Mark) -> u32 {
        self.add((mark, history, mark.version))
    }

    /// The history and the whole derivation of a path that forgets its latest marks.
    pub fn unmark(
        &mut self,
        history: u32,
        count: u32,
        mut derivation: Derivation,
        derivations: &mut Derivations,
    ) -> (u32, Derivation) {
        let mut before = history;
        for _ in 0..count {
            let (mark, earlier, _) = self.marked[before as usize / 2];
            (before, derivation) = (earlier, derivations.join(mark.derivation, derivation));
        }
        (self.with_version(before, self.version(history)), derivation)
    }

    /// The marks of `history`, with the state of `unmarked`.
    pub fn with_version(&mut self, history: u32, unmarked: u32) -> u32 {
        match history & 1 {
            0 => unmarked,
            _ if self.version(history) == unmarked => history,
            _ => {
                let (mark, before, _) = self.marked[history as usize / 2];
                self.add((mark, before, unmarked / 2))
            }
        }
    }

    /// Runs an action, and gives the history after it unless it rejects.
    pub fn judge(
        &mut self,
        judge: &mut dyn Judge,
        (action, count): (u32, Option<u32>),
        (place, history): (Mark, u32),
        derivations: &Derivations,
        work: &mut u64,
    ) -> Option<u32> {
        let mut trial = core::mem::take(&mut self.trial);
        let marked = |history: u32| (history & 1 == 1).then(|| &self.marked[history as usize / 2]);
        let marks = core::iter::successors(marked(history), |(_, before, _)| marked(*before));
        trial.action = action;
        trial.marks.clear();
        trial.marks.push(place);
        for (mark, ..) in marks.take(count.map_or(usize::MAX, |count| count as usize)) {
            trial.marks.push(*mark);
            if mark.anchor.is_some() {
                break;
            }
        }
        let version =
            self.known_change(&trial, derivations).or_else(|| match judge.judge(&trial, self, derivations, work) {
                Verdict::Accepted { changes_state: true } => Some(self.add_change(&trial)),
                Verdict::Accepted { changes_state: false } => Some(place.version),
                Verdict::Rejected => None,
            });
        self.trial = trial;
        Some(self.with_version(history, version? * 2))
    }

    /// The same action on the same derivation gives the same version, so that the memo knows it again.
    fn known_change(&self, trial: &Trial, derivations: &Derivations) -> Option<Version> {
        let place = trial.marks.first().filter(|place| place.pos < self.changed_until)?;
        let version = *self.versions.get(&(trial.action, place.pos, place.version))?;
        let is_same = |(one, other): (&Mark, &Mark)| {
            (one.pos, one.gap_start, one.version, one.anchor)
                == (other.pos, other.gap_start, other.version, other.anchor)
                && (one.derivation == other.derivation
                    || derivations.to_tape(one.derivation).eq(derivations.to_tape(other.derivation)))
        };
        let known = &self.change(version).marks;
        (known.len() == trial.marks.len() && known.iter().zip(&trial.marks).all(is_same)).then_some(version)
    }

    fn add_change(&mut self, trial: &Trial) -> Version {
        let (place, version) = (trial.marks[0], self.next_version());
        self.versions.insert((trial.action, place.pos, place.version), version);
        self.changed_until = self.changed_until.max(place.pos + 1);
        self.changes.push(trial.clone());
        version
    }

    fn add(&mut self, marked: (Mark, u32, Version)) -> u32 {
        self.marked.push(marked);
        self.marked.len() as u32 * 2 - 1
    }

    /// How many marks there are, for `forget_marks` once no path has the later ones.
    pub fn mark_count(&self) -> usize {
        self.marked.len()
    }

    pub fn forget_marks(&mut self, count: usize) {
        self.marked.truncate(count);
    }

    /// Whether the next history may be too large for the compiled search.
    pub fn is_full(&self) -> bool {
        self.marked.len().max(self.changes.len()) > MOST_HISTORY as usize / 2 - 1024
    }

    pub fn bytes_held(&self) -> usize {
        const MARKS_PER_CHANGE: usize = 4;
        let changes = bytes_of(&self.changes) + self.changes.len() * MARKS_PER_CHANGE * size_of::<Mark>();
        bytes_of(&self.marked) + changes + self.versions.allocation_size()
    }
}
