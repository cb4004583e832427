//! From the bytes of a file to its text.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use mimico_rt::internal::Location;

use crate::limits;

/// Reads UTF-8 or UTF-16. The error is a whole message, with the file's name.
pub fn read_text(path: &Path) -> Result<String, String> {
    let name = path.display();
    let mut bytes = Vec::new();
    File::open(path)
        .and_then(|file| file.take(limits::FILE_BYTES as u64 + 1).read_to_end(&mut bytes))
        .map_err(|error| format!("{name}: cannot read the file: {error}"))?;
    if bytes.len() > limits::FILE_BYTES {
        return Err(format!("{name}: the file is larger than the limit of {} bytes", limits::FILE_BYTES));
    }
    decode(&bytes).map_err(|(before, reason)| {
        format!("{name}:{}: {reason}; save the file as UTF-8", Location::of(&before, before.len()))
    })
}

/// The error holds the text before the fault, and the reason.
fn decode(bytes: &[u8]) -> Result<String, (String, String)> {
    match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => Err((String::new(), "the encoding is UTF-32".into())),
        // A grammar starts with an ASCII character, so a zero byte shows UTF-16 that has no mark.
        [0xFF, 0xFE, ..] | [1..=0x7F, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0xFE, 0xFF, ..] | [0, 1..=0x7F, ..] => utf16(bytes, u16::from_be_bytes),
        _ => String::from_utf8(bytes.to_vec()).map_err(|error| {
            let (before, rest) = bytes.split_at(error.utf8_error().valid_up_to());
            let reason = format!(
                "the byte {:#04X} is not UTF-8: the encoding may be a legacy code page, such as Windows-1252 or Latin-1",
                rest[0]
            );
            (String::from_utf8_lossy(before).into_owned(), reason)
        }),
    }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, (String, String)> {
    let (pairs, odd_byte) = bytes.as_chunks();
    let mut text = String::new();
    for decoded in char::decode_utf16(pairs.iter().copied().map(unit)) {
        match decoded {
            Ok(c) => text.push(c),
            Err(_) => return Err((text, "this is not valid UTF-16".into())),
        }
    }
    if odd_byte.is_empty() { Ok(text) } else { Err((text, "the UTF-16 ends in half a character".into())) }
}
