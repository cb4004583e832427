//! Finds what is allowed, but hardly what its author meant. In doubt, it says nothing.
//!
//! Assumes a grammar that has been checked, and not yet transformed.

mod automaton;
mod coverage;
mod guessed_names;
mod idle_marks;
mod lowercase_helpers;
mod shadowed;
mod skipped;
mod split_literals;
mod unused;

use crate::diagnostics::{Diagnostic, Warning};
use crate::facts::{Corners, Nullable};
use crate::grammar::{Alternative, Expr, Grammar, Item, RuleId};
use crate::graph::Graph;
use crate::source::Sources;
use crate::syntax::Files;

pub type Warnings = Vec<Diagnostic<Warning>>;

pub fn warn(files: &Files, grammar: &Grammar, sources: &Sources) -> Warnings {
    if sources.is_abnf(0) {
        return Warnings::new();
    }
    let survey = Survey::of(grammar, sources);
    let mut warnings = unused::rules(&survey, &files[0]);
    warnings.extend(unused::labels(&survey, files));
    warnings.extend(guessed_names::find(&survey));
    warnings.extend(shadowed::find(&survey));
    warnings.extend(idle_marks::find(&survey));
    warnings.extend(lowercase_helpers::find(&survey, &files[0]));
    if grammar.settings.has_tokens {
        warnings.extend(skipped::find(&survey, &files[0]));
    } else {
        warnings.extend(split_literals::find(&survey));
    }
    // An RFC is not the user's to mend.
    warnings.retain(|warning| !sources.is_abnf(warning.span.file));
    warnings
}

/// What several of the searches need to know.
struct Survey<'a> {
    grammar: &'a Grammar,
    sources: &'a Sources,
    nullable: Nullable,
    uses: Graph,
    /// The rules that an entry point or `%skip` leads to. The others get no warning but that, and ABNF gets none.
    used: Vec<RuleId>,
    is_recursive: Vec<bool>,
    /// From each rule to those that it can start with.
    corners: Graph,
    /// For a left-recursive rule, a number that it shares with the rules of its cycle.
    left_cycles: Vec<Option<usize>>,
}

impl<'a> Survey<'a> {
    fn of(grammar: &'a Grammar, sources: &'a Sources) -> Self {
        let (nullable, uses) = (Nullable::of(grammar), Graph::of_uses(grammar));
        let reached = uses.reach(grammar.roots());
        let corners = Corners::of(grammar, &nullable).graph();
        Self {
            used: grammar.ids().filter(|id| reached[id.0] && !grammar[*id].is_abnf).collect(),
            is_recursive: cycle_numbers(&uses).iter().map(Option::is_some).collect(),
            left_cycles: cycle_numbers(&corners),
            grammar,
            sources,
            nullable,
            uses,
            corners,
        }
    }

    fn alternatives(&self, id: RuleId) -> &'a [Alternative] {
        &self.grammar[id].heads.alternatives
    }

    fn share_left_cycle(&self, one: RuleId, other: RuleId) -> bool {
        self.left_cycles[one.0].is_some() && self.left_cycles[one.0] == self.left_cycles[other.0]
    }

    /// Whether an alternative of `rule` has a left operand: it starts with a rule of its cycle.
    fn opens_with_operand(&self, rule: RuleId, alternative: &Alternative) -> bool {
        let mut calls = Vec::new();
        edge_calls(&alternative.items, &|items| &items[..self.nullable.opening_count(items)], &mut calls);
        calls.into_iter().any(|called| self.share_left_cycle(rule, called))
    }

    /// Whether an alternative of `rule` has a right operand: it can end in a rule of its cycle.
    fn closes_with_operand(&self, rule: RuleId, alternative: &Alternative) -> bool {
        self.last_calls(alternative).into_iter().any(|called| self.share_left_cycle(rule, called))
    }

    fn last_calls(&self, alternative: &Alternative) -> Vec<RuleId> {
        let mut calls = Vec::new();
        edge_calls(&alternative.items, &|items| &items[self.nullable.closing_start(items)..], &mut calls);
        calls
    }
}

fn cycle_numbers(graph: &Graph) -> Vec<Option<usize>> {
    let mut numbers = vec![None; graph.0.len()];
    for (number, cycle) in graph.cycles().into_iter().enumerate() {
        cycle.into_iter().for_each(|rule| numbers[rule.0] = Some(number));
    }
    numbers
}

/// The calls at one edge of the items, within groups and repetitions too.
fn edge_calls(items: &[Item], edge: &dyn Fn(&[Item]) -> &[Item], found: &mut Vec<RuleId>) {
    for item in edge(items) {
        match repeated(&item.expr) {
            Expr::Call(call) => found.push(call.rule),
            Expr::Group(choice) => choice.alternatives.iter().for_each(|branch| edge_calls(&branch.items, edge, found)),
            _ => {}
        }
    }
}

/// The core of the expression, or of what it repeats.
fn repeated(expr: &Expr) -> &Expr {
    match expr.core() {
        Expr::Repeat(repeat) => repeated(&repeat.body),
        core => core,
    }
}

/// The core of the one item that an alternative has.
fn lone(alternative: &Alternative) -> Option<&Expr> {
    if let [only] = alternative.items.as_slice() { Some(only.expr.core()) } else { None }
}

/// Visits each alternative, and each branch of the groups in it.
fn walk_alternatives<'a>(alternatives: &'a [Alternative], visit: &mut impl FnMut(&'a Alternative)) {
    for alternative in alternatives {
        visit(alternative);
        alternative.walk(&mut |expr| {
            if let Expr::Group(choice) = expr {
                choice.alternatives.iter().for_each(&mut *visit);
            }
        });
    }
}
