//! Places from which a loop is known to have no end.
//!
//! In C, any declaration may be the head of an old-style function, with all the later ones as its parameters. Each
//! such loop runs to the same failure, which would be quadratic. So a loop marks its way, and leaves the marks if it
//! fails.

use alloc::vec::Vec;

use hashbrown::HashMap;

use super::{Ends, Loop, Search};
use crate::ids::{Address, Level};

/// For one run of a loop. A later run that starts beyond them leaves its own.
const MOST_MARKS: usize = 1024;

#[derive(Default)]
pub(super) struct DeadEnds {
    /// Those of the open loops.
    marks: Vec<Ends>,
    /// How far the loop came from each, and how far its tokens read.
    known: HashMap<Key, (usize, usize)>,
    /// One more than the last position in `known`.
    until: usize,
}

/// The loop, its minimum binding power, and the position and state of an end.
type Key = (Option<Address>, Level, usize, u64);

impl DeadEnds {
    pub fn bytes_held(&self) -> usize {
        self.known.allocation_size()
    }
}

impl Search<'_, '_> {
    #[inline(always)]
    pub(super) fn is_dead_end(&mut self, at: Ends, site: &Loop<'_>) -> bool {
        at.pos() < self.dead_ends.until && self.is_known_dead_end(at, site)
    }

    #[cold]
    fn is_known_dead_end(&mut self, at: Ends, site: &Loop<'_>) -> bool {
        let known = self.dead_ends.known.get(&(site.address, self.min_power, at.pos(), at.state())).copied();
        known.inspect(|&(furthest, reach)| self.note_progress(furthest, reach)).is_some()
    }

    /// Says whether it has added to the `count` marks of this run. A strict action may have to run again, so it gets
    /// none.
    pub(super) fn mark_iteration(&mut self, at: Ends, count: usize) -> bool {
        let is_marked = count < MOST_MARKS && self.judge.is_none();
        self.dead_ends.marks.extend(is_marked.then_some(at));
        is_marked
    }

    /// Takes the `count` marks of a run that has given these `ends`.
    pub(super) fn settle_marks(&mut self, count: usize, site: &Loop<'_>, ends: Ends) {
        let DeadEnds { marks, known, until } = &mut self.dead_ends;
        let first = marks.len() - count;
        if ends.is_none() && site.address.is_some() {
            for at in &marks[first..] {
                known.insert((site.address, self.min_power, at.pos(), at.state()), (self.furthest, self.reach));
                *until = (*until).max(at.pos() + 1);
            }
        }
        marks.truncate(first);
    }
}
