//! What each name means in each file, and the check that every name means something.

use std::collections::{BTreeMap, BTreeSet};

use super::predefined::Predefined;
use crate::diagnostics::{Diagnostic, Problem, nearest};
use crate::source::{FileId, Sources, Span};
use crate::syntax::{self, DirectiveKind, Files, Import, Origin, Symbol, SymbolKind, Text, walk_symbols};

/// Looking for near names is slow, and of no help in a flood of errors.
pub(super) const MOST_SUGGESTIONS: usize = 100;

#[derive(Clone, Copy)]
pub struct Definition<'a> {
    pub file: FileId,
    pub rule: &'a syntax::Rule,
}

#[derive(Clone, Copy)]
pub enum Target<'a> {
    Rule(Definition<'a>),
    Extern { name: &'a Text, ty: &'a Text, function: &'a Text },
    Predefined(Predefined),
}

impl Target<'_> {
    /// Where it is defined, which tells it from all others.
    fn span(&self) -> Option<Span> {
        match self {
            Target::Rule(definition) => Some(definition.rule.name.span),
            Target::Extern { name, .. } => Some(name.span),
            Target::Predefined(_) => None,
        }
    }

    /// Whether it is an ABNF rule that only says in prose what it stands for.
    pub fn is_prose(&self) -> bool {
        matches!(self, Target::Rule(definition) if definition.rule.is_prose())
    }

    pub fn is(&self, other: &Target<'_>) -> bool {
        match (self, other) {
            (Target::Predefined(one), Target::Predefined(other)) => one == other,
            _ => self.span() == other.span(),
        }
    }
}

type Table<'a> = BTreeMap<&'a str, Target<'a>>;

pub struct Names<'a> {
    pub(super) files: Vec<Table<'a>>,
    /// For each file, the names that ignore case, in lowercase: all of an ABNF file, and those imported from one.
    pub(super) any_case: Vec<BTreeMap<String, Target<'a>>>,
    /// For each file, the names that it could import, with where from. `None` for one that it asks
    /// for in vain, whose uses are no mistakes of their own.
    absent: Vec<BTreeMap<&'a str, Option<String>>>,
}

impl<'a> Names<'a> {
    pub fn resolve(files: &'a Files, sources: &Sources, errors: &mut Vec<Diagnostic>) -> Self {
        let own: Vec<Table<'a>> =
            files.iter().enumerate().map(|(id, file)| own_names(id, file, sources, errors)).collect();
        let (any_case, absent) = (vec![BTreeMap::new(); files.len()], vec![BTreeMap::new(); files.len()]);
        let mut names = Self { files: own.clone(), any_case, absent };
        let (abnf, mim): (Vec<_>, Vec<_>) = files.iter().enumerate().partition(|(id, _)| sources.is_abnf(*id));
        abnf.into_iter().for_each(|(id, file)| names.define_abnf(id, file));
        for &(id, file) in &mim {
            for import in &file.imports {
                names.import(id, import, &own, sources, errors);
            }
            let is_bare = file.has_directive(|kind| matches!(kind, DirectiveKind::Bare));
            for predefined in Predefined::ALWAYS.into_iter().chain(Predefined::LAYOUT.into_iter().filter(|_| !is_bare))
            {
                names.files[id].entry(predefined.name()).or_insert(Target::Predefined(predefined));
            }
        }
        names.link_abnf(files, sources);
        for rule in mim.iter().flat_map(|(_, file)| &file.rules) {
            walk_symbols(&rule.alternatives, &mut |symbol| names.check_use(symbol, &rule.parameters, errors));
        }
        names
    }

    pub fn get(&self, file: FileId, name: &str) -> Option<Target<'a>> {
        self.files[file].get(name).or_else(|| self.any_case[file].get(&name.to_ascii_lowercase())).copied()
    }

    fn import(
        &mut self,
        file: FileId,
        import: &'a Import,
        own: &[Table<'a>],
        sources: &Sources,
        errors: &mut Vec<Diagnostic>,
    ) {
        let (offered, origin): (Table<'a>, String) = match &import.origin {
            Origin::Predef => {
                (Predefined::IMPORTED.map(|one| (one.name(), Target::Predefined(one))).into(), "Predef".to_owned())
            }
            Origin::File(_, id) => (own[*id].clone(), sources.file_name(*id)),
        };
        let wanted: Vec<(&'a str, Span)> = match &import.names {
            Some(names) => names.iter().map(|name| (name.text.as_str(), name.span)).collect(),
            None => offered.keys().map(|name| (*name, import.span)).collect(),
        };
        if let Origin::File(path, _) = &import.origin {
            self.absent[file].extend(offered.keys().map(|name| (*name, Some(format!("{path:?}")))));
        }
        for (name, span) in wanted {
            let in_any_case = || match import.origin {
                Origin::File(_, id) => self.any_case[id].get(&name.to_ascii_lowercase()),
                Origin::Predef => None,
            };
            let Some(&target) = offered.get(name).or_else(in_any_case) else {
                if !(matches!(import.origin, Origin::Predef) && Predefined::needs_no_import(name)) {
                    self.absent[file].insert(name, None);
                    let nearest =
                        (errors.len() < MOST_SUGGESTIONS).then(|| nearest(name, offered.keys().copied())).flatten();
                    errors.push(Problem::NotInImport { name: name.to_owned(), file: origin.clone(), nearest }.at(span));
                }
                continue;
            };
            let known = self.files[file].entry(name).or_insert(target);
            match (known.span(), target.span()) {
                // Any rule may shadow a predefined one.
                (None, Some(_)) => *known = target,
                // Prose gives way to the rule that it stands for.
                _ if target.is_prose() => {}
                _ if known.is_prose() => *known = target,
                (Some(first), Some(second)) if first != second => {
                    let (first, second) = (sources.place(first), sources.place(second));
                    errors.push(Problem::ImportClash { name: name.to_owned(), first, second }.at(span));
                }
                _ => {}
            }
        }
    }

    pub fn check_use(&self, symbol: &Symbol, parameters: &[Text], errors: &mut Vec<Diagnostic>) {
        let (name, found) = match &symbol.kind {
            SymbolKind::Name(name, arguments) => (name, arguments.len()),
            SymbolKind::Word(word) if self.get(symbol.span.file, word).is_some() => (word, 0),
            _ => return,
        };
        let expected = match self.get(symbol.span.file, name) {
            _ if parameters.iter().any(|parameter| parameter.text == *name) => 0,
            Some(Target::Rule(definition)) => definition.rule.parameters.len(),
            Some(Target::Predefined(predefined)) => predefined.parameter_count(),
            Some(_) => 0,
            None if self.absent[symbol.span.file].get(name.as_str()) == Some(&None) => return,
            None => {
                let span = symbol.span.part(0..name.len());
                return errors.push(self.unknown(name, span, parameters, errors.len() < MOST_SUGGESTIONS));
            }
        };
        if expected != found {
            errors.push(Problem::ArgumentCount { name: name.clone(), expected, found }.at(symbol.span));
        }
    }

    pub fn unknown(&self, name: &str, span: Span, parameters: &[Text], suggests: bool) -> Diagnostic {
        let in_predef = Predefined::IMPORTED.iter().any(|predefined| predefined.name() == name);
        let origin = self.absent[span.file].get(name).cloned().flatten().or(in_predef.then(|| "Predef".to_owned()));
        if let Some(origin) = origin {
            return Problem::NotImported { name: name.to_owned(), origin }.at(span);
        }
        let known =
            self.files[span.file].keys().copied().chain(parameters.iter().map(|parameter| parameter.text.as_str()));
        Problem::UnknownRule { name: name.to_owned(), nearest: suggests.then(|| nearest(name, known)).flatten() }
            .at(span)
    }
}

fn own_names<'a>(
    file: FileId,
    written: &'a syntax::File,
    sources: &Sources,
    errors: &mut Vec<Diagnostic>,
) -> Table<'a> {
    let rules = written.rules.iter().map(|rule| (&rule.name, Target::Rule(Definition { file, rule })));
    let externs = written.directives.iter().filter_map(|directive| match &directive.kind {
        DirectiveKind::Extern { name, ty, function } => Some((name, Target::Extern { name, ty, function })),
        _ => None,
    });
    let mut definitions: Vec<(&Text, Target<'a>)> = rules.chain(externs).collect();
    definitions.sort_by_key(|(name, _)| name.span);

    let mut table = Table::new();
    for (name, target) in definitions {
        if let Some(first) = table.entry(&name.text).or_insert(target).span().filter(|&first| first != name.span) {
            errors
                .push(Problem::DefinedTwice { name: name.text.clone(), first_line: sources.line(first) }.at(name.span));
        }
    }
    for rule in &written.rules {
        let mut seen = BTreeSet::new();
        let repeated = rule.parameters.iter().filter(|parameter| !seen.insert(&parameter.text));
        errors.extend(repeated.map(|name| Problem::ParameterTwice { name: name.text.clone() }.at(name.span)));
    }
    table
}
