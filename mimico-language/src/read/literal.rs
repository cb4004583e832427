//! The text of a literal. It has Rust's escapes, and for `%bytes` also `\x80` to `\xFF`, which give stand-ins.
//! Only the root file knows whether those are allowed, so lowering refuses them.

use std::ops::Range;

use mimico_rt::internal::{Boundaries, stand_in};

/// The error is the place of the first escape that is none.
pub(super) fn literal_text(written: &str) -> Result<String, Range<usize>> {
    let (mut rust, mut end) = (String::new(), 0);
    for (place, byte) in byte_escapes(written) {
        rust += &written[end..place.start];
        rust.push(stand_in(byte));
        end = place.end;
    }
    rust_string(&(rust + &written[end..])).ok_or_else(|| bad_escape(written, |escape| byte_escape(escape).is_some()))
}

/// The same with Rust's escapes alone.
pub(super) fn string_text(written: &str) -> Result<String, Range<usize>> {
    rust_string(written).ok_or_else(|| bad_escape(written, |_| false))
}

/// Each escape from `\x80` up in a literal as it is written, and its byte.
pub fn byte_escapes(written: &str) -> impl Iterator<Item = (Range<usize>, u8)> {
    escapes(written).filter_map(|place| Some((place.clone(), byte_escape(&written[place])?)))
}

fn byte_escape(escape: &str) -> Option<u8> {
    u8::from_str_radix(escape.strip_prefix("\\x")?, 16).ok().filter(|byte| !byte.is_ascii())
}

fn rust_string(written: &str) -> Option<String> {
    syn::parse_str::<syn::LitStr>(written).ok().map(|literal| literal.value())
}

fn bad_escape(written: &str, is_allowed: impl Fn(&str) -> bool) -> Range<usize> {
    let is_bad = |escape: &str| !is_allowed(escape) && rust_string(&format!("\"{escape}\"")).is_none();
    escapes(written).find(|place| is_bad(&written[place.clone()])).unwrap_or(0..written.len())
}

fn escapes(written: &str) -> impl Iterator<Item = Range<usize>> {
    let (inside, mut end) = (&written[..written.rfind('"').unwrap_or(0)], 0);
    std::iter::from_fn(move || {
        let start = end + inside[end..].find('\\')?;
        let rest = &inside[start..];
        let length = match rest.as_bytes().get(1) {
            Some(b'x') => 4,
            Some(b'u') => rest.bytes().take(16).position(|byte| byte == b'}').map_or(2, |brace| brace + 1),
            _ => 2,
        };
        end = start + rest.boundary_after(length);
        Some(start..end)
    })
}
