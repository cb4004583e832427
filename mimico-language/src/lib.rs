//! The `.mim` language: from files to a checked grammar, with its errors and warnings as data.
//!
//! This is a layer of Mímico, for the layers above it and for editors. It may change in any release; a build
//! script uses `mimico-build`.
//!
//! [`load`] calls the stages in order. A grammar has two forms: as it is written, in [`syntax`], and with no
//! sugar left, in [`grammar`].

#![forbid(unsafe_code)]

mod check;
pub mod diagnostics;
pub mod facts;
pub mod grammar;
pub mod graph;
pub mod hidden_recursion;
mod layout;
pub mod lower;
pub mod read;
pub mod rust;
pub mod source;
pub mod stack;
pub mod syntax;
pub mod tree;
pub mod warn;

use diagnostics::Stage;
use grammar::Grammar;
use read::Provider;
use source::Sources;
use stack::{on_large_stack, on_stack};
use syntax::Files;

/// A grammar with no error in it.
pub struct Checked {
    /// As they are written, but with the types and actions that `%tree` adds.
    pub files: Files,
    pub grammar: Grammar,
}

/// Reads and checks the root file, which is in `sources`. Each file that it imports is added, also on failure.
pub fn load(sources: &mut Sources, provider: &dyn Provider) -> Stage<Checked> {
    let files = read::read(sources, provider)?;
    checked(files, sources)
}

/// The same for files that have been read.
pub fn checked(files: Files, sources: &Sources) -> Stage<Checked> {
    on_large_stack(|| {
        let files = tree::add_trees(files, sources)?;
        let mut grammar = lower::lower(&files, sources)?;
        layout::resolve(&mut grammar)?;
        on_stack(grammar.stack_bytes(), || check::check(&grammar))?;
        grammar.kinds = tree::all_kinds(&files, &grammar, sources)?.into();
        Ok(Checked { files, grammar })
    })
}
