//! Removes an alternative that matches as an earlier one does. Whatever follows has failed after each
//! of its matches already, so it never wins, whatever its action. Keeps the order of the rest.

use std::collections::{BTreeSet, HashSet};

use mimico_language::grammar::{Alternative, Expr};
use mimico_language::source::Span;
use mimico_language::syntax::Mark;

use super::operator_spans;
use crate::Error;
use crate::draft::{Draft, Order};
use crate::shape::Detail;

pub fn remove(draft: &mut Draft) -> Result<Order, Error> {
    // A strict action may reject a match that another action takes.
    let detail = if draft.grammar.settings.is_strict { Detail::Values } else { Detail::Matches };
    let operators = operator_spans(draft);
    for id in draft.written.clone() {
        let mut rule = draft.grammar[id].clone();
        let mut is_changed = false;
        rule.walk_mut(&mut |expr| {
            if let Expr::Group(choice) = expr {
                is_changed |= remove_from(&mut choice.alternatives, detail, &BTreeSet::new());
            }
        });
        if remove_from(&mut rule.heads.alternatives, detail, &operators) || is_changed {
            draft.replace(id, rule);
        }
    }
    Ok(Order::Kept)
}

/// Says whether there were any. The same operator on two levels is two operators.
fn remove_from(alternatives: &mut Vec<Alternative>, detail: Detail, operators: &BTreeSet<Span>) -> bool {
    let count = alternatives.len();
    let is_joined: Vec<bool> = alternatives.iter().skip(1).map(|next| next.mark.joins).chain([false]).collect();
    let mut is_joined = is_joined.into_iter();
    let mut seen = HashSet::new();
    alternatives.retain(|one| {
        let holds_level = is_joined.next() == Some(true) || one.mark != Mark::default();
        operators.contains(&one.span) || seen.insert(detail.alternative(one)) || holds_level
    });
    alternatives.len() < count
}
