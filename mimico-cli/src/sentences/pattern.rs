//! A normalized grammar as a graph of sequences and choices, in which a repetition is a cycle.

use std::collections::HashMap;

use mimico_language::grammar::{Alternative, Choice, Class, DecisionId, Expr, Grammar, Repeat, Rule, Terminal};
use mimico_rt::internal::{Capture, Line};

/// A counted repetition does at most this many iterations more than it must.
const MOST_FREE_ITERATIONS: u16 = 8;

/// An index into [`Patterns::all`]. A rule's is its own.
pub type Id = usize;

pub enum Pattern<'a> {
    Text(&'a str),
    Class(&'a Class),
    Digits,
    /// White space may stand here.
    Gap,
    Line(Line),
    Capture(Capture, u32),
    /// A hand-written parser, whose language is not known.
    Unknown,
    Token(Id),
    /// What comes next must start with this.
    Ahead(Id),
    Sequence(Vec<Id>),
    /// Its branches are in the order of its decision's. With none, it matches nothing.
    Choice(Vec<Id>),
}

const EMPTY: Pattern<'_> = Pattern::Sequence(Vec::new());

pub struct Patterns<'a> {
    pub all: Vec<Pattern<'a>>,
    /// How many of them are rules.
    pub rules: usize,
    /// The choice for each decision, by its number.
    pub decisions: HashMap<usize, Id>,
}

impl<'a> Patterns<'a> {
    pub fn of(grammar: &'a Grammar) -> Self {
        let all = grammar.rules.iter().map(|_| EMPTY).collect();
        let mut patterns = Self { all, rules: grammar.rules.len(), decisions: HashMap::new() };
        for (id, rule) in grammar.rules.iter().enumerate() {
            patterns.all[id] = patterns.rule(rule);
        }
        patterns
    }

    fn rule(&mut self, rule: &'a Rule) -> Pattern<'a> {
        let mut parts = vec![self.choice(&rule.heads)];
        if !rule.tails.is_empty() {
            let tails = self.alternatives(&rule.tails.alternatives);
            parts.push(self.any_number(rule.tails.decision, &tails, false));
        }
        Pattern::Sequence(parts)
    }

    fn choice(&mut self, choice: &'a Choice) -> Id {
        let branches = self.alternatives(&choice.alternatives);
        self.decision(choice.decision, branches)
    }

    fn alternatives(&mut self, alternatives: &'a [Alternative]) -> Vec<Id> {
        let sequence = |alternative: &'a Alternative| {
            let parts = alternative.items.iter().map(|item| self.expr(&item.expr)).collect();
            self.add(Pattern::Sequence(parts))
        };
        alternatives.iter().map(sequence).collect()
    }

    fn expr(&mut self, expr: &'a Expr) -> Id {
        let pattern = match expr {
            Expr::Call(call) => return call.rule.0,
            Expr::Group(choice) => return self.choice(choice),
            Expr::Repeat(repeat) => return self.repeat(repeat),
            Expr::Text(inner) | Expr::Described(inner, _) | Expr::Except(inner, _) => return self.expr(inner),
            Expr::Terminal(terminal) => match terminal {
                Terminal::Literal(literal) => Pattern::Text(&literal.text),
                Terminal::Class(class) => Pattern::Class(class),
                Terminal::Number(_) => Pattern::Digits,
                Terminal::Line(line, _) => Pattern::Line(*line),
                Terminal::Capture(step, label) => Pattern::Capture(*step, *label),
                Terminal::Extern(_) => Pattern::Unknown,
                Terminal::Empty | Terminal::End | Terminal::ByteOrderMark => EMPTY,
                Terminal::Never(_) | Terminal::Message(_) | Terminal::Error => Pattern::Choice(Vec::new()),
            },
            Expr::Token(token) => Pattern::Token(token.rule.0),
            Expr::Lexeme(inner) => Pattern::Sequence(vec![self.expr(inner), self.add(Pattern::Gap)]),
            Expr::Lookahead { expr, is_negative: false } => Pattern::Ahead(self.expr(expr)),
            Expr::Lookahead { .. } | Expr::Cut | Expr::Effect(_) | Expr::Left => EMPTY,
        };
        self.add(pattern)
    }

    fn repeat(&mut self, repeat: &'a Repeat) -> Id {
        let body = self.expr(&repeat.body);
        if let Some(separator) = &repeat.separator {
            let later = Pattern::Sequence(vec![self.expr(separator), body]);
            let later = self.add(later);
            let rest = self.any_number(repeat.later_iteration, &[later], false);
            let list = self.add(Pattern::Sequence(vec![body, rest]));
            return if repeat.min == 0 { self.optional(repeat, list) } else { list };
        }
        let mut parts = vec![body; repeat.min.into()];
        parts.push(match repeat.max {
            None => self.any_number(repeat.iteration, &[body], repeat.is_lazy),
            Some(max) => (0..(max - repeat.min).min(MOST_FREE_ITERATIONS)).fold(self.add(EMPTY), |rest, _| {
                let iteration = self.add(Pattern::Sequence(vec![body, rest]));
                self.optional(repeat, iteration)
            }),
        });
        self.add(Pattern::Sequence(parts))
    }

    fn optional(&mut self, repeat: &Repeat, iteration: Id) -> Id {
        let mut branches = vec![self.add(EMPTY)];
        branches.insert(repeat.iterating_branch(), iteration);
        self.decision(repeat.iteration, branches)
    }

    /// Any number of iterations, each of them one of `iterations`.
    fn any_number(&mut self, decision: DecisionId, iterations: &[Id], is_lazy: bool) -> Id {
        let again = self.decision(decision, Vec::new());
        let mut branches: Vec<Id> =
            iterations.iter().map(|&iteration| self.add(Pattern::Sequence(vec![iteration, again]))).collect();
        let stop = self.add(EMPTY);
        branches.insert(if is_lazy { 0 } else { iterations.len() }, stop);
        self.all[again] = Pattern::Choice(branches);
        again
    }

    fn decision(&mut self, decision: DecisionId, branches: Vec<Id>) -> Id {
        let id = self.add(Pattern::Choice(branches));
        self.decisions.insert(decision.0, id);
        id
    }

    fn add(&mut self, pattern: Pattern<'a>) -> Id {
        self.all.push(pattern);
        self.all.len() - 1
    }
}

impl Pattern<'_> {
    /// What its text is made of.
    pub fn parts(&self) -> &[Id] {
        match self {
            Pattern::Sequence(parts) | Pattern::Choice(parts) => parts,
            Pattern::Token(rule) => std::slice::from_ref(rule),
            _ => &[],
        }
    }
}
