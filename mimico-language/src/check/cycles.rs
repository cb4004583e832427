//! Left recursion must take input on its way round, and must stand where it can become a loop.

use super::round_trip;
use crate::diagnostics::{Diagnostic, Problem};
use crate::facts::{CornerKind, Corners, Nullable};
use crate::grammar::{Alternative, Expr, Grammar, RuleId};
use crate::graph::Graph;
use crate::hidden_recursion::{expose_left_recursion, hides_left_recursion};
use crate::source::Span;

pub(super) fn check(grammar: &Grammar, nullable: &Nullable) -> Vec<Diagnostic> {
    let errors = self_derivations(grammar, nullable);
    if !errors.is_empty() {
        return errors;
    }
    if !hides_left_recursion(grammar) {
        return hidden_left_recursion(grammar, nullable);
    }
    let mut exposed = grammar.clone();
    expose_left_recursion(&mut exposed);
    hidden_left_recursion(&exposed, &Nullable::of(&exposed))
}

/// Each set of rules that can derive just each other.
pub fn self_deriving_rules(grammar: &Grammar, nullable: &Nullable) -> Vec<Vec<RuleId>> {
    unit_graph(grammar, nullable).cycles()
}

fn self_derivations(grammar: &Grammar, nullable: &Nullable) -> Vec<Diagnostic> {
    let graph = unit_graph(grammar, nullable);
    let diagnose = |cycle: &Vec<RuleId>| {
        let (next, span) = units(grammar, cycle[0], nullable).into_iter().find(|(rule, _)| cycle.contains(rule))?;
        Some(Problem::DerivesItself { path: round_trip(grammar, &graph, cycle[0], next) }.at(span))
    };
    graph.cycles().iter().filter_map(diagnose).collect()
}

fn unit_graph(grammar: &Grammar, nullable: &Nullable) -> Graph {
    Graph::of(grammar, |id| units(grammar, id, nullable).into_iter().map(|(rule, _)| rule).collect())
}

fn units(grammar: &Grammar, id: RuleId, nullable: &Nullable) -> Vec<(RuleId, Span)> {
    let mut found = Vec::new();
    alone(&grammar[id].heads.alternatives, nullable, &mut found);
    found
}

/// The rules that can be all that one of the alternatives matches.
fn alone(alternatives: &[Alternative], nullable: &Nullable, found: &mut Vec<(RuleId, Span)>) {
    for items in alternatives.iter().map(|alternative| &alternative.items) {
        let candidates = items.get(nullable.closing_start(items)..nullable.opening_count(items)).unwrap_or_default();
        candidates.iter().for_each(|item| alone_in(&item.expr, item.span, nullable, found));
    }
}

fn alone_in(expr: &Expr, span: Span, nullable: &Nullable, found: &mut Vec<(RuleId, Span)>) {
    match expr.core() {
        Expr::Group(choice) => alone(&choice.alternatives, nullable, found),
        Expr::Repeat(repeat) if repeat.min <= 1 => alone_in(&repeat.body, span, nullable, found),
        Expr::Except(inner, _) => alone_in(inner, span, nullable, found),
        other => found.extend(other.rule().map(|rule| (rule, span))),
    }
}

fn hidden_left_recursion(grammar: &Grammar, nullable: &Nullable) -> Vec<Diagnostic> {
    let corners = Corners::of(grammar, nullable);
    let graph = corners.graph();
    let diagnose = |cycle: &Vec<RuleId>| {
        let edges = cycle.iter().flat_map(|&from| corners.0[from.0].iter().map(move |corner| (from, corner)));
        let (from, corner) = edges
            .filter(|(_, corner)| cycle.binary_search(&corner.rule).is_ok())
            .rev()
            .max_by_key(|(_, corner)| corner.kind)?;
        let path = || round_trip(grammar, &graph, from, corner.rule);
        match corner.kind {
            CornerKind::Leading => None,
            CornerKind::Hidden => Some(Problem::HiddenLeftRecursion { path: path() }.at(corner.span)),
            CornerKind::Token => Some(Problem::LeftRecursionThroughToken { path: path() }.at(corner.span)),
        }
    };
    graph.cycles().iter().filter_map(diagnose).collect()
}
