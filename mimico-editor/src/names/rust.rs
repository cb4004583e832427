//! The names in an action or a type that may stand for something of the grammar.

use mimico_language::rust::{Position, Reference, Vocabulary, read_action};
use mimico_language::source::Span;
use mimico_language::syntax::Text;

use crate::sketch::{Place, name_length, rust_token_length, unraw};

/// The variables that the action at `place`, with its brackets, uses and does not bind. Their ranges are places.
pub fn variables(text: &str, place: &Place) -> Vec<Reference> {
    let inside = inside_brackets(text, place);
    match read_action(&code_at(text, &inside), &mut Vocabulary::default()) {
        Ok(read) => {
            let moved = |range: &Place| inside.start + range.start..inside.start + range.end;
            read.references.into_iter().map(|found| Reference { range: moved(&found.range), ..found }).collect()
        }
        // It is being typed, so its words must do.
        Err(_) => words(text, &inside).into_iter().map(|range| guess(text, range)).collect(),
    }
}

/// The words of some Rust that are no field, method, lifetime or placeholder, and do not follow a `::`.
pub fn words(text: &str, place: &Place) -> Vec<Place> {
    let (mut found, mut at) = (Vec::new(), place.start);
    while let Some(length) = rust_token_length(&text[at..place.end]) {
        let before = &text[place.start..at];
        let is_member = before.ends_with(['\'', '$', '.']) && !before.ends_with("..") || before.ends_with("::");
        // A raw string starts like a name, and is longer.
        let name = name_length(&text[at..place.end]).filter(|&name| name >= length);
        found.extend(name.filter(|_| !is_member).map(|name| at..at + name));
        at += name.unwrap_or(length);
    }
    found
}

/// What the `%{ %}` items at these places define.
pub fn vocabulary<'a>(text: &str, preludes: impl Iterator<Item = &'a Place>) -> Vocabulary {
    let mut vocabulary = Vocabulary::default();
    for prelude in preludes {
        // Items with a mistake define nothing, and the checks report it.
        let _ = vocabulary.add_items(&code_at(text, &inside_brackets(text, prelude)));
    }
    vocabulary
}

/// The closing bracket may be missing.
fn inside_brackets(text: &str, place: &Place) -> Place {
    let written = &text[place.clone()];
    let brackets = [("%{", "%}"), ("[|", "|]"), ("{|", "|}")];
    // `{|x| x}` is a closure.
    let has = |(opener, closer): &(&str, &str)| {
        written.strip_prefix(opener).is_some_and(|rest| rest.ends_with(closer) || !rest.contains('|'))
    };
    let (opener, closer) = brackets.into_iter().find(has).unwrap_or(("{", "}"));
    let inside = &written[opener.len()..];
    let start = place.start + opener.len();
    start..start + inside.strip_suffix(closer).unwrap_or(inside).len()
}

fn code_at(text: &str, place: &Place) -> Text {
    Text { text: text[place.clone()].to_owned(), span: Span { file: 0, start: place.start, end: place.end } }
}

fn guess(text: &str, range: Place) -> Reference {
    let (name, is_called) = (unraw(&text[range.clone()]).to_owned(), text[range.end..].starts_with('('));
    Reference { name, range, position: Position::Expression, may_mutate: false, is_called, is_guess: true }
}
