//! The alternatives of one level must agree on how it groups.

use crate::diagnostics::{Diagnostic, Problem};
use crate::grammar::{Alternative, Grammar};
use crate::syntax::Grouping;

pub(super) fn check(grammar: &Grammar) -> Vec<Diagnostic> {
    let levels = grammar.rules.iter().flat_map(|rule| rule.heads.alternatives.chunk_by(|_, next| next.mark.joins));
    let dissenter = |peers: &[Alternative]| {
        let mut marked = peers.iter().map(|peer| (grouping(grammar, peer), peer.span));
        let (first, _) = marked.find(|(grouping, _)| *grouping != Grouping::Left)?;
        marked.find(|(grouping, _)| ![Grouping::Left, first].contains(grouping))
    };
    levels.filter_map(dissenter).map(|(_, span)| Problem::TwoGroupings.at(span)).collect()
}

/// An alternative that is only the name of a rule with one level takes that level's grouping.
fn grouping(grammar: &Grammar, alternative: &Alternative) -> Grouping {
    let named = match alternative.items.as_slice() {
        [only] => only.expr.core().rule().map_or(&[][..], |rule| &grammar[rule].heads.alternatives),
        _ => &[],
    };
    let is_one_level = named.iter().skip(1).all(|peer| peer.mark.joins);
    let marks = named.iter().filter(|_| is_one_level).chain([alternative]).map(|one| one.mark.grouping);
    marks.into_iter().find(|&grouping| grouping != Grouping::Left).unwrap_or_default()
}
