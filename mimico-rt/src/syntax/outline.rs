//! What a program needs beside its instructions to give syntax trees.

use crate::ids::{Address, RuleId};

/// The number of a rule, a token or a literal in a tree. Where several leaves would mend a mistake equally
/// well, the one with the lowest number is assumed.
pub type SymbolId = u32;

/// An error node.
pub const ERROR_SYMBOL: SymbolId = 0;
/// Trivia that no token has matched.
pub const TRIVIA_SYMBOL: SymbolId = 1;
/// Skipped text that is no leaf of the grammar.
pub const UNKNOWN_SYMBOL: SymbolId = 2;

/// A second copy of the rules outside tokens, which has `Leaf` and `Node` instructions.
pub struct Outline<'a> {
    /// By rule: where its copy starts, and whether it can match without an `error`.
    pub rules: &'a [(Address, bool)],
    /// One `Leaf` instruction for each symbol that has any.
    pub leaves: &'a [Address],
    /// The rules whose first matches white space is divided into, in the order in which they are tried.
    pub trivia: &'a [(RuleId, SymbolId)],
    /// The rule of `%skip`.
    pub white_space: Option<RuleId>,
}
