//! The open calls of all the paths that are followed at once, and what each path has matched.
//!
//! Paths that call the same code at the same place share that call, as in a GLL parser, so the stacks form a
//! graph. Nothing that a later search adds changes an earlier one's, and so a trial is undone by truncating.

use alloc::vec;
use alloc::vec::Vec;

use super::builder::Leaf;
use crate::bytes_of;
use crate::layout::Context;
use crate::search::derivation::Derivation;
use crate::search::plan::program::{Address, LookaheadId, RuleId};
use crate::search::plan::thread::Thread;

pub(super) const NONE: u32 = u32::MAX;
/// A smaller graph is not worth collecting.
const LEAST_COLLECTED: usize = 1 << 15;

#[derive(Clone, Copy)]
pub(super) struct Path {
    /// Its `call` is an index into the graph's.
    pub thread: Thread,
    /// Its latest event within that call.
    pub trail: u32,
    /// The rule by which it has skipped white space since its last leaf.
    pub white_space: Option<RuleId>,
}

#[derive(Clone, Copy)]
pub(super) enum Event {
    Leaf(Leaf),
    /// What an `error` symbol has taken.
    Covered(u32, u32),
    /// The `Node` at this address.
    Node(Address),
    /// The call at this address has ended, with this trail.
    Call(Address, u32),
    /// The call at this address has taken its caller's place. The caller's nodes end when it does.
    TailCall(Address),
    /// The alternative around this address ends here, whatever it lacks.
    CutShort(Address),
    /// A call of this rule that the compiled search has matched, between two places.
    Answer(RuleId, [u32; 2], Context, Derivation),
}

pub(super) struct Call {
    pub start: usize,
    pub follow: LookaheadId,
    pub depth: u32,
    /// The latest of its callers. The outermost call has none.
    pub caller: u32,
    /// The latest of its ends in the search that made it, and whether that search found any.
    pub end: u32,
    /// The fewest leaves that its callers need after it, once that has been asked.
    pub rest: Option<u32>,
    /// For the part before a cut: how many tasks there were, and the latest search in which it has ended.
    pub tasks: u32,
    pub ended_in: u32,
    pub search: u32,
}

pub(super) struct Caller {
    pub path: Path,
    pub earlier: u32,
}

#[derive(Default)]
pub(super) struct Graph {
    pub calls: Vec<Call>,
    pub callers: Vec<Caller>,
    /// Each with the one before it on its trail.
    pub events: Vec<(Event, u32)>,
    /// Its size after it was last collected.
    live: usize,
}

#[derive(Clone, Copy)]
pub(super) struct Size(usize, usize, usize);

impl Graph {
    #[inline]
    pub fn note(&mut self, path: &mut Path, event: Event) {
        self.events.push((event, path.trail));
        path.trail = self.events.len() as u32 - 1;
    }

    /// The latest first, with their indices.
    pub fn callers_of(&self, call: u32) -> impl Iterator<Item = (u32, &Caller)> {
        let at = |index: u32| Some((index, self.callers.get(index as usize)?));
        core::iter::successors(at(self.calls[call as usize].caller), move |(_, caller)| at(caller.earlier))
    }

    pub fn size(&self) -> Size {
        Size(self.calls.len(), self.callers.len(), self.events.len())
    }

    pub fn truncate(&mut self, Size(calls, callers, events): Size) {
        self.calls.truncate(calls);
        self.callers.truncate(callers);
        self.events.truncate(events);
    }

    pub fn bytes_held(&self) -> usize {
        bytes_of(&self.calls) + bytes_of(&self.callers) + bytes_of(&self.events)
    }

    /// Drops all that these paths do not need, if the graph has doubled since the last time.
    pub fn collect(&mut self, paths: &mut [Path]) {
        let size = |graph: &Self| graph.calls.len() + graph.callers.len() + graph.events.len();
        if size(self) < LEAST_COLLECTED.max(2 * self.live) {
            return;
        }
        let [calls, callers, events] = self.needed_by(paths).map(numbered);
        let new = |numbers: &[u32], old: u32| numbers.get(old as usize).copied().unwrap_or(NONE);
        let renumber = |path: &mut Path| {
            (path.thread.call, path.trail) = (new(&calls, path.thread.call), new(&events, path.trail));
        };
        paths.iter_mut().for_each(renumber);
        keep(&mut self.calls, &calls, |call| call.caller = new(&callers, call.caller));
        keep(&mut self.callers, &callers, |caller| {
            renumber(&mut caller.path);
            caller.earlier = new(&callers, caller.earlier);
        });
        keep(&mut self.events, &events, |(event, earlier)| {
            *earlier = new(&events, *earlier);
            if let Event::Call(_, trail) = event {
                *trail = new(&events, *trail);
            }
        });
        self.live = size(self);
    }

    fn needed_by(&self, paths: &[Path]) -> [Vec<bool>; 3] {
        let [mut calls, mut callers, mut events] =
            [self.calls.len(), self.callers.len(), self.events.len()].map(|length| vec![false; length]);
        let need =
            |events: &mut [bool], trail: u32| events.get_mut(trail as usize).into_iter().for_each(|it| *it = true);
        let mut pending: Vec<&Path> = paths.iter().collect();
        while let Some(path) = pending.pop() {
            need(&mut events, path.trail);
            if !core::mem::replace(&mut calls[path.thread.call as usize], true) {
                for (index, caller) in self.callers_of(path.thread.call) {
                    callers[index as usize] = true;
                    pending.push(&caller.path);
                }
            }
        }
        // An event refers only to earlier ones.
        for (index, &(event, earlier)) in self.events.iter().enumerate().rev() {
            if events[index] {
                need(&mut events, earlier);
                need(&mut events, if let Event::Call(_, trail) = event { trail } else { NONE });
            }
        }
        [calls, callers, events]
    }
}

/// The index that each will have among those that are needed.
fn numbered(is_needed: Vec<bool>) -> Vec<u32> {
    let mut next = 0..;
    is_needed.into_iter().map(|is_needed| if is_needed { next.next().unwrap_or(NONE) } else { NONE }).collect()
}

fn keep<T>(items: &mut Vec<T>, numbers: &[u32], renumber: impl FnMut(&mut T)) {
    let mut numbers = numbers.iter();
    items.retain(|_| numbers.next() != Some(&NONE));
    items.iter_mut().for_each(renumber);
}
