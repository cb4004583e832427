//! Numbers and names the symbols of syntax trees.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use super::words::{camel_case, literal_name};
use crate::diagnostics::{Diagnostic, Problem, Stage};
use crate::grammar::{Alternative, Expr, Grammar, Kinds, Literal, Sort, Symbol, Terminal};
use crate::rust::identifier;
use crate::source::Span;
use crate::syntax::{Files, is_uppercase};

/// In the order of the runtime's numbers for them.
const BUILT_IN: [(Sort, &str); 3] = [(Sort::Error, "error"), (Sort::Trivia, "trivia"), (Sort::Unknown, "unknown")];

/// A symbol, and where the user wrote it. One that is predefined may share its variant.
type Found = (Sort, Rc<str>, Option<Span>);

/// Any grammar has them, for the command's sake. Only under `%syntax_tree` is a clash an error.
pub fn kinds(files: &Files, grammar: &Grammar) -> Stage<Kinds> {
    let mut found: Vec<Found> = rules(files, grammar).chain(leaves(grammar)).collect();
    let mut seen = HashSet::new();
    found.retain(|(sort, name, _)| seen.insert((*sort, name.clone())));
    found.sort_by_key(|(sort, name, _)| rank(*sort, name));

    let of_rules = found.iter().filter(|(sort, ..)| *sort == Sort::Rule);
    let of_rules: HashSet<String> = of_rules.map(|(sort, name, _)| variant(*sort, name)).collect();
    let (mut symbols, mut owners, mut errors) = (Vec::<Symbol>::new(), HashMap::new(), Vec::new());
    for (sort, name, span) in found {
        let mut variant = variant(sort, &name);
        // A specification has both `"class"` and `class_literal`. The name that the user wrote is kept.
        if sort == Sort::Literal && Literal::is_wordlike(&name) && of_rules.contains(&variant) {
            variant = literal_name(&name) + "KeywordLiteral";
        }
        if let Some(span) = span.filter(|_| grammar.settings.has_syntax_tree)
            && let Some(first) = owners.insert(variant.clone(), shown(sort, &name))
        {
            errors.push(Problem::KindTwice { first, second: shown(sort, &name), variant: variant.clone() }.at(span));
        }
        symbols.push(Symbol { sort, name, variant });
    }
    let built_in = BUILT_IN.map(|(sort, name)| {
        let mut variant = camel_case(name);
        while symbols.iter().any(|symbol| symbol.variant == variant) {
            variant += "Node";
        }
        Symbol { sort, name: name.into(), variant }
    });
    symbols.splice(0..0, built_in);
    let ids = symbols.iter().zip(0..).map(|(symbol, id)| ((symbol.sort, symbol.name.clone()), id)).collect();
    Diagnostic::unless_any(errors, Kinds { symbols, ids, kept: kept(grammar) })
}

fn rules<'a>(files: &'a Files, grammar: &'a Grammar) -> impl Iterator<Item = Found> {
    files.iter().flat_map(|file| &file.rules).map(|rule| {
        let is_token = grammar.settings.has_tokens && is_uppercase(&rule.name.text);
        (if is_token { Sort::Token } else { Sort::Rule }, rule.name.text.as_str().into(), Some(rule.name.span))
    })
}

fn leaves(grammar: &Grammar) -> Vec<Found> {
    let (is_outside_tokens, mut found) = (grammar.outside_tokens(), Vec::new());
    let alternatives = grammar.ids().filter(|id| is_outside_tokens[id.0]).flat_map(|id| grammar[id].alternatives());
    for item in alternatives.flat_map(|alternative| &alternative.items) {
        item.expr.walk_taken(&mut |expr| {
            let span = matches!(expr, Expr::Terminal(Terminal::Literal(_) | Terminal::Extern(_))).then_some(item.span);
            found.extend(Kinds::leaf(expr, grammar).map(|(sort, name)| (sort, name, span)));
        });
    }
    found
}

/// Repair assumes the earliest of equals. What ends or separates says least about the text, and what opens most.
fn rank(sort: Sort, name: &str) -> u8 {
    match (sort, name) {
        (Sort::Rule, _) => 0,
        (Sort::Literal, ";") => 1,
        (Sort::Literal, ",") => 2,
        (Sort::Literal, ")" | "]" | "}") => 3,
        (Sort::Literal, "(" | "[" | "{") => 6,
        (Sort::Literal, _) => 5,
        _ => 4,
    }
}

fn variant(sort: Sort, name: &str) -> String {
    match sort {
        Sort::Literal => literal_name(name) + "Literal",
        Sort::Token => camel_case(name) + "Token",
        Sort::Class => "CharToken".to_owned(),
        _ => identifier(&camel_case(name)),
    }
}

fn shown(sort: Sort, name: &str) -> String {
    if sort == Sort::Literal { format!("{name:?}") } else { name.to_owned() }
}

/// The alternatives of entry points, and those that are just a repetition.
fn kept(grammar: &Grammar) -> HashSet<(Rc<str>, usize)> {
    let entries: HashSet<&str> = grammar.whole_entries().map(|entry| grammar[entry.rule].name.as_str()).collect();
    let is_list = |alternative: &Alternative| match alternative.items.as_slice() {
        [only] => match only.expr.core() {
            Expr::Repeat(repeat) => !repeat.is_option,
            Expr::Call(call) => grammar[call.rule].block().is_some(),
            _ => false,
        },
        _ => false,
    };
    let alternatives = grammar.rules.iter().flat_map(|rule| rule.alternatives());
    let origins =
        alternatives.filter_map(|one| one.origin.as_ref().filter(|it| entries.contains(&*it.rule) || is_list(one)));
    origins.map(|origin| (origin.rule.clone(), origin.alternative)).collect()
}
