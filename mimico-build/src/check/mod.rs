//! Refuses the grammars for which a depth-first search would never end.

mod cycles;
mod empty_loops;
mod productive;

use crate::analyse::Nullable;
use crate::diagnostics::{Diagnostic, Stage};
use crate::grammar::{Grammar, RuleId};

pub fn check(grammar: &Grammar) -> Stage<()> {
    let nullable = Nullable::of(grammar);
    let mut errors = cycles::check(grammar, &nullable);
    errors.extend(empty_loops::check(grammar, &nullable));
    errors.extend(productive::check(grammar));
    Diagnostic::unless_any(errors, ())
}

/// The user's names for a path. Rules that were made from one of theirs count as that one.
fn path_names(grammar: &Grammar, path: impl IntoIterator<Item = RuleId>) -> Vec<String> {
    path.into_iter().filter(|&id| grammar[id].role.is_empty()).map(|id| grammar[id].name.clone()).collect()
}
