//! The arguments of every program: its folders, then a number of rounds and words that pick rows, all optional.

use std::cell::Cell;
use std::env;
use std::path::PathBuf;

pub struct Options {
    rounds: Option<usize>,
    words: Vec<String>,
    has_picked: Cell<bool>,
}

impl Options {
    pub fn read<const FOLDERS: usize>(usage: &str) -> Result<([PathBuf; FOLDERS], Self), String> {
        let mut arguments = env::args().skip(1);
        let folders: Vec<PathBuf> = arguments.by_ref().take(FOLDERS).map(PathBuf::from).collect();
        let folders = folders.try_into().map_err(|_| format!("usage: {usage}"))?;
        let mut options = Self { rounds: None, words: Vec::new(), has_picked: Cell::new(false) };
        for argument in arguments {
            match argument.parse() {
                Ok(0) => return Err("ROUNDS must be at least 1".to_owned()),
                Ok(rounds) => options.rounds = Some(rounds),
                Err(_) => options.words.push(argument.to_lowercase()),
            }
        }
        Ok((folders, options))
    }

    pub fn rounds_or(&self, default: usize) -> usize {
        self.rounds.unwrap_or(default)
    }

    /// Whether the name of a row or table holds one of the words, in any case. With no words, every one is picked.
    pub fn picks(&self, name: &str) -> bool {
        let is_picked = self.words.is_empty() || self.words.iter().any(|word| name.to_lowercase().contains(word));
        self.has_picked.set(self.has_picked.get() || is_picked);
        is_picked
    }

    /// An error if nothing was picked.
    pub fn finish(self) -> Result<(), String> {
        let error = || format!("nothing was run: no row of the features that are built fits {:?}", self.words);
        self.has_picked.get().then_some(()).ok_or_else(error)
    }
}
