//! Settles a choice by the lookahead that opens its alternatives: their *guards*.
//!
//! In `&x a | !x b` and in `&x ~ a | b`, the second alternative is out of the question wherever `x`
//! matches, and the first wherever it does not. So the walker need only test `x`.

use std::collections::HashSet;

use mimico_language::facts::ByteSetExt;
use mimico_language::grammar::{Alternative, Choice, Expr, Grammar, Item, RuleId};
use mimico_rt::internal::ByteSet;

use super::{Decision, Reach};

#[derive(Clone)]
pub struct Guard {
    /// A terminal or a token.
    pub expr: Expr,
    pub is_negative: bool,
}

/// Leaves the decision with no conflict, if each alternative's guard rules out every later one that can
/// start with the same byte.
pub(super) fn settle(decision: &mut Decision, choice: &Choice, grammar: &Grammar, reach: &Reach) {
    let guards: Vec<Option<Guard>> = choice.alternatives.iter().map(|one| Guard::of(one, reach)).collect();
    let bytes: Vec<ByteSet> = decision.branches.iter().map(|branch| branch.bytes).collect();
    let mut tests: Vec<Vec<Guard>> = vec![Vec::new(); bytes.len()];
    let mut later = ByteSet::EMPTY;
    for (branch, alternative) in choice.alternatives.iter().enumerate().rev() {
        if bytes[branch].meets(later) {
            let Some(guard) = &guards[branch] else { return };
            let rivals = (branch + 1..bytes.len()).filter(|&rival| bytes[rival].meets(bytes[branch]));
            let is_opposed = |rival: usize| guards[rival].as_ref().is_some_and(|other| guard.opposes(other, grammar));
            if !cuts_after_guard(alternative) && !rivals.clone().all(is_opposed) {
                return;
            }
            // The walker comes to this branch last of all, so its rivals must leave it its turn.
            if decision.fallback() == Some(branch) {
                let opposite = Guard { is_negative: !guard.is_negative, ..guard.clone() };
                rivals.for_each(|rival| tests[rival].push(opposite.clone()));
            }
            tests[branch].push(guard.clone());
        }
        later = later.or(bytes[branch]);
    }
    for (branch, tests) in decision.branches.iter_mut().zip(tests) {
        (branch.guards, branch.predictions) = (tests, Vec::new());
    }
    decision.conflicting = ByteSet::EMPTY;
}

/// A prefix operator may be passed over for its level, and then never comes to its cut.
fn cuts_after_guard(alternative: &Alternative) -> bool {
    alternative.level.is_none() && matches!(alternative.items[..], [_, Item { expr: Expr::Cut, .. }, ..])
}

impl Guard {
    /// Only the search can look at a rule with strict actions.
    fn of(alternative: &Alternative, reach: &Reach) -> Option<Self> {
        let Expr::Lookahead { expr, is_negative } = alternative.items.first()?.expr.core() else { return None };
        let is_judged = expr.rule().is_some_and(|rule| reach.is_judged(rule));
        (!is_judged).then(|| Self { expr: (**expr).clone(), is_negative: *is_negative })
    }

    fn opposes(&self, other: &Self, grammar: &Grammar) -> bool {
        let mut likeness = Likeness { grammar, assumed: HashSet::new() };
        self.is_negative != other.is_negative && likeness.exprs(&self.expr, &other.expr)
    }
}

/// Whether two expressions match alike. Each lookahead at a group has a rule of its own, so rules are
/// compared by their shape.
struct Likeness<'a> {
    grammar: &'a Grammar,
    /// The pairs that have been met. Any difference fails the whole comparison, so they count as alike.
    assumed: HashSet<(RuleId, RuleId)>,
}

impl Likeness<'_> {
    fn exprs(&mut self, one: &Expr, other: &Expr) -> bool {
        let (one, other) = (bare(one, self.grammar), bare(other, self.grammar));
        match (one, other) {
            (Expr::Terminal(one), Expr::Terminal(other)) => one == other,
            (Expr::Token(one), Expr::Token(other)) => self.rules(one.rule, other.rule),
            (Expr::Call(one), Expr::Call(other)) => {
                one.operand.is_none() && other.operand.is_none() && self.rules(one.rule, other.rule)
            }
            (Expr::Group(one), Expr::Group(other)) => self.choices(one, other),
            (Expr::Repeat(some), Expr::Repeat(others)) => {
                (some.min, some.max, some.is_lazy) == (others.min, others.max, others.is_lazy)
                    && self.children(one, other)
            }
            (Expr::Except(_, some), Expr::Except(_, others)) => some == others && self.children(one, other),
            (Expr::Lookahead { is_negative: sign, .. }, Expr::Lookahead { is_negative, .. }) => {
                sign == is_negative && self.children(one, other)
            }
            (Expr::Lexeme(_), Expr::Lexeme(_)) => self.children(one, other),
            (Expr::Cut, Expr::Cut) | (Expr::Left, Expr::Left) | (Expr::Effect(_), Expr::Effect(_)) => true,
            _ => false,
        }
    }

    fn children(&mut self, one: &Expr, other: &Expr) -> bool {
        pairwise(&one.children(), &other.children(), |one, other| self.exprs(one, other))
    }

    fn rules(&mut self, one: RuleId, other: RuleId) -> bool {
        if one == other || !self.assumed.insert((one, other)) {
            return true;
        }
        let (one, other) = (&self.grammar[one], &self.grammar[other]);
        (one.is_longest, one.region) == (other.is_longest, other.region)
            && self.choices(&one.heads, &other.heads)
            && self.choices(&one.tails, &other.tails)
    }

    fn choices(&mut self, one: &Choice, other: &Choice) -> bool {
        pairwise(&one.alternatives, &other.alternatives, |one, other| {
            one.level.is_none()
                && other.level.is_none()
                && pairwise(&one.items, &other.items, |one, other| self.exprs(&one.expr, &other.expr))
        })
    }
}

/// Without what only names it or takes its text, such as the rule that `&` puts around a terminal or a token.
fn bare<'a>(expr: &'a Expr, grammar: &'a Grammar) -> &'a Expr {
    match expr {
        Expr::Text(inner) | Expr::Described(inner, _) => bare(inner, grammar),
        Expr::Token(token) => match &grammar[token.rule].heads.alternatives[..] {
            [only] if only.items.len() == 1 && grammar[token.rule].tails.is_empty() => {
                let inner = bare(&only.items[0].expr, grammar);
                if matches!(inner, Expr::Terminal(_) | Expr::Token(_)) { inner } else { expr }
            }
            _ => expr,
        },
        _ => expr,
    }
}

fn pairwise<T>(some: &[T], others: &[T], mut is_alike: impl FnMut(&T, &T) -> bool) -> bool {
    some.len() == others.len() && some.iter().zip(others).all(|(one, other)| is_alike(one, other))
}
