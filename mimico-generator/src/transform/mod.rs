//! From a lowered grammar to its normal form. Each pass but `shared_corners` keeps the first parse.
//!
//! In the normal form no rule is left-recursive: it is its heads, then any number of its tails
//! (Figure 9 of the paper), and operands say which levels they may hold.

mod confined_cuts;
mod first_is_longest;
mod leading;
mod leading_skips;
mod left_corners;
mod left_recursion;
mod levels;
mod longest_match;
mod lookahead;
mod looser_operands;
mod open_ends;
mod operator_literals;
mod shared_corners;
mod tokens;
mod unit_alternatives;
mod unreachable;

pub use leading::leading_calls;
pub use longest_match::Outline;
use mimico_language::grammar::Grammar;
use mimico_language::hidden_recursion::expose_left_recursion;
use mimico_language::source::Span;

pub fn normalize(grammar: &mut Grammar) {
    longest_match::add_rivals(grammar);
    expose_left_recursion(grammar);
    unit_alternatives::expand(grammar);
    levels::assign(grammar);
    finish(grammar);
}

/// The normal form with shared corners factored out, and the spans of the rules that this changed.
/// It keeps the first parse only if none of those rules needs the search.
pub fn normalize_factored(written: &Grammar, refused: &[Span]) -> Option<(Grammar, Vec<Span>)> {
    let mut written = written.clone();
    longest_match::add_rivals(&mut written);
    expose_left_recursion(&mut written);
    let mut grammar = written.clone();
    unit_alternatives::expand(&mut grammar);
    levels::assign(&mut grammar);
    let factored =
        Some(shared_corners::factor(&mut grammar, &written.rules, refused)).filter(|spans| !spans.is_empty())?;
    finish(&mut grammar);
    Some((grammar, factored))
}

fn finish(grammar: &mut Grammar) {
    unreachable::remove(grammar);
    left_recursion::remove(grammar);
    unreachable::remove(grammar);
    tokens::split(grammar);
    operator_literals::disambiguate(grammar);
    looser_operands::offer(grammar);
    lookahead::extract(grammar);
    leading_skips::hoist(grammar);
    open_ends::separate(grammar);
    unreachable::remove(grammar);
}

/// The passes of [`normalize`] whose result a grammar can say in its own notation. Each rule keeps its
/// index, so those that are no longer needed stay behind as they were. Assumes that no left recursion is hidden.
pub fn normalize_in_place(grammar: &mut Grammar) {
    unit_alternatives::expand(grammar);
    levels::assign(grammar);
    left_recursion::remove(grammar);
    operator_literals::disambiguate(grammar);
    looser_operands::offer(grammar);
}
