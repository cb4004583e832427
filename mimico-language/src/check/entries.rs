//! A `pub` rule must not take the name of the function that `error` brings.

use crate::diagnostics::{Diagnostic, Problem};
use crate::facts::Recovery;
use crate::grammar::Grammar;

pub(super) fn check(grammar: &Grammar) -> Option<Diagnostic> {
    let entry = grammar.entries.iter().find(|entry| entry.function == "parse_recover")?;
    Recovery::of(grammar).is_used.then(|| Problem::RecoverIsTaken.at(grammar[entry.rule].span))
}
