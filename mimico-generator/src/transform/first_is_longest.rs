//! Whether the first match of a token is sure to be its longest, so that `%longest_match` costs it nothing.
//!
//! It is so if at each choice the next byte leaves one branch, or else only later branches that end the token there.
//! `[0-9]+ ("." [0-9]+)?` passes, and `("U" | "UL")?` does not. A lazy repetition means the same either way.

use std::collections::HashSet;

use mimico_language::facts::ByteSetExt;
use mimico_language::grammar::{Alternative, Expr, Item, Repeat, RuleId};
use mimico_rt::internal::ByteSet;

use crate::analyse::FirstSets;

/// Past this many calls with different continuations, the answer is no.
const MOST_CALLS: usize = 5_000;

pub(super) fn holds(items: &[Item], firsts: &mut FirstSets<'_>) -> bool {
    Check { firsts, calls: HashSet::new() }.items(items, Next::END).is_some()
}

/// How the token can go on from some place.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Next {
    bytes: ByteSet,
    may_end: bool,
}

impl Next {
    const END: Self = Self { bytes: ByteSet::EMPTY, may_end: true };
    const NOTHING: Self = Self { bytes: ByteSet::EMPTY, may_end: false };

    fn or(self, other: Self) -> Self {
        Self { bytes: self.bytes.or(other.bytes), may_end: self.may_end || other.may_end }
    }

    /// Both branches, unless the later may match more where this one matches.
    fn or_later(self, later: Self) -> Option<Self> {
        (!later.bytes.meets(if self.may_end { ByteSet::ALL } else { self.bytes })).then(|| self.or(later))
    }
}

/// Each method is given what comes after its part, and gives `None` if it finds a doubtful choice.
struct Check<'a, 'b> {
    firsts: &'b mut FirstSets<'a>,
    calls: HashSet<(RuleId, Next)>,
}

impl Check<'_, '_> {
    fn items(&mut self, items: &[Item], next: Next) -> Option<Next> {
        items.iter().try_rfold(next, |next, item| {
            self.expr(&item.expr, next)?;
            Some(self.before(&item.expr, next))
        })
    }

    fn choice(&mut self, alternatives: &[Alternative], next: Next) -> Option<Next> {
        alternatives.iter().try_fold(Next::NOTHING, |earlier, one| earlier.or_later(self.items(&one.items, next)?))
    }

    fn expr(&mut self, expr: &Expr, next: Next) -> Option<()> {
        match expr {
            Expr::Call(call) => self.rule(call.rule, next),
            Expr::Group(choice) => self.choice(&choice.alternatives, next).map(drop),
            Expr::Repeat(repeat) => self.repeat(repeat, next),
            Expr::Lexeme(inner) => {
                let next = self.before(&Expr::skip(), next);
                self.expr(inner, next)
            }
            Expr::Text(inner) | Expr::Described(inner, _) | Expr::Except(inner, _) => self.expr(inner, next),
            // These have one match at most.
            Expr::Terminal(_) | Expr::Token(_) | Expr::Lookahead { .. } | Expr::Cut | Expr::Effect(_) | Expr::Left => {
                Some(())
            }
        }
    }

    fn rule(&mut self, id: RuleId, next: Next) -> Option<()> {
        let rule = &self.firsts.grammar[id];
        if !rule.tails.is_empty() || self.calls.len() > MOST_CALLS {
            return None;
        }
        if self.calls.insert((id, next)) {
            self.choice(&rule.heads.alternatives, next)?;
        }
        Some(())
    }

    fn repeat(&mut self, repeat: &Repeat, next: Next) -> Option<()> {
        let (mut after_body, mut later) = (next, Next::NOTHING);
        if repeat.can_repeat() {
            let iteration = self.before(&repeat.body, next);
            later = repeat.separator.as_ref().map_or(iteration, |separator| self.before(separator, iteration));
            after_body = later.or(next);
        }
        self.expr(&repeat.body, after_body)?;
        let iteration = self.before(&repeat.body, after_body);
        if let Some(separator) = &repeat.separator {
            self.expr(separator, iteration)?;
        }
        if !repeat.is_lazy && repeat.max != Some(repeat.min) {
            if repeat.min == 0 { later.or(iteration) } else { later }.or_later(next)?;
        }
        Some(())
    }

    fn before(&mut self, expr: &Expr, next: Next) -> Next {
        if matches!(expr, Expr::Lookahead { .. } | Expr::Cut) {
            return next;
        }
        let first = self.firsts.of_expr(expr, 0);
        let own = Next { bytes: self.firsts.bytes(&first.firsts), may_end: false };
        if first.is_nullable { own.or(next) } else { own }
    }
}
