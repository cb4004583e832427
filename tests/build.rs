//! Compiles the conformance cases and batches of random and mutated grammars, as a user's build
//! script would, and writes the Rust that hands them to the tests.

#[path = "build/cases.rs"]
mod cases;
#[path = "build/conformance.rs"]
mod conformance;
#[path = "build/mutants.rs"]
mod mutants;
#[path = "build/parsers.rs"]
mod parsers;
#[path = "build/random.rs"]
mod random;
#[path = "build/rewrites.rs"]
mod rewrites;
#[path = "build/save.rs"]
mod save;
#[path = "build/trees.rs"]
mod trees;

use std::path::{Path, PathBuf};
use std::{env, fs};

use anyhow::Result;
use mimico_build::Style;
use mimico_model::Settings;

fn main() -> Result<()> {
    println!("cargo::rerun-if-changed=conformance");
    println!("cargo::rerun-if-changed=rewrites.toml");
    for variable in Settings::BUILD_VARIABLES {
        println!("cargo::rerun-if-env-changed={variable}");
    }
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let cases = cases::read_all(Path::new("conformance"))?;

    // No case has a hyphen in its name, so no parser is written over these.
    fs::write(out.join("conformance-tests.rs"), conformance::tests(&cases, &out)?)?;
    fs::write(out.join("tree-batches.rs"), trees::batches(Settings::from_env(), &out)?)?;
    fs::write(out.join("random-batches.rs"), random::batches(Settings::from_env(), Style::Direct, &out)?)?;
    fs::write(out.join("combinator-batches.rs"), random::batches(Settings::from_env(), Style::Combinators, &out)?)?;
    fs::write(out.join("rewrite-tests.rs"), rewrites::tests(Path::new("rewrites.toml"), Settings::from_env(), &out)?)?;
    fs::write(out.join("mutant-batch.rs"), mutants::batch(Settings::from_env(), &out)?)?;
    Ok(())
}
