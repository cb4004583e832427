//! The seed and the sizes of a run, which the environment may override.

use std::env;
use std::str::FromStr;

use crate::rng::Rng;
use crate::{Grammar, Kind, generate, sample};

#[derive(Clone, Copy, Debug)]
pub struct Settings {
    pub seed: u64,
    /// Grammars of each kind that the interpreter is run on.
    pub planned: usize,
    /// Grammars of each kind that are compiled.
    pub compiled: usize,
    /// Inputs drawn for each grammar, before duplicates are dropped.
    pub inputs: usize,
    /// Mutants for each test of the generator.
    pub mutants: usize,
}

impl Settings {
    /// The variables that decide which grammars are compiled.
    pub const BUILD_VARIABLES: [&str; 2] = ["MIMICO_SEED", "MIMICO_COMPILED"];

    pub fn from_env() -> Settings {
        Settings {
            seed: variable("MIMICO_SEED", 2001),
            planned: variable("MIMICO_PLANNED", 300),
            compiled: variable("MIMICO_COMPILED", 20),
            inputs: variable("MIMICO_INPUTS", 60),
            mutants: variable("MIMICO_MUTANTS", 1000),
        }
    }

    /// A grammar depends on the seed, its kind and its index alone, so a longer run extends a
    /// shorter one.
    pub fn grammar(&self, kind: Kind, index: usize) -> Grammar {
        generate::grammar(kind, &mut Rng::new(&[self.seed, kind as u64, index as u64]))
    }

    /// Distinct inputs for a grammar, the shortest first.
    pub fn inputs(&self, grammar: &Grammar, index: usize) -> Vec<String> {
        sample::inputs(grammar, self.inputs, &mut Rng::new(&[self.seed, index as u64]))
    }
}

fn variable<T: FromStr>(name: &str, default: T) -> T {
    let Some(text) = env::var_os(name) else {
        return default;
    };
    let number = text.to_str().and_then(|text| text.parse().ok());
    number.unwrap_or_else(|| panic!("{name} must be a whole number, not {text:?}"))
}
