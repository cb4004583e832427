//! The lossless tree that `%syntax_tree` gives for any input, valid or not.
//!
//! The texts of a tree's leaves, in order, are the input. White space and comments are leaves too, and are
//! called *trivia*. Where the input has a mistake, the tree has an empty leaf for what is missing, or an error
//! node around what was skipped.

mod display;
pub(crate) mod outline;
#[cfg(feature = "rowan")]
mod rowan;
pub(crate) mod tree;

pub use tree::{Node, Tree};

#[doc(hidden)]
pub use display::Indent;
pub(crate) use tree::Symbols;
