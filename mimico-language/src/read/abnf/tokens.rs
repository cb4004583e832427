//! The tokens of an ABNF file. Comments are dropped, and so are the heads and feet of an RFC's pages.

use super::terminals;
use crate::diagnostics::{Diagnostic, Mistake};
use crate::source::{FileId, Sources, Span};
use crate::syntax::SymbolKind;

const TAB_STOP: usize = 8;

pub(super) struct Token {
    pub kind: TokenKind,
    pub span: Span,
    /// In columns, if it is the first on its line.
    pub indentation: Option<usize>,
}

pub(super) enum TokenKind {
    Name,
    /// `=`, or `=/`.
    Equals {
        extends: bool,
    },
    Slash,
    Open,
    Close,
    /// What stands before a repeated element, such as `1*` or `#`.
    Count,
    /// A string, a number or prose.
    Terminal(Result<SymbolKind, Diagnostic>),
    Stray,
}

pub(super) fn of(file: FileId, text: &str) -> Vec<Token> {
    let mut tokens = Vec::new();
    let (mut at, mut indentation) = (0, Some(0));
    while let Some(next) = text[at..].chars().next() {
        let rest = &text[at..];
        let length = match next {
            '\n' | '\u{C}' => {
                indentation = Some(0);
                1
            }
            // Each of several files that were joined may bring a byte-order mark.
            '\u{FEFF}' => next.len_utf8(),
            _ if next.is_whitespace() => {
                let width = |column: usize| if next == '\t' { TAB_STOP - column % TAB_STOP } else { 1 };
                indentation = indentation.map(|column| column + width(column));
                next.len_utf8()
            }
            _ if next == ';' || (indentation.is_some() && is_page_margin(line(rest))) => line(rest).len(),
            _ => {
                let (kind, length) = token(rest, Span { file, start: at, end: text.len() });
                let span = Span { file, start: at, end: at + length };
                tokens.push(Token { kind, span, indentation: indentation.take() });
                length
            }
        };
        at += length;
    }
    tokens
}

/// The token that `rest` starts with, and its length.
fn token(rest: &str, span: Span) -> (TokenKind, usize) {
    let terminal = |(kind, length)| (TokenKind::Terminal(kind), length);
    match rest.as_bytes() {
        [b'a'..=b'z' | b'A'..=b'Z', ..] => (TokenKind::Name, run(rest, is_name_part)),
        [b'=', b'/', ..] => (TokenKind::Equals { extends: true }, 2),
        [b'=', ..] => (TokenKind::Equals { extends: false }, 1),
        [b'/', ..] => (TokenKind::Slash, 1),
        [b'(' | b'[', ..] => (TokenKind::Open, 1),
        [b')' | b']', ..] => (TokenKind::Close, 1),
        [b'0'..=b'9' | b'*' | b'#', ..] => {
            let digits = |from: usize| from + run(&rest[from..], |c| c.is_ascii_digit());
            let least = digits(0);
            (TokenKind::Count, if rest[least..].starts_with(['*', '#']) { digits(least + 1) } else { least })
        }
        [b'"', ..] | [b'%', b's' | b'S' | b'i' | b'I', b'"', ..] => terminal(terminals::string(rest, span)),
        [b'%', ..] => {
            let length = 1 + run(&rest[1..], |c| c.is_ascii_alphanumeric() || c == '.' || c == '-');
            terminal((terminals::number(&rest[..length], span.part(0..length)), length))
        }
        [b'<', ..] => terminal(prose(rest, span)),
        _ => (TokenKind::Stray, rest.chars().next().map_or(1, char::len_utf8)),
    }
}

/// RFCs wrap long prose, so it goes on until a line is empty or starts a rule.
fn prose(rest: &str, span: Span) -> (Result<SymbolKind, Diagnostic>, usize) {
    let ends_prose = |line: &str| line.is_empty() || line[run(line, is_name_part)..].trim_start().starts_with('=');
    let mut end = 0;
    loop {
        end += run(&rest[end..], |c| c != '>' && c != '\n');
        match rest[end..].chars().next() {
            Some('>') => {
                let words: Vec<&str> = rest[..=end].split_whitespace().collect();
                return (Ok(SymbolKind::Name(words.join(" "), Vec::new())), end + 1);
            }
            Some(_) if !ends_prose(line(&rest[end + 1..]).trim_start()) => end += 1,
            _ => return (Err(Mistake::UnclosedInAbnf { opener: '<', closer: '>' }.at(span.part(0..1))), end),
        }
    }
}

/// Whether it is a line such as `Klyne   Standards Track   [Page 8]`, or `RFC 3339   Timestamps   July 2002`.
/// Neither is ABNF, where a number must touch what it repeats.
fn is_page_margin(line: &str) -> bool {
    let is_number = |word: &str| !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit());
    let page = line.trim_end().strip_suffix(']').and_then(|rest| rest.rsplit_once("[Page "));
    let rfc = line.strip_prefix("RFC ").and_then(|rest| rest.split_once("  "));
    page.is_some_and(|(before, number)| is_number(number) && !before.contains([';', '=', '"']))
        || rfc.is_some_and(|(number, _)| is_number(number))
}

fn is_name_part(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '-' || c == '_'
}

fn line(rest: &str) -> &str {
    &rest[..run(rest, |c| c != '\n')]
}

/// The length of the longest start of `text` whose characters all pass.
fn run(text: &str, passes: impl Fn(char) -> bool) -> usize {
    text.find(|c| !passes(c)).unwrap_or(text.len())
}

impl Token {
    pub fn as_name(&self, sources: &Sources) -> String {
        sources.slice(self.span).replace('-', "_")
    }

    pub fn unexpected(&self, expected: &'static str, help: &'static str, sources: &Sources) -> Diagnostic {
        let found = sources.slice(self.span);
        let help = match found {
            "|" => "in ABNF, alternatives are separated by `/`",
            "'" | "‘" | "’" | "“" | "”" => "a string takes straight double quotes",
            "?" | "+" | "{" => "a count stands before its element, as in `1*DIGIT` or `2*4DIGIT`; `[x]` is optional",
            "=" | "=/" => "start each rule on a line of its own; `\"=\"` matches an equals sign",
            _ => help,
        };
        Mistake::Unexpected { expected, found: found.to_owned(), help }.at(self.span)
    }

    /// The mistake of a rule that ends with this token.
    pub fn missing_after(&self, expected: &'static str, help: &'static str) -> Diagnostic {
        Mistake::Unexpected { expected, found: String::new(), help }.at(Span { start: self.span.end, ..self.span })
    }
}
