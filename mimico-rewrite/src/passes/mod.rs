//! The transformations, on a lowered grammar. Each file says what its pass does to the order of parses.

pub(super) mod bnf;
pub(super) mod duplicates;
pub(super) mod extract;
pub(super) mod factor;
pub(super) mod fold;
pub(super) mod inline;
pub(super) mod levels;
mod min_powers;
mod operators;
mod steps;

use std::collections::BTreeSet;

use mimico_generator::transform::normalize_in_place;
use mimico_language::grammar::{Alternative, Binding, Expr, Grammar, Item, Value};
use mimico_language::source::Span;
use mimico_language::syntax::Mark;

use super::Error;
use super::code::ascribe;
use super::draft::Draft;
use super::error::refuse;

/// Where the alternatives are written that are operators, or that stand for some.
fn operator_spans(draft: &Draft) -> BTreeSet<Span> {
    let mut grammar = draft.source.lowered();
    normalize_in_place(&mut grammar);
    let mut spans = BTreeSet::new();
    for alternative in grammar.rules.iter().flat_map(|rule| rule.alternatives()) {
        spans.extend(alternative.level.map(|_| alternative.span));
        for origin in alternative.outers.iter().filter_map(|outer| outer.origin.as_ref()) {
            let hosts = draft.written.iter().map(|&id| &draft.grammar[id]).filter(|rule| *rule.name == *origin.rule);
            spans.extend(hosts.filter_map(|rule| Some(rule.heads.alternatives.get(origin.alternative)?.span)));
        }
    }
    spans
}

/// The expressions directly within one, each with whether anything reads its value.
fn parts_of(expr: &mut Expr, is_wanted: bool) -> Vec<(&mut Expr, bool)> {
    match expr {
        Expr::Group(choice) => choice.alternatives.iter_mut().flat_map(items_of).collect(),
        Expr::Repeat(repeat) => {
            let separator = repeat.separator.iter_mut().map(|separator| (separator, false));
            [(&mut repeat.body, is_wanted)].into_iter().chain(separator).collect()
        }
        Expr::Text(inner) | Expr::Lookahead { expr: inner, .. } => vec![(inner, false)],
        _ => expr.children_mut().into_iter().map(|child| (child, is_wanted)).collect(),
    }
}

fn items_of(alternative: &mut Alternative) -> impl Iterator<Item = (&mut Expr, bool)> {
    alternative.items.iter_mut().map(|item| (&mut item.expr, item.binding != Binding::Unread))
}

/// Takes the brackets from each group of one branch that has no value, no names and no cut.
fn open_plain_groups(alternative: &mut Alternative) {
    let is_plain = |branch: &Alternative| {
        let is_unread = branch.items.iter().all(|item| item.binding == Binding::Unread);
        matches!(branch.value, Value::Nothing) && is_unread && !branch.has_cut()
    };
    let opened = |item: Item| match &item.expr {
        Expr::Group(choice) if item.binding == Binding::Unread => match choice.alternatives.as_slice() {
            [only] if is_plain(only) => only.items.clone(),
            _ => vec![item],
        },
        _ => vec![item],
    };
    alternative.items = std::mem::take(&mut alternative.items).into_iter().flat_map(opened).collect();
}

/// The alternative with no level, and with the actions of those that it stands in for written around it.
fn standing_alone(mut alternative: Alternative, ty: Option<&str>, grammar: &Grammar) -> Result<Alternative, Error> {
    (alternative.mark, alternative.level) = (Mark::default(), None);
    let outers = std::mem::take(&mut alternative.outers);
    let outer_types: Vec<Option<String>> =
        outers.iter().skip(1).map(|outer| outer.inner_type.clone()).chain([ty.map(str::to_owned)]).collect();
    for (outer, outer_type) in outers.into_iter().zip(outer_types) {
        let has_value = !matches!(alternative.value, Value::Nothing);
        match (&outer.value, &outer.inner_type) {
            (Value::Parts, Some(_)) if outer.inner_type == outer_type => {}
            (Value::Nothing | Value::Text, _) if !has_value => alternative.value = outer.value,
            (Value::Parts, None) if !has_value => alternative.value = Value::Text,
            _ if alternative.has_cut() => {
                return refuse("an alternative with a cut stands in for one that has an action of its own");
            }
            _ => {
                if let Some(inner_type) =
                    outer.inner_type.as_ref().filter(|_| has_value || outer.binding != Binding::Unread)
                {
                    ascribe(&mut alternative, inner_type, grammar);
                }
                let span = alternative.span;
                let group = Expr::sequence(alternative);
                let expr = if outer.inner_type.is_some() { group } else { Expr::Text(Box::new(group)) };
                alternative = Alternative::new(vec![Item { expr, binding: outer.binding, span }], outer.value, span);
            }
        }
    }
    Ok(alternative)
}
