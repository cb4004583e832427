//! How each choice is made: by the next byte, by a look at the next few tokens, by guards, or by the search.

use mimico_language::facts::ByteSetExt;
use mimico_language::grammar::{Alternative, DecisionId, Expr, Repeat};
use mimico_rt::internal::ByteSet;

use super::after_name::{AfterName, Progress};
use super::certainty::{Certainty, whole_characters};
use super::exclusion::Exclusion;
use super::first::{First, FirstSets, SymbolId};
use super::follow::{Follow, Fork, forks, later_iteration};
use super::guards;
use super::lexicon::Lexicon;
use super::lookahead::{Lookahead, Lookaheads};
use super::predictions::{self, Prediction};
use super::{Branch, Decision};

/// Branches and their first symbols are compared in pairs. Real grammars take a small part of this many steps;
/// past them, the search is left to tell apart the branches that share a byte.
const MOST_STEPS: usize = 3_000_000;
/// What each choice gets even so.
const LEAST_STEPS: usize = 500;

pub(super) struct Decided {
    /// By the index that each choice and each repetition holds.
    pub decisions: Vec<Decision>,
    /// What may come after each rule.
    pub follows: Vec<Lookahead>,
    /// Those that were given to predictions to settle.
    pub predicted: Vec<DecisionId>,
}

pub(super) fn decide(firsts: &mut FirstSets<'_>, lexicon: &Lexicon, count: usize, with_predictions: bool) -> Decided {
    let certainty = Certainty::of(firsts.grammar);
    let (forks, follows) = forks(firsts, &certainty);
    let after_name = AfterName::new(lexicon, firsts);
    let mut judge = Judge {
        firsts,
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
                let tails = &judge.firsts.grammar[rule].tails;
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
            Fork::Iteration(repeat) => (repeat.iteration, judge.iteration(repeat)),
            Fork::LaterIteration(repeat) => {
                (repeat.later_iteration, vec![judge.later_iteration(repeat), Candidate::stop()])
            }
        };
        if let Fork::Tails(rule) = fork {
            // More of them may come after one that is part of a name.
            for tail in &mut candidates {
                tail.after_name = judge.after_name.then_tails(std::mem::take(&mut tail.after_name), rule, judge.firsts);
            }
        }
        decisions[id.0] = judge.decision(&candidates, &follow);
        // An exact count never chooses, and nor does `++` before its first item.
        if matches!(fork, Fork::Iteration(repeat) if repeat.max == Some(repeat.min) || (repeat.min > 0 && repeat.separator.is_some()))
        {
            decisions[id.0].conflicting = ByteSet::EMPTY;
            decisions[id.0].branches.iter_mut().for_each(|branch| branch.predictions.clear());
        }
        // Which operator is taken also depends on its level, of which a prediction knows nothing.
        let has_operators = matches!(fork, Fork::Tails(_)) && candidates[0].has_level;
        unsettled.extend((!decisions[id.0].conflicting.is_empty() && !has_operators && !follow.accepts).then_some(id));
    }
    unsettled.retain(|_| with_predictions);
    predictions::settle(&mut decisions, &unsettled, judge.firsts, &mut judge.exclusion);
    for choice in choices.into_iter().filter(|_| with_predictions) {
        let decision = &mut decisions[choice.decision.0];
        if !decision.conflicting.is_empty() {
            guards::settle(decision, choice, judge.firsts.grammar, judge.firsts.reach);
        }
    }
    let follows = follows.iter().map(|follow| judge.lookahead_after(follow)).collect();
    Decided { decisions, follows, predicted: unsettled }
}

/// A branch, before it is compared with the others.
#[derive(Default)]
struct Candidate {
    first: First,
    after_name: Progress,
    is_sure: bool,
    /// It reaches a cut as soon as its first symbol has matched.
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
    firsts: &'b mut FirstSets<'a>,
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
            first: if is_tail { self.firsts.of_tail(alternative) } else { self.firsts.of_items(&alternative.items, 0) },
            after_name: self.after_name.of_alternative(alternative, self.firsts),
            is_sure: !has_level && self.certainty.is_sure(alternative, self.firsts),
            commits: !has_level && self.certainty.commits(alternative, self.firsts),
            has_cut: alternative.has_cut(),
            has_level,
            single_bytes: ByteSet::EMPTY,
        }
    }

    fn iteration(&mut self, repeat: &Repeat) -> Vec<Candidate> {
        let commits = matches!(repeat.body.core(), Expr::Group(choice) if choice.alternatives.iter().all(|branch| self.certainty.commits(branch, self.firsts)));
        let iteration = Candidate {
            first: self.firsts.of_expr(&repeat.body, 0),
            after_name: self.after_name.of_iteration(repeat, false, self.firsts),
            is_sure: self.certainty.is_sure_expr(&repeat.body, self.firsts),
            commits,
            has_cut: repeat.body.is_cut_group(),
            has_level: false,
            single_bytes: self.certainty.single_bytes(&repeat.body, self.firsts),
        };
        if repeat.is_lazy { vec![Candidate::stop(), iteration] } else { vec![iteration, Candidate::stop()] }
    }

    fn later_iteration(&mut self, repeat: &Repeat) -> Candidate {
        Candidate {
            first: later_iteration(repeat, self.firsts),
            after_name: self.after_name.of_iteration(repeat, true, self.firsts),
            has_cut: repeat.body.is_cut_group(),
            ..Candidate::default()
        }
    }

    fn decision(&mut self, candidates: &[Candidate], follow: &Follow) -> Decision {
        let anything = self.firsts.anything().firsts.ids();
        let risky = if follow.is_fallible { follow.firsts.ids() } else { Vec::new() };
        let possible = if follow.accepts { anything } else { follow.firsts.ids() };
        let own: Vec<Vec<SymbolId>> = candidates.iter().map(|candidate| candidate.first.firsts.ids()).collect();
        let with = |branch: usize, after: &[SymbolId]| {
            [&own[branch][..], if candidates[branch].first.is_nullable { after } else { &[] }].concat()
        };
        let bytes: Vec<ByteSet> = (0..own.len())
            .map(|branch| {
                with(branch, &possible)
                    .iter()
                    .fold(ByteSet::EMPTY, |all, &first_symbol| all.or(self.firsts.bytes_of(first_symbol)))
            })
            .collect();

        let after = self.lookahead_after(follow);
        let lookahead =
            |one: &Candidate| self.lookaheads.of_alternative(&one.first, &one.after_name, &after, self.firsts);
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
                    bytes[earlier].and(later_bytes).without(decision.conflicting.and(
                        if candidate.has_cut || candidate.has_level { decision.unsure } else { decision.doubtful },
                    ));
                if overlap.is_empty() {
                    continue;
                }
                // Both branches may succeed here.
                let clash = self.clash(&with(earlier, &possible), &with(later, &possible), overlap);
                // The earlier branch may match, what follows fail, and the later branch succeed.
                let risk = match follow.is_fallible {
                    false => ByteSet::EMPTY,
                    true if candidate.first.is_nullable => overlap,
                    true => self.clash(&own[earlier], &with(later, &risky), overlap),
                };
                let settled = if candidate.is_sure { overlap } else { candidate.single_bytes }.without(risk);
                if !candidate.commits {
                    decision.conflicting = decision.conflicting.or(clash.without(settled));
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
            (decision.conflicting, decision.unsure) = (shared, shared);
        }
        if candidates.iter().any(|candidate| self.firsts.has_unknown(&candidate.first.firsts)) {
            (decision.conflicting, decision.unsure) = (ByteSet::ALL, ByteSet::ALL);
        }

        let single_bytes = candidates.iter().fold(ByteSet::EMPTY, |all, candidate| all.or(candidate.single_bytes));
        let is_stop_first = candidates[0].first.is_nullable;
        decision.run = whole_characters(
            single_bytes.without(decision.unsure).without(if is_stop_first { shared } else { ByteSet::EMPTY }),
            self.firsts.unit(),
        );
        let predictions = |branch: usize| {
            let prediction = |&id: &SymbolId| Prediction {
                first_symbol: self.firsts.first_symbol(id).clone(),
                bytes: self.firsts.bytes_of(id),
                further: None,
            };
            own[branch].iter().map(prediction).filter(|prediction| prediction.bytes.meets(shared)).collect()
        };
        let branch = |(branch, candidate): (usize, &Candidate)| Branch {
            bytes: bytes[branch],
            lookahead: lookaheads[branch].clone(),
            is_nullable: candidate.first.is_nullable,
            predictions: if is_spent { Vec::new() } else { predictions(branch) },
            guards: Vec::new(),
            past_call: None,
        };
        Decision { branches: candidates.iter().enumerate().map(branch).collect(), ..decision }
    }

    fn lookahead_after(&mut self, follow: &Follow) -> Lookahead {
        let anything = follow.accepts.then(|| self.firsts.anything().firsts);
        self.lookaheads.of(anything.as_ref().unwrap_or(&follow.firsts), self.firsts)
    }

    /// Says whether any steps are left.
    fn spend(&mut self, steps: usize) -> bool {
        self.steps_left = self.steps_left.saturating_sub(steps);
        self.steps_left > 0
    }

    /// The bytes of `within` at which a first symbol of each list can match.
    fn clash(&mut self, some: &[SymbolId], others: &[SymbolId], within: ByteSet) -> ByteSet {
        self.spend(others.len());
        let others: Vec<SymbolId> =
            others.iter().copied().filter(|&other| self.firsts.bytes_of(other).meets(within)).collect();
        let mut clash = ByteSet::EMPTY;
        for &one in some {
            let bytes = self.firsts.bytes_of(one).and(within);
            for &other in &others {
                if bytes.without(clash).is_empty() || !self.spend(1) {
                    break;
                }
                let both = bytes.and(self.firsts.bytes_of(other));
                if !both.without(clash).is_empty() && !self.exclusion.excludes(self.firsts, one, other) {
                    clash = clash.or(both);
                }
            }
        }
        clash
    }
}
