//! Preprocessed C11.

use mimico_rt::Error;

use crate::tree_sitter::TreeSitter;

/// The whole of SQLite, in the folder that `.ci/fetch-c` fills.
pub const LARGE_FILE: &str = "sqlite3.i";

/// `grammars/c.mim` without its Rust. Any name can be a type there, so it is very ambiguous.
pub mod plain {
    include!(concat!(env!("OUT_DIR"), "/c-plain.rs"));
}

mod strict {
    include!(concat!(env!("OUT_DIR"), "/c.rs"));
}

pub fn with_typedef_names(src: &str) -> Result<(), Error> {
    strict::parse(src, &mut strict::Scopes::default())
}

pub fn tree_sitter() -> TreeSitter {
    TreeSitter::new(tree_sitter_c::LANGUAGE)
}
