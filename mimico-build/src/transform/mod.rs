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
