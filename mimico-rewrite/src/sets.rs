//! Nullable, FIRST and FOLLOW, as a textbook defines them and in the grammar's own words.
//!
//! The generator's sets answer another question. They are about the normal form, which has no left recursion, and they
//! take in white space, lookahead and cuts.

use std::collections::BTreeSet;

use mimico_language::facts::Nullable;
use mimico_language::grammar::{Expr, Grammar, Item, Literal, RuleId, Terminal, closes_block};
use mimico_language::graph::Graph;

use super::draft::written_rules;
use super::guard::cycles;

type Terminals = BTreeSet<String>;

#[derive(Clone)]
pub(super) struct Sets {
    pub rules: Vec<RuleSets>,
    pub cycles: Vec<Vec<String>>,
}

#[derive(Clone)]
pub(super) struct RuleSets {
    pub name: String,
    pub is_nullable: bool,
    pub first: Terminals,
    pub follow: Terminals,
}

/// Terminals, and whatever is in the same set of some rules.
#[derive(Clone, Default)]
struct Union {
    terminals: Terminals,
    rules: Vec<RuleId>,
}

impl Sets {
    pub fn of(grammar: &Grammar) -> Self {
        let nullable = Nullable::of(grammar);
        let mut finder = Finder { grammar, nullable: &nullable, first: Vec::new(), follow: Vec::new() };
        finder.first = solve(grammar.ids().map(|id| finder.opening_of_rule(id)).collect());
        let follow = solve(finder.follows());

        let written = written_rules(grammar);
        let sets = |&id: &RuleId| RuleSets {
            name: grammar[id].name.clone(),
            is_nullable: nullable.expr(&Expr::call(id)),
            first: finder.first[id.0].clone(),
            follow: follow[id.0].clone(),
        };
        let mut cycles = cycles(grammar);
        cycles.iter_mut().for_each(|cycle| cycle.sort_by_key(|&id| grammar[id].span));
        cycles.sort_by_key(|cycle| grammar[cycle[0]].span);
        let names = |cycle: &Vec<RuleId>| cycle.iter().map(|&id| grammar[id].name.clone()).collect();
        Self { rules: written.iter().map(sets).collect(), cycles: cycles.iter().map(names).collect() }
    }
}

/// The least sets that hold what each rule's union says.
fn solve(unions: Vec<Union>) -> Vec<Terminals> {
    let (mut sets, edges): (Vec<Terminals>, _) = unions.into_iter().map(|one| (one.terminals, one.rules)).unzip();
    let takers = Graph(edges).reversed();
    let news_of = |(rule, set): (usize, &Terminals)| (rule, Vec::from_iter(set.iter().cloned()));
    let mut pending: Vec<(usize, Vec<String>)> = sets.iter().enumerate().map(news_of).collect();
    while let Some((rule, news)) = pending.pop() {
        for taker in &takers.0[rule] {
            let added: Vec<String> = news.iter().filter(|&one| sets[taker.0].insert(one.clone())).cloned().collect();
            pending.extend((!added.is_empty()).then_some((taker.0, added)));
        }
    }
    sets
}

struct Finder<'a> {
    grammar: &'a Grammar,
    nullable: &'a Nullable,
    first: Vec<Terminals>,
    follow: Vec<Union>,
}

impl Finder<'_> {
    fn opening_of_rule(&self, id: RuleId) -> Union {
        let mut union = Union::default();
        self.grammar[id].alternatives().for_each(|alternative| self.open_items(&alternative.items, &mut union));
        union
    }

    fn open_items(&self, items: &[Item], union: &mut Union) {
        items[..self.nullable.opening_count(items)].iter().for_each(|item| self.open(&item.expr, union));
    }

    fn open(&self, expr: &Expr, union: &mut Union) {
        match expr {
            Expr::Terminal(terminal) => union.terminals.extend(spell(terminal)),
            Expr::Token(token) if token.is_named => drop(union.terminals.insert(self.grammar[token.rule].name.clone())),
            Expr::Call(_) | Expr::Token(_) => union.rules.extend(expr.rule()),
            Expr::Group(choice) => choice.alternatives.iter().for_each(|branch| self.open_items(&branch.items, union)),
            Expr::Repeat(repeat) if !self.nullable.expr(&repeat.body) => self.open(&repeat.body, union),
            Expr::Lookahead { .. } => {}
            _ => expr.children().into_iter().for_each(|child| self.open(child, union)),
        }
    }

    fn follows(&mut self) -> Vec<Union> {
        let grammar = self.grammar;
        self.follow = vec![Union::default(); grammar.rules.len()];
        // Nothing follows a rule in a place that no input reaches.
        let reached = Graph::of_uses(grammar).reach(grammar.entry_rules());
        for id in grammar.ids().filter(|id| reached[id.0]) {
            let after = Union { terminals: Terminals::new(), rules: vec![id] };
            grammar[id].alternatives().for_each(|alternative| self.follow_items(&alternative.items, after.clone()));
        }
        std::mem::take(&mut self.follow)
    }

    fn follow_items(&mut self, items: &[Item], mut after: Union) {
        for item in items.iter().rev() {
            self.follow_expr(&item.expr, &after);
            after = self.before(&item.expr, after);
        }
    }

    fn follow_expr(&mut self, expr: &Expr, after: &Union) {
        match expr {
            Expr::Group(choice) => {
                choice.alternatives.iter().for_each(|branch| self.follow_items(&branch.items, after.clone()))
            }
            Expr::Repeat(repeat) if repeat.can_repeat() => {
                let mut after_body = after.clone();
                let iteration = self.before(&repeat.body, Union::default());
                after_body.add(
                    &repeat.separator.iter().fold(iteration, |iteration, separator| self.before(separator, iteration)),
                );
                self.follow_expr(&repeat.body, &after_body);
                if let Some(separator) = &repeat.separator {
                    self.follow_expr(separator, &self.before(&repeat.body, after_body));
                }
            }
            Expr::Lookahead { .. } => {}
            _ => {
                expr.rule().into_iter().for_each(|rule| self.follow[rule.0].add(after));
                expr.children().into_iter().for_each(|child| self.follow_expr(child, after));
            }
        }
    }

    /// What follows the place before `expr`, given what follows it.
    fn before(&self, expr: &Expr, after: Union) -> Union {
        let mut opening = Union::default();
        self.open(expr, &mut opening);
        let mut union = if self.nullable.expr(expr) { after } else { Union::default() };
        union.terminals.extend(opening.rules.iter().flat_map(|rule| self.first[rule.0].iter().cloned()));
        union.terminals.extend(opening.terminals);
        union
    }
}

impl Union {
    fn add(&mut self, other: &Union) {
        self.terminals.extend(other.terminals.iter().cloned());
        self.rules.extend(&other.rules);
    }
}

fn spell(terminal: &Terminal) -> Option<String> {
    match terminal {
        Terminal::Literal(literal) => Some(Literal { is_word: false, ..literal.clone() }.to_string()),
        Terminal::Line(line, _) if !closes_block(*line) => Some("next_line".to_owned()),
        Terminal::Class(_) | Terminal::Number(_) | Terminal::Extern(_) | Terminal::End => Some(terminal.to_string()),
        _ => None,
    }
}
