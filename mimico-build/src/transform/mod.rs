//! From a lowered grammar to its normal form. Each pass keeps the first parse.
//!
//! In the normal form no rule is left-recursive: it is its heads, then any number of its tails
//! (Figure 9 of the paper), and operands say which levels they may hold.

mod leading;
mod left_corners;
mod left_recursion;
mod levels;
mod lookahead;
mod operator_literals;
mod tokens;
mod unit_alternatives;
mod unreachable;

pub use leading::leading_calls;

use crate::grammar::Grammar;

pub fn normalize(grammar: &mut Grammar) {
    unit_alternatives::expand(grammar);
    levels::assign(grammar);
    unreachable::remove(grammar);
    left_recursion::remove(grammar);
    unreachable::remove(grammar);
    tokens::split(grammar);
    operator_literals::disambiguate(grammar);
    lookahead::extract(grammar);
    unreachable::remove(grammar);
}

/// The passes of [`normalize`] whose result a grammar can say in its own notation. Each rule keeps its
/// index, so those that are no longer needed stay behind as they were.
pub fn normalize_in_place(grammar: &mut Grammar) {
    unit_alternatives::expand(grammar);
    levels::assign(grammar);
    left_recursion::remove(grammar);
    operator_literals::disambiguate(grammar);
}
