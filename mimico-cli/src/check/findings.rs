//! What the search has found out about a grammar's forks.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use mimico_generator::interpret::{Event, Obstacle};
use mimico_language::grammar::RuleId;

use super::watch::{Parting, Retreat, Rivalry};
use crate::conflict::{Fork, ForkSite};
use crate::sentences::Sentence;

/// The inputs that are drawn are short and shallow, but real ones repeat and nest.
const RECURRING_WEIGHT: usize = 10;

#[derive(Default)]
pub struct Findings<'a> {
    /// Those that a valid input may meet, each by one of its forks.
    pub conflicts: BTreeMap<ForkSite, &'a Fork>,
    /// The bytes that were taken by branches that then lost, over all the inputs that were drawn.
    pub waste: BTreeMap<ForkSite, usize>,
    /// The conflicts that can be met again within one of their own ways.
    pub recurring: BTreeSet<ForkSite>,
    /// For a place, by the names of the two branches.
    pub retreats: BTreeMap<(ForkSite, &'a str, &'a str), Witness<'a, Retreat<'a>>>,
    pub rivalries: BTreeMap<ForkSite, Witness<'a, Rivalry>>,
    pub ambiguities: BTreeMap<ForkSite, Witness<'a, Ambiguity<'a>>>,
    /// Some choice has two branches that can start with the same byte, and so there was a search.
    pub has_rivals: bool,
    /// How many valid inputs were searched for a second parse to the end.
    pub inputs: usize,
    /// What kept the search from deciding some inputs.
    pub obstacle: Option<Obstacle<'a>>,
    /// The search ran out of work before it had tried all that it meant to.
    pub is_cut_short: bool,
}

/// An input, and what it shows of a fork.
pub struct Witness<'a, T> {
    pub case: Case,
    pub fork: &'a Fork,
    pub shows: T,
}

#[derive(Clone)]
pub struct Case {
    pub entry: RuleId,
    pub input: String,
    /// The input in pieces.
    pub sentence: Sentence,
}

pub struct Ambiguity<'a> {
    pub parting: Parting,
    /// The winner, then the next.
    pub parses: [Vec<Event<'a>>; 2],
}

impl<'a> Findings<'a> {
    /// The costliest first, and last those in tokens, which cost no search of the whole input.
    pub fn ranked_conflicts(&self) -> Vec<&'a Fork> {
        let mut conflicts: Vec<&Fork> = self.conflicts.values().copied().collect();
        let weight = |place| if self.recurring.contains(place) { RECURRING_WEIGHT } else { 1 };
        let cost = |place| self.waste.get(place).map(|bytes| bytes * weight(place));
        conflicts.sort_by_key(|fork| (fork.is_in_token, Reverse(cost(&fork.place))));
        conflicts
    }

    /// The shortest first.
    pub fn retreats_at(&self, place: ForkSite) -> Vec<&Witness<'a, Retreat<'a>>> {
        let from_here = self.retreats.range((place, "", "")..).map(|(_, witness)| witness);
        let mut retreats: Vec<_> = from_here.take_while(|witness| witness.fork.place == place).collect();
        retreats.sort_by_key(|witness| witness.case.input.len());
        retreats
    }

    pub fn cases(&self) -> impl Iterator<Item = &Case> {
        let retreats = self.retreats.values().map(|witness| &witness.case);
        let rivalries = self.rivalries.values().map(|witness| &witness.case);
        retreats.chain(rivalries).chain(self.ambiguities.values().map(|witness| &witness.case))
    }
}

/// Keeps the witness for `input`, unless the key has one that is shorter or plainer.
pub fn keep_simplest<'a, K: Ord, T>(
    all: &mut BTreeMap<K, Witness<'a, T>>,
    key: K,
    input: &str,
    witness: impl FnOnce() -> Witness<'a, T>,
) {
    fn complexity(input: &str) -> (usize, usize, &str) {
        (input.len(), input.matches(|c| !matches!(c, 'a'..='z' | '0'..='9')).count(), input)
    }
    if all.get(&key).is_none_or(|old| complexity(input) < complexity(&old.case.input)) {
        all.insert(key, witness());
    }
}
