//! A grammar as it is written, which is known to build.

use std::path::Path;

use mimico_language::Checked;
use mimico_language::diagnostics::{Report, Stage};
use mimico_language::grammar::Grammar;
use mimico_language::lower::{Names, lower};
use mimico_language::read::{Disk, read};
use mimico_language::source::Sources;
use mimico_language::syntax::{DirectiveKind, File, Files, Symbol, SymbolKind};

use super::Error;

pub(super) struct Source {
    /// The root file in the standard notation, whatever it was read from.
    pub written: File,
    /// With the types and actions that `%tree` stands for.
    pub files: Files,
    sources: Sources,
    /// The bytes of stack that an analysis of it may take.
    pub stack: usize,
}

impl Source {
    pub fn read(path: &Path, text: &str) -> Result<Self, Error> {
        let mut sources = Sources::default();
        sources.add(path, text);
        match checked(&mut sources) {
            Ok((written, files, stack)) => Ok(Self { written, files, sources, stack }),
            Err(errors) => Err(Error::grammar(Report::of(errors, &sources).to_string())),
        }
    }

    pub fn root(&self) -> &File {
        &self.files[0]
    }

    pub fn path(&self) -> &Path {
        self.sources.path(0)
    }

    /// Whether the name means something in the root file, be it a rule's or a predefined one.
    pub fn has_name(&self, name: &str) -> bool {
        Names::resolve(&self.files, &self.sources, &mut Vec::new()).get(0, name).is_some()
    }

    pub fn has_tree(&self) -> bool {
        self.root().has_directive(|kind| matches!(kind, DirectiveKind::Tree))
    }

    pub fn has_tokens(&self) -> bool {
        self.root().is_everyday()
    }

    /// The same rules have the same indices each time.
    pub fn lowered(&self) -> Grammar {
        lower(&self.files, &self.sources).ok().expect("it was lowered when it was read")
    }
}

fn checked(sources: &mut Sources) -> Stage<(File, Files, usize)> {
    let written = read(sources, &Disk)?;
    let Checked { mut files, grammar } = mimico_language::checked(written.clone(), sources)?;
    let stack = grammar.stack_bytes();

    let names = Names::resolve(&written, sources, &mut Vec::new());
    let mut root = written[0].clone();
    [&mut root, &mut files[0]].into_iter().for_each(|file| standardize(file, |word| names.get(0, word).is_some()));
    Ok((root, files, stack))
}

/// Takes `%bare` and `%no_layout` out.
fn standardize(file: &mut File, is_known: impl Fn(&str) -> bool) {
    file.directives.retain(|directive| !matches!(directive.kind, DirectiveKind::Bare | DirectiveKind::NoLayout));
    for directive in &mut file.directives {
        match &mut directive.kind {
            DirectiveKind::Lexemes(symbols) | DirectiveKind::LongestMatch(symbols) => resolve_words(symbols, &is_known),
            DirectiveKind::Reserved { words, .. } => resolve_words(words, |_| false),
            _ => {}
        }
    }
    for rule in &mut file.rules {
        let is_name = |word: &str| is_known(word) || rule.parameters.iter().any(|one| one.text == word);
        rule.alternatives.iter_mut().for_each(|alternative| resolve_words(&mut alternative.symbols, is_name));
    }
}

fn resolve_words(symbols: &mut [Symbol], is_name: impl Fn(&str) -> bool) {
    for symbol in symbols {
        symbol.kind = match &symbol.kind {
            SymbolKind::Word(word) if is_name(word) => SymbolKind::Name(word.clone(), Vec::new()),
            SymbolKind::Word(word) => SymbolKind::Literal { text: word.clone(), ignores_case: false },
            _ => continue,
        };
    }
}
