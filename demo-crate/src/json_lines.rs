//! `json-lines`: checks a stream of JSON texts, one on each line, in as little memory as its longest line needs.

use std::fs::File;
use std::io::{self, Read};
use std::ops::ControlFlow;
use std::path::Path;

use crate::Outcome;

mod parser {
    include!(concat!(env!("OUT_DIR"), "/json-lines.rs"));
}

pub fn run(file: &Path) -> Outcome {
    if file == Path::new("-") {
        return check("<stdin>", io::stdin().lock());
    }
    let name = file.display().to_string();
    check(&name, File::open(file).map_err(|error| format!("{name}: cannot read the file: {error}"))?)
}

fn check(name: &str, reader: impl Read) -> Outcome {
    let mut count = 0u64;
    let ending = parser::read_records(reader, |_| {
        count += 1;
        ControlFlow::Continue(())
    });
    ending.map_err(|error| format!("{name}:{error}"))?;
    Ok(format!("{name}: {count} record{}", if count == 1 { "" } else { "s" }))
}
