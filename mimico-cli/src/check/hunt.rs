//! Looks for the shortest inputs that make a choice go back, and for those that have two parses.
//!
//! Sentences are drawn through each branch that shares a first byte with another, and a few through
//! every other branch. Each choice has its own share of the work, so none goes without in a large grammar.
//! The seed is fixed, so that a grammar always gets the same report.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap, HashSet};

use mimico_generator::Compiled;
use mimico_generator::analyse::Decision;
use mimico_generator::interpret::{Failure, Interpreter};
use mimico_language::facts::ByteSetExt;
use mimico_language::grammar::{Extent, RuleId};
use mimico_rt::internal::END;

use super::findings::{Ambiguity, Case, Findings, Witness, keep_simplest};
use super::watch::{Parting, Watch};
use crate::conflict::Fork;
use crate::sentences::{Aim, Sentence, Sentences};

/// The sentences for a grammar, which its forks share. A conflict gets more of them.
const SENTENCES: usize = 12_000;
const CONFLICT_SHARE: usize = 4;
const SENTENCES_PER_FORK: std::ops::RangeInclusive<usize> = 40..=1500;
/// How many terminals longer than the shortest they are, by turns.
const SLACKS: [u64; 7] = [0, 1, 2, 3, 5, 8, 12];
const LONGEST_INPUT: usize = 500;
/// The most pieces that are left out at once to shorten an input.
const LONGEST_OMISSION: usize = 6;
/// How many pairs of a conflict's branches are nested in each other.
const MOST_PAIRS: usize = 10;
/// How many places in a sentence are tried for the inner one.
const NEAREST_PARTS: usize = 4;
/// The budget for one input. Every terminal may be tried by way of each rule, many times over.
const WORK_PER_RULE: u64 = 120;
const WORK_PER_INPUT: std::ops::RangeInclusive<u64> = 10_000..=100_000;
/// How many times that much an input gets which has been drawn in two ways.
const TWIN_SHARE: u64 = 100;
/// The steps that the forks share.
const SHARED_WORK: u64 = 16_000_000;
/// What a conflict gets however many there are, until the whole search has taken `MOST_WORK`.
const LEAST_WORK: u64 = 100_000;
const MOST_WORK: u64 = 100_000_000;
/// For each of the two last stages.
const STAGE_WORK: u64 = 5_000_000;

pub fn search<'a>(compiled: &'a Compiled, forks: &'a [Fork]) -> Findings<'a> {
    let mut interpreter = compiled.interpreter();
    let by_size = WORK_PER_RULE * compiled.grammar().rules.len() as u64;
    interpreter.max_work = by_size.clamp(*WORK_PER_INPUT.start(), *WORK_PER_INPUT.end());
    let mut search = Hunt {
        compiled,
        sentences: Sentences::new(compiled.grammar(), &interpreter, 0),
        interpreter,
        forks: forks.iter().map(|fork| (fork.decision.0, fork)).collect(),
        tried: HashSet::new(),
        shared: BTreeMap::new(),
        found: Findings::default(),
    };
    let (tokens, forks): (Vec<&Fork>, Vec<&Fork>) = forks.iter().partition(|fork| fork.is_in_token);
    search.found.conflicts.extend(tokens.into_iter().filter(|fork| fork.is_conflict).map(|fork| (fork.place, fork)));

    let share = |fork: &Fork| if fork.is_conflict { CONFLICT_SHARE } else { 1 };
    let mut open: Vec<(&Fork, Vec<usize>)> =
        forks.iter().map(|&fork| (fork, rival_branches(compiled.decision(fork.decision)))).collect();
    open.retain(|(_, branches)| !branches.is_empty());
    open.sort_by_key(|(fork, _)| Reverse(share(fork)));
    search.found.has_rivals = !open.is_empty();
    let shares: usize = open.iter().map(|(fork, _)| share(fork)).sum();
    for (fork, branches) in &open {
        let count = (SENTENCES * share(fork) / shares).clamp(*SENTENCES_PER_FORK.start(), *SENTENCES_PER_FORK.end());
        let work = SHARED_WORK * share(fork) as u64 / shares as u64;
        search.fork(fork, branches, count, if fork.is_conflict { work.max(LEAST_WORK) } else { work });
    }
    // What a choice is mistaken for may stand in another rule, behind a choice of its own.
    for fork in forks.iter().filter(|_| !open.is_empty()) {
        let branches: Vec<usize> = (0..fork.branches.len()).collect();
        search.fork(fork, &branches, branches.len() * SLACKS.len(), STAGE_WORK / forks.len() as u64);
    }
    // Shortening tries the same few inputs over and over, which says nothing of cost.
    let waste = std::mem::take(&mut search.found.waste);
    search.shorten();
    search.found.waste = waste;
    search.found
}

struct Hunt<'a> {
    compiled: &'a Compiled,
    interpreter: Interpreter<'a>,
    sentences: Sentences<'a>,
    /// By the number of their decisions.
    forks: HashMap<usize, &'a Fork>,
    tried: HashSet<(RuleId, String)>,
    /// For a decision and two of its branches, the most bytes that both have taken at one place.
    shared: BTreeMap<(usize, usize, usize), usize>,
    found: Findings<'a>,
}

impl<'a> Hunt<'a> {
    /// Draws up to `count` sentences through these branches, in about `work` steps.
    fn fork(&mut self, fork: &'a Fork, branches: &[usize], count: usize, work: u64) {
        // A prefix has many parses by its nature.
        let to_the_end = self
            .compiled
            .grammar()
            .entries
            .iter()
            .filter(|entry| matches!(entry.extent, Extent::Whole | Extent::Records));
        let entries: Vec<RuleId> = to_the_end.map(|entry| entry.rule).collect();
        let mut aims: Vec<(usize, Aim)> = Vec::new();
        for &branch in branches.iter().take(count) {
            if self.has_work_left() {
                aims.extend(self.sentences.aim(&entries, fork.decision, branch).map(|aim| (branch, aim)));
            }
        }
        // With no aim, the fork lies behind `error`.
        if fork.is_conflict && (!aims.is_empty() || self.found.is_cut_short) {
            self.found.conflicts.entry(fork.place).or_insert(fork);
        }
        self.found.recurring.extend(aims.iter().any(|(_, aim)| aim.recurs()).then_some(fork.place));
        let share = if fork.is_conflict { work / 2 } else { work };
        self.each_branch(&aims, count, self.sentences.work + share);
        if fork.is_conflict {
            self.nested_branches(fork, &aims, self.sentences.work + share);
        }
    }

    /// Every branch gets its shortest sentence, whatever that costs.
    fn each_branch(&mut self, aims: &[(usize, Aim)], count: usize, most_work: u64) {
        let mut firsts: Vec<String> = Vec::new();
        for (turn, (_, aim)) in aims.iter().cycle().take(count).enumerate() {
            if !self.has_work_left() || (turn >= aims.len() && self.sentences.work > most_work) {
                return;
            }
            let Some(mut sentence) = self.sentences.aimed(aim, SLACKS[turn / aims.len() % SLACKS.len()]) else {
                continue;
            };
            self.watch(aim.rule(), &sentence);
            // By chance a name is never a keyword, so each branch also gets the others' first words.
            if let Some(piece) = sentence.pieces.get_mut(sentence.aimed) {
                firsts.push(piece.text.clone());
                piece.text.clone_from(&firsts[self.sentences.rng.usize(..firsts.len())]);
                self.watch(aim.rule(), &sentence);
            }
        }
    }

    /// Puts the choice within itself, as a dangling `else` needs. The branches that have been seen to
    /// share most go first.
    fn nested_branches(&mut self, fork: &Fork, aims: &[(usize, Aim)], most_work: u64) {
        let seen = self.shared.range((fork.decision.0, 0, 0)..(fork.decision.0 + 1, 0, 0));
        let mut pairs: Vec<_> = seen.map(|(&(_, earlier, later), &bytes)| (Reverse(bytes), earlier, later)).collect();
        pairs.sort();
        let aim = |branch: usize| aims.iter().find(|(own, _)| *own == branch).map(|(_, aim)| aim);
        let mut pairs: Vec<(&Aim, &Aim)> =
            pairs.into_iter().filter_map(|(_, earlier, later)| aim(earlier).zip(aim(later))).take(MOST_PAIRS).collect();
        if pairs.is_empty() {
            pairs.extend(aims.windows(2).map(|pair| (&pair[0].1, &pair[1].1)).take(MOST_PAIRS));
        }
        let mut drawn: Vec<(usize, RuleId, Sentence)> = Vec::new();
        for (one, other) in pairs {
            let [some, others] = [(one, other), (other, one)]
                .map(|(outer, inner)| self.sentences.aimed_twice(outer, inner, NEAREST_PARTS));
            // A text that both branches match is all but proved ambiguous, and so worth a long search.
            let texts: Vec<String> = others.iter().map(|sentence| self.sentences.text(sentence)).collect();
            if let Some(twin) = some.iter().find(|sentence| texts.contains(&self.sentences.text(sentence)))
                && !self.found.ambiguities.contains_key(&fork.place)
                && self.has_work_left()
            {
                self.tried.remove(&(one.rule(), self.sentences.text(twin)));
                self.interpreter.max_work *= TWIN_SHARE;
                self.watch(one.rule(), twin);
                self.interpreter.max_work /= TWIN_SHARE;
            }
            let ranked = [some, others].into_iter().flat_map(|sentences| sentences.into_iter().enumerate());
            drawn.extend(ranked.map(|(rank, sentence)| (rank, one.rule(), sentence)));
        }
        drawn.sort_by_key(|(rank, ..)| *rank);
        for (_, entry, sentence) in drawn {
            if self.has_work_left() && self.sentences.work <= most_work {
                self.watch(entry, &sentence);
            }
        }
    }

    /// Leaves pieces out of each witness. What still shows the same then takes its place.
    fn shorten(&mut self) {
        let mut done = HashSet::new();
        let most_work = self.sentences.work + STAGE_WORK;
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
                    self.watch(entry, &shorter);
                }
            }
        }
    }

    fn watch(&mut self, entry: RuleId, sentence: &Sentence) {
        let input = self.sentences.text(sentence);
        self.sentences.work += input.len() as u64;
        if input.len() > LONGEST_INPUT || !self.tried.insert((entry, input.clone())) {
            return;
        }
        let mut watch = Watch::default();
        let searched = self.interpreter.explore(entry, &input, &mut watch);
        watch.finish();
        self.sentences.work += watch.work;
        match searched {
            Ok(()) => self.found.inputs += usize::from(watch.first.is_some()),
            Err(Failure::NeedsRust { obstacle, .. }) => self.found.obstacle = Some(obstacle),
            Err(Failure::Refused(_)) => self.sentences.work += *WORK_PER_INPUT.start(),
        }

        let conflicting = |Parting { decision, pos, .. }| {
            let next = input.as_bytes().get(pos).copied().unwrap_or(END);
            self.forks.get(&decision.0).copied().filter(|_| self.compiled.decision(decision).conflicting.contains(next))
        };
        let retreats = watch.retreats.iter().map(|one| (one.parting, one.lost.end));
        for (parting, end) in retreats.chain(watch.rivalries.iter().map(|one| (one.parting, one.end))) {
            let Some(fork) = conflicting(parting) else { continue };
            *self.found.waste.entry(fork.place).or_default() += end - parting.pos;
            let shared = self.shared.entry((parting.decision.0, parting.earlier, parting.later)).or_default();
            *shared = (end - parting.pos).max(*shared);
        }
        let case = || Case { input: input.clone(), entry, sentence: sentence.clone() };
        for (fork, &shows) in watch.retreats.iter().filter_map(|one| Some((conflicting(one.parting)?, one))) {
            let (earlier, later) = (&fork.branches[shows.parting.earlier], &fork.branches[shows.parting.later]);
            let key = (fork.place, earlier.name.as_str(), later.name.as_str());
            keep_simplest(&mut self.found.retreats, key, &input, || Witness { case: case(), fork, shows });
        }
        for (fork, &shows) in watch.rivalries.iter().filter_map(|one| Some((conflicting(one.parting)?, one))) {
            keep_simplest(&mut self.found.rivalries, fork.place, &input, || Witness { case: case(), fork, shows });
        }
        let Some(first) = watch.first else { return };
        for (parting, other) in watch.others {
            let Some(&fork) = self.forks.get(&parting.decision.0) else { continue };
            let witness =
                || Witness { case: case(), fork, shows: Ambiguity { parting, parses: [first.clone(), other] } };
            keep_simplest(&mut self.found.ambiguities, fork.place, &input, witness);
        }
    }

    fn has_work_left(&mut self) -> bool {
        self.found.is_cut_short = self.sentences.work > MOST_WORK;
        !self.found.is_cut_short
    }
}

/// The branches that the next byte does not tell from all the others.
fn rival_branches(decision: &Decision) -> Vec<usize> {
    if !decision.absorbed.is_empty() {
        return (0..decision.branches.len()).collect();
    }
    let (mut seen, mut shared) = (Default::default(), decision.conflicting);
    for branch in &decision.branches {
        (shared, seen) = (shared.or(branch.bytes.and(seen)), branch.bytes.or(seen));
    }
    (0..decision.branches.len()).filter(|&branch| decision.branches[branch].bytes.meets(shared)).collect()
}
