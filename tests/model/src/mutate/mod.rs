//! Mutants: real grammars, changed a little at random. No oracle knows what they mean, but the
//! generator must survive them, and so must the parsers that it makes of them.

mod inputs;
mod symbols;
mod text;
mod tokens;

use std::fs;
use std::path::{Path, PathBuf};

pub use inputs::explore;

use crate::rng::Rng;
use crate::{Kind, Settings};

/// The grammars that mutants are made from.
pub struct Corpus {
    seed: u64,
    grammars: Vec<String>,
}

impl Corpus {
    /// Relative to the workspace. Each `.mim` file counts, and each `'''` string of a `.toml` file.
    pub const FOLDERS: [&str; 3] = ["grammars", "tests/conformance", "mimico-build/tests/diagnostics"];

    pub fn read(workspace: &Path, settings: Settings) -> Corpus {
        let mut grammars = Vec::new();
        for path in Corpus::FOLDERS.iter().flat_map(|folder| files_under(&workspace.join(folder))) {
            let text = String::from_utf8_lossy(&fs::read(&path).expect("a file of the corpus")).into_owned();
            match path.extension().and_then(|extension| extension.to_str()) {
                Some("mim") => grammars.push(text),
                Some("toml") => grammars.extend(text.split("'''").skip(1).step_by(2).map(str::to_owned)),
                _ => {}
            }
        }
        let random = Kind::ALL.into_iter().flat_map(|kind| (0..10).map(move |index| settings.grammar(kind, index)));
        grammars.extend(random.map(|grammar| grammar.to_string()));
        Corpus { seed: settings.seed, grammars }
    }

    pub fn originals(&self) -> &[String] {
        &self.grammars
    }

    /// Damaged anywhere, so that most are refused by the reader.
    pub fn damaged(&self, index: usize) -> String {
        let rng = &mut self.rng(0, index);
        text::mutate(rng.pick_text(&self.grammars), rng.pick_text(&self.grammars), rng)
    }

    /// Changed symbol by symbol, so that many get through every stage.
    pub fn rewired(&self, index: usize) -> String {
        let rng = &mut self.rng(1, index);
        let tokens = tokens::split(rng.pick_text(&self.grammars));
        symbols::mutate(if rng.percent(50) { tokens::without_rust(tokens) } else { tokens }, rng)
    }

    /// The same with no Rust of the user's, so that whatever rustc refuses is the generator's fault.
    pub fn without_actions(&self, index: usize) -> String {
        let rng = &mut self.rng(2, index);
        symbols::mutate(tokens::without_rust(tokens::split(rng.pick_text(&self.grammars))), rng)
    }

    fn rng(&self, kind: u64, index: usize) -> Rng {
        Rng::new(&[self.seed, u64::MAX - kind, index as u64])
    }
}

fn files_under(folder: &Path) -> Vec<PathBuf> {
    let listing = fs::read_dir(folder).unwrap_or_else(|error| panic!("{}: {error}", folder.display()));
    let mut paths: Vec<PathBuf> = listing.map(|entry| entry.expect("a file of the corpus").path()).collect();
    paths.sort();
    paths.into_iter().flat_map(|path| if path.is_dir() { files_under(&path) } else { vec![path] }).collect()
}
