//! `mimico lsp` and `mimico fmt`. `.ci/try-editor` tries the server with a real client.

mod abnf;
mod client;
mod diagnostics;
mod fmt;
mod formatter;
mod information;
mod layout;
mod mutants;
mod navigation;
mod protocol;
mod rename;

use std::fs;
use std::path::{Path, PathBuf};

use mimico_model::Settings;
use mimico_model::mutate::Corpus;

/// An empty folder of the calling test's own. Its name needs escapes in a URI.
fn scratch() -> PathBuf {
    let test = std::thread::current().name().expect("a test has a name").replace(':', "-");
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("editor é").join(test);
    if folder.exists() {
        fs::remove_dir_all(&folder).unwrap();
    }
    fs::create_dir_all(&folder).unwrap();
    folder
}

fn corpus() -> Corpus {
    Corpus::read(Path::new(".."), Settings::from_env())
}

/// The larger ones would take most of the time, and show nothing more.
fn is_small(grammar: &str) -> bool {
    grammar.len() < 2_000
}
