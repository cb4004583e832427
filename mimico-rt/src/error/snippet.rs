//! A source line with carets under a span.

use alloc::format;
use alloc::string::{String, ToString};
use core::fmt;
use core::ops::Range;

use unicode_width::UnicodeWidthStr;

use super::location::{Location, last_line};
use crate::boundary::Boundaries;

/// How many characters are shown before the span, of the span, and after it.
const CONTEXT: usize = 60;

/// Displays as two lines: the line on which a span starts, and carets under the span.
pub struct Snippet {
    line: usize,
    before: String,
    marked: String,
    after: String,
}

impl Snippet {
    /// A span that does not fit `text` is cut to fit.
    pub fn new(text: &str, span: Range<usize>) -> Self {
        let start = text.boundary_before(span.start);
        let rest = text[start..].lines().next().unwrap_or("");
        let length = rest.boundary_before(span.end.saturating_sub(start));
        let (marked, after) = rest.split_at(length);
        Self {
            line: Location::of(text, start).line,
            before: ending(last_line(&text[..start])),
            marked: beginning(marked),
            after: beginning(after),
        }
    }

    /// The snippet for `span`, then `label` under an earlier span. A line that has both is shown once.
    pub(super) fn with_earlier(text: &str, span: Range<usize>, earlier: Range<usize>, label: &str) -> String {
        let between = text.get(earlier.start..span.start).filter(|between| !between.contains('\n'));
        let (main, other) = (Self::new(text, span), Self::new(text, earlier));
        match between.filter(|between| between.chars().nth(CONTEXT).is_none()) {
            Some(between) => {
                let indent = main.before.width().saturating_sub(visible(between).width());
                format!("{main}\n{} {label}", other.carets(indent))
            }
            None => format!("{main}\n{other} {label}"),
        }
    }

    fn carets(&self, indent: usize) -> String {
        let margin = " ".repeat(self.line.to_string().len());
        format!(" {margin} | {}{}", " ".repeat(indent), "^".repeat(self.marked.width().max(1)))
    }
}

impl fmt::Display for Snippet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { line, before, marked, after } = self;
        write!(f, " {line} | {before}{marked}{after}\n{}", self.carets(before.width()))
    }
}

fn beginning(text: &str) -> String {
    match text.char_indices().nth(CONTEXT) {
        Some((cut, _)) => visible(&text[..cut]) + "...",
        None => visible(text),
    }
}

fn ending(text: &str) -> String {
    match text.char_indices().nth_back(CONTEXT - 1) {
        Some((cut, _)) if cut > 0 => "...".to_string() + &visible(&text[cut..]),
        _ => visible(text),
    }
}

/// The text with nothing left in it that a terminal would obey or hide.
pub(super) fn visible(text: &str) -> String {
    let mut shown = String::new();
    for c in text.chars() {
        match c {
            '\t' => shown.push_str("    "),
            '\u{200E}' | '\u{200F}' | '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}' | '\u{FEFF}' => {
                shown.extend(c.escape_unicode());
            }
            _ if c.is_control() => shown.extend(c.escape_debug()),
            _ => shown.push(c),
        }
    }
    shown
}

/// Bytes as ASCII.
pub(super) fn escaped(bytes: &[u8]) -> impl Iterator<Item = char> {
    let shown = |&byte: &u8| {
        byte.is_ascii().then_some(byte).into_iter().chain(byte.escape_ascii().filter(move |_| !byte.is_ascii()))
    };
    bytes.iter().flat_map(shown).map(char::from)
}
