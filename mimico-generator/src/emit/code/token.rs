//! The tokens of the emitters' text, each with the white space before it and its note.

use super::marks::{NOTE_END, NOTE_START, VERBATIM_END};

#[derive(Clone, Copy)]
pub(super) enum Kind {
    /// An identifier or a path.
    Name,
    Keyword,
    Lifetime,
    Literal,
    /// The user's code.
    Verbatim,
    Comment,
    /// A binary operator and its precedence. The spaces around it tell it from `<T>`, `&x` and `|x|`.
    Operator(u8),
    /// `=>`
    Arrow,
    /// `->`, `..` or a block comment.
    Other,
    Symbol(u8),
    End,
}

/// The precedence of `=` and `+=`, which is the lowest.
pub(super) const ASSIGNMENT: u8 = 0;

#[derive(Clone, Copy)]
pub(super) enum Gap {
    None,
    Space,
    Line,
    BlankLine,
}

impl Gap {
    pub fn is_none(self) -> bool {
        matches!(self, Gap::None)
    }

    pub fn ends_line(self) -> bool {
        matches!(self, Gap::Line | Gap::BlankLine)
    }
}

pub(super) struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub gap: Gap,
    /// The place in the grammar that its line is to end with.
    pub note: Option<&'a str>,
}

impl Token<'_> {
    pub fn is(&self, symbol: u8) -> bool {
        matches!(self.kind, Kind::Symbol(own) if own == symbol)
    }

    /// A statement that starts with it ends with its block.
    pub fn starts_block(&self) -> bool {
        self.is(b'{') || matches!(self.keyword(), b"if" | b"match" | b"loop" | b"while" | b"for" | b"unsafe")
    }

    /// Empty for any other token.
    pub fn keyword(&self) -> &[u8] {
        if matches!(self.kind, Kind::Keyword) { self.text.as_bytes() } else { &[] }
    }
}

/// The last is `End`. Build scripts are not optimised, so this uses plain loops over bytes.
pub(super) fn tokens(code: &str) -> Vec<Token<'_>> {
    let (bytes, mut tokens) = (code.as_bytes(), Vec::new());
    let (mut at, mut gap, mut note) = (0, Gap::None, None);
    while at < bytes.len() {
        let (kind, length) = match &bytes[at..] {
            [b' ' | b'\t', ..] => {
                gap = if gap.is_none() { Gap::Space } else { gap };
                while at < bytes.len() && matches!(bytes[at], b' ' | b'\t') {
                    at += 1;
                }
                continue;
            }
            [b'\n', ..] => {
                (at, gap) = (at + 1, if gap.ends_line() { Gap::BlankLine } else { Gap::Line });
                continue;
            }
            [b'\r', ..] if code[at..].starts_with(NOTE_START) => {
                let length = length_through(&code[at..], NOTE_END);
                note = code.get(at + NOTE_START.len()..at + length - NOTE_END.len());
                at += length;
                continue;
            }
            [b'\r', ..] => (Kind::Verbatim, length_through(&code[at..], VERBATIM_END)),
            [b'/', b'/', ..] => (Kind::Comment, code[at..].find('\n').unwrap_or(bytes.len() - at)),
            [b'/', b'*', ..] => (Kind::Other, length_through(&code[at..], "*/")),
            rest @ [b'"', ..] => (Kind::Literal, quoted(rest)),
            [b'\'', ..] => character_or_lifetime(&code[at..]),
            rest @ [b'0'..=b'9', ..] => (Kind::Literal, number(rest)),
            rest @ ([b'a'..=b'z' | b'A'..=b'Z' | b'_' | 0x80.., ..] | [b':', b':', ..]) => word(rest),
            [symbol @ (b'(' | b')' | b',' | b';'), ..] => (Kind::Symbol(*symbol), 1),
            rest => punctuation(rest, gap),
        };
        tokens.push(Token { kind, text: &code[at..at + length], gap, note });
        (at, gap, note) = (at + length, Gap::None, None);
    }
    tokens.push(Token { kind: Kind::End, text: "", gap: Gap::Line, note: None });
    tokens
}

fn length_through(code: &str, end: &str) -> usize {
    code.find(end).map_or(code.len(), |at| at + end.len())
}

fn word(code: &[u8]) -> (Kind, usize) {
    let mut length = if matches!(code, [b'r', b'#', b'a'..=b'z' | b'A'..=b'Z' | b'_' | 0x80.., ..]) { 2 } else { 0 };
    while length < code.len() {
        length += match code[length] {
            b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_' | 0x80.. => 1,
            b':' if matches!(code[length..], [_, b':', ..]) => 2,
            b'#' if code[..length].ends_with(b"::r") => 1,
            _ => break,
        };
    }
    match code.split_at(length) {
        (b"b", rest @ [b'\'', ..]) | (b"b" | b"c", rest @ [b'"', ..]) => (Kind::Literal, length + quoted(rest)),
        (b"r" | b"br" | b"cr", rest @ [b'"' | b'#', ..]) => (Kind::Literal, length + raw_string(rest)),
        (word, _) => (if is_keyword(word) { Kind::Keyword } else { Kind::Name }, length),
    }
}

/// Those that are never called, as `self` and `Self` can be.
#[rustfmt::skip]
fn is_keyword(word: &[u8]) -> bool {
    matches!(
        word,
        b"as" | b"async" | b"break" | b"const" | b"continue" | b"dyn" | b"else" | b"enum" | b"fn" | b"for" | b"if"
            | b"impl" | b"in" | b"let" | b"loop" | b"match" | b"mod" | b"move" | b"mut" | b"pub" | b"return"
            | b"struct" | b"trait" | b"unsafe" | b"where" | b"while"
    )
}

fn number(code: &[u8]) -> usize {
    let mut length = 1;
    while let [b'0'..=b'9' | b'a'..=b'z' | b'A'..=b'Z' | b'_', ..] | [b'.', b'0'..=b'9', ..] = code[length..] {
        length += 1;
    }
    length
}

/// Up to the next quote like the first.
fn quoted(code: &[u8]) -> usize {
    let mut length = 1;
    while length < code.len() && code[length] != code[0] {
        length += if code[length] == b'\\' { 2 } else { 1 };
    }
    code.len().min(length + 1)
}

fn raw_string(code: &[u8]) -> usize {
    let hashes = code.iter().take_while(|&&byte| byte == b'#').count();
    let closes = |&at: &usize| code[at] == b'"' && code[at + 1..].starts_with(&code[..hashes]);
    (hashes + 1..code.len()).find(closes).map_or(code.len(), |at| at + 1 + hashes)
}

fn character_or_lifetime(code: &str) -> (Kind, usize) {
    let mut after = code[1..].chars();
    match (after.next(), after.next()) {
        (Some('\\'), _) | (_, Some('\'')) => (Kind::Literal, quoted(code.as_bytes())),
        _ => (Kind::Lifetime, 1 + word(&code.as_bytes()[1..]).1),
    }
}

fn punctuation(code: &[u8], gap: Gap) -> (Kind, usize) {
    let operator = |precedence: u8, length: usize| (Kind::Operator(precedence), length);
    match code {
        [b'=', b'>', ..] => (Kind::Arrow, 2),
        [b'-', b'>', ..] | [b'.', b'.', ..] => (Kind::Other, 2),
        _ if gap.is_none() => (Kind::Symbol(code[0]), 1),
        [b'=', b' ' | b'\n', ..] => operator(ASSIGNMENT, 1),
        [b'+' | b'-' | b'*' | b'|' | b'&', b'=', b' ' | b'\n', ..] => operator(ASSIGNMENT, 2),
        [b'|', b'|', b' ' | b'\n', ..] => operator(1, 2),
        [b'&', b'&', b' ' | b'\n', ..] => operator(2, 2),
        [b'=' | b'!' | b'<' | b'>', b'=', b' ' | b'\n', ..] => operator(3, 2),
        [b'<' | b'>', b' ' | b'\n', ..] => operator(3, 1),
        [b'|', b' ' | b'\n', ..] => operator(4, 1),
        [b'+' | b'-' | b'*' | b'/' | b'%' | b'&' | b'^', b' ' | b'\n', ..] => operator(5, 1),
        _ => (Kind::Symbol(code[0]), 1),
    }
}
