//! Generated parsers return the values that the oracle predicts, and reject what it rejects.

use mimico_model::{Kind, Settings};
use mimico_tests::property::for_each_grammar;
use mimico_tests::test_each_kind;

/// A parser's `parse`, `matches` and `tapes`, or why the build script could not generate it.
type Built = Result<(Parse, fn(&str) -> bool, fn(&str) -> [String; 2]), &'static str>;
type Parse = fn(&str) -> Result<String, mimico_rt::Error>;

// `SEED`, and `BATCHES` with the parsers of each kind.
include!(concat!(env!("OUT_DIR"), "/random-batches.rs"));

test_each_kind!(check);

fn check(kind: Kind) {
    let batch = BATCHES[kind as usize];
    let settings = Settings { seed: SEED, ..Settings::from_env() };
    for_each_grammar(settings, kind, batch.len(), |trial| {
        let (parse, matches, tapes) = batch[trial.index]?;
        let parse_every_way = |input: &str| {
            let (parsed, [compiled, interpreted]) = (parse(input), tapes(input));
            assert_eq!(matches(input), parsed.is_ok(), "`matches` disagrees with `parse`");
            assert_eq!(compiled, interpreted, "the compiled search disagrees with the interpreter");
            parsed
        };
        trial.compare("parser", parse_every_way, |derivation| derivation.value.clone())
    });
}
