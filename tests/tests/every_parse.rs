//! `parse_all` gives every parse that the oracle finds, in the same order.

use mimico_model::{Kind, Settings};
use mimico_tests::property::{ParseAll, for_each_grammar};
use mimico_tests::test_each_kind;

/// A parser, or why the build script could not generate it.
type Built = Result<ParseAll, &'static str>;

// `SEED`, and `BATCHES` with the parsers of each kind.
include!(concat!(env!("OUT_DIR"), "/combinator-batches.rs"));

test_each_kind!(check);

fn check(kind: Kind) {
    let batch = BATCHES[kind as usize];
    let settings = Settings { seed: SEED, ..Settings::from_env() };
    for_each_grammar(settings, kind, batch.len(), |trial| trial.compare_all(batch[trial.index]?));
}
