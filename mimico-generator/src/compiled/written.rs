//! A compiled grammar as it is written.

use mimico_language::checked;
use mimico_language::diagnostics::Report;
use mimico_language::lower::{Names, Target};
use mimico_language::read::read;
use mimico_language::source::{FileId, Sources, Span};
use mimico_language::syntax::Files;

use super::Compiled;

/// A grammar as it is written, with the files that it imports.
pub struct Written {
    pub files: Files,
    pub sources: Sources,
}

/// Where a name gets its meaning.
pub enum Definition {
    /// The name of a rule or of a hand-written parser.
    At(Span),
    Predefined,
}

impl Compiled {
    /// The same grammar, as if this rule of the root file were `pub`.
    pub fn with_public(&self, name: &str) -> Result<Self, Report> {
        let Written { mut files, sources } = self.written();
        files[0].rules.iter_mut().for_each(|rule| rule.is_public |= rule.name.text == name);
        let checked = checked(files, &sources).map_err(|errors| Report::of(errors, &sources))?;
        Ok(Self::of_checked(checked, sources))
    }

    pub fn written(&self) -> Written {
        let mut sources = Sources::of_root(self.sources.path(0), self.sources.text(0));
        let files = read(&mut sources, &self.sources).ok().expect("these files have been read before");
        Written { files, sources }
    }
}

impl Written {
    /// Looks a name up in a file.
    pub fn definitions(&self) -> impl Fn(FileId, &str) -> Option<Definition> {
        let names = Names::resolve(&self.files, &self.sources, &mut Vec::new());
        move |file, name| {
            Some(match names.get(file, name)? {
                Target::Rule(definition) => Definition::At(definition.rule.name.span),
                Target::Extern { name, .. } => Definition::At(name.span),
                Target::Predefined(_) => Definition::Predefined,
            })
        }
    }
}
