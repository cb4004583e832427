//! Removing indirect left recursion takes time and space far beyond the number of its rules.

use crate::analyse::{Corners, Nullable};
use crate::diagnostics::Diagnostic;
use crate::grammar::Grammar;
use crate::limits::Limit;

pub(super) fn check(grammar: &Grammar, nullable: &Nullable) -> Option<Diagnostic> {
    let cycles = Corners::of(grammar, nullable).graph().cycles();
    let past_limit = cycles.into_iter().filter(|cycle| cycle.len() > 1).flatten().nth(Limit::IndirectRules.most())?;
    Some(Limit::IndirectRules.at(grammar[past_limit].span))
}
