//! How each choice is made: by the next byte, by a look at the next few leads, by guards, or by the search.

use mimico_rt::internal::ByteSet;

use super::after_name::{AfterName, Progress};
use super::bytes::ByteSetExt;
use super::certainty::{Certainty, whole_characters};
use super::exclusion::Exclusion;
use super::follow::{Follow, Fork, forks, later_round};
use super::guards::{self, Guard};
use super::leads::{First, LeadId, Leads};
use super::lexicon::Lexicon;
use super::lookahead::{Lookahead, Lookaheads};
use super::probes::{self, Probe};
use crate::grammar::{Alternative, Expr, Repeat};

/// Ways and their leads are compared in pairs. Real grammars take a small part of this many steps;
/// past them, the search is left to tell apart the ways that share a byte.
const MOST_STEPS: usize = 3_000_000;
/// What each choice gets even so.
const LEAST_STEPS: usize = 500;

/// The ways are the alternatives in order. Tails have stopping as one more. A repetition has a round
/// and stopping, in the order in which it tries them.
#[derive(Clone, Default)]
pub struct Decision {
    pub ways: Vec<Way>,
    /// At these bytes only the search can tell the way, and the walker reads it from the tape.
    pub contested: ByteSet,
    /// At these bytes a way that matches may yet lose to a later one, if what follows it fails.
    pub doubtful: ByteSet,
    /// At these bytes a scanner gives up: a way that fails may still rule out the later ones.
    pub unsure: ByteSet,
    /// For a repetition: the bytes that are each a round, with nothing else to do, unless they are
    /// contested or doubtful.
    pub run: ByteSet,
    /// For a repetition: the bytes that it could leave to a later run, and takes because it comes first.
    pub absorbed: ByteSet,
    /// What may come after the choice.
    pub follow: Lookahead,
}

#[derive(Clone)]
pub struct Way {
    /// The next byte is one of these, if the way is to succeed.
    pub bytes: ByteSet,
    /// The same for the searches: with keywords, and with what only recovery adds.
    pub lookahead: Lookahead,
    /// It may match nothing, so that its leads do not tell it.
    pub is_nullable: bool,
    /// What tells it from the other ways where they share a byte.
    pub probes: Vec<Probe>,
    /// In place of probes: the lookahead that must all hold for the walker to take it.
    pub guards: Vec<Guard>,
}

impl Decision {
    /// The way that is taken when no other shows itself: the last that may be empty.
    pub fn fallback(&self) -> Option<usize> {
        self.ways.iter().rposition(|way| way.is_nullable)
    }

    /// Takes over what holds when no `error` matches. `sound` has no ways if only recovery comes here.
    pub(super) fn narrow_to(&mut self, sound: Decision) {
        self.contested = sound.contested;
        self.ways.iter_mut().for_each(|way| way.probes.clear());
        for (way, sound) in self.ways.iter_mut().zip(sound.ways) {
            *way = Way { lookahead: std::mem::take(&mut way.lookahead), ..sound };
        }
    }

    /// The part of `run` at which a round is sure to be right.
    pub fn sure_run(&self) -> ByteSet {
        whole_characters(self.run.without(self.contested.or(self.doubtful)))
    }

    /// The order in which the walker tests the ways.
    pub fn test_order(&self) -> Vec<usize> {
        let fallback = self.fallback();
        (0..self.ways.len()).filter(|&way| Some(way) != fallback).chain(fallback).collect()
    }
}

impl Repeat {
    /// Which way of its decisions is a round.
    pub fn round_way(&self) -> usize {
        self.is_lazy.into()
    }
}

/// By the index that each choice and each repetition holds. Also gives what may come after each rule.
pub(super) fn decide(
    leads: &mut Leads<'_>,
    lexicon: &Lexicon,
    count: usize,
    with_probes: bool,
) -> (Vec<Decision>, Vec<Lookahead>) {
    let certainty = Certainty::of(leads.grammar);
    let (forks, follows) = forks(leads, &certainty);
    let after_name = AfterName::new(lexicon, leads);
    let mut judge = Judge {
        leads,
        lookaheads: Lookaheads::new(lexicon),
        after_name,
        certainty,
        exclusion: Exclusion::default(),
        steps_left: MOST_STEPS,
    };
    let mut decisions = vec![Decision::default(); count];
    let (mut unsettled, mut choices) = (Vec::new(), Vec::new());
    for (fork, follow) in forks {
        let (id, mut candidates): (_, Vec<Candidate>) = match fork {
            Fork::Alternatives(choice)
                if choice.alternatives.len() <= 1 && choice.alternatives.iter().all(|only| only.level.is_none()) =>
            {
                continue;
            }
            Fork::Alternatives(choice) => {
                choices.push(choice);
                (choice.decision, choice.alternatives.iter().map(|one| judge.alternative(one, false)).collect())
            }
            Fork::Tails(rule) => {
                let tails = &judge.leads.grammar[rule].tails;
                (
                    tails.decision,
                    tails
                        .alternatives
                        .iter()
                        .map(|tail| judge.alternative(tail, true))
                        .chain([Candidate::stop()])
                        .collect(),
                )
            }
            Fork::Round(repeat) => (repeat.round, judge.round(repeat)),
            Fork::LaterRound(repeat) => (repeat.later_round, vec![judge.later_round(repeat), Candidate::stop()]),
        };
        if let Fork::Tails(rule) = fork {
            // More of them may come after one that is part of a name.
            for tail in &mut candidates {
                tail.after_name = judge.after_name.then_tails(std::mem::take(&mut tail.after_name), rule, judge.leads);
            }
        }
        decisions[id.0] = judge.decision(&candidates, &follow);
        // An exact count never chooses, and nor does `++` before its first item.
        if matches!(fork, Fork::Round(repeat) if repeat.max == Some(repeat.min) || (repeat.min > 0 && repeat.separator.is_some()))
        {
            decisions[id.0].contested = ByteSet::EMPTY;
            decisions[id.0].ways.iter_mut().for_each(|way| way.probes.clear());
        }
        // Which operator is taken also depends on its level, of which a probe knows nothing.
        let has_operators = matches!(fork, Fork::Tails(_)) && candidates[0].has_level;
        unsettled.extend((!decisions[id.0].contested.is_empty() && !has_operators && !follow.accepts).then_some(id));
    }
    unsettled.retain(|_| with_probes);
    probes::settle(&mut decisions, &unsettled, judge.leads, &mut judge.exclusion);
    for choice in choices.into_iter().filter(|_| with_probes) {
        let decision = &mut decisions[choice.decision.0];
        if !decision.contested.is_empty() {
            guards::settle(decision, choice, judge.leads.grammar, judge.leads.reach);
        }
    }
    (decisions, follows.iter().map(|follow| judge.lookahead_after(follow)).collect())
}

/// A way, before it is compared with the others.
#[derive(Default)]
struct Candidate {
    first: First,
    after_name: Progress,
    is_sure: bool,
    /// It reaches a cut as soon as its lead has matched.
    commits: bool,
    has_cut: bool,
    /// An operator: whether it is taken also depends on its level.
    has_level: bool,
    single_bytes: ByteSet,
}

impl Candidate {
    fn stop() -> Self {
        Self { first: First::empty(), ..Self::default() }
    }
}

struct Judge<'a, 'b> {
    leads: &'b mut Leads<'a>,
    lookaheads: Lookaheads<'b>,
    after_name: AfterName<'b>,
    certainty: Certainty,
    exclusion: Exclusion,
    steps_left: usize,
}

impl Judge<'_, '_> {
    fn alternative(&mut self, alternative: &Alternative, is_tail: bool) -> Candidate {
        let has_level = alternative.level.is_some();
        Candidate {
            first: if is_tail { self.leads.of_tail(alternative) } else { self.leads.of_items(&alternative.items, 0) },
            after_name: self.after_name.of_alternative(alternative, self.leads),
            is_sure: !has_level && self.certainty.is_sure(alternative, self.leads),
            commits: !has_level && self.certainty.commits(alternative, self.leads),
            has_cut: alternative.has_cut(),
            has_level,
            single_bytes: ByteSet::EMPTY,
        }
    }

    fn round(&mut self, repeat: &Repeat) -> Vec<Candidate> {
        let commits = matches!(repeat.body.core(), Expr::Group(choice) if choice.alternatives.iter().all(|branch| self.certainty.commits(branch, self.leads)));
        let round = Candidate {
            first: self.leads.of_expr(&repeat.body, 0),
            after_name: self.after_name.of_iteration(repeat, false, self.leads),
            is_sure: self.certainty.is_sure_expr(&repeat.body, self.leads),
            commits,
            has_cut: repeat.body.is_cut_group(),
            has_level: false,
            single_bytes: self.certainty.single_bytes(&repeat.body, self.leads),
        };
        if repeat.is_lazy { vec![Candidate::stop(), round] } else { vec![round, Candidate::stop()] }
    }

    fn later_round(&mut self, repeat: &Repeat) -> Candidate {
        Candidate {
            first: later_round(repeat, self.leads),
            after_name: self.after_name.of_iteration(repeat, true, self.leads),
            has_cut: repeat.body.is_cut_group(),
            ..Candidate::default()
        }
    }

    fn decision(&mut self, candidates: &[Candidate], follow: &Follow) -> Decision {
        let anything = self.leads.anything().leads.ids();
        let risky = if follow.is_fallible { follow.leads.ids() } else { Vec::new() };
        let possible = if follow.accepts { anything } else { follow.leads.ids() };
        let own: Vec<Vec<LeadId>> = candidates.iter().map(|candidate| candidate.first.leads.ids()).collect();
        let with = |way: usize, after: &[LeadId]| {
            [&own[way][..], if candidates[way].first.is_nullable { after } else { &[] }].concat()
        };
        let bytes: Vec<ByteSet> = (0..own.len())
            .map(|way| with(way, &possible).iter().fold(ByteSet::EMPTY, |all, &lead| all.or(self.leads.bytes_of(lead))))
            .collect();

        let after = self.lookahead_after(follow);
        let lookahead =
            |one: &Candidate| self.lookaheads.of_alternative(&one.first, &one.after_name, &after, self.leads);
        let lookaheads: Vec<Lookahead> = candidates.iter().map(lookahead).collect();

        let mut decision = Decision { follow: after, ..Decision::default() };
        self.steps_left = self.steps_left.max(LEAST_STEPS);
        let (mut seen, mut shared) = (ByteSet::EMPTY, ByteSet::EMPTY);
        for (later, &later_bytes) in bytes.iter().enumerate() {
            shared = shared.or(seen.and(later_bytes));
            for (earlier, candidate) in candidates[..later].iter().enumerate().take_while(|_| seen.meets(later_bytes)) {
                if !self.spend(1) {
                    break;
                }
                let overlap =
                    bytes[earlier].and(later_bytes).without(decision.contested.and(
                        if candidate.has_cut || candidate.has_level { decision.unsure } else { decision.doubtful },
                    ));
                if overlap.is_empty() {
                    continue;
                }
                // Both ways may succeed here.
                let clash = self.clash(&with(earlier, &possible), &with(later, &possible), overlap);
                // The earlier way may match, what follows fail, and the later way succeed.
                let risk = match follow.is_fallible {
                    false => ByteSet::EMPTY,
                    true if candidate.first.is_nullable => overlap,
                    true => self.clash(&own[earlier], &with(later, &risky), overlap),
                };
                let settled = if candidate.is_sure { overlap } else { candidate.single_bytes }.without(risk);
                if !candidate.commits {
                    decision.contested = decision.contested.or(clash.without(settled));
                }
                decision.doubtful = decision.doubtful.or(risk);
                if candidate.has_cut || candidate.has_level {
                    decision.unsure = decision.unsure.or(overlap);
                }
            }
            seen = seen.or(later_bytes);
        }
        let is_spent = self.steps_left == 0;
        if is_spent {
            (decision.contested, decision.unsure) = (shared, shared);
        }
        if candidates.iter().any(|candidate| self.leads.has_unknown(&candidate.first.leads)) {
            (decision.contested, decision.unsure) = (ByteSet::ALL, ByteSet::ALL);
        }

        let single_bytes = candidates.iter().fold(ByteSet::EMPTY, |all, candidate| all.or(candidate.single_bytes));
        let is_stop_first = candidates[0].first.is_nullable;
        decision.run = whole_characters(single_bytes.without(decision.unsure).without(if is_stop_first {
            shared
        } else {
            ByteSet::EMPTY
        }));
        let probes = |way: usize| {
            let probe = |&id: &LeadId| Probe {
                lead: self.leads.lead(id).clone(),
                bytes: self.leads.bytes_of(id),
                further: None,
            };
            own[way].iter().map(probe).filter(|probe| probe.bytes.meets(shared)).collect()
        };
        let way = |(way, candidate): (usize, &Candidate)| Way {
            bytes: bytes[way],
            lookahead: lookaheads[way].clone(),
            is_nullable: candidate.first.is_nullable,
            probes: if is_spent { Vec::new() } else { probes(way) },
            guards: Vec::new(),
        };
        Decision { ways: candidates.iter().enumerate().map(way).collect(), ..decision }
    }

    fn lookahead_after(&mut self, follow: &Follow) -> Lookahead {
        let anything = follow.accepts.then(|| self.leads.anything().leads);
        self.lookaheads.of(anything.as_ref().unwrap_or(&follow.leads), self.leads)
    }

    /// Says whether any steps are left.
    fn spend(&mut self, steps: usize) -> bool {
        self.steps_left = self.steps_left.saturating_sub(steps);
        self.steps_left > 0
    }

    /// The bytes of `within` at which a lead of each list can match.
    fn clash(&mut self, some: &[LeadId], others: &[LeadId], within: ByteSet) -> ByteSet {
        self.spend(others.len());
        let others: Vec<LeadId> =
            others.iter().copied().filter(|&other| self.leads.bytes_of(other).meets(within)).collect();
        let mut clash = ByteSet::EMPTY;
        for &one in some {
            let bytes = self.leads.bytes_of(one).and(within);
            for &other in &others {
                if bytes.without(clash).is_empty() || !self.spend(1) {
                    break;
                }
                let both = bytes.and(self.leads.bytes_of(other));
                if !both.without(clash).is_empty() && !self.exclusion.excludes(self.leads, one, other) {
                    clash = clash.or(both);
                }
            }
        }
        clash
    }
}
