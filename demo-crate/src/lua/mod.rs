//! `lua`: checks a Lua file, as `luac5.4 -p` does.

mod check;
mod tree;

use std::path::Path;

use mimico_rt::Error;
use tree::Block;

use crate::{Outcome, input};

mod parser {
    include!(concat!(env!("OUT_DIR"), "/lua.rs"));
}

/// How many errors are printed. A file with more is hardly Lua.
const MOST_SHOWN: usize = 100;

pub fn first_error(file: &Path) -> Outcome {
    report(file, |text| match parser::parse(text) {
        Ok(chunk) => mistakes(text, &chunk, 1),
        Err(error) => vec![error],
    })
}

pub fn all_errors(file: &Path) -> Outcome {
    report(file, |text| match parser::parse_recover(text) {
        // With a part of the tree skipped, a label or a loop could seem to be missing.
        (Some(chunk), errors) if errors.is_empty() => mistakes(text, &chunk, MOST_SHOWN + 1),
        (_, errors) => errors,
    })
}

fn mistakes<'a>(text: &'a str, chunk: &Block<'a>, most: usize) -> Vec<Error> {
    let mistakes = check::check(text, chunk).into_iter().take(most);
    mistakes.map(|mistake| Error::custom(text, mistake.span, mistake.message)).collect()
}

fn report(file: &Path, find_errors: impl FnOnce(&str) -> Vec<Error>) -> Outcome {
    let (name, bytes) = (file.display().to_string(), input::read_bytes(file)?);
    // Lua takes any bytes in strings and comments, and only ASCII elsewhere.
    let text = String::from_utf8_lossy(&bytes);
    let errors = find_errors(&text);
    if errors.is_empty() {
        return Ok(format!("{name}: no errors"));
    }
    input::refuse_utf16(file, &bytes)?;
    let mut messages: Vec<String> = errors.iter().take(MOST_SHOWN).map(|error| error.render(&name, &text)).collect();
    if errors.len() > MOST_SHOWN {
        messages.push(format!("{name}: there are more errors than these {MOST_SHOWN}"));
    }
    Err(messages.join("\n"))
}
