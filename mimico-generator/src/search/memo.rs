//! Which rules the search needs, and which of them it remembers the results of.
//!
//! A memo only saves time, so this may guess. A rule is worth it if two callers can come to it at one
//! place and it is more than a few symbols. Every cycle of calls has one, which also looks at the stack.

use mimico_language::facts::ByteSetExt;
use mimico_language::grammar::{Alternative, Expr, Rule, RuleId};
use mimico_language::graph::Graph;
use mimico_rt::internal::MOST_LEVELS;

use crate::analyse::Analysis;
use crate::assemble::{Purpose, has_effect};

/// In symbols: what a rule may cost, with all that it calls, and still be searched again.
const CHEAP: usize = 12;
/// Of the other places that call a rule, this many are taken to try it again.
const MOST_RIVALS: usize = 3;
/// What a memoized call and a loop count as.
const LOOK_UP: usize = 2;
const LOOP: usize = 10;
/// A token with more uses than this is cached.
const FEW_USES: usize = 3;

pub(super) struct Uses {
    is_searched: Vec<bool>,
    is_memoized: Vec<bool>,
    may_be_asked: Vec<bool>,
    token_uses: Vec<usize>,
    skips: Vec<bool>,
}

impl Uses {
    pub fn of(analysis: &Analysis, purpose: Purpose) -> Self {
        let grammar = &analysis.grammar;
        let callees = |alternatives: &[Alternative]| {
            let mut called = Vec::new();
            let is_called = |expr: &Expr, rule: RuleId| matches!(expr, Expr::Call(_)) || purpose.judges(analysis, rule);
            for alternative in alternatives {
                alternative.walk(&mut |expr| called.extend(expr.rule().filter(|&rule| is_called(expr, rule))));
            }
            called
        };
        let heads = Graph::of(grammar, |id| callees(&grammar[id].heads.alternatives));
        let tails = Graph::of(grammar, |id| callees(&grammar[id].tails.alternatives));
        let calls = Graph::of(grammar, |id| [&heads.0[id.0][..], &tails.0[id.0]].concat());
        let own_tapes = grammar.ids().filter(|&id| analysis.role(id).has_own_tape && purpose == Purpose::Walk);
        let roots: Vec<RuleId> = grammar.entry_rules().chain(own_tapes).collect();
        let is_searched = calls.reach(roots.iter().copied());

        let (mut sites, mut token_uses) = (vec![0; grammar.rules.len()], vec![0; grammar.rules.len()]);
        let mut may_be_asked = vec![false; grammar.rules.len()];
        for id in grammar.ids().filter(|id| is_searched[id.0]) {
            // In a ladder of operators, the first operand and the later ones never start at one place.
            let later = tails.0[id.0].iter().filter(|called| !heads.0[id.0].contains(called));
            heads.0[id.0].iter().chain(later).for_each(|called| sites[called.0] += 1);
            tails.0[id.0].iter().for_each(|called| may_be_asked[called.0] = true);
            grammar[id].walk(&mut |expr| match expr {
                Expr::Token(token) => token_uses[token.rule.0] += 1,
                Expr::Repeat(repeat) if repeat.can_repeat() => {
                    expr.walk(&mut |inner| inner.rule().into_iter().for_each(|item| may_be_asked[item.0] = true))
                }
                _ => {}
            });
        }
        let mut chooser = Chooser { analysis, purpose, sites, costs: vec![Cost::Unknown; grammar.rules.len()] };
        roots.iter().for_each(|&root| _ = chooser.cost_of_call(root));
        let is_memoized: Vec<bool> = chooser.costs.iter().map(|cost| *cost == Cost::Memoized).collect();
        for id in grammar.ids() {
            let is_wanted = may_be_asked[id.0] || is_memoized[id.0] || roots.contains(&id);
            may_be_asked[id.0] = is_wanted && chooser.stands_alone(id) && !has_many_levels(&grammar[id]);
        }
        let has_lexeme = |id: &RuleId| {
            let mut found = false;
            grammar[*id].walk(&mut |expr| found |= matches!(expr, Expr::Lexeme(_)));
            found
        };
        let skips = calls.reversed().reach(grammar.ids().filter(has_lexeme));
        Self { is_searched, is_memoized, may_be_asked, token_uses, skips }
    }

    pub fn is_searched(&self, id: RuleId) -> bool {
        self.is_searched[id.0]
    }

    pub fn is_memoized(&self, id: RuleId) -> bool {
        self.is_memoized[id.0]
    }

    /// The interpreter asks for what is remembered, and for the items of lists.
    pub fn may_be_asked(&self, id: RuleId) -> bool {
        self.may_be_asked[id.0]
    }

    pub fn skips(&self, id: RuleId) -> bool {
        self.skips[id.0]
    }

    pub fn is_cached(&self, token: RuleId) -> bool {
        self.token_uses[token.0] > FEW_USES
    }
}

/// An end has no room for the levels of such a rule, so it is left to the interpreter.
pub(super) fn has_many_levels(rule: &Rule) -> bool {
    rule.alternatives().any(|one| one.level.is_some_and(|level| level.number >= MOST_LEVELS))
}

#[derive(Clone, Copy, PartialEq)]
enum Cost {
    Unknown,
    /// It is being measured, and whether it has been found to call itself.
    Open {
        is_recursive: bool,
    },
    Of(usize),
    Memoized,
}

struct Chooser<'a> {
    analysis: &'a Analysis,
    purpose: Purpose,
    sites: Vec<usize>,
    costs: Vec<Cost>,
}

impl Chooser<'_> {
    fn cost_of_call(&mut self, id: RuleId) -> usize {
        match self.costs[id.0] {
            Cost::Of(cost) => return cost,
            Cost::Open { .. } => self.costs[id.0] = Cost::Open { is_recursive: true },
            Cost::Memoized => {}
            Cost::Unknown => {
                self.costs[id.0] = Cost::Open { is_recursive: false };
                let cost = self.cost_of_rule(id);
                let is_worth_it = (self.sites[id.0].saturating_sub(1).min(MOST_RIVALS) * cost > CHEAP)
                    || self.costs[id.0] == Cost::Open { is_recursive: true };
                self.costs[id.0] =
                    if is_worth_it && self.stands_alone(id) { Cost::Memoized } else { Cost::Of(cost.min(CHEAP + 1)) };
                return self.cost_of_call(id);
            }
        }
        LOOK_UP
    }

    fn cost_of_rule(&mut self, id: RuleId) -> usize {
        let (analysis, rule) = (self.analysis, &self.analysis.grammar[id]);
        let heads = rule.heads.alternatives.iter().map(|head| self.cost_of_alternative(head));
        // Where lookahead chooses, only one alternative is tried.
        let heads = if analysis.decision(rule.heads.decision).conflicting.is_empty() {
            heads.max().unwrap_or(0)
        } else {
            heads.sum()
        };
        let tails = rule.tails.alternatives.iter().map(|tail| self.cost_of_alternative(tail)).max();
        heads + tails.map_or(0, |tail| LOOP + tail)
    }

    fn cost_of_alternative(&mut self, alternative: &Alternative) -> usize {
        let is_judged = self.analysis.grammar.settings.is_strict && has_effect(alternative);
        let mut cost = if is_judged { CHEAP } else { 0 };
        alternative.walk(&mut |expr| {
            cost += match (expr, expr.rule()) {
                (_, Some(rule)) if matches!(expr, Expr::Call(_)) || self.purpose.judges(self.analysis, rule) => {
                    self.cost_of_call(rule)
                }
                (Expr::Repeat(repeat), _)
                    if repeat.can_repeat() && self.analysis.decision(repeat.iteration).run.is_empty() =>
                {
                    LOOP
                }
                _ => usize::from(matches!(expr, Expr::Terminal(_) | Expr::Token(_))),
            }
        });
        cost
    }

    /// Otherwise its strict actions read the marks of its caller.
    fn stands_alone(&self, id: RuleId) -> bool {
        self.analysis.grammar[id].left.is_none() || !self.purpose.judges(self.analysis, id)
    }
}
