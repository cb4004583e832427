//! `c`: checks the syntax of a preprocessed C11 file.

use std::path::Path;

use crate::{Outcome, input};

mod parser {
    include!(concat!(env!("OUT_DIR"), "/c.rs"));
}

pub fn run(file: &Path) -> Outcome {
    input::check_program(file, |text| parser::parse(text, &mut parser::Scopes::default()))
}
