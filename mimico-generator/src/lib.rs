//! The generator: from a checked grammar to Rust, or to a parse of some input with no Rust compiled.
//!
//! This is a layer of Mímico, for `mimico-build`, the command and the tests. It may change in any release.
//!
//! Start at [`Compiled`]. `pipeline.rs` calls the stages in order.

#![forbid(unsafe_code)]

pub mod analyse;
mod assemble;
mod automaton;
mod compiled;
mod emit;
pub mod interpret;
mod pipeline;
mod search;
pub mod transform;
mod warn;

pub use compiled::{Compiled, Definition, Refused, Step, TokenParts, Written};
pub use emit::Style;
pub use pipeline::warnings;
