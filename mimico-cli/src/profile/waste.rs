//! Which work of a search the winning parse had no use for.
//!
//! ```text
//! s = e "!" | e "?"        on `(1)?`
//! ```
//!
//! The first alternative loses. If the second gets `e` from the memo, the work in `e` was of use, and only
//! the rest is wasted. Waste is laid to the outermost attempt that lost, since it would all go with that one.

use mimico_generator::interpret::{Event, Note};
use mimico_language::grammar::DecisionId;

/// A part of the search.
pub struct Node {
    pub kind: Kind,
    pub parent: u32,
    /// The index after the last node within it.
    pub end: u32,
    /// Without that of the nodes within it.
    pub work: u64,
}

pub enum Kind {
    /// A memoized call that was searched.
    Call,
    /// The memo gave the result of this node.
    Hit(u32),
    Attempt(Attempt),
}

/// One branch of a decision, at one place.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Attempt {
    pub pos: u32,
    pub decision: u32,
    pub branch: u32,
}

/// The attempts that make up the winning parse, sorted.
pub struct Winners(Vec<Attempt>);

impl Attempt {
    pub fn new(decision: DecisionId, branch: usize, pos: usize) -> Self {
        Self { pos: pos as u32, decision: decision.0 as u32, branch: branch as u32 }
    }
}

impl Winners {
    pub fn of<'a>(events: impl Iterator<Item = Event<'a>>) -> Self {
        let attempt = |Event { note, pos }| match note {
            Note::Branch(decision, branch) => Some(Attempt::new(decision, branch, pos)),
            _ => None,
        };
        let mut attempts: Vec<Attempt> = events.filter_map(attempt).collect();
        attempts.sort_unstable();
        Self(attempts)
    }

    /// The branch that won in its place. There is none if the parse never makes that decision there.
    pub fn rival_of(&self, lost: Attempt) -> Option<usize> {
        let next = self.0.get(self.0.partition_point(|won| *won < Attempt { branch: 0, ..lost }))?;
        ((next.pos, next.decision) == (lost.pos, lost.decision)).then_some(next.branch as usize)
    }

    fn contains(&self, attempt: &Attempt) -> bool {
        self.0.binary_search(attempt).is_ok()
    }
}

/// Each outermost attempt that lost, with the work that it wasted.
pub fn losses(nodes: &[Node], winners: &Winners) -> Vec<(Attempt, u64)> {
    let is_useful = useful(nodes, winners);
    let mut losses: Vec<(Attempt, u64)> = Vec::new();
    // For a node of no use, its index in `losses`.
    let mut blamed = vec![0_u32; nodes.len()];
    for (index, node) in nodes.iter().enumerate().filter(|&(index, _)| !is_useful[index]) {
        blamed[index] = match node.kind {
            Kind::Attempt(attempt) if is_useful[node.parent as usize] => {
                losses.push((attempt, 0));
                losses.len() as u32 - 1
            }
            _ => blamed[node.parent as usize],
        };
        losses[blamed[index] as usize].1 += node.work;
    }
    losses
}

fn useful(nodes: &[Node], winners: &Winners) -> Vec<bool> {
    let (mut is_useful, mut pending) = (vec![false; nodes.len()], vec![0]);
    while let Some(index) = pending.pop() {
        let node = &nodes[index];
        let has_lost = matches!(&node.kind, Kind::Attempt(attempt) if !winners.contains(attempt));
        if has_lost || std::mem::replace(&mut is_useful[index], true) {
            continue;
        }
        if let Kind::Hit(searched) = node.kind {
            pending.push(searched as usize);
        }
        let mut child = index + 1;
        while child < node.end as usize {
            pending.push(child);
            child = nodes[child].end as usize;
        }
    }
    is_useful
}
