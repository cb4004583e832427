//! Under `%bytes` the command parses a text with a stand-in for each byte above ASCII. This shows that as bytes again.

use std::borrow::Cow;

use mimico_language::grammar::Unit;
use mimico_rt::internal::{byte_of, with_byte_escapes};

/// As Rust would write it.
pub fn quoted(text: &str, unit: Unit) -> String {
    let quoted = format!("{text:?}");
    if unit == Unit::Byte { with_byte_escapes(&quoted) } else { quoted }
}

/// JSON has no bytes, so each is the character with its number.
pub fn for_json(text: &str, unit: Unit) -> Cow<'_, str> {
    match unit {
        Unit::Character => text.into(),
        Unit::Byte => text.chars().map(|c| byte_of(c).map_or(c, char::from)).collect(),
    }
}

/// From an offset in the text to that in the input.
pub fn offsets(text: &str, unit: Unit) -> impl Fn(usize) -> usize + use<> {
    const EXTRA_BYTES: usize = 3;
    let stand_ins = text.char_indices().take_while(|_| unit == Unit::Byte).filter(|(_, c)| !c.is_ascii());
    let places: Vec<usize> = stand_ins.map(|(at, _)| at).collect();
    move |offset| offset - EXTRA_BYTES * places.partition_point(|&at| at < offset)
}
