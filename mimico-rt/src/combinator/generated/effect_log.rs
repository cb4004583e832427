//! What strict actions need to know of the current path of the search: where the values that they
//! read start, and which actions have changed the state.

use alloc::rc::{Rc, Weak};
use alloc::vec::Vec;

use crate::combinator::checkpoint::{EntryId, History};
use crate::combinator::reader::Position;

/// Enough for a copy at each power of two along the longest path of changes.
const MOST_COPIES: usize = 40;

/// `R` is the code that replays a piece of the derivation. The parser owns it, and the effect log too.
pub(super) struct Entry<R: ?Sized> {
    kind: Kind<R>,
    position: Position,
    /// As it was before this entry.
    history: History,
}

pub(super) enum Kind<R: ?Sized> {
    Mark(usize),
    /// The start of a rule that folds, with the code that replays it whole.
    Anchor(Weak<R>),
    /// An action that has changed the state, with the code that runs it.
    Change(Weak<R>),
}

pub(super) struct EffectLog<R: ?Sized, S> {
    entries: Vec<Entry<R>>,
    pub original: S,
    /// The state that the latest action left.
    pub current: Option<(EntryId, S)>,
    /// Oldest first. None is made until the search backtracks over a change.
    copies: Vec<(EntryId, S)>,
}

impl<R: ?Sized> Entry<R> {
    pub fn parts(&self) -> (Position, History, Option<Rc<R>>) {
        let replay = match &self.kind {
            Kind::Mark(_) => None,
            Kind::Anchor(replay) | Kind::Change(replay) => replay.upgrade(),
        };
        (self.position, self.history, replay)
    }
}

impl<R: ?Sized, S: Clone> EffectLog<R, S> {
    pub fn new(original: S) -> Self {
        Self { entries: Vec::new(), original, current: None, copies: Vec::new() }
    }

    /// Adds to the path with this history, and forgets what the paths before it had added.
    pub fn add(&mut self, kind: Kind<R>, position: Position, history: History) -> History {
        self.entries.truncate(history.length as usize);
        self.copies.retain(|(version, _)| *version <= history.length);
        self.current.take_if(|(version, _)| *version > history.length);
        let length = history.length + 1;
        let after = match kind {
            Kind::Change(_) => History { length, version: length, ..history },
            Kind::Mark(_) | Kind::Anchor(_) => History { length, mark: length, ..history },
        };
        self.entries.push(Entry { kind, position, history });
        after
    }

    pub fn entry(&self, id: EntryId) -> &Entry<R> {
        &self.entries[id as usize - 1]
    }

    /// From this one back, the first mark that `is_wanted`.
    pub fn find_mark(&self, mut mark: EntryId, is_wanted: impl Fn(&Kind<R>) -> bool) -> &Entry<R> {
        while !is_wanted(&self.entry(mark).kind) {
            mark = self.entry(mark).history.mark;
        }
        self.entry(mark)
    }

    /// The nearest state that is at hand, and the changes from there to `version`, latest first.
    pub fn nearest(&mut self, mut version: EntryId) -> (S, Vec<EntryId>) {
        let mut changes = Vec::new();
        loop {
            if let Some((_, state)) = self.current.take_if(|(current, _)| *current == version) {
                return (state, changes);
            }
            if let Some((_, copy)) = self.copies.iter().find(|(copied, _)| *copied == version) {
                return (copy.clone(), changes);
            }
            if version == 0 {
                return (self.original.clone(), changes);
            }
            changes.push(version);
            version = self.entry(version).history.version;
        }
    }

    pub fn keep_copy(&mut self, version: EntryId, state: &S) {
        self.copies.retain(|(copied, _)| *copied < version);
        if self.copies.len() == MOST_COPIES {
            self.copies.remove(0);
        }
        self.copies.push((version, state.clone()));
    }
}
