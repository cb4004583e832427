//! Strings and numbers, as literals and classes.

use std::num::IntErrorKind;

use crate::diagnostics::{Diagnostic, Mistake};
use crate::source::Span;
use crate::syntax::{Alternative, Symbol, SymbolKind};

const BEFORE_SURROGATES: u32 = 0xD7FF;
const AFTER_SURROGATES: u32 = 0xE000;

/// The `"text"`, `%i"text"` or `%s"text"` that `rest` starts with, and its length.
pub(super) fn string(rest: &str, span: Span) -> (Result<SymbolKind, Diagnostic>, usize) {
    let start = if rest.starts_with('%') { 3 } else { 1 };
    let end = rest[start..].find(['"', '\n']).map_or(rest.len(), |length| start + length);
    if !rest[end..].starts_with('"') {
        return (Err(Mistake::UnclosedInAbnf { opener: '"', closer: '"' }.at(span.part(start - 1..start))), end);
    }
    let text = &rest[start..end];
    if let Some((at, character)) = text.char_indices().find(|(_, c)| !matches!(c, ' '..='~')) {
        let place = span.part(start + at..start + at + character.len_utf8());
        return (Err(Mistake::NotInString { character }.at(place)), end + 1);
    }
    let ignores_case = !rest[..start].eq_ignore_ascii_case("%s\"") && text.contains(char::is_alphabetic);
    (Ok(SymbolKind::Literal { text: text.to_owned(), ignores_case }), end + 1)
}

/// `%x41`, `%x41-5A` or `%x0D.0A`, or the same with `%d` or `%b`.
pub(super) fn number(written: &str, span: Span) -> Result<SymbolKind, Diagnostic> {
    let bad = |reason: &'static str| Mistake::BadNumber { reason }.at(span);
    let radix = match written.as_bytes().get(1).map(u8::to_ascii_lowercase) {
        Some(b'x') => 16,
        Some(b'd') => 10,
        Some(b'b') => 2,
        _ => return Err(bad("`x`, `d` or `b` must follow the `%`")),
    };
    let value = |digits: &str| match u32::from_str_radix(digits, radix) {
        Ok(value) => Ok(value),
        Err(error) => Err(bad(match error.kind() {
            IntErrorKind::PosOverflow => "it is past the last code point, %x10FFFF",
            IntErrorKind::Empty => "digits are missing",
            _ if digits.contains(['.', '-']) => "it is either one range or one sequence",
            _ => "it holds something that is no digit of its base",
        })),
    };
    let code_point = |digits: &str| match value(digits)? {
        value if value > char::MAX.into() => Err(bad("it is past the last code point, %x10FFFF")),
        value => Ok(value),
    };
    if let Some((low, high)) = written[2..].split_once('-') {
        let (low, high) = (code_point(low)?, value(high)?);
        return if low <= high { Ok(class(low, high)) } else { Err(bad("its range ends below its start")) };
    }
    Ok(sequence(&written[2..].split('.').map(code_point).collect::<Result<Vec<u32>, _>>()?, span))
}

/// Past ASCII, only a class is a code point in text and also a byte under `%bytes`.
fn sequence(values: &[u32], span: Span) -> SymbolKind {
    let ascii = values.iter().map(|&value| char::from_u32(value).filter(char::is_ascii));
    match (ascii.collect::<Option<String>>(), values) {
        (Some(text), _) => SymbolKind::Literal { text, ignores_case: false },
        (None, &[only]) => class(only, only),
        (None, _) => {
            let symbols = values.iter().map(|&value| Symbol { kind: class(value, value), span });
            SymbolKind::Group(vec![Alternative::plain(symbols.collect(), span)])
        }
    }
}

/// No text holds a surrogate, or a number past the last code point, so those are left out.
fn class(low: u32, high: u32) -> SymbolKind {
    let is_surrogate = |value: u32| BEFORE_SURROGATES < value && value < AFTER_SURROGATES;
    let low = if is_surrogate(low) { AFTER_SURROGATES } else { low };
    let high = if is_surrogate(high) { BEFORE_SURROGATES } else { high.min(char::MAX.into()) };
    SymbolKind::Class(match low.cmp(&high) {
        std::cmp::Ordering::Less => format!("[{}-{}]", in_class(low), in_class(high)),
        std::cmp::Ordering::Equal => format!("[{}]", in_class(low)),
        std::cmp::Ordering::Greater => r"[^\s\S]".to_owned(),
    })
}

fn in_class(value: u32) -> String {
    match char::from_u32(value).filter(char::is_ascii_alphanumeric) {
        Some(plain) => plain.to_string(),
        None if value <= 0xFF => format!("\\x{value:02X}"),
        None => format!("\\u{{{value:X}}}"),
    }
}
