//! What the search has found out about a grammar's forks.

use std::collections::BTreeMap;

use mimico_build::internal::grammar::RuleId;
use mimico_build::internal::{Event, Obstacle};

use super::forks::{Fork, Place};
use super::probe::{Parting, Retreat, Rivalry};
use crate::sentences::Sentence;

#[derive(Default)]
pub struct Findings<'a> {
    /// The places that need the planner and that a valid input may meet, each by one of its forks.
    pub contested: BTreeMap<Place, &'a Fork>,
    /// For a place, by the names of the two ways.
    pub retreats: BTreeMap<(Place, &'a str, &'a str), Witness<'a, Retreat<'a>>>,
    pub rivalries: BTreeMap<Place, Witness<'a, Rivalry>>,
    pub ambiguities: BTreeMap<Place, Witness<'a, Ambiguity<'a>>>,
    /// Some choice has two ways that can start with the same byte, and so there was a search.
    pub has_rivals: bool,
    /// How many valid inputs were searched for a second parse to the end.
    pub inputs: usize,
    /// What kept the planner from deciding some inputs.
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
    pub parses: Vec<Vec<Event<'a>>>,
}

impl Findings<'_> {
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
