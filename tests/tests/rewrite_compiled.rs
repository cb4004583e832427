//! A transformed grammar is the one that its case shows, and its parser gives the values that the
//! original's gives.

use std::fmt::Debug;

include!(concat!(env!("OUT_DIR"), "/rewrite-tests.rs"));

fn same_outcome(actual: &str, expected: &str) {
    assert!(actual == expected, "the outcome is\n\n{actual}\nand not\n\n{expected}");
}

/// The value and the state. Of an error only the kind is kept by a transformation.
fn show(result: Result<impl Debug, mimico_rt::Error>, state: impl Debug) -> Result<String, String> {
    result.map(|value| format!("{value:?} with {state:?}")).map_err(|error| format!("{:?}", error.kind()))
}

type Parser = fn(&str) -> Result<String, String>;

fn same_values(subject: &str, before: Parser, after: Parser, inputs: &[&str]) {
    for input in inputs {
        assert_eq!(after(input), before(input), "on {input:?}, for {subject}");
    }
    assert!(inputs.iter().any(|input| before(input).is_ok()), "no input is accepted");
}
