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

mod build_script;
#[cfg(feature = "internal")]
#[doc(hidden)]
pub mod internal;
#[cfg(feature = "rewrite")]
pub mod rewrite;

pub use build_script::{Config, compile};
pub use mimico_generator::Style;
