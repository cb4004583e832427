//! Finding the grammars that tests run on, and saving new ones.

use std::fs;
use std::path::{Path, PathBuf};

/// The `.mim` files of a folder, which is relative to the crate, in order.
pub fn grammars_in(folder: impl AsRef<Path>) -> Vec<PathBuf> {
    entries(folder.as_ref()).into_iter().filter(|path| path.extension().is_some_and(|it| it == "mim")).collect()
}

/// The same, with those of the folders within it.
pub fn grammars_under(folder: impl AsRef<Path>) -> Vec<PathBuf> {
    let folders = entries(folder.as_ref()).into_iter().filter(|path| path.is_dir());
    grammars_in(&folder).into_iter().chain(folders.flat_map(grammars_under)).collect()
}

pub fn entries(folder: &Path) -> Vec<PathBuf> {
    let listing = fs::read_dir(folder).unwrap_or_else(|error| panic!("{}: {error}", folder.display()));
    let mut paths: Vec<PathBuf> = listing.map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths
}

/// An empty folder for one test. No two tests may give the same name.
pub fn scratch(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(env!("CARGO_CRATE_NAME")).join(name);
    let _ = fs::remove_dir_all(&folder);
    fs::create_dir_all(&folder).unwrap();
    folder
}

pub fn save(path: &Path, contents: impl AsRef<[u8]>) -> &Path {
    fs::create_dir_all(path.parent().unwrap()).unwrap();
    fs::write(path, contents).unwrap();
    path
}
