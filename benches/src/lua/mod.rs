//! Lua 5.4 into a syntax tree. Mímico and `peg` build the same one, and neither makes luac's later checks.

mod corpus;
#[cfg(feature = "languages")]
mod peg;
#[path = "../../../demo-crate/src/lua/tree.rs"]
pub mod tree;

use std::path::Path;
use std::process::Command;

pub use self::corpus::corpus;
#[cfg(feature = "languages")]
pub use self::peg::parse as peg;
use self::tree::Block;

pub mod parser {
    include!(concat!(env!("OUT_DIR"), "/lua.rs"));
}

pub fn mimico(src: &str) -> Option<Block<'_>> {
    parser::parse(src).ok()
}

/// Its tree is lossless: it owns every token, with the white space and comments around it.
#[cfg(feature = "languages")]
pub fn full_moon(src: &str) -> Option<full_moon::ast::Ast> {
    full_moon::parse_fallible(src, full_moon::LuaVersion::lua54()).into_result().ok()
}

/// For reference only: this starts a process, reads the file, and makes bytecode in place of a tree.
pub fn luac(file: &Path) -> Option<()> {
    Command::new("luac5.4").arg("-p").arg(file).status().ok()?.success().then_some(())
}
