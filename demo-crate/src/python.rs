//! `python`: checks the syntax of a Python 3.11 file.

use std::path::Path;

use crate::{Outcome, input};

mod parser {
    include!(concat!(env!("OUT_DIR"), "/python.rs"));
}

pub fn run(file: &Path) -> Outcome {
    input::check_program(file, |text| parser::parse(&with_common_line_ends(text)).map(drop))
}

/// To Python a `\r` alone ends a line too. Every byte keeps its place, for an error to point at.
fn with_common_line_ends(text: &str) -> String {
    text.split("\r\n").map(|part| part.replace('\r', "\n")).collect::<Vec<_>>().join("\r\n")
}
