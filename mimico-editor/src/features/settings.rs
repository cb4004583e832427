//! What a file takes from the directives of its root.

use std::sync::Arc;

use mimico_language::grammar::Unit;

use crate::workspace::{File, Workspace};

pub struct Settings {
    /// The grammar is in the everyday form.
    pub has_tokens: bool,
    pub has_tree: bool,
    pub unit: Unit,
}

impl Settings {
    /// From the sketches, so that a grammar with a mistake has them too.
    pub fn of(file: &Arc<File>, workspace: &Workspace) -> Self {
        let roots = workspace.importers().roots(file);
        let has = |keyword: &str| roots.iter().any(|root| root.sketch.directive(&root.text, keyword).is_some());
        Self {
            has_tokens: has("%skip") && !has("%lexemes") && !has("%lexeme_convention"),
            has_tree: has("%tree"),
            unit: if has("%bytes") { Unit::Byte } else { Unit::Character },
        }
    }
}
