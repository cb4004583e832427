//! `json`: checks a JSON file, and prints it without white space.

use std::fmt;
use std::path::Path;

use parser::Json;

use crate::{Outcome, input};

mod parser {
    include!(concat!(env!("OUT_DIR"), "/json.rs"));
}

pub fn run(file: &Path) -> Outcome {
    let text = input::read_unicode(file)?;
    let value = parser::parse(&text).map_err(|error| error.render(&file.display().to_string(), &text))?;
    Ok(value.to_string())
}

impl fmt::Display for Json<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let comma = |index: usize| if index == 0 { "" } else { "," };
        match self {
            Json::Null => f.write_str("null"),
            Json::Bool(truth) => write!(f, "{truth}"),
            // JSON has no word for infinity. This reads back as the same `f64`.
            Json::Num(number) if number.is_infinite() => write!(f, "{}e999", number.signum()),
            Json::Num(number) if number.fract() == 0.0 && number.abs() < 1e16 => write!(f, "{number}"),
            Json::Num(number) => write!(f, "{number:?}"),
            Json::Str(text) => write!(f, "\"{text}\""),
            Json::Arr(items) => {
                f.write_str("[")?;
                for (index, item) in items.iter().enumerate() {
                    write!(f, "{}{item}", comma(index))?;
                }
                f.write_str("]")
            }
            Json::Obj(members) => {
                f.write_str("{")?;
                for (index, (key, value)) in members.iter().enumerate() {
                    write!(f, "{}\"{key}\":{value}", comma(index))?;
                }
                f.write_str("}")
            }
        }
    }
}
