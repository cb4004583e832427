//! What may be typed at the cursor: a directive, a name to import, a value in an action, or a symbol.

use lsp_types::CompletionItemKind;
use mimico_language::rust::identifier;

use super::hover::{documentation, signature};
use super::vocabulary::{DIRECTIVES, KEYWORDS, PLACEHOLDERS, describe};
use crate::names::{Names, Target, Value, offered, offered_names};
use crate::sketch::{Kind, Place, is_name_part, unraw};
use crate::workspace::File;

pub struct Candidate {
    pub text: String,
    pub kind: CompletionItemKind,
    pub detail: Option<String>,
    pub documentation: Option<String>,
}

/// What has been typed of the word, and all that could stand in its place. The client picks those that match.
pub fn candidates(names: &Names, offset: usize) -> (Place, Vec<Candidate>) {
    let file = &names.visible.file;
    let is_abnf = file.sketch.is_abnf;
    let before = file.text[..offset].trim_end_matches(|c| is_name_part(c) || (is_abnf && c == '-'));
    let (word, with_sign) = (before.len()..offset, before.len().saturating_sub(1)..offset);
    // A comment, and what is not closed yet, go on at their end.
    let around = file.sketch.token_before(offset).filter(|token| {
        let is_closed = match file.slice(&token.place).as_bytes() {
            [b'/', b'*', .., b'*', b'/'] => true,
            [_, .., b'"' | b']' | b'}'] => !token.kind.is_comment(),
            _ => false,
        };
        offset < token.place.end || (offset == token.place.end && !is_closed)
    });
    match around.map(|token| (token.kind, &token.place)) {
        Some((Kind::Action, _)) if before.ends_with('$') => (with_sign, words(PLACEHOLDERS)),
        Some((Kind::Action, _)) if before.ends_with("::") || before.ends_with('.') => (word, Vec::new()),
        Some((Kind::Action, action)) => (word, values(names, action)),
        Some((Kind::Comment | Kind::Doc | Kind::Literal | Kind::Class | Kind::Prelude | Kind::Rust, _)) => {
            (word, Vec::new())
        }
        _ if before.ends_with('%') && !is_abnf => {
            let opens_line = before[..before.len() - 1].rsplit('\n').next().is_some_and(|rest| rest.trim().is_empty());
            (with_sign, words(if opens_line { DIRECTIVES } else { KEYWORDS }))
        }
        _ => (word, importable(names, offset).unwrap_or_else(|| symbols(names, offset))),
    }
}

fn words(table: &[(&str, &str)]) -> Vec<Candidate> {
    let candidate = |(word, meaning): &(&str, &str)| Candidate {
        documentation: Some((*meaning).to_owned()),
        ..Candidate::new((*word).to_owned(), CompletionItemKind::KEYWORD)
    };
    table.iter().map(candidate).collect()
}

/// A rule that the alternative uses several times has a number for each.
fn values(names: &Names, action: &Place) -> Vec<Candidate> {
    let seen = names.actions.iter().find(|(place, _)| place == action).map_or(&[][..], |(_, values)| values);
    let mut candidates = Vec::new();
    for (index, value) in seen.iter().enumerate() {
        let uses = |values: &[Value]| values.iter().filter(|other| other.name == value.name).count();
        let name = match value.is_labelled() || uses(seen) == 1 {
            true => identifier(&value.name),
            false => format!("{}_{}", value.name, uses(&seen[..=index])),
        };
        let described = value.target.as_ref().map(|target| Candidate::of(name.clone(), target));
        let candidate = described.unwrap_or_else(|| Candidate::new(name, CompletionItemKind::VARIABLE));
        candidates.push(Candidate { kind: CompletionItemKind::VARIABLE, ..candidate });
    }
    candidates.into_iter().chain(words(PLACEHOLDERS)).collect()
}

/// `None` unless the cursor is in the list of an import.
fn importable(names: &Names, offset: usize) -> Option<Vec<Candidate>> {
    let file = &names.visible.file;
    let (import, from) = names.visible.imports().filter(|(import, _)| import.origin.end < offset).last()?;
    let between = &file.text[import.origin.end..offset];
    if !between.contains('(') || between.contains(')') || !is_in_item(file, &import.place, offset) {
        return None;
    }
    let candidate = |name: String| offered(import, from, &name).map(|target| Candidate::of(name, &target));
    Some(offered_names(import, from).into_iter().filter_map(candidate).collect())
}

fn symbols(names: &Names, offset: usize) -> Vec<Candidate> {
    let file = &names.visible.file;
    let mut targets = names.visible.all();
    let around = file.sketch.rules.iter().filter(|rule| is_in_item(file, &rule.place, offset));
    for parameter in around.flat_map(|rule| &rule.parameters) {
        targets.insert(unraw(file.slice(parameter)).to_owned(), Target::Parameter(parameter.clone()));
    }
    targets.into_iter().map(|(name, target)| Candidate::of(name, &target)).collect()
}

/// The cursor may be in the white space after it.
fn is_in_item(file: &File, item: &Place, offset: usize) -> bool {
    item.start < offset && file.text.get(item.end..offset).is_none_or(|gap| gap.trim_start().is_empty())
}

impl Candidate {
    fn new(text: String, kind: CompletionItemKind) -> Self {
        Self { text, kind, detail: None, documentation: None }
    }

    fn of(text: String, target: &Target) -> Self {
        let (kind, detail, documentation) = match target {
            Target::Rule(file, index) => {
                let rule = &file.sketch.rules[*index];
                (CompletionItemKind::FUNCTION, Some(signature(file, rule)), documentation(file, rule))
            }
            Target::Predefined(one) => (CompletionItemKind::CONSTANT, None, Some(describe(*one))),
            Target::Parameter(_) => (CompletionItemKind::TYPE_PARAMETER, None, None),
            Target::Label(_) => (CompletionItemKind::VARIABLE, None, None),
        };
        Self { text, kind, detail, documentation }
    }
}
