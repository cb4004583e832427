//! No grammar makes the generator panic or hang, and no input the search. `MIMICO_SEED` decides the
//! mutants, and `MIMICO_MUTANTS` how many each test tries.

use std::panic::{self, AssertUnwindSafe};
use std::path::Path;

use mimico_build::Style;
use mimico_generator::interpret::{Engine, Failure};
use mimico_generator::{Compiled, Step};
use mimico_model::Settings;
use mimico_model::mutate::{Corpus, explore};
use mimico_rt::ErrorKind;

use crate::support::{save, scratch};

/// Inputs for each mutant that is accepted.
const INPUTS: usize = 15;

#[test]
fn the_reader_survives_damaged_grammars() {
    let accepted = run("damaged", Corpus::damaged);
    assert!(accepted < 0.5, "too few mutants were refused: {accepted}");
}

#[test]
fn every_stage_survives_rewired_grammars() {
    let accepted = run("rewired", Corpus::rewired);
    assert!(accepted > 0.2, "too few mutants were accepted: {accepted}");
}

#[test]
fn a_state_may_be_a_sum_of_traits() {
    let grammar = "%state dyn std::io::Write + Send\ns: () = \"a\" [| state.flush()? |]";
    assert!(check(save(&scratch("state").join("state.mim"), grammar), grammar, 0));
}

/// Gives the share of the mutants that were accepted.
fn run(name: &str, mutant: fn(&Corpus, usize) -> String) -> f64 {
    let settings = Settings::from_env();
    let corpus = Corpus::read(Path::new(".."), settings);
    // After a hang or an abort, the file is left to show the mutant.
    let path = scratch(name).join("mutant.mim");
    let (mut accepted, mut failures) = (0, Vec::new());
    for index in 0..settings.mutants {
        let grammar = mutant(&corpus, index);
        match panic::catch_unwind(AssertUnwindSafe(|| check(save(&path, &grammar), &grammar, settings.seed))) {
            Ok(is_accepted) => accepted += usize::from(is_accepted),
            Err(_) => {
                save(&path.with_file_name(format!("failed-{index}.mim")), &grammar);
                failures.push(grammar);
            }
        }
    }
    println!("{name}: {} mutants of seed {}, {accepted} accepted", settings.mutants, settings.seed);
    if let Some(shortest) = failures.iter().min_by_key(|grammar| grammar.len()) {
        panic!(
            "{} mutants failed, and are saved beside {}; the smallest is\n{shortest}",
            failures.len(),
            path.display()
        );
    }
    accepted as f64 / settings.mutants as f64
}

/// Says whether the grammar was accepted.
fn check(path: &Path, grammar: &str, seed: u64) -> bool {
    let compiled = match Compiled::from_file(path) {
        Ok(compiled) => compiled,
        Err(error) => {
            let message = error.to_string();
            let after_name = message.strip_prefix(path.to_str().unwrap()).expect("an error names the file");
            assert!(after_name.split(':').skip(1).take(2).all(|number| number.parse::<u32>().is_ok()), "{message}");
            assert!(message.contains("\n  help: "), "{message}");
            return false;
        }
    };
    for style in [Style::Direct, Style::Combinators] {
        if let Err(error) = syn::parse_file(&compiled.module(style)) {
            panic!("the module in the style {style:?} is no Rust: {error}");
        }
    }
    assert!(!compiled.normalized().is_empty());
    let (interpreter, entry) = (compiled.interpreter(), compiled.entry(None));
    explore(grammar, seed, INPUTS, |input| {
        let [first, second] =
            [Engine::Compiled, Engine::Interpreted].map(|engine| match interpreter.parse_with(entry, input, engine) {
                Ok(events) => Ok(events.filter_map(Step::of).collect::<Vec<_>>()),
                Err(Failure::Refused(error)) => Err(error),
                Err(Failure::NeedsRust { pos, .. }) => Err(mimico_rt::Error::custom(input, pos..pos, "needs Rust")),
            });
        let is_syntax = |error: &mimico_rt::Error| error.kind() == ErrorKind::Syntax;
        if [&first, &second].iter().all(|result| result.as_ref().err().is_none_or(is_syntax)) {
            assert_eq!(format!("{first:?}"), format!("{second:?}"), "the two searches disagree on {input:?}");
        }
        first.map_or_else(|error| error.span().start, |_| input.len())
    });
    true
}
