//! The parsers of mutated grammars, on mutated inputs. That this file builds is the first half of the
//! test: what the generator accepts without actions, rustc accepts too.

use std::panic;

use mimico_generator::Compiled;
use mimico_model::Settings;
use mimico_model::mutate::explore;
use mimico_rt::{Error, ErrorKind};

/// A parser, or how the generator failed on its grammar.
type Built = Result<fn(&str) -> Result<(), Error>, &'static str>;

// `MUTANTS`: each grammar with its parser.
include!(concat!(env!("OUT_DIR"), "/mutant-batch.rs"));

#[test]
fn parsers_survive_and_agree_with_the_interpreter() {
    let settings = Settings::from_env();
    assert!(!MUTANTS.is_empty());
    let mut failures = Vec::new();
    for (grammar, built) in MUTANTS {
        let parse = built.unwrap_or_else(|failure| panic!("{grammar}\n{failure}"));
        let compiled = Compiled::from_text("mutant.mim", grammar).unwrap();
        explore(grammar, settings.seed, settings.inputs * 5, |input| {
            panic::catch_unwind(panic::AssertUnwindSafe(|| check(&compiled, parse, input))).unwrap_or_else(|_| {
                failures.push(format!("{grammar}\ninput: {input:?}"));
                0
            })
        });
    }
    if let Some(shortest) = failures.iter().min_by_key(|failure| failure.len()) {
        panic!("{} inputs failed; the smallest case is\n{shortest}", failures.len());
    }
}

/// Gives how far the parser got.
fn check(compiled: &Compiled, parse: fn(&str) -> Result<(), Error>, input: &str) -> usize {
    let (parsed, planned) = (parse(input), compiled.derive(input).map(drop));
    let verdict = |result: &Result<(), Error>| match result {
        Ok(()) => Some(true),
        Err(error) => (error.kind() == ErrorKind::Syntax).then_some(false),
    };
    // A limit, or a number that is too large, is met by one of the two alone.
    if let (Some(parsed), Some(planned)) = (verdict(&parsed), verdict(&planned)) {
        assert_eq!(parsed, planned, "the parser and the interpreter disagree");
    }
    let Err(error) = parsed else { return input.len() };
    assert!(error.to_string().starts_with(&format!("{}:{}: ", error.line(), error.column())));
    assert!(input.get(error.span()).is_some(), "the error's span is not in the input");
    error.span().start
}
