//! What one run of the pipeline says of one grammar, as plain data.

use std::cell::RefCell;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use mimico_generator::{Compiled, Written, warnings};
use mimico_language::diagnostics::{Diagnostic, Words};
use mimico_language::load;
use mimico_language::read::{Provider, Unreadable};
use mimico_language::source::{Sources, Span};
use mimico_language::tree::add_trees;

use super::finding::Finding;
use super::fixes::{self, Fix};
use crate::sketch::Place;
use crate::workspace::{File, Workspace};

/// Past this many, the rest are most likely echoes.
const MOST_FINDINGS: usize = 500;

/// A choice that lookahead leaves to the search.
pub struct Conflict {
    pub span: Span,
    /// What is decided, to follow "the choice".
    pub subject: String,
}

/// The command says what a conflict is, so that a hover agrees with `mimico check`.
pub type FindConflicts = fn(&Compiled) -> Vec<Conflict>;

pub struct Outcome {
    pub root: Arc<File>,
    pub findings: Vec<Finding>,
    reads: Reads,
    /// By the number that spans give them.
    files: Vec<Option<Arc<File>>>,
    find_conflicts: FindConflicts,
    /// It takes longer than the diagnostics do, so it waits for a hover. `None` if the grammar has an error.
    analysed: OnceLock<Option<Analysed>>,
}

/// Each path that was asked for, and what was there.
struct Reads(Vec<(PathBuf, Option<Arc<File>>)>);

struct Analysed {
    conflicts: Vec<Conflict>,
    /// The rules and the alternatives that an entry point reaches.
    reached: Vec<Span>,
    /// Under `%tree`, the name of each rule that has a type, and that type.
    types: Vec<(Span, String)>,
}

struct Recorder<'a> {
    workspace: &'a Workspace,
    reads: RefCell<Reads>,
}

impl Outcome {
    pub fn of(root: &Arc<File>, workspace: &Workspace, find_conflicts: FindConflicts) -> Self {
        let reads = RefCell::new(Reads(vec![(root.path.clone(), Some(root.clone()))]));
        let recorder = Recorder { workspace, reads };
        let mut sources = Sources::of_root(&root.path, &root.text);
        let result = load(&mut sources, &recorder);
        let reads = recorder.reads.into_inner();
        let files = sources.paths().map(|path| reads.at(path).cloned()).collect();
        let (root, analysed) = (root.clone(), OnceLock::new());
        let mut outcome = Self { root, findings: Vec::new(), reads, files, find_conflicts, analysed };
        outcome.findings = match result {
            Ok(checked) => outcome.findings_of(&warnings(checked, &sources), false, fixes::for_warning),
            Err(errors) => outcome.findings_of(&errors, true, fixes::for_error),
        };
        outcome
    }

    pub fn is_current(&self, workspace: &Workspace) -> bool {
        let address = |file: &Option<Arc<File>>| file.as_ref().map(Arc::as_ptr);
        self.reads.0.iter().all(|(path, read)| address(read) == address(&workspace.file(path).ok()))
    }

    /// Whether it has errors, and none of them in this file.
    pub fn stops_outside(&self, file: &File) -> bool {
        self.has_errors() && self.findings.iter().all(|finding| finding.file.id != file.id)
    }

    /// Whether the file is a part of this grammar, and the grammar has no error.
    pub fn is_sound_with(&self, file: &File) -> bool {
        !self.has_errors() && self.files.iter().flatten().any(|known| known.id == file.id)
    }

    /// What the conflicts within a rule are about. `None` if no entry point reaches it.
    pub fn conflicts_in(&self, file: &File, rule: &Place) -> Option<Vec<&str>> {
        let Analysed { conflicts, reached, .. } = self.analysed()?;
        let within = conflicts.iter().filter(|conflict| self.starts_in(conflict.span, file, rule));
        let is_reached = reached.iter().any(|&span| self.starts_in(span, file, rule));
        is_reached.then(|| within.map(|conflict| conflict.subject.as_str()).collect())
    }

    /// The type that `%tree` gives the rule whose name stands here.
    pub fn tree_type(&self, file: &File, name: &Place) -> Option<&str> {
        let found = self.analysed()?.types.iter().find(|(span, _)| self.starts_in(*span, file, name));
        found.map(|(_, ty)| ty.as_str())
    }

    fn has_errors(&self) -> bool {
        self.findings.iter().any(|finding| finding.is_error)
    }

    fn analysed(&self) -> Option<&Analysed> {
        let compiled = || Compiled::new(&self.root.path, &self.root.text, &self.reads).ok();
        self.analysed.get_or_init(|| Some(Analysed::of(&compiled()?, self.find_conflicts))).as_ref()
    }

    fn starts_in(&self, span: Span, file: &File, place: &Place) -> bool {
        place.contains(&span.start) && self.files[span.file].as_ref().is_some_and(|known| known.id == file.id)
    }

    fn findings_of<Kind: Words>(
        &self,
        diagnostics: &[Diagnostic<Kind>],
        are_errors: bool,
        fix: fn(&Kind, &File, Place) -> Option<Fix>,
    ) -> Vec<Finding> {
        let finding = |diagnostic: &Diagnostic<Kind>| {
            let place = diagnostic.span.start..diagnostic.span.end;
            match self.files[diagnostic.span.file].as_ref().filter(|file| file.text.get(place.clone()).is_some()) {
                Some(file) => Finding {
                    fix: fix(&diagnostic.problem, file, place.clone()),
                    ..Finding::new(diagnostic, are_errors, file, place)
                },
                // It stands in text that the generator has supplied.
                None => Finding::new(diagnostic, are_errors, &self.root, 0..0),
            }
        };
        diagnostics.iter().take(MOST_FINDINGS).map(finding).collect()
    }
}

impl Analysed {
    fn of(compiled: &Compiled, find_conflicts: FindConflicts) -> Self {
        let grammar = compiled.grammar();
        let mut reached = Vec::new();
        for rule in &grammar.rules {
            let alternatives = rule.heads.alternatives.iter().chain(&rule.tails.alternatives);
            reached.extend(alternatives.map(|alternative| alternative.span).chain([rule.span]));
        }
        // What the generator makes from nothing has an empty span.
        reached.retain(|span| span.start < span.end);
        let with_trees = grammar.settings.has_tree.then(|| compiled.written());
        let files = with_trees.and_then(|Written { files, sources }| add_trees(files, &sources).ok());
        let rules = files.into_iter().flatten().flat_map(|file| file.rules);
        let types = rules.filter_map(|rule| Some((rule.name.span, rule.ty?.text))).collect();
        Self { conflicts: find_conflicts(compiled), reached, types }
    }
}

impl Reads {
    fn at(&self, path: &Path) -> Option<&Arc<File>> {
        self.0.iter().find(|(read, _)| read == path)?.1.as_ref()
    }
}

impl Provider for Reads {
    fn text(&self, path: &Path) -> Result<String, Unreadable> {
        self.at(path).map(|file| file.text.clone()).ok_or_else(|| Unreadable::missing(path))
    }
}

impl Provider for Recorder<'_> {
    fn text(&self, path: &Path) -> Result<String, Unreadable> {
        let file = self.workspace.file(path);
        self.reads.borrow_mut().0.push((path.to_owned(), file.as_ref().ok().cloned()));
        Ok(file?.text.clone())
    }
}
