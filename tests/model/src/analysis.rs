//! What can be empty, what can stand first or last, and which rules are left-recursive.

use crate::grammar::{Grammar, RuleId, Symbol};

pub struct Analysis<'g> {
    pub grammar: &'g Grammar,
    nullable: Vec<bool>,
    /// From a rule to those that it can call before it has consumed anything.
    pub left_calls: Reach,
}

impl<'g> Analysis<'g> {
    pub fn new(grammar: &'g Grammar) -> Analysis<'g> {
        let mut analysis =
            Analysis { grammar, nullable: rules_where(grammar, is_nullable), left_calls: Reach::default() };
        analysis.left_calls = Reach::new(grammar, |symbols| analysis.first_calls(symbols));
        analysis
    }

    pub fn is_nullable(&self, symbols: &[Symbol]) -> bool {
        symbols.iter().all(|symbol| is_nullable(symbol, &self.nullable))
    }

    pub fn is_left_recursive(&self, rule: RuleId) -> bool {
        self.left_calls.leads(rule, rule)
    }

    pub fn share_a_cycle(&self, one: RuleId, other: RuleId) -> bool {
        self.left_calls.leads(one, other) && self.left_calls.leads(other, one)
    }

    /// The rules that `symbols` can call where they start, under a lookahead too.
    pub fn first_calls(&self, symbols: &[Symbol]) -> Vec<RuleId> {
        let Some((first, rest)) = symbols.split_first() else {
            return Vec::new();
        };
        let mut calls = match first {
            Symbol::Call(rule) => vec![*rule],
            _ => first.parts().iter().flat_map(|part| self.first_calls(part)).collect(),
        };
        if is_nullable(first, &self.nullable) {
            calls.extend(self.first_calls(rest));
        }
        calls
    }

    /// The rules whose use can be the last thing that `symbols` match.
    pub fn last_calls(&self, symbols: &[Symbol]) -> Vec<RuleId> {
        let Some((last, rest)) = symbols.split_last() else {
            return Vec::new();
        };
        let mut calls = match last {
            Symbol::Call(rule) => vec![*rule],
            Symbol::Lookahead { .. } => Vec::new(),
            _ => last.parts().iter().flat_map(|part| self.last_calls(part)).collect(),
        };
        if is_nullable(last, &self.nullable) {
            calls.extend(self.last_calls(rest));
        }
        calls
    }
}

fn is_nullable(symbol: &Symbol, rules: &[bool]) -> bool {
    match symbol {
        Symbol::Literal(_) | Symbol::Class { .. } | Symbol::AnyChar => false,
        Symbol::Epsilon | Symbol::Eoi | Symbol::Cut | Symbol::Lookahead { .. } => true,
        Symbol::Call(rule) => rules[*rule],
        Symbol::Group(branches) => branches.iter().any(|branch| branch.iter().all(|it| is_nullable(it, rules))),
        Symbol::Repeat(item, repetition) => repetition.bounds().0 == 0 || is_nullable(item, rules),
        Symbol::Text(inner) => is_nullable(inner, rules),
    }
}

/// The least set of rules that have an alternative in which every symbol `holds`, given that set.
pub fn rules_where(grammar: &Grammar, holds: fn(&Symbol, &[bool]) -> bool) -> Vec<bool> {
    let mut known = vec![false; grammar.rules.len()];
    for _ in &grammar.rules {
        for (id, rule) in grammar.rules.iter().enumerate() {
            known[id] = rule.sequences().any(|symbols| symbols.iter().all(|it| holds(it, &known)));
        }
    }
    known
}

/// The transitive closure of a relation between rules.
#[derive(Default)]
pub struct Reach(Vec<Vec<bool>>);

impl Reach {
    /// Relates each rule to the `targets` of its alternatives.
    pub fn new(grammar: &Grammar, targets: impl Fn(&[Symbol]) -> Vec<RuleId>) -> Reach {
        let count = grammar.rules.len();
        let mut leads = vec![vec![false; count]; count];
        for (from, rule) in grammar.rules.iter().enumerate() {
            let mut pending: Vec<_> = rule.sequences().flat_map(&targets).collect();
            while let Some(to) = pending.pop() {
                if !std::mem::replace(&mut leads[from][to], true) {
                    pending.extend(grammar.rules[to].sequences().flat_map(&targets));
                }
            }
        }
        Reach(leads)
    }

    /// Whether there is a path of one step or more.
    pub fn leads(&self, from: RuleId, to: RuleId) -> bool {
        self.0[from][to]
    }
}
