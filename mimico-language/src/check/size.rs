//! Removing indirect left recursion takes time and space far beyond the number of its rules.

use crate::diagnostics::{Diagnostic, Limit};
use crate::facts::{Corners, Nullable};
use crate::grammar::Grammar;

pub(super) fn check(grammar: &Grammar, nullable: &Nullable) -> Option<Diagnostic> {
    let cycles = Corners::of(grammar, nullable).graph().cycles();
    let past_limit = cycles.into_iter().filter(|cycle| cycle.len() > 1).flatten().nth(Limit::IndirectRules.most())?;
    Some(Limit::IndirectRules.at(grammar[past_limit].span))
}
