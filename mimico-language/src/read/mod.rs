//! From files to a grammar as it is written. pest's types stay in this folder.

mod abnf;
mod decode;
mod directive;
mod file;
mod habit;
pub(crate) mod literal;
mod mistake;
#[rustfmt::skip]
pub mod parser;
mod provider;
mod rule;
mod symbol;

use std::path::{Path, PathBuf};

pub use decode::{Unreadable, decode, read_text};
pub use provider::{Disk, Provider};

use crate::diagnostics::{Diagnostic, Limit, Problem, Stage};
use crate::source::{FileId, Sources, identity};
use crate::stack::on_large_stack;
use crate::syntax::{File, Files, Import, Origin};

/// Reads the root file, which is in `sources` already, and all that it imports.
pub fn read(sources: &mut Sources, provider: &dyn Provider) -> Stage<Files> {
    let mut loader =
        Loader { sources, provider, files: Vec::new(), identities: Vec::new(), open: Vec::new(), errors: Vec::new() };
    on_large_stack(|| loader.load(0));
    Diagnostic::unless_any(loader.errors, loader.files)
}

struct Loader<'a> {
    sources: &'a mut Sources,
    provider: &'a dyn Provider,
    files: Files,
    /// Each file's path with links resolved, so that two ways to one file are one import.
    identities: Vec<PathBuf>,
    /// The files whose imports are being read.
    open: Vec<FileId>,
    errors: Vec<Diagnostic>,
}

impl Loader<'_> {
    fn load(&mut self, id: FileId) {
        self.identities.push(identity(self.sources.path(id)));
        self.files.push(File::default());
        self.open.push(id);
        let mut file = match self.sources.is_abnf(id) {
            true => abnf::read_file(id, self.sources, &mut self.errors),
            false => file::read_file(id, self.sources.text(id), &mut self.errors),
        };
        for import in &mut file.imports {
            if let Err(problem) = self.follow(import) {
                self.errors.push(problem.at(import.span));
            }
        }
        self.open.pop();
        self.files[id] = file;
    }

    fn follow(&mut self, import: &mut Import) -> Result<(), Problem> {
        let Origin::File(written, id) = &mut import.origin else { return Ok(()) };
        let path = self.sources.path(import.span.file).parent().unwrap_or(Path::new("")).join(written);
        let identity = identity(&path);
        if let Some(known) = self.identities.iter().position(|other| *other == identity) {
            *id = known;
            return self.refuse_cycle(known);
        }
        if self.files.len() == Limit::Files.most() {
            return Err(Problem::Limit(Limit::Files));
        }
        let text = self.provider.text(&path).map_err(|Unreadable { place, cause, help, .. }| Problem::Unreadable {
            place,
            cause,
            help,
        })?;
        *id = self.sources.add(&path, &text);
        self.load(*id);
        Ok(())
    }

    fn refuse_cycle(&self, imported: FileId) -> Result<(), Problem> {
        let Some(first) = self.open.iter().position(|&file| file == imported) else { return Ok(()) };
        let cycle = self.open[first..].iter().chain([&imported]);
        Err(Problem::ImportCycle { path: cycle.map(|&file| self.sources.file_name(file)).collect() })
    }
}
