//! Generated parsers return the values that the oracle predicts, and reject what it rejects.

use mimico_model::{Kind, Settings};
use mimico_tests::property::for_each_grammar;

/// A parser, or why the build script could not generate it.
type Built = Result<fn(&str) -> Result<String, mimico_rt::Error>, &'static str>;

// `SEED`, and a batch of parsers for each kind.
include!(concat!(env!("OUT_DIR"), "/random-batches.rs"));

#[test]
fn bnf() {
    check(Kind::Bnf, BNF);
}

#[test]
fn ebnf() {
    check(Kind::Ebnf, EBNF);
}

#[test]
fn operators() {
    check(Kind::Operators, OPERATORS);
}

#[test]
fn lookahead() {
    check(Kind::Lookahead, LOOKAHEAD);
}

#[test]
fn white_space() {
    check(Kind::WhiteSpace, WHITE_SPACE);
}

#[test]
fn lexemes() {
    check(Kind::Lexemes, LEXEMES);
}

#[test]
fn cuts() {
    check(Kind::Cuts, CUTS);
}

#[test]
fn indirect() {
    check(Kind::Indirect, INDIRECT);
}

#[test]
fn corners() {
    check(Kind::Corners, CORNERS);
}

fn check(kind: Kind, batch: &[Built]) {
    let settings = Settings { seed: SEED, ..Settings::from_env() };
    for_each_grammar(settings, kind, batch.len(), |trial| {
        trial.compare("parser", batch[trial.index]?, |derivation| derivation.value.clone())
    });
}
