//! Compiles the first few mutants that have no actions and that the generator accepts. If rustc
//! refuses one, the test binary that includes them does not build.

use std::fmt::Write;
use std::path::Path;

use anyhow::Result;
use mimico_build::Style;
use mimico_model::Settings;
use mimico_model::mutate::Corpus;

use crate::parsers::{self, Failure};

/// For each random grammar of a kind, this many mutants.
const SHARE: usize = 4;
/// Longer ones add more to rustc's time than to what is found.
const MOST_BYTES: usize = 1500;

pub fn batch(settings: Settings, out: &Path) -> Result<String> {
    Corpus::FOLDERS.iter().for_each(|folder| println!("cargo::rerun-if-changed=../{folder}"));
    let corpus = Corpus::read(Path::new(".."), settings);
    let (mut modules, mut entries) = (String::new(), Vec::new());
    let grammars = (0..).map(|index| (index, corpus.without_actions(index)));
    // The test gives each parser text.
    let is_wanted = |grammar: &str| grammar.len() <= MOST_BYTES && !grammar.contains("%bytes");
    let mut candidates = grammars.filter(|(_, grammar)| is_wanted(grammar)).take(settings.compiled * SHARE * 20);
    while entries.len() < settings.compiled * SHARE
        && let Some((index, grammar)) = candidates.next()
    {
        let (name, stem) = (format!("mutant_{index}"), format!("mutant-{index}"));
        let path = out.join("mutants").join(format!("{stem}.mim"));
        parsers::save(&path, &grammar)?;
        match parsers::compile(&path) {
            Ok(()) => {
                modules += &parsers::module(&name, &stem);
                if entries.len() % SHARE == 0 {
                    modules += &as_combinators(&name, &grammar, out)?;
                }
                entries.push(format!("({grammar:?}, Ok(|input| {name}::parse(input).map(drop)))"));
            }
            Err(Failure::Refused(_)) => {}
            Err(panic) => entries.push(format!("({grammar:?}, Err({:?}))", panic.report())),
        }
    }
    writeln!(modules, "const MUTANTS: &[(&str, Built)] = &[\n    {}\n];", entries.join(",\n    "))?;
    Ok(modules)
}

/// Built, but not run: this style promises nothing about time.
fn as_combinators(name: &str, grammar: &str, out: &Path) -> Result<String> {
    let (name, stem) = (format!("{name}_combinators"), format!("{name}-combinators"));
    let path = out.join("mutants").join(format!("{stem}.mim"));
    parsers::save(&path, grammar)?;
    Ok(match parsers::compile_in(&path, Style::Combinators) {
        Ok(()) => parsers::module(&name, &stem),
        // Layout and `%bytes` are for the direct style alone.
        Err(Failure::Refused(message)) if message.ends_with("in the direct style") => String::new(),
        Err(failure) => format!("compile_error!({:?});\n", format!("{grammar}\n{}", failure.report())),
    })
}
