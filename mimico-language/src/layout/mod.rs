//! What `skipping`, `indented` and `next_line` mean for the rest of a lowered grammar.

mod copies;
mod line_ends;

use crate::diagnostics::{Limit, Stage};
use crate::grammar::Grammar;
use crate::graph::Graph;

pub(crate) fn resolve(grammar: &mut Grammar) -> Stage<()> {
    let Some(span) = grammar.settings.layout else { return Ok(()) };
    copies::make(grammar).ok_or_else(|| vec![Limit::Rules.at(span)])?;
    let is_used = Graph::of_uses(grammar).reach(grammar.entry_rules());
    if grammar.ids().any(|id| is_used[id.0] && grammar[id].has_line()) {
        line_ends::keep_from_skip(grammar);
    }
    Ok(())
}
