//! Mistakes in a grammar: data until the edge, where they are rendered.

mod limit;
mod mistake;
mod problem;
mod warning;

use std::fmt;

pub use limit::{FILE_BYTES, Limit};
use mimico_rt::internal::{Snippet, with_byte_escapes};
pub use mistake::Mistake;
pub use problem::Problem;
pub use warning::Warning;

use crate::source::{Sources, Span};

/// The result of a stage of the pipeline, or all of its errors.
pub type Stage<T> = Result<T, Vec<Diagnostic>>;

#[derive(Clone, PartialEq)]
pub struct Diagnostic<Kind = Problem> {
    pub span: Span,
    pub problem: Kind,
}

/// An entry of one of the catalogues.
pub trait Words: fmt::Debug + PartialEq {
    /// The cause, and what to do about it.
    fn words(&self) -> (String, String);
}

macro_rules! say {
    ($cause:literal, $help:literal $(, $name:ident = $value:expr)* $(,)?) => {{
        $(let $name = $value;)*
        (format!($cause), format!($help))
    }};
}
use say;

/// Diagnostics as the user reads them.
#[derive(Debug, Default)]
pub struct Report {
    /// Each is the place and the cause, the source line, and what to do.
    pub messages: Vec<String>,
    pub codes: Vec<String>,
}

impl Problem {
    pub fn at(self, span: Span) -> Diagnostic {
        Diagnostic { span, problem: self }
    }
}

impl Mistake {
    pub fn at(self, span: Span) -> Diagnostic {
        Problem::Syntax(self).at(span)
    }
}

impl Limit {
    pub fn at(self, span: Span) -> Diagnostic {
        Problem::Limit(self).at(span)
    }
}

impl Diagnostic {
    pub fn unless_any<T>(errors: Vec<Diagnostic>, value: T) -> Stage<T> {
        if errors.is_empty() { Ok(value) } else { Err(errors) }
    }
}

impl<Kind: Words> Diagnostic<Kind> {
    /// The place and the cause, the source line, and what to do.
    pub fn render(&self, sources: &Sources) -> String {
        let (cause, help) = self.problem.words();
        let headline = format!("{}: {cause} [{}]", sources.place(self.span), self.code());
        let snippet = Snippet::new(sources.text(self.span.file), self.span.start..self.span.end);
        format!("{}\n{snippet}\n  help: {}", one_line(&headline), one_line(&help))
    }

    /// The name under which the manual lists it, such as `unknown-rule`. It is that of its variant, so a variant
    /// is never renamed.
    pub fn code(&self) -> String {
        let debug = format!("{:?}", self.problem);
        let variant = debug.trim_start_matches("Syntax(").split([' ', '(', ')']).next().unwrap_or_default();
        code_of(variant)
    }
}

impl Report {
    /// In the order of the text, each once: a rule with parameters is looked at for each of its uses.
    pub fn of<Kind: Words>(mut diagnostics: Vec<Diagnostic<Kind>>, sources: &Sources) -> Self {
        const MOST_SHOWN: usize = 100;
        diagnostics.sort_by_key(|diagnostic| diagnostic.span);
        let (mut shown, mut hidden) = (Vec::new(), 0);
        for diagnostic in diagnostics {
            match shown.contains(&diagnostic) {
                true => {}
                false if shown.len() < MOST_SHOWN => shown.push(diagnostic),
                false => hidden += 1,
            }
        }
        let mut messages: Vec<String> = shown.iter().map(|one| one.render(sources)).collect();
        messages.extend((hidden > 0).then(|| format!("and {hidden} more")));
        Self { messages, codes: shown.iter().map(Diagnostic::code).collect() }
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.messages.join("\n\n"))
    }
}

impl std::error::Error for Report {}

/// The code of the catalogues' variant with this name.
pub fn code_of(variant: &str) -> String {
    let hyphenated = variant.chars().flat_map(|c| c.is_uppercase().then_some('-').into_iter().chain(c.to_lowercase()));
    hyphenated.skip(1).collect()
}

/// The candidate that `name` is most likely a slip for.
pub fn nearest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<String> {
    let most = name.chars().count().div_ceil(3).min(4);
    let lowercase = name.to_lowercase();
    let plausible =
        candidates.into_iter().filter(|candidate| candidate.len().abs_diff(name.len()) <= most && name.len() < 100);
    let distances = plausible.map(|candidate| (strsim::osa_distance(&lowercase, &candidate.to_lowercase()), candidate));
    let close = distances.filter(|&(distance, _)| distance <= most && distance < name.len());
    close.min().map(|(_, candidate)| candidate.to_owned())
}

/// A piece of the grammar in backticks, on one line and cut short.
pub fn code(written: &str) -> String {
    const MOST_CHARACTERS: usize = 40;
    let line = written.lines().map(str::trim).collect::<Vec<_>>().join(" ");
    match line.char_indices().nth(MOST_CHARACTERS) {
        Some((cut, _)) => format!("`{}...`", &line[..cut]),
        None => format!("`{line}`"),
    }
}

/// Words may quote the grammar, which must not get to start a line or to steer a terminal.
pub fn one_line(text: &str) -> String {
    let is_hidden = |c: char| {
        c.is_control()
            || matches!(c, '\u{200B}'..='\u{200F}' | '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}' | '\u{FEFF}')
    };
    with_byte_escapes(text)
        .chars()
        .map(|c| if is_hidden(c) { c.escape_default().to_string() } else { c.to_string() })
        .collect()
}
