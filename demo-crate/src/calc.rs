//! `calc`: the value of an arithmetic expression.

use crate::Outcome;

mod parser {
    include!(concat!(env!("OUT_DIR"), "/expr.rs"));
}

pub fn run(expression: &str) -> Outcome {
    parser::parse(expression).map(|value| value.to_string()).map_err(|error| error.render("expression", expression))
}
