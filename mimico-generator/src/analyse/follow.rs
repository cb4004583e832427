//! What can follow each choice. One traversal finds what follows within the rule; a fixed point
//! over the calls adds what follows the rule.

use std::collections::VecDeque;

use mimico_language::grammar::{Action, Alternative, Choice, Expr, Longest, Repeat, RuleId};
use mimico_rt::internal::Line;

use super::certainty::{Certainty, may_insist};
use super::first::{First, FirstSet, FirstSets};

#[derive(Clone, Default, PartialEq)]
pub(super) struct Follow {
    pub firsts: FirstSet,
    /// In some context, what follows may fail.
    pub is_fallible: bool,
    /// In some context, a first match may end here, and so anything at all may follow.
    pub accepts: bool,
    /// What follows may fail even where it takes no input.
    is_guarded: bool,
    /// It reaches the end of the rule's alternative.
    is_open: bool,
}

/// A place at which there is more than one branch to go on.
pub(super) enum Fork<'a> {
    Alternatives(&'a Choice),
    Tails(RuleId),
    Iteration(&'a Repeat),
    LaterIteration(&'a Repeat),
}

impl Follow {
    fn open() -> Self {
        Self { is_open: true, ..Self::default() }
    }

    fn accepting() -> Self {
        Self { accepts: true, ..Self::default() }
    }

    /// What follows if something with this first set comes before.
    fn after(&self, first: First, is_infallible: bool) -> Self {
        if !first.is_nullable {
            return Self { firsts: first.firsts, is_fallible: true, ..Self::default() };
        }
        let mut follow = self.clone();
        follow.firsts.add(&first.firsts);
        follow.is_fallible |= !is_infallible;
        follow.is_guarded |= !is_infallible;
        follow
    }

    /// With `outer` for what follows the alternative.
    fn within(&self, outer: &Follow, anything: &FirstSet) -> Self {
        let mut follow = Self { is_open: false, is_guarded: false, ..self.clone() };
        if self.is_open {
            follow.add(outer);
        }
        if self.is_guarded && follow.accepts {
            follow.firsts.add(anything);
        }
        follow
    }

    /// Says whether that added anything.
    fn add(&mut self, other: &Follow) -> bool {
        let flags = (self.is_fallible, self.accepts);
        self.is_fallible |= other.is_fallible;
        self.accepts |= other.accepts;
        self.firsts.add(&other.firsts) || flags != (self.is_fallible, self.accepts)
    }
}

/// Every fork of the grammar, with what follows it, and what follows each rule.
pub(super) fn forks<'a>(firsts: &mut FirstSets<'a>, certainty: &Certainty) -> (Vec<(Fork<'a>, Follow)>, Vec<Follow>) {
    let grammar = firsts.grammar;
    let anything = firsts.anything().firsts;
    let surveys: Vec<Survey<'a>> =
        grammar.ids().map(|id| Surveyor { firsts, certainty, found: Survey::default() }.rule(id)).collect();

    let mut follows = vec![Follow::default(); grammar.rules.len()];
    for rule in grammar.roots() {
        follows[rule.0].accepts = true;
    }
    let mut is_pending = vec![true; grammar.rules.len()];
    let mut pending: VecDeque<RuleId> = grammar.ids().collect();
    while let Some(id) = pending.pop_front() {
        is_pending[id.0] = false;
        let after_rule = follows[id.0].clone();
        let after_alternative = surveys[id.0].tails.within(&after_rule, &anything);
        for (callee, follow, is_right_operand) in &surveys[id.0].calls {
            // Precedence, and not lookahead, says whether the caller's loop takes the next operator.
            let outer = if *is_right_operand { &after_rule } else { &after_alternative };
            let mut follow = follow.within(outer, &anything);
            if matches!(grammar[id].block(), Some((Line::Deeper, _))) {
                follow.firsts = firsts.seen_from_block(&follow.firsts);
            }
            if follows[callee.0].add(&follow) && !std::mem::replace(&mut is_pending[callee.0], true) {
                pending.push_back(*callee);
            }
        }
    }

    let mut forks = Vec::new();
    for ((id, survey), after_rule) in grammar.ids().zip(surveys).zip(follows.iter().cloned()) {
        let after_alternative = survey.tails.within(&after_rule, &anything);
        forks.extend(
            survey.forks.into_iter().map(|(fork, follow)| (fork, follow.within(&after_alternative, &anything))),
        );
        forks.extend((!grammar[id].tails.is_empty()).then_some((Fork::Tails(id), after_rule)));
    }
    (forks, follows)
}

/// What follows each thing in one rule, as far as the rule itself says.
#[derive(Default)]
struct Survey<'a> {
    calls: Vec<(RuleId, Follow, bool)>,
    forks: Vec<(Fork<'a>, Follow)>,
    /// What follows each of its alternatives.
    tails: Follow,
}

struct Surveyor<'a, 'b> {
    firsts: &'b mut FirstSets<'a>,
    certainty: &'b Certainty,
    found: Survey<'a>,
}

impl<'a> Surveyor<'a, '_> {
    fn rule(mut self, id: RuleId) -> Survey<'a> {
        let rule = &self.firsts.grammar[id];
        let mut follow = Follow::open();
        // To the walker, a match that is not the longest is one after which something fails.
        if let Some(Longest::OfCall(body)) = rule.longest()
            && (rule.ty.is_some() || self.firsts.reach.must_walk(&Expr::call(body)))
        {
            follow = follow.after(self.firsts.anything().or(First::empty()), false);
        }
        self.choice(&rule.heads, &follow);
        rule.tails.alternatives.iter().for_each(|tail| self.alternative(tail, &Follow::open()));
        Survey { tails: Follow::open().after(self.firsts.of_tails(id), !rule.tails.has_cut()), ..self.found }
    }

    fn choice(&mut self, choice: &'a Choice, follow: &Follow) {
        self.found.forks.push((Fork::Alternatives(choice), follow.clone()));
        choice.alternatives.iter().for_each(|alternative| self.alternative(alternative, follow));
    }

    fn alternative(&mut self, alternative: &'a Alternative, follow: &Follow) {
        let mut follow = follow.after(First::empty(), !self.certainty.may_reject(alternative));
        self.before_actions(alternative.final_actions(), &mut follow);
        for (index, item) in alternative.items.iter().enumerate().rev() {
            self.expr(&item.expr, &follow);
            follow = match &item.expr {
                Expr::Cut => Follow::accepting(),
                _ if index == 0 => break,
                expr => follow.after(self.firsts.of_expr(expr, 0), self.certainty.is_infallible(expr)),
            };
            self.before_actions(item.expr.actions().into_iter(), &mut follow);
        }
    }

    /// The search must come to an action that can end the parse, whatever follows that.
    fn before_actions<'x>(&mut self, mut actions: impl Iterator<Item = &'x Action>, follow: &mut Follow) {
        if actions.any(|action| action.ends_search(self.firsts.grammar)) {
            follow.firsts.add(&self.firsts.anything().firsts);
        }
    }

    fn expr(&mut self, expr: &'a Expr, follow: &Follow) {
        match expr {
            Expr::Call(call) => {
                self.found.calls.push((call.rule, follow.clone(), call.operand.is_some_and(|operand| operand.is_right)))
            }
            Expr::Token(token) => self.found.calls.push((token.rule, Follow::accepting(), false)),
            Expr::Group(choice) => self.choice(choice, follow),
            Expr::Repeat(repeat) => self.repeat(repeat, follow),
            Expr::Lexeme(inner) => {
                let white_space = self.firsts.white_space();
                self.expr(inner, &follow.after(white_space, true));
            }
            Expr::Except(inner, _) => self.expr(inner, &follow.after(First::empty(), false)),
            Expr::Text(inner) | Expr::Described(inner, _) | Expr::Lookahead { expr: inner, .. } => {
                self.expr(inner, follow)
            }
            Expr::Terminal(_) | Expr::Cut | Expr::Effect(_) | Expr::Left => {}
        }
    }

    fn repeat(&mut self, repeat: &'a Repeat, follow: &Follow) {
        let body = self.firsts.of_expr(&repeat.body, 0);
        let after_body = if repeat.can_repeat() {
            follow.after(later_iteration(repeat, self.firsts).or(First::empty()), !may_insist(repeat))
        } else {
            follow.clone()
        };
        self.expr(&repeat.body, &after_body);
        // An empty first iteration is followed by the later ones, and not only by what follows them all.
        self.found
            .forks
            .push((Fork::Iteration(repeat), if body.is_nullable { after_body.clone() } else { follow.clone() }));
        if let Some(separator) = &repeat.separator {
            self.expr(separator, &after_body.after(body, self.certainty.is_infallible(&repeat.body)));
            self.found.forks.push((Fork::LaterIteration(repeat), follow.clone()));
        }
    }
}

pub(super) fn later_iteration(repeat: &Repeat, firsts: &mut FirstSets<'_>) -> First {
    let separator = repeat.separator.as_ref().map_or(First::empty(), |separator| firsts.of_expr(separator, 0));
    separator.then(|| firsts.of_expr(&repeat.body, 0))
}
