//! Whether one automaton takes all that another does. In doubt, it does not.

use std::collections::HashSet;

use mimico_rt::internal::fold_case;

use super::automaton::{ACCEPT, Automaton, Bound, Letter, State, may_be_refused, spelling};
use super::{Survey, lone};
use crate::grammar::{Class, Expr, Item, Literal, RuleId};

/// The steps that a whole grammar gets: many times what real ones take, and a fraction of a second.
const MOST_STEPS: usize = 400_000;

pub(super) struct Coverage<'s, 'a> {
    survey: &'s Survey<'a>,
    steps: usize,
    /// In the last comparison, a token that was found to take a keyword.
    pub taken_keyword: Option<(RuleId, &'a Literal)>,
}

impl<'s, 'a> Coverage<'s, 'a> {
    pub fn new(survey: &'s Survey<'a>) -> Self {
        Self { survey, steps: 0, taken_keyword: None }
    }

    pub fn is_spent(&self) -> bool {
        self.steps > MOST_STEPS
    }

    pub fn automaton(&mut self, items: &'a [Item], bound: Bound, within: RuleId) -> Automaton<'a> {
        let automaton = Automaton::of(self.survey, items, bound, within);
        self.steps += automaton.edges.len();
        automaton
    }

    /// Whether `wide` accepts all that `narrow` does or, if `any_prefix`, some prefix of each.
    pub fn covers(&mut self, wide: &Automaton<'a>, narrow: &Automaton<'a>, any_prefix: bool) -> bool {
        self.taken_keyword = None;
        let mut seen = HashSet::new();
        let mut pending = vec![(narrow.start, wide.closure(vec![wide.start]))];
        while let Some((state, companions)) = pending.pop() {
            self.steps += 1 + companions.len();
            let is_accepted = companions.first() == Some(&ACCEPT);
            if companions.is_empty() || (state == ACCEPT && !is_accepted) || self.is_spent() {
                return false;
            }
            if (any_prefix && is_accepted) || !seen.insert((state, companions.clone())) {
                continue;
            }
            for &(letter, next) in &narrow.edges[state] {
                pending.push((next, self.after(wide, &companions, letter)));
            }
        }
        true
    }

    fn after(&mut self, automaton: &Automaton<'a>, states: &[State], letter: Letter<'a>) -> Vec<State> {
        self.steps += states.len();
        if matches!(letter, Letter::Empty) {
            return states.to_vec();
        }
        let edges = states.iter().flat_map(|&state| &automaton.edges[state]);
        automaton.closure(edges.filter(|(wide, _)| self.includes(*wide, letter)).map(|&(_, next)| next).collect())
    }

    fn includes(&mut self, wide: Letter<'a>, narrow: Letter<'a>) -> bool {
        match (wide, narrow) {
            (Letter::AnyCase(folded), Letter::Character(c)) => fold_case(c) == folded,
            (Letter::Character(c), Letter::Class(class)) => class.ranges().all(|range| range == (c, c)),
            (Letter::Class(class), Letter::Character(c)) => class.contains(c),
            (Letter::Class(class), Letter::AnyCase(c)) => {
                c.to_lowercase().chain(c.to_uppercase()).all(|c| class.contains(c))
            }
            (Letter::Class(wide), Letter::Class(narrow)) => wide == narrow || self.is_subclass(narrow, wide),
            (Letter::Keyword(wide), Letter::Keyword(narrow)) => spells(wide, narrow),
            (Letter::Token(token), Letter::Keyword(keyword)) => {
                let is_taken = self.takes(token, keyword);
                self.taken_keyword = self.taken_keyword.or(is_taken.then_some((token, keyword)));
                is_taken
            }
            _ => wide == narrow,
        }
    }

    fn is_subclass(&mut self, narrow: &Class, wide: &Class) -> bool {
        let ranges = wide.chars.ranges();
        narrow.ranges().all(|(low, high)| {
            self.steps += 1;
            let around = ranges.get(ranges.partition_point(|range| range.end() < low));
            around.is_some_and(|range| range.start() <= low && high <= range.end())
        })
    }

    /// Whether the token matches all of the keyword.
    fn takes(&mut self, token: RuleId, keyword: &Literal) -> bool {
        self.survey.alternatives(token).iter().any(|alternative| match lone(alternative) {
            _ if self.is_spent() => false,
            Some(Expr::Except(inner, reserved)) => {
                !reserved.iter().any(|word| spells(word, keyword) || spells(keyword, word))
                    && inner.rule().is_some_and(|inner| self.takes(inner, keyword))
            }
            _ if may_be_refused(self.survey, alternative) => false,
            _ => {
                let automaton = self.automaton(&alternative.items, Bound::Greedy, token);
                let start = automaton.closure(vec![automaton.start]);
                let end = spelling(keyword).fold(start, |states, letter| self.after(&automaton, &states, letter));
                end.first() == Some(&ACCEPT)
            }
        })
    }
}

/// Whether `wide` matches each spelling of `narrow`.
fn spells(wide: &Literal, narrow: &Literal) -> bool {
    if wide.ignores_case {
        wide.text.chars().map(fold_case).eq(narrow.text.chars().map(fold_case))
    } else {
        wide.text == narrow.text && !narrow.ignores_case
    }
}
