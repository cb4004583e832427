//! The help of a diagnostic as an edit, where following it takes no thought.

use mimico_language::diagnostics::{Mistake, Problem, Warning, Words, code};

use crate::sketch::{Kind, Place};
use crate::workspace::{Edit, File};

/// The habits of other notations quote no more than this many characters.
const LONGEST_QUOTE: usize = 40;

#[derive(Clone)]
pub struct Fix {
    pub title: String,
    pub edit: Edit,
}

pub fn for_error(problem: &Problem, file: &File, place: Place) -> Option<Fix> {
    let help = problem.words().1;
    let first_quoted = || help.split('`').nth(1);
    match problem {
        _ if help.starts_with("did you mean `") => write(place, first_quoted()?),
        _ if file.sketch.is_abnf => None,
        Problem::Syntax(mistake) => for_mistake(mistake, file, place),
        Problem::UnknownRule { .. } if help.starts_with("write `") => write(place, first_quoted()?),
        Problem::UnknownModule { name } => write(place, &format!("\"{name}.mim\"")),
        Problem::NotImported { name, origin } => import(name, origin, file),
        Problem::LowercaseVariant { capital, .. } => write(place, capital),
        Problem::UndeclaredLifetime { name } if file.slice(&place) == name => write(place, "'input"),
        Problem::LabelOnNothing { .. } => {
            let end = place.end + file.text[place.end..].find(':')? + 1;
            fix("Remove the label", place.start..end, "")
        }
        _ => None,
    }
}

fn for_mistake(mistake: &Mistake, file: &File, place: Place) -> Option<Fix> {
    let is_whole = file.slice(&place).chars().count() <= LONGEST_QUOTE;
    match mistake {
        Mistake::ForeignDefiner { .. } => write(place, "="),
        Mistake::BracketedName { name } => write(place, name),
        Mistake::HyphenInName { name } => write(place, &name.replace('-', "_")),
        Mistake::ForeignComment { opener: "#" | "--" } => write(place, "//"),
        Mistake::SlashForBar => write(place, "|"),
        Mistake::ClosingSemicolon => fix("Remove the `;`", place, ""),
        Mistake::MissingSemicolon => fix("Add the `;`", place, ";"),
        Mistake::Invisible { character } if character.is_whitespace() => fix("Write a plain blank", place, " "),
        Mistake::Invisible { .. } => fix("Remove the character", place, ""),
        Mistake::ForeignQuotes { literal } if is_whole => write(place, &format!("\"{literal}\"")),
        Mistake::ForeignRange { class } if is_whole => write(place, class),
        Mistake::Unquoted { text } if is_whole => write(place, &format!("{text:?}")),
        _ => None,
    }
}

pub fn for_warning(warning: &Warning, file: &File, place: Place) -> Option<Fix> {
    match warning {
        _ if file.sketch.is_abnf => None,
        Warning::UnusedLabel { name } => write(place, &format!("_{name}")),
        Warning::UnusedRule { name } => {
            let rule = file.sketch.rules.iter().find(|rule| rule.name == place)?;
            let may_be_public = rule.parameters.is_empty() && !rule.is_extern;
            fix(&format!("Make `{name}` an entry point"), place.start..place.start, "pub ").filter(|_| may_be_public)
        }
        Warning::RepeatedAlternative { .. } => {
            let bar = file.sketch.token_before(place.start).filter(|token| token.kind == Kind::Bar)?;
            // A comment before the bar keeps its line end.
            let before = file.sketch.token_before(bar.place.start).filter(|token| !token.kind.is_comment());
            fix("Remove the alternative", before.map_or(bar.place.start, |token| token.place.end)..place.end, "")
        }
        Warning::ShadowedKeyword { token, keyword } => add_line(&format!("%reserved {token} = {keyword:?}"), file),
        // It counts in the root alone, which is where `%skip` stands.
        Warning::SplitReading { .. } if file.sketch.directive(&file.text, "%skip").is_some() => {
            add_line("%longest_match", file)
        }
        _ => None,
    }
}

/// Into the list of an import that is there, or else as a new one.
fn import(name: &str, origin: &str, file: &File) -> Option<Fix> {
    let mut known = file.sketch.imports.iter().filter(|import| file.slice(&import.origin) == origin);
    match known.find_map(|import| import.names.as_ref()?.last()) {
        Some(last) => fix(&format!("Import `{name}` from {origin}"), last.end..last.end, &format!(", {name}")),
        None => add_line(&format!("import {origin} ({name});"), file),
    }
}

/// Above the first item and its doc comments, and indented as that is.
fn add_line(line: &str, file: &File) -> Option<Fix> {
    let first = file.sketch.tokens.iter().find(|token| token.kind != Kind::Comment)?.place.start;
    let before = file.text[..first].rsplit('\n').next().unwrap_or_default();
    let margin = &before[..before.len() - before.trim_start().len()];
    fix(&format!("Add `{line}`"), first..first, &format!("{line}\n{margin}"))
}

fn write(place: Place, text: &str) -> Option<Fix> {
    fix(&format!("Write {}", code(text)), place, text)
}

fn fix(title: &str, place: Place, text: &str) -> Option<Fix> {
    Some(Fix { title: title.to_owned(), edit: Edit { place, text: text.to_owned() } })
}
