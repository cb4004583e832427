//! An alternative as a finite automaton, over characters and over what is too much for one: tokens,
//! recursive rules, white space. Where it cannot be exact, it errs to the side that it is asked to.

use mimico_rt::internal::fold_case;

use super::{Survey, lone};
use crate::grammar::{Alternative, Class, Expr, Item, Literal, Repeat, RuleId, Terminal, Value};

/// Past this size, rules are no longer looked into.
const MOST_STATES: usize = 300;
/// A count above this is not written out.
const MOST_ITERATIONS: u16 = 16;

pub(super) type State = usize;
pub(super) const ACCEPT: State = 0;
const DEAD: State = 1;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Letter<'a> {
    Empty,
    Character(char),
    /// Any case of this folded character.
    AnyCase(char),
    Class(&'a Class),
    Keyword(&'a Literal),
    Token(RuleId),
    Call(RuleId),
    WhiteSpace,
    Other(&'a Terminal),
}

/// What an automaton stands for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Bound {
    /// All that the items can match, and perhaps more.
    Upper { opens_tokens: bool },
    /// Only what the items are sure to match.
    Lower,
    /// Only what their first match is sure to take in full.
    Greedy,
    /// Only text after which they are sure to have some match, wherever that ends.
    Prefix,
}

pub(super) struct Automaton<'a> {
    pub start: State,
    pub edges: Vec<Vec<(Letter<'a>, State)>>,
}

impl<'a> Automaton<'a> {
    pub fn of(survey: &Survey<'a>, items: &'a [Item], bound: Bound, within: RuleId) -> Self {
        let mut builder = Builder { survey, bound, edges: vec![Vec::new(), Vec::new()], open: vec![within], steps: 0 };
        let start = builder.items(items, ACCEPT);
        Self { start, edges: builder.edges }
    }

    /// The states, and all that they lead to without input. Sorted.
    pub fn closure(&self, mut pending: Vec<State>) -> Vec<State> {
        let mut reached = Vec::new();
        while let Some(state) = pending.pop() {
            if let Err(index) = reached.binary_search(&state) {
                reached.insert(index, state);
                pending
                    .extend(self.edges[state].iter().filter(|edge| matches!(edge.0, Letter::Empty)).map(|edge| edge.1));
            }
        }
        reached
    }
}

/// Builds from the end: each method takes the state that follows, and gives its own first one.
struct Builder<'s, 'a> {
    survey: &'s Survey<'a>,
    bound: Bound,
    edges: Vec<Vec<(Letter<'a>, State)>>,
    /// The rules being looked into.
    open: Vec<RuleId>,
    steps: usize,
}

impl<'a> Builder<'_, 'a> {
    fn items(&mut self, items: &'a [Item], next: State) -> State {
        items.iter().rev().fold(next, |next, item| self.expr(&item.expr, next))
    }

    fn expr(&mut self, expr: &'a Expr, next: State) -> State {
        self.steps += 1;
        let is_upper = matches!(self.bound, Bound::Upper { .. });
        let is_last_of_prefix = self.bound == Bound::Prefix && next == ACCEPT;
        match expr {
            Expr::Terminal(terminal) => self.terminal(terminal, next),
            Expr::Call(call) => self.rule(call.rule, Letter::Call(call.rule), next),
            Expr::Token(token) if is_last_of_prefix || self.bound == (Bound::Upper { opens_tokens: true }) => {
                self.rule(token.rule, Letter::Token(token.rule), next)
            }
            Expr::Token(token) => self.state(vec![(Letter::Token(token.rule), next)]),
            Expr::Group(choice) => self.choice(&choice.alternatives, next),
            Expr::Repeat(repeat) => self.repeat(repeat, next),
            Expr::Lexeme(inner) if !is_last_of_prefix => {
                let next = self.state(vec![(Letter::WhiteSpace, next)]);
                self.expr(inner, next)
            }
            Expr::Text(inner) | Expr::Described(inner, _) | Expr::Lexeme(inner) => self.expr(inner, next),
            Expr::Except(inner, _) if is_upper => self.expr(inner, next),
            Expr::Effect(_) if !self.survey.grammar.settings.is_strict => next,
            // The rest can only refuse a match.
            _ if is_upper => next,
            _ => DEAD,
        }
    }

    fn terminal(&mut self, terminal: &'a Terminal, next: State) -> State {
        match terminal {
            Terminal::Empty => next,
            Terminal::Literal(literal) if literal.is_word => self.state(vec![(Letter::Keyword(literal), next)]),
            Terminal::Literal(literal) if literal.text.len() < MOST_STATES => {
                spelling(literal).rev().fold(next, |next, letter| self.state(vec![(letter, next)]))
            }
            Terminal::Class(class) => self.state(vec![(Letter::Class(class), next)]),
            other => self.state(vec![(Letter::Other(other), next)]),
        }
    }

    fn rule(&mut self, id: RuleId, name: Letter<'a>, next: State) -> State {
        let is_upper = matches!(self.bound, Bound::Upper { .. });
        let is_too_much = self.is_full() || self.open.contains(&id) || self.survey.alternatives(id).len() > MOST_STATES;
        let skips_otherwise = self.survey.grammar[id].role == "skipping";
        if is_too_much || skips_otherwise || (is_upper && self.survey.is_recursive[id.0]) {
            return self.state(vec![(name, next)]);
        }
        self.open.push(id);
        let body = self.choice(self.survey.alternatives(id), next);
        self.open.pop();
        if is_upper { body } else { self.state(vec![(name, next), (Letter::Empty, body)]) }
    }

    fn choice(&mut self, alternatives: &'a [Alternative], next: State) -> State {
        let is_sure = match self.bound {
            Bound::Upper { .. } => true,
            _ if alternatives.iter().any(|one| one.has_cut() || may_be_refused(self.survey, one)) => false,
            // Of longer branches, the first to match need not be the longest.
            Bound::Greedy => alternatives.len() == 1 || alternatives.iter().all(|one| self.is_one_character(one, 0)),
            Bound::Lower | Bound::Prefix => true,
        };
        if !is_sure {
            return DEAD;
        }
        let edges = alternatives.iter().map(|one| (Letter::Empty, self.items(&one.items, next))).collect();
        self.state(edges)
    }

    fn repeat(&mut self, repeat: &'a Repeat, next: State) -> State {
        let is_upper = matches!(self.bound, Bound::Upper { .. });
        let is_counted = repeat.min > 1 || repeat.max.is_some_and(|max| max > 1);
        let is_too_much = is_counted && (self.is_full() || repeat.max.unwrap_or(repeat.min) > MOST_ITERATIONS);
        let is_unsure = repeat.body.is_cut_group() || (repeat.is_lazy && self.bound == Bound::Greedy);
        if !is_upper && (is_too_much || is_unsure) {
            return DEAD;
        }
        let (min, max) = if is_too_much { (repeat.min.min(1), None) } else { (repeat.min, repeat.max) };

        // From the last iteration to the first.
        let (mut rest, counted) = match max {
            Some(max) => (next, max),
            None => {
                let after = self.state(vec![(Letter::Empty, next)]);
                let iteration = self.expr(&repeat.body, after);
                let again = repeat.separator.as_ref().map_or(iteration, |separator| self.expr(separator, iteration));
                self.edges[after].push((Letter::Empty, again));
                (if min == 0 { self.either(iteration, next) } else { iteration }, min.saturating_sub(1))
            }
        };
        for done in (0..counted).rev() {
            rest = self.expr(&repeat.body, rest);
            if done >= min {
                rest = self.either(rest, next);
            }
        }
        rest
    }

    fn is_one_character(&self, alternative: &Alternative, depth: usize) -> bool {
        match lone(alternative) {
            Some(Expr::Terminal(Terminal::Class(_))) => true,
            Some(Expr::Terminal(Terminal::Literal(literal))) => literal.text.chars().count() == 1,
            Some(Expr::Call(call)) if depth == 0 => {
                self.survey.alternatives(call.rule).iter().all(|inner| self.is_one_character(inner, depth + 1))
            }
            _ => false,
        }
    }

    fn is_full(&self) -> bool {
        self.edges.len().max(self.steps) > MOST_STATES
    }

    fn either(&mut self, one: State, other: State) -> State {
        self.state(vec![(Letter::Empty, one), (Letter::Empty, other)])
    }

    fn state(&mut self, edges: Vec<(Letter<'a>, State)>) -> State {
        self.edges.push(edges);
        self.edges.len() - 1
    }
}

/// Whether an action may turn it down once it has matched.
pub(super) fn may_be_refused(survey: &Survey<'_>, alternative: &Alternative) -> bool {
    survey.grammar.settings.is_strict && matches!(&alternative.value, Value::Action(action) if action.is_effect)
}

pub(super) fn spelling<'a>(literal: &Literal) -> impl DoubleEndedIterator<Item = Letter<'a>> {
    literal
        .text
        .chars()
        .map(|c| if literal.ignores_case { Letter::AnyCase(fold_case(c)) } else { Letter::Character(c) })
}
