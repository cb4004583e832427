//! From a name to its definition, and to all its uses.

use std::sync::Arc;

use crate::names::{Names, Target};
use crate::sketch::Place;
use crate::workspace::{File, Workspace};

/// A rule of ABNF has one for each `=/` too. An import's path leads to its file.
pub fn definitions(names: &Names, offset: usize) -> Vec<(Arc<File>, Place)> {
    match names.at(offset).and_then(|occurrence| occurrence.target.as_ref()) {
        Some(Target::Rule(file, index)) => {
            file.parts_of_rule(*index).map(|rule| (file.clone(), rule.name.clone())).collect()
        }
        Some(Target::Parameter(place) | Target::Label(place)) => vec![(names.visible.file.clone(), place.clone())],
        Some(Target::Predefined(_)) => Vec::new(),
        None => {
            let imports = names.visible.imports().filter(|(import, _)| import.origin.contains(&offset));
            imports.filter_map(|(_, file)| Some((file?.clone(), 0..0))).collect()
        }
    }
}

/// The names of each file in which the target may occur. It was found in `file`.
pub fn reach(target: &Target, file: &Arc<File>, workspace: &Workspace) -> Vec<Names> {
    let files = match target {
        Target::Rule(home, _) => {
            let mut files = workspace.importers().above(home);
            // ABNF takes what it leaves undefined from the files that import it.
            for imported in Vec::from_iter(files.iter().flat_map(|file| workspace.imported_by(file))) {
                if imported.sketch.is_abnf && files.iter().all(|known| known.id != imported.id) {
                    files.push(imported);
                }
            }
            files
        }
        _ => vec![file.clone()],
    };
    files.iter().map(|file| Names::of(file, workspace)).collect()
}
