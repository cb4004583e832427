//! The real pipeline, run on the grammars that the open files are part of.
//!
//! An imported file takes its white space and its types from its root, so it is judged as a part of that root.

mod finding;
mod fixes;
mod outcome;

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::Arc;

pub use finding::Finding;
pub use outcome::{Conflict, FindConflicts, Outcome};

use crate::workspace::{File, Workspace};

/// The codes of what is wrong with a file only if no other imports it.
const ONLY_OF_ROOT: &[&str] = &[
    "byte-in-text",
    "no-rules",
    "entry-with-parameters",
    "stray-variant",
    "unused-rule",
    "unused-skip",
    "prose",
    "undefined-in-abnf",
    "nothing-to-extend",
];

pub struct Checks {
    find_conflicts: FindConflicts,
    /// By the identity of their root.
    outcomes: BTreeMap<PathBuf, Arc<Outcome>>,
    /// By the identity of their file, in the order of its text. Each open file has an entry.
    pub findings: BTreeMap<PathBuf, Vec<Finding>>,
}

impl Checks {
    pub fn new(find_conflicts: FindConflicts) -> Self {
        Self { find_conflicts, outcomes: BTreeMap::new(), findings: BTreeMap::new() }
    }

    /// Runs the pipeline again for each grammar of which a file has changed.
    pub fn update(&mut self, workspace: &Workspace) {
        let (earlier, importers) = (std::mem::take(&mut self.outcomes), workspace.importers());
        let mut outcome_of = |root: &Arc<File>| {
            let kept = || earlier.get(&root.id).filter(|outcome| outcome.is_current(workspace)).cloned();
            let run = || Arc::new(Outcome::of(root, workspace, self.find_conflicts));
            self.outcomes.entry(root.id.clone()).or_insert_with(|| kept().unwrap_or_else(run)).clone()
        };
        let mut all = Vec::new();
        for file in workspace.open_files() {
            let outcomes: Vec<Arc<Outcome>> = importers.roots(file).iter().map(&mut outcome_of).collect();
            all.extend(outcomes.iter().flat_map(|outcome| outcome.findings.iter().cloned()));
            // A mistake elsewhere stops the pipeline, and must not hide those of this file.
            let is_hidden = |outcome: &Arc<Outcome>| outcome.root.id != file.id && outcome.stops_outside(file);
            if outcomes.iter().all(is_hidden) {
                let alone = outcome_of(file);
                all.extend(alone.findings.iter().filter(|one| one.is_error && !is_only_of_root(&one.code)).cloned());
            }
        }
        let echoes: Vec<Finding> = workspace.open_files().flat_map(|file| at_imports(file, &all, workspace)).collect();
        all.extend(echoes);
        all.sort_by_key(|finding| (finding.place.start, finding.place.end));

        self.findings = workspace.open_files().map(|file| (file.id.clone(), Vec::new())).collect();
        for finding in all {
            let of_file = self.findings.entry(finding.file.id.clone()).or_default();
            let mut at_same_place = of_file.iter().rev().take_while(|other| other.place == finding.place);
            if !at_same_place.any(|other| other.message == finding.message) {
                of_file.push(finding);
            }
        }
    }

    pub fn outcomes(&self) -> impl Iterator<Item = &Outcome> {
        self.outcomes.values().map(Arc::as_ref)
    }
}

pub fn is_only_of_root(code: &str) -> bool {
    ONLY_OF_ROOT.contains(&code)
}

/// For each import that leads to an error, the first such error, since its file may well be closed.
fn at_imports(file: &Arc<File>, all: &[Finding], workspace: &Workspace) -> Vec<Finding> {
    let mut echoes = Vec::new();
    for import in &file.sketch.imports {
        let (mut pending, mut reached) = (Vec::from_iter(file.path_of(import)), vec![file.id.clone()]);
        while let Some(path) = pending.pop() {
            if let Some(next) = workspace.file(&path).ok().filter(|next| !reached.contains(&next.id)) {
                pending.extend(next.sketch.imports.iter().filter_map(|import| next.path_of(import)));
                reached.push(next.id.clone());
            }
        }
        let first = all.iter().find(|finding| finding.is_error && reached[1..].contains(&finding.file.id));
        echoes.extend(first.map(|error| error.echo(file, &import.origin)));
    }
    echoes
}
