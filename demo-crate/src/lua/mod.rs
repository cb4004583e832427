//! `lua`: checks a Lua file.

mod tree;

use std::path::Path;

use crate::{Outcome, input};

mod parser {
    include!(concat!(env!("OUT_DIR"), "/lua.rs"));
}

pub fn run(file: &Path) -> Outcome {
    let (name, bytes) = (file.display().to_string(), input::read_bytes(file)?);
    // Lua takes any bytes in strings and comments, and only ASCII elsewhere.
    let text = String::from_utf8_lossy(&bytes);
    parser::parse(&text).map_err(|error| error.render(&name, &text))?;
    Ok(format!("{name}: no errors"))
}
