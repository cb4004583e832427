//! Generated parsers return the values that the oracle predicts, and reject what it rejects.

use mimico_model::{Kind, Settings};
use mimico_tests::property::for_each_grammar;
use mimico_tests::test_each_kind;

/// A parser, or why the build script could not generate it.
type Built = Result<fn(&str) -> Result<String, mimico_rt::Error>, &'static str>;

// `SEED`, and `BATCHES` with the parsers of each kind.
include!(concat!(env!("OUT_DIR"), "/random-batches.rs"));

test_each_kind!(check);

fn check(kind: Kind) {
    let batch = BATCHES[kind as usize];
    let settings = Settings { seed: SEED, ..Settings::from_env() };
    for_each_grammar(settings, kind, batch.len(), |trial| {
        trial.compare("parser", batch[trial.index]?, |derivation| derivation.value.clone())
    });
}
