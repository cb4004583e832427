//! Random grammars, inputs for them, and an oracle that says how each input must parse.
//!
//! Nothing here depends on Mímico, so that the two cannot share a mistake.

mod analysis;
mod forms;
mod generate;
pub mod grammar;
pub mod mutate;
mod oracle;
mod print;
pub mod rewrite;
mod rng;
mod sample;
mod settings;
mod validity;
mod value;

pub use generate::Kind;
pub use grammar::Grammar;
pub use oracle::{Oracle, Verdict};
pub use settings::Settings;
pub use value::Derivation;
