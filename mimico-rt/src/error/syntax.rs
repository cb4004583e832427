//! The words of a syntax error.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use super::{Error, ErrorKind, Locator};
use crate::scan::is_word_character;

const END_OF_INPUT: &str = "end of input";
/// How many characters of a found word are shown.
const LONGEST_WORD: usize = 40;

/// One thing that could stand at the place of an error.
#[derive(Clone, PartialEq)]
pub(crate) enum Expected<'a> {
    Literal(&'a str),
    /// A token's name, a class as written, or a `<?>` label.
    Named(&'a str),
    /// A predefined number, whose name says too little.
    Number(&'a str),
    /// A token that broke off, and what would have continued it.
    RestOf(&'a str, Vec<Expected<'a>>),
    End,
}

/// The start of what is still open at an error.
#[derive(Clone, Copy)]
pub(crate) enum Opener {
    /// Or a quote.
    Bracket(usize),
    Comment(usize),
}

impl Error {
    pub(crate) fn syntax(
        locator: &mut Locator<'_>,
        pos: usize,
        expected: &[Expected<'_>],
        opener: Option<Opener>,
    ) -> Self {
        let input = locator.text;
        // A byte-order mark is no more use to the reader than white space, unless nothing else will do.
        let visible: Vec<_> = expected.iter().filter(|one| **one != Expected::Literal("\u{FEFF}")).cloned().collect();
        let expected = if visible.is_empty() { expected } else { &visible };
        let word = word_at(&input[pos..]);
        let found = describe_found(word);
        let mut message = match expected {
            [] => format!("unexpected {found}"),
            _ => format!("expected {}, found {found}", list(expected)),
        };
        let opener = opener.map(|opener @ (Opener::Bracket(start) | Opener::Comment(start))| {
            let (span, location) = (start..input.ceil_char_boundary(start + 1), locator.locate(start));
            message += &match opener {
                Opener::Bracket(_) => format!("; the {:?} at {location} is still open", &input[span.clone()]),
                Opener::Comment(_) => format!("; the comment at {location} is still open"),
            };
            span
        });
        let mut error = Self::located(ErrorKind::Syntax, locator.locate(pos), pos..pos + word.len(), message);
        error.0.opener = opener;
        error.0.expected = distinct(expected, Expected::name);
        error
    }
}

impl Expected<'_> {
    fn name(&self) -> String {
        match self {
            Self::Literal(text) => format!("{text:?}"),
            Self::Named(name) | Self::Number(name) | Self::RestOf(name, _) => name.to_string(),
            Self::End => END_OF_INPUT.to_string(),
        }
    }

    fn describe(&self) -> String {
        match self {
            Self::RestOf(token, rest) if rest.is_empty() => format!("the rest of {token}"),
            Self::RestOf(token, rest) => format!("the rest of {token} ({})", list(rest)),
            Self::Number(name) => format!("a number ({name})"),
            _ => self.name(),
        }
    }
}

fn list(expected: &[Expected<'_>]) -> String {
    match distinct(expected, Expected::describe).as_slice() {
        [] => String::new(),
        [only] => only.clone(),
        [most @ .., last] => format!("{} or {last}", most.join(", ")),
    }
}

/// In the order in which the search tried them, but for the end of input, which comes last.
fn distinct<'a>(expected: &[Expected<'a>], words: fn(&Expected<'a>) -> String) -> Vec<String> {
    let (ends, others): (Vec<_>, Vec<_>) = expected.iter().partition(|one| **one == Expected::End);
    let mut all = Vec::new();
    for text in others.into_iter().chain(ends).map(words) {
        if !all.contains(&text) {
            all.push(text);
        }
    }
    all
}

/// A run of word characters, or else one character.
fn word_at(rest: &str) -> &str {
    match rest.find(|c| !is_word_character(c)) {
        Some(0) => &rest[..rest.ceil_char_boundary(1)],
        Some(end) => &rest[..end],
        None => rest,
    }
}

pub(crate) fn describe_found(word: &str) -> String {
    match word.char_indices().nth(LONGEST_WORD) {
        Some((cut, _)) => format!("{:?}...", &word[..cut]),
        None if word.is_empty() => END_OF_INPUT.to_string(),
        None => format!("{word:?}"),
    }
}
