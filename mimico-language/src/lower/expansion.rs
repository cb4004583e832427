//! Parameters expand without end if one is passed on, within a larger argument, back to itself.

use std::collections::HashMap;

use super::names::{Names, Target};
use crate::diagnostics::{Diagnostic, Problem};
use crate::grammar::RuleId;
use crate::graph::Graph;
use crate::source::Span;
use crate::syntax::{Files, Rule, Symbol, SymbolKind, walk_symbols};

/// A parameter that stands in the argument for another. Each goes by its place.
struct Passing<'a> {
    from: Span,
    to: Span,
    grows: bool,
    callee: &'a Rule,
    call: Span,
}

pub(super) fn refuse_endless<'a>(files: &'a Files, names: &Names<'a>) -> Vec<Diagnostic> {
    let mut passings = Vec::new();
    let rules = || files.iter().flat_map(|file| &file.rules).filter(|rule| !rule.parameters.is_empty());
    for rule in rules() {
        walk_symbols(&rule.alternatives, &mut |call| find_passings(rule, call, names, &mut passings));
    }
    let nodes: HashMap<Span, usize> = rules().flat_map(|rule| &rule.parameters).map(|one| one.span).zip(0..).collect();
    let mut graph = Graph(vec![Vec::new(); nodes.len()]);
    passings.iter().for_each(|passing| graph.0[nodes[&passing.from]].push(RuleId(nodes[&passing.to])));

    let components = graph.components();
    passings.retain(|passing| passing.grows && components[nodes[&passing.from]] == components[nodes[&passing.to]]);
    let diagnose =
        |passing: Passing<'_>| Problem::EndlessExpansion { name: passing.callee.name.text.clone() }.at(passing.call);
    passings.into_iter().map(diagnose).collect()
}

fn find_passings<'a>(rule: &Rule, call: &Symbol, names: &Names<'a>, found: &mut Vec<Passing<'a>>) {
    let SymbolKind::Name(name, arguments) = &call.kind else { return };
    let Some(Target::Rule(definition)) = names.get(call.span.file, name) else { return };
    let callee = definition.rule;
    for (argument, to) in arguments.iter().zip(&callee.parameters) {
        argument.walk(&mut |inner| {
            if let SymbolKind::Name(name, _) = &inner.kind
                && let Some(from) = rule.parameters.iter().find(|parameter| parameter.text == *name)
            {
                let grows = inner.span != argument.span;
                found.push(Passing { from: from.span, to: to.span, grows, callee, call: call.span });
            }
        });
    }
}
