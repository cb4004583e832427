//! How short each pattern's sentences can be, in terminals. That is what lets a drawing end.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::pattern::{Id, Pattern, Patterns};

/// What a hand-written parser counts as, so that a sentence holds one only if it must.
const UNKNOWN_SIZE: u64 = 1000;

pub struct Sizes {
    /// `None` for a pattern that has no sentence.
    pub least: Vec<Option<u64>>,
    /// The patterns that each is a part of, once for each time.
    users: Vec<Vec<Id>>,
    /// It holds a choice outside tokens, and so may have a use for slack.
    pub is_flexible: Vec<bool>,
    /// It holds a rule or white space, and so is more than a run of characters.
    pub is_phrase: Vec<bool>,
}

/// The branches from each pattern down to one branch of one choice.
pub struct Route {
    pub choice: Id,
    pub branch: Id,
    /// For each pattern, how much longer than its shortest a sentence must be to take that way.
    pub detours: Vec<Option<u64>>,
}

impl Sizes {
    /// Knuth's extension of Dijkstra's algorithm: sizes are settled from the smallest up.
    pub fn of(patterns: &Patterns<'_>) -> Self {
        let all = &patterns.all;
        let mut users = vec![Vec::new(); all.len()];
        all.iter().enumerate().for_each(|(id, user)| user.parts().iter().for_each(|&part| users[part].push(id)));

        let mut least = vec![None; all.len()];
        // For a sequence: how many parts are still to be settled, and the sum of the others.
        let mut sums: Vec<(usize, u64)> = all.iter().map(|pattern| (pattern.parts().len(), 0)).collect();
        let mut pending: BinaryHeap<_> =
            all.iter().enumerate().filter_map(|(id, pattern)| Some(Reverse((own_size(pattern)?, id)))).collect();
        while let Some(Reverse((size, id))) = pending.pop() {
            if least[id].is_some() {
                continue;
            }
            least[id] = Some(size);
            for &user in &users[id] {
                let (missing, sum) = &mut sums[user];
                (*missing, *sum) = (*missing - 1, sum.saturating_add(size));
                match all[user] {
                    Pattern::Choice(_) => pending.push(Reverse((size, user))),
                    _ if *missing == 0 => pending.push(Reverse((*sum, user))),
                    _ => {}
                }
            }
        }
        let is_flexible =
            holders(all, &users, |id| matches!(&all[id], Pattern::Choice(branches) if branches.len() > 1));
        let is_phrase = holders(all, &users, |id| id < patterns.rules || matches!(all[id], Pattern::Gap));
        Self { least, users, is_flexible, is_phrase }
    }

    pub fn route(&self, patterns: &Patterns<'_>, choice: Id, branch: usize) -> Route {
        let branch = patterns.all[choice].parts()[branch];
        let mut detours = vec![None; patterns.all.len()];
        let mut pending: BinaryHeap<_> =
            self.excess(choice, branch).map(|by| Reverse((by, choice))).into_iter().collect();
        while let Some(Reverse((detour, id))) = pending.pop() {
            if detours[id].is_some() {
                continue;
            }
            detours[id] = Some(detour);
            for &user in &self.users[id] {
                let further = match patterns.all[user] {
                    Pattern::Choice(_) => self.excess(user, id),
                    Pattern::Sequence(_) => self.least[user].map(|_| 0),
                    _ => None,
                };
                pending.extend(further.map(|further| Reverse((detour.saturating_add(further), user))));
            }
        }
        Route { choice, branch, detours }
    }

    /// How much longer a branch is than the shortest of its choice.
    pub fn excess(&self, choice: Id, branch: Id) -> Option<u64> {
        Some(self.least[branch]? - self.least[choice]?)
    }
}

/// The size of what has no parts.
fn own_size(pattern: &Pattern<'_>) -> Option<u64> {
    match pattern {
        Pattern::Text(_) | Pattern::Class(_) | Pattern::Digits => Some(1),
        Pattern::Unknown => Some(UNKNOWN_SIZE),
        Pattern::Gap | Pattern::Ahead(_) | Pattern::Line(_) | Pattern::Capture(..) => Some(0),
        Pattern::Sequence(parts) => parts.is_empty().then_some(0),
        Pattern::Token(_) | Pattern::Choice(_) => None,
    }
}

/// For each pattern, whether it is or holds, outside tokens, one that is wanted.
fn holders(all: &[Pattern<'_>], users: &[Vec<Id>], is_wanted: impl Fn(Id) -> bool) -> Vec<bool> {
    let mut holds = vec![false; all.len()];
    let mut pending: Vec<Id> = (0..all.len()).filter(|&id| is_wanted(id)).collect();
    while let Some(id) = pending.pop() {
        if !matches!(all[id], Pattern::Token(_)) && !std::mem::replace(&mut holds[id], true) {
            pending.extend(&users[id]);
        }
    }
    holds
}
