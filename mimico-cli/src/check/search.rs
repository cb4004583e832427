//! Looks for the shortest inputs that make a choice go back, and for those that have two parses.
//!
//! Many sentences are drawn through each way that shares a first byte with another, and a few through
//! every other way. The seed is fixed, so that a grammar always gets the same report.

use std::collections::{HashMap, HashSet};

use mimico_build::internal::grammar::RuleId;
use mimico_build::internal::{ByteSetExt, Compiled, Decision, Failure, Interpreter};
use mimico_rt::internal::END;

use super::findings::{Ambiguity, Case, Findings, Witness, keep_simplest};
use super::forks::Fork;
use super::probe::{Parting, Probe};
use crate::sentences::{Aim, Sentence, Sentences};

/// The sentences for a grammar, which its forks share. One that needs the planner gets more of them.
const SENTENCES: usize = 12_000;
const CONTESTED_SHARE: usize = 4;
const SENTENCES_PER_FORK: std::ops::RangeInclusive<usize> = 40..=1500;
/// How many terminals longer than the shortest they are, by turns.
const SLACKS: [u64; 7] = [0, 1, 2, 3, 5, 8, 12];
const LONGEST_INPUT: usize = 500;
/// The most pieces that are left out at once to shorten an input.
const LONGEST_OMISSION: usize = 6;
/// The planner's budget for one input, and the steps of the whole search.
const WORK_PER_INPUT: u64 = 10_000;
const MOST_WORK: u64 = 20_000_000;

pub fn search<'a>(compiled: &'a Compiled, forks: &'a [Fork]) -> Findings<'a> {
    let mut interpreter = compiled.interpreter();
    interpreter.max_work = WORK_PER_INPUT;
    let mut search = Search {
        compiled,
        sentences: Sentences::new(compiled.grammar(), &interpreter, 0),
        interpreter,
        forks: forks.iter().map(|fork| (fork.decision.0, fork)).collect(),
        tried: HashSet::new(),
        found: Findings::default(),
    };
    let share = |fork: &Fork| if compiled.decision(fork.decision).contested.is_empty() { 1 } else { CONTESTED_SHARE };
    let mut open: Vec<(&Fork, Vec<usize>)> =
        forks.iter().map(|fork| (fork, rival_ways(compiled.decision(fork.decision)))).collect();
    open.retain(|(_, ways)| !ways.is_empty());
    open.sort_by_key(|(fork, _)| std::cmp::Reverse(share(fork)));
    search.found.has_rivals = !open.is_empty();
    let shares: usize = open.iter().map(|(fork, _)| share(fork)).sum();
    for (fork, ways) in &open {
        let count = (SENTENCES * share(fork) / shares).clamp(*SENTENCES_PER_FORK.start(), *SENTENCES_PER_FORK.end());
        search.fork(fork, ways, count);
    }
    // What a choice is mistaken for may stand in another rule, behind a choice of its own.
    for fork in forks.iter().filter(|_| !open.is_empty()) {
        let ways: Vec<usize> = (0..fork.ways.len()).collect();
        search.fork(fork, &ways, ways.len() * SLACKS.len());
    }
    search.shorten();
    search.found
}

struct Search<'a> {
    compiled: &'a Compiled,
    interpreter: Interpreter<'a>,
    sentences: Sentences<'a>,
    /// By the number of their decisions.
    forks: HashMap<usize, &'a Fork>,
    tried: HashSet<(RuleId, String)>,
    found: Findings<'a>,
}

impl<'a> Search<'a> {
    fn fork(&mut self, fork: &'a Fork, ways: &[usize], count: usize) {
        let entries: Vec<RuleId> = self.compiled.grammar().entry_rules().collect();
        let mut aims: Vec<Aim> = Vec::new();
        for &way in ways.iter().take(count) {
            if self.has_work_left() {
                aims.extend(self.sentences.aim(&entries, fork.decision, way));
            }
        }
        // With no aim, the fork lies behind `error`.
        if !self.compiled.decision(fork.decision).contested.is_empty() && (!aims.is_empty() || self.found.is_cut_short)
        {
            self.found.contested.entry(fork.place).or_insert(fork);
        }

        let mut leads: Vec<String> = Vec::new();
        for (turn, aim) in aims.iter().cycle().take(count).enumerate() {
            if !self.has_work_left() {
                return;
            }
            let Some(mut sentence) = self.sentences.aimed(aim, SLACKS[turn / aims.len() % SLACKS.len()]) else {
                continue;
            };
            self.probe(aim.rule(), &sentence);
            // By chance a name is never a keyword, so each way also gets the others' first words.
            if let Some(lead) = sentence.pieces.get_mut(sentence.aimed) {
                leads.push(lead.text.clone());
                lead.text.clone_from(&leads[self.sentences.rng.usize(..leads.len())]);
                self.probe(aim.rule(), &sentence);
            }
        }
    }

    /// Leaves pieces out of each witness. What still shows the same then takes its place.
    fn shorten(&mut self) {
        let mut done = HashSet::new();
        let most_work = self.sentences.work + MOST_WORK / 4;
        loop {
            let is_new = |case: &&Case| done.insert((case.entry, case.input.clone()));
            let cases: Vec<Case> = self.found.cases().filter(is_new).cloned().collect();
            if cases.is_empty() {
                return;
            }
            for Case { entry, sentence, .. } in cases {
                let length = sentence.pieces.len();
                let omissions = |start| (start + 1..=length.min(start + LONGEST_OMISSION)).map(move |end| start..end);
                for omission in (0..length).flat_map(omissions) {
                    if self.sentences.work > most_work {
                        return;
                    }
                    let mut shorter = sentence.clone();
                    shorter.pieces.drain(omission);
                    self.probe(entry, &shorter);
                }
            }
        }
    }

    fn probe(&mut self, entry: RuleId, sentence: &Sentence) {
        let input = self.sentences.text(sentence);
        self.sentences.work += input.len() as u64;
        if input.len() > LONGEST_INPUT || !self.tried.insert((entry, input.clone())) {
            return;
        }
        let mut probe = Probe::default();
        let searched = self.interpreter.explore(entry, &input, &mut probe);
        probe.finish();
        self.sentences.work += probe.work;
        match searched {
            Ok(()) => self.found.inputs += usize::from(!probe.parses.is_empty()),
            Err(Failure::NeedsRust { obstacle, .. }) => self.found.obstacle = Some(obstacle),
            Err(Failure::Refused(_)) => self.sentences.work += WORK_PER_INPUT,
        }

        let contested = |Parting { decision, pos, .. }| {
            let next = input.as_bytes().get(pos).copied().unwrap_or(END);
            self.forks.get(&decision.0).copied().filter(|_| self.compiled.decision(decision).contested.contains(next))
        };
        let case = || Case { input: input.clone(), entry, sentence: sentence.clone() };
        for (fork, &shows) in probe.retreats.iter().filter_map(|one| Some((contested(one.parting)?, one))) {
            let (earlier, later) = (&fork.ways[shows.parting.earlier], &fork.ways[shows.parting.later]);
            let key = (fork.place, earlier.name.as_str(), later.name.as_str());
            keep_simplest(&mut self.found.retreats, key, &input, || Witness { case: case(), fork, shows });
        }
        for (fork, &shows) in probe.rivalries.iter().filter_map(|one| Some((contested(one.parting)?, one))) {
            keep_simplest(&mut self.found.rivalries, fork.place, &input, || Witness { case: case(), fork, shows });
        }
        if let Some(parting) = probe.ambiguity()
            && let Some(&fork) = self.forks.get(&parting.decision.0)
        {
            let shows = Ambiguity { parting, parses: probe.parses };
            keep_simplest(&mut self.found.ambiguities, fork.place, &input, || Witness { case: case(), fork, shows });
        }
    }

    fn has_work_left(&mut self) -> bool {
        self.found.is_cut_short = self.sentences.work > MOST_WORK;
        !self.found.is_cut_short
    }
}

/// The ways that the next byte does not tell from all the others.
fn rival_ways(decision: &Decision) -> Vec<usize> {
    let (mut seen, mut shared) = (Default::default(), decision.contested);
    for way in &decision.ways {
        (shared, seen) = (shared.or(way.bytes.and(seen)), way.bytes.or(seen));
    }
    (0..decision.ways.len()).filter(|&way| decision.ways[way].bytes.meets(shared)).collect()
}
