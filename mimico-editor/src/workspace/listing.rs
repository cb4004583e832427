//! The search of the disk for grammars that may import an open file.

use std::collections::{BTreeSet, VecDeque};
use std::fs;
use std::path::{Path, PathBuf};

/// An editor may be started in a home folder, so the search gives up after this many entries.
const MOST_ENTRIES: usize = 50_000;
const SKIPPED_FOLDERS: [&str; 2] = ["target", "node_modules"];

/// The `.mim` files right in the `neighbourhoods`, and at any depth in the `folders`, the shallowest first.
pub fn grammars<'a>(folders: &[PathBuf], neighbourhoods: impl Iterator<Item = &'a Path>) -> BTreeSet<PathBuf> {
    let neighbourhoods: BTreeSet<&Path> = neighbourhoods.collect();
    let mut pending: VecDeque<_> = neighbourhoods.into_iter().map(|folder| (folder.to_owned(), false)).collect();
    pending.extend(folders.iter().map(|folder| (folder.clone(), true)));
    let (mut found, mut entries_left) = (BTreeSet::new(), MOST_ENTRIES);
    while let Some((folder, descends)) = pending.pop_front() {
        for entry in fs::read_dir(folder).into_iter().flatten().flatten().take(entries_left) {
            entries_left -= 1;
            let (path, name) = (entry.path(), entry.file_name().to_string_lossy().into_owned());
            // A link to a folder is not followed, as it may lead in a circle.
            if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                let is_searched = descends && !name.starts_with('.') && !SKIPPED_FOLDERS.contains(&name.as_str());
                pending.extend(is_searched.then_some((path, true)));
            } else if name.ends_with(".mim") {
                found.insert(path);
            }
        }
    }
    found
}
