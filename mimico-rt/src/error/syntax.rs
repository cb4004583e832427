//! The words of a syntax error.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::ops::Range;

use super::{Error, ErrorKind, Locator};
use crate::boundary::Boundaries;
use crate::input::{Input, with_byte_escapes};
use crate::scan::is_word_character;

const END_OF_INPUT: &str = "end of input";
const BYTE_ORDER_MARK: &str = "\u{FEFF}";
/// How many characters of a found word are shown.
const LONGEST_WORD: usize = 40;
/// A message that would list more than this names the rules that they start, where it can.
const MOST_LISTED: usize = 40;
/// A rule stands for no fewer.
const FEWEST_GROUPED: usize = 3;

/// One thing that could stand at the place of an error, and the outermost rule that it would start there.
pub(crate) type Expectation<'a> = (Expected<'a>, Option<&'a str>);

/// One thing that could stand at the place of an error.
#[derive(Clone, PartialEq)]
pub(crate) enum Expected<'a> {
    Literal(&'a str),
    /// A literal that is there, but within a longer literal or a name of this many bytes.
    Outrun(&'a str, usize),
    /// A token's name, a class as written, or a `<?>` label.
    Named(&'a str),
    /// A predefined number, whose name says too little.
    Number(&'a str),
    /// A token that broke off, and what would have continued it.
    RestOf(&'a str, Vec<Expectation<'a>>),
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
        expected: &[Expectation<'_>],
        opener: Option<Opener>,
    ) -> Self {
        let (input, expected) = (locator.text, &visible(expected));
        let longer = expected
            .iter()
            .filter_map(|(one, _)| if let Expected::Outrun(_, length) = one { Some(length) } else { None });
        let word = longer.max().map_or_else(|| word_at(input, pos), |&length| pos..pos + length);
        let mut message = mismatch(expected, &input.spelled(word.clone()));
        let opener = opener.map(|opener @ (Opener::Bracket(start) | Opener::Comment(start))| {
            let (span, location) = (start..input.boundary_after(start + 1), locator.locate(start));
            message += &match opener {
                Opener::Bracket(_) => format!("; the {:?} at {location} is still open", input.spelled(span.clone())),
                Opener::Comment(_) => format!("; the comment at {location} is still open"),
            };
            (span, location)
        });
        let mut error = Self::located(ErrorKind::Syntax, locator.locate(pos), word, message);
        error.0.opener = opener;
        error.0.expected = distinct(expected, |(one, _)| one.name());
        error.shown_for(input)
    }

    /// With the words of an `%error`, about what its alternative has matched if that is anything.
    pub(crate) fn reworded(mut self, locator: &mut Locator<'_>, words: &str, matched: Range<usize>) -> Self {
        self.0.message = words.into();
        if !matched.is_empty() {
            (self.0.location, self.0.span) = (locator.locate(matched.start), matched);
        }
        self
    }

    /// Adds to a refusal what could stand at its place.
    pub(crate) fn expecting(mut self, input: Input<'_>, expected: &[Expectation<'_>]) -> Self {
        let (pos, expected) = (self.span().start, &visible(expected));
        if !expected.is_empty() {
            let word = word_at(input, pos);
            self.0.message +=
                &format!("; the search came this far, and {}", mismatch(expected, &input.spelled(word.clone())));
            (self.0.span, self.0.expected) = (word, distinct(expected, |(one, _)| one.name()));
        }
        self.shown_for(input)
    }

    fn shown_for(mut self, input: Input<'_>) -> Self {
        if input.is_bytes() {
            self.0.expected.iter_mut().chain([&mut self.0.message]).for_each(|words| *words = with_byte_escapes(words));
        }
        self
    }
}

/// A byte-order mark is no more use to the reader than white space, unless nothing else will do.
fn visible<'a>(expected: &[Expectation<'a>]) -> Vec<Expectation<'a>> {
    let visible: Vec<_> =
        expected.iter().filter(|(one, _)| *one != Expected::Literal(BYTE_ORDER_MARK)).cloned().collect();
    if visible.is_empty() { expected.to_vec() } else { visible }
}

fn mismatch(expected: &[Expectation<'_>], word: &str) -> String {
    match expected {
        [] => format!("unexpected {}", describe_found(word)),
        _ => format!("expected {}, found {}", list(expected), describe_found(word)),
    }
}

impl Expected<'_> {
    fn name(&self) -> String {
        match self {
            Self::Literal(text) | Self::Outrun(text, _) => format!("{text:?}"),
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

fn list(expected: &[Expectation<'_>]) -> String {
    let is_grouped = |rule: &&str| {
        expected.len() > MOST_LISTED
            && expected.iter().filter(|(_, other)| *other == Some(rule)).count() >= FEWEST_GROUPED
    };
    let words = |(one, rule): &Expectation<'_>| rule.filter(is_grouped).map_or_else(|| one.describe(), in_words);
    match distinct(expected, words).as_slice() {
        [] => String::new(),
        [only] => only.clone(),
        all if all.len() > MOST_LISTED => {
            // The search tries what would go on before what would close, and the closer is more often what is missing.
            let (first, last) = (&all[..MOST_LISTED / 8], &all[all.len() - MOST_LISTED / 8..]);
            format!("{}, {} or one of {} more", first.join(", "), last.join(", "), all.len() - MOST_LISTED / 4)
        }
        [most @ .., last] => format!("{} or {last}", most.join(", ")),
    }
}

/// `unary_expression` and `unaryExpression` are "a unary expression".
fn in_words(rule: &str) -> String {
    let mut words = String::new();
    for (before, c) in " ".chars().chain(rule.chars()).zip(rule.chars()) {
        words.extend((c.is_uppercase() && before.is_lowercase()).then_some(' '));
        words.extend(if c == '_' { ' ' } else { c }.to_lowercase());
    }
    let starts = |starts: &[&str]| starts.iter().any(|start| words.starts_with(start));
    let article = match () {
        _ if words.ends_with('s') && !words.ends_with("ss") => "",
        _ if starts(&["a", "e", "i", "o", "u"]) && !starts(&["unary", "uni", "ur", "us", "one"]) => "an ",
        _ => "a ",
    };
    format!("{article}{words}")
}

/// In the order in which the search tried them, but for the end of input, which comes last.
fn distinct<'a>(expected: &[Expectation<'a>], words: impl Fn(&Expectation<'a>) -> String) -> Vec<String> {
    let (ends, others): (Vec<_>, Vec<_>) = expected.iter().partition(|(one, _)| *one == Expected::End);
    let mut all = Vec::new();
    for text in others.into_iter().chain(ends).map(words) {
        if !all.contains(&text) {
            all.push(text);
        }
    }
    all
}

/// A run of word characters, or else one character.
fn word_at(input: Input<'_>, pos: usize) -> Range<usize> {
    pos..input.end_of_run(pos, is_word_character).max(input.boundary_after(pos + 1))
}

pub(crate) fn describe_found(word: &str) -> String {
    match word.char_indices().nth(LONGEST_WORD) {
        Some((cut, _)) => format!("{:?}...", &word[..cut]),
        None if word.is_empty() => END_OF_INPUT.to_string(),
        None if word == BYTE_ORDER_MARK => "a byte-order mark".to_string(),
        None => format!("{word:?}"),
    }
}
