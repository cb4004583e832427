//! The steps for choices, repetitions and left-recursive alternatives.

use mimico_language::facts::ByteSetExt;
use mimico_language::grammar::{self, DecisionId, Expr, Repeat};
use mimico_rt::internal::{ANYTHING, GivesBack, LoopKind};

use super::{Alternative, Builder, Choice, Loop, Operator, Step, StepId};
use crate::analyse::Lookahead;

impl<'a> Builder<'a, '_> {
    pub(super) fn choice(&mut self, choice: &'a grammar::Choice, is_rule: bool) -> StepId {
        match choice.alternatives.as_slice() {
            [] => return self.add(Step::Never),
            [only] if only.level.is_none() => return self.alternative(only, is_rule),
            _ => {}
        }
        let guards_prefixes = is_rule && self.analysis.role(self.rule).takes_prefix_power;
        let alternative = |one: &'a grammar::Alternative| {
            let level = one.level.filter(|_| guards_prefixes).map(|level| Operator::Prefix(level.number));
            (self.alternative(one, is_rule), level, one.has_cut())
        };
        let alternatives = choice.alternatives.iter().map(alternative).collect();
        self.decide(choice.decision, alternatives, true)
    }

    pub(super) fn tails(&mut self, tails: &'a grammar::Choice) -> Option<StepId> {
        let (count, has_levels) = (tails.alternatives.len() as u32, tails.alternatives.first()?.level.is_some());
        let alternative = |tail: &'a grammar::Alternative| {
            (
                self.alternative(tail, true),
                tail.level.map(|level| Operator::InfixOrPostfix(level.number)),
                tail.has_cut(),
            )
        };
        let alternatives = tails.alternatives.iter().map(alternative).collect();
        let iteration = self.decide(tails.decision, alternatives, false);

        let branches = &self.analysis.decision(tails.decision).branches;
        let level = |tail: &grammar::Alternative| tail.level.map_or(0, |level| level.number);
        let highest = tails.alternatives.iter().map(level).max().unwrap_or(0);
        // An operand also stops for an operator that one of its callers can take.
        let at_min_power = |min_power: u16| {
            let (mut again, mut stop) = (self.analysis.lexicon.nothing(), branches[count as usize].lookahead.clone());
            for (tail, branch) in tails.alternatives.iter().zip(branches) {
                if level(tail) >= min_power { again.add(&branch.lookahead) } else { stop.add(&branch.lookahead) }
            }
            (again, stop)
        };
        let lookahead = (0..=if has_levels { highest + 1 } else { 0 }).map(at_min_power).collect();
        let kind = if has_levels { LoopKind::Operators(count) } else { LoopKind::Tails(count) };
        let is_balanced = tails.alternatives.iter().all(|tail| self.analysis.brackets.is_balanced(tail));
        let skips = tails.alternatives.iter().flat_map(|tail| &tail.items).any(|item| self.skips(&item.expr));
        let site = self.looping(tails.decision, iteration, kind, lookahead, (is_balanced, skips));
        Some(self.add(Step::Loop(Loop { has_cut: tails.has_cut(), ..site })))
    }

    pub(super) fn repeat(&mut self, repeat: &'a Repeat) -> StepId {
        let body = self.expr(&repeat.body);
        if let Some(separator) = &repeat.separator {
            let later = vec![self.expr(separator), body];
            let later = self.sequence(later);
            let later = Step::Loop(self.iterations(repeat, repeat.later_iteration, later));
            let list = vec![body, self.add(later)];
            let list = self.sequence(list);
            return if repeat.min == 0 { self.optional(repeat, list) } else { list };
        }
        let mut steps = match repeat.min {
            0 => Vec::new(),
            1 => vec![body],
            count => vec![self.add(Step::Exactly(count, body))],
        };
        match repeat.max {
            Some(max) if max == repeat.min => {}
            Some(1) => steps.push(self.optional(repeat, body)),
            Some(max) => {
                let site = Loop { guard: None, address: None, ..self.iterations(repeat, repeat.iteration, body) };
                steps.push(self.add(Step::UpTo(max - repeat.min, site)));
            }
            None => {
                let run = Some(self.analysis.decision(repeat.iteration).sure_run(self.analysis.grammar.settings.unit))
                    .filter(|bytes| !bytes.is_empty());
                let run = run.map(|bytes| self.add(Step::Run(bytes)));
                let iteration = self.sequence([body].into_iter().chain(run).collect());
                let site = self.iterations(repeat, repeat.iteration, iteration);
                steps.extend(run.into_iter().chain([self.add(Step::Loop(site))]));
            }
        }
        self.sequence(steps)
    }

    fn optional(&mut self, repeat: &Repeat, body: StepId) -> StepId {
        let mut alternatives = vec![(self.sequence(Vec::new()), None, false)];
        alternatives.insert(repeat.iterating_branch(), (body, None, repeat.body.is_cut_group()));
        self.decide(repeat.iteration, alternatives, true)
    }

    fn iterations(&mut self, repeat: &Repeat, id: DecisionId, iteration: StepId) -> Loop {
        let (branches, again) = (&self.analysis.decision(id).branches, repeat.iterating_branch());
        let lookahead = vec![(branches[again].lookahead.clone(), branches[1 - again].lookahead.clone())];
        let kind = if repeat.is_lazy { LoopKind::Lazy } else { LoopKind::Greedy };
        let is_balanced = [&repeat.body]
            .into_iter()
            .chain(&repeat.separator)
            .all(|part| self.analysis.brackets.is_expr_balanced(part));
        Loop {
            has_cut: repeat.body.is_cut_group(),
            ..self.looping(id, iteration, kind, lookahead, (is_balanced, self.skips(&repeat.body)))
        }
    }

    fn looping(
        &mut self,
        id: DecisionId,
        iteration: StepId,
        kind: LoopKind,
        lookahead: Vec<(Lookahead, Lookahead)>,
        (is_balanced, skips): (bool, bool),
    ) -> Loop {
        let (decision, has_operators) = (self.analysis.decision(id), matches!(kind, LoopKind::Operators(_)));
        let mut guard = self.analysis.lexicon.starting_with(decision.conflicting);
        guard.add(&lookahead[0].0);
        let gives_back = match kind {
            LoopKind::Operators(_) => GivesBack::Always,
            _ if decision.unsure.is_empty() && (decision.doubtful.is_empty() || decision.is_possessive) => {
                GivesBack::Never
            }
            LoopKind::Greedy | LoopKind::Tails(_) if !skips => GivesBack::Deferred(self.assembly.set_id(decision.run)),
            _ => GivesBack::Always,
        };
        // What is noted of a loop by its address would have to hold for every indentation.
        let needs_context = self.analysis.reach.needs_context(self.rule);
        self.out.defers |= matches!(gives_back, GivesBack::Deferred(_));
        Loop {
            decision: id,
            iteration,
            guard: (!has_operators).then(|| self.assembly.lookahead_id(&guard)),
            lookahead: lookahead
                .iter()
                .map(|(again, stop)| (self.assembly.lookahead_id(again), self.assembly.lookahead_id(stop)))
                .collect(),
            conflicts: self.assembly.set_id(decision.conflicting),
            kind,
            gives_back,
            has_cut: false,
            address: self.assembly.loops.get(&id).copied().filter(|_| is_balanced && !needs_context),
        }
    }

    /// Whether white space is skipped anywhere in it. Otherwise it goes by characters.
    fn skips(&self, expr: &Expr) -> bool {
        let mut found = false;
        expr.walk(&mut |inner| {
            found |= matches!(inner, Expr::Lexeme(_)) || inner.rule().is_some_and(|rule| self.uses.skips(rule))
        });
        found
    }

    /// Each alternative with its level, and whether it has a cut. The loop that goes on after a choice
    /// among left-recursive alternatives prunes their ends itself.
    fn decide(
        &mut self,
        id: DecisionId,
        alternatives: Vec<(StepId, Option<Operator>, bool)>,
        is_pruned: bool,
    ) -> StepId {
        let decision = self.analysis.decision(id);
        let branches = &decision.branches[..alternatives.len()];
        let (mut seen, mut shared) = (self.analysis.lexicon.nothing(), self.analysis.lexicon.nothing());
        for branch in branches {
            shared
                .0
                .iter_mut()
                .zip(&seen.0)
                .zip(&branch.lookahead.0)
                .for_each(|((shared, seen), own)| *shared |= seen & own);
            seen.add(&branch.lookahead);
        }
        let any_has_cut = alternatives.iter().any(|(.., has_cut)| *has_cut);
        let alternatives = alternatives.into_iter().zip(branches).map(|((step, level, has_cut), branch)| Alternative {
            lookahead: self.assembly.lookahead_id(&branch.lookahead),
            step,
            level,
            is_alone: !any_has_cut && !branch.lookahead.meets(&shared),
            has_cut,
        });
        let alternatives = alternatives.collect();
        let is_taped = decision.branches.len() > 1 && (self.out.may_tape_all || !decision.conflicting.is_empty());
        let conflicts = is_taped.then(|| self.assembly.set_id(decision.conflicting));
        let follow = if is_pruned { self.assembly.lookahead_id(&decision.follow) } else { ANYTHING };
        self.add(Step::Choice(Choice { decision: id, conflicts, follow, alternatives }))
    }
}
