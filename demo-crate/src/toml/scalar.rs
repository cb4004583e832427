//! The values of strings and numbers whose form the grammar has settled.

use std::borrow::Cow;
use std::num::ParseFloatError;

/// A line end right after the opening quotes is no part of a multi-line string.
pub fn ml_body(text: &str) -> &str {
    text.strip_prefix('\n').or_else(|| text.strip_prefix("\r\n")).unwrap_or(text)
}

pub fn unescape(text: &str) -> Result<Cow<'_, str>, String> {
    if !text.contains('\\') {
        return Ok(text.into());
    }
    let mut value = String::with_capacity(text.len());
    let mut rest = text;
    while let Some((plain, escape)) = rest.split_once('\\') {
        value.push_str(plain);
        let (character, length) = match escape.as_bytes()[0] {
            b'b' => ('\u{8}', 1),
            b'f' => ('\u{C}', 1),
            b'n' => ('\n', 1),
            b'r' => ('\r', 1),
            b't' => ('\t', 1),
            b'"' => ('"', 1),
            b'\\' => ('\\', 1),
            b'u' => (scalar_value(&escape[..5])?, 5),
            b'U' => (scalar_value(&escape[..9])?, 9),
            // At the end of a line, a backslash takes all the white space after it.
            _ => {
                rest = escape.trim_ascii_start();
                continue;
            }
        };
        value.push(character);
        rest = &escape[length..];
    }
    Ok((value + rest).into())
}

/// `escape` is `u` or `U`, and its digits.
fn scalar_value(escape: &str) -> Result<char, String> {
    let code = u32::from_str_radix(&escape[1..], 16).ok();
    code.and_then(char::from_u32).ok_or_else(|| format!("`\\{escape}` is not a Unicode scalar value"))
}

pub fn integer(text: &str, radix: u32) -> Result<i64, &'static str> {
    i64::from_str_radix(&without_underscores(text), radix).map_err(|_| "this integer does not fit in 64 bits")
}

pub fn float(text: &str) -> Result<f64, ParseFloatError> {
    without_underscores(text).parse()
}

fn without_underscores(text: &str) -> Cow<'_, str> {
    if text.contains('_') { text.replace('_', "").into() } else { text.into() }
}
