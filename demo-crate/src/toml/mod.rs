//! `toml`: checks a TOML file, and prints its table as tagged JSON.

mod datetime;
mod document;
mod scalar;
mod tagged_json;
mod value;

use std::path::Path;

use mimico_rt::Error;
use tagged_json::TaggedJson;
use value::Table;

use crate::{Outcome, input};

mod parser {
    include!(concat!(env!("OUT_DIR"), "/toml.rs"));
}

pub fn run(file: &Path) -> Outcome {
    let text = input::read_utf8(file)?;
    let table = table(&text).map_err(|error| error.render(&file.display().to_string(), &text))?;
    Ok(TaggedJson(&table).to_string())
}

fn table(text: &str) -> Result<Table<'_>, Error> {
    document::build(parser::parse(text)?).map_err(|conflict| Error::custom(text, conflict.span, conflict.message))
}
