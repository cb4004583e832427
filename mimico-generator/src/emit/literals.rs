//! Values as Rust writes them. All in ASCII, so that no Unicode table has a say in the output.

use mimico_language::facts::ByteSetExt;
use mimico_rt::internal::{ByteSet, END};

use super::names::Names;

pub(super) fn string(text: &str) -> String {
    let escaped: String =
        text.chars().map(|c| if c == '\'' { c.to_string() } else { c.escape_default().to_string() }).collect();
    format!("\"{escaped}\"")
}

pub(super) fn character(c: char) -> String {
    if c == '"' { "'\"'".to_owned() } else { format!("'{}'", c.escape_default()) }
}

pub(super) fn byte(byte: u8) -> String {
    match byte {
        b' '..=b'~' | b'\t' | b'\n' | b'\r' => format!("b{}", character(byte.into())),
        _ => format!("{byte:#04X}"),
    }
}

/// `&[(b'0', b'9')]`
pub(super) fn byte_ranges(bytes: ByteSet) -> String {
    ranges(&bytes.ranges())
}

pub(super) fn ranges(ranges: &[(u8, u8)]) -> String {
    let ranges: Vec<String> = ranges.iter().map(|&(low, high)| format!("({}, {})", byte(low), byte(high))).collect();
    format!("&[{}]", ranges.join(", "))
}

/// `b'0'..=b'9' | b'_'`. The set is not empty.
pub(super) fn byte_pattern(bytes: ByteSet, names: &Names) -> String {
    let range = |(low, high): (u8, u8)| match high - low {
        0 if low == END => format!("{}::END", names.rt),
        0 => byte(low),
        1 => format!("{} | {}", byte(low), byte(high)),
        _ => format!("{}..={}", byte(low), byte(high)),
    };
    bytes.ranges().into_iter().map(range).collect::<Vec<_>>().join(" | ")
}

/// Whether the next byte is one of these.
pub(super) fn next_is(bytes: ByteSet, names: &Names) -> String {
    match bytes.ranges()[..] {
        [] => "false".to_owned(),
        [(0, END)] => "true".to_owned(),
        [(low, high)] if low == high => format!("{}.peek() == {}", names.p, byte_pattern(bytes, names)),
        _ => format!("matches!({}.peek(), {})", names.p, byte_pattern(bytes, names)),
    }
}
