//! `java`: checks the syntax of a Java 17 file.

use std::path::Path;

use crate::{Outcome, input};

mod parser {
    include!(concat!(env!("OUT_DIR"), "/java.rs"));
}

pub fn run(file: &Path) -> Outcome {
    input::check_program(file, |text| parser::parse(text).map(drop))
}
