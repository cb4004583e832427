//! Refuses the grammars for which a depth-first search would never end, and those that the later
//! stages could not turn into a parser.

mod cycles;
mod empty_loops;
mod entries;
mod levels;
mod productive;
mod size;

pub use cycles::self_deriving_rules;
pub use productive::endless_rules;

use crate::diagnostics::{Diagnostic, Stage};
use crate::facts::Nullable;
use crate::grammar::{Grammar, RuleId};
use crate::graph::Graph;

pub fn check(grammar: &Grammar) -> Stage<()> {
    let nullable = Nullable::of(grammar);
    let mut errors = cycles::check(grammar, &nullable);
    errors.extend(empty_loops::check(grammar, &nullable));
    errors.extend(endless_rules(grammar));
    errors.extend(levels::check(grammar));
    errors.extend(size::check(grammar, &nullable));
    errors.extend(entries::check(grammar));
    Diagnostic::unless_any(errors, ())
}

/// The user's names for a path. Rules that were made from one of theirs count as that one.
fn path_names(grammar: &Grammar, path: impl IntoIterator<Item = RuleId>) -> Vec<String> {
    const MOST_SHOWN: usize = 20;
    let mut names: Vec<String> =
        path.into_iter().filter(|&id| grammar[id].role.is_empty()).map(|id| grammar[id].name.clone()).collect();
    if names.len() > MOST_SHOWN {
        names.splice(MOST_SHOWN / 2..names.len() - MOST_SHOWN / 2, ["...".to_owned()]);
    }
    names
}

fn round_trip(grammar: &Grammar, graph: &Graph, from: RuleId, next: RuleId) -> Vec<String> {
    path_names(grammar, [from].into_iter().chain(graph.path(next, from)))
}
