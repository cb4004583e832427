//! `lua`: checks a Lua file, as `luac5.4 -p` does.

mod check;
mod tree;

use std::path::Path;

use mimico_rt::Error;

use crate::{Outcome, input};

mod parser {
    include!(concat!(env!("OUT_DIR"), "/lua.rs"));
}

pub fn run(file: &Path) -> Outcome {
    let (name, bytes) = (file.display().to_string(), input::read_bytes(file)?);
    // Lua takes any bytes in strings and comments, and only ASCII elsewhere.
    let text = String::from_utf8_lossy(&bytes);
    let error = match parser::parse(&text) {
        Ok(chunk) => check::check(&text, &chunk).into_iter().next().map(|m| Error::custom(&text, m.span, m.message)),
        Err(error) => Some(error),
    };
    match error {
        None => Ok(format!("{name}: no errors")),
        Some(error) => input::refuse_utf16(file, &bytes).and(Err(error.render(&name, &text))),
    }
}
