//! Mímico turns a grammar, written as a specification would write it, into a typed parser.
//!
//! ```no_run
//! // build.rs
//! fn main() -> anyhow::Result<()> {
//!     mimico_build::compile("expr.mim")
//! }
//! ```
//!
//! The crate then includes `concat!(env!("OUT_DIR"), "/expr.rs")` in a module of its own, and
//! depends on `mimico-rt`. The feature `rewrite` adds the module of that name, which transforms grammars.

#![forbid(unsafe_code)]
#![warn(missing_docs)]
// The stages also keep what only `internal` and `rewrite` read. With both, nothing may be unused.
#![cfg_attr(not(feature = "internal"), allow(dead_code, unused_imports))]

// A private module is hidden too if `internal` shows some of it, so that those items need no docs.
#[doc(hidden)]
mod analyse;
#[doc(hidden)]
mod assemble;
#[doc(hidden)]
mod automaton;
mod build_script;
mod check;
mod diagnostics;
mod emit;
#[doc(hidden)]
mod grammar;
mod graph;
#[cfg(feature = "internal")]
#[doc(hidden)]
pub mod internal;
/// A warning tries the grammar on a few inputs.
#[cfg(not(feature = "internal"))]
mod internal {
    mod evaluator;
    mod interpreter;
    mod meter;

    pub use interpreter::{Engine, Event, Interpreter, Observer};
    pub use meter::{Meter, Progress};
}
mod limits;
mod lower;
mod pipeline;
mod read;
#[cfg(feature = "rewrite")]
pub mod rewrite;
mod rust;
#[doc(hidden)]
mod search;
#[doc(hidden)]
mod source;
#[doc(hidden)]
mod syntax;
mod transform;
mod tree;
mod warn;

pub use build_script::{Config, Style, compile};
