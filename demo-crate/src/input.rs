//! From a file to its text. Each error is a whole message, with the file's name.

use std::fs;
use std::path::Path;

use mimico_rt::Error;

use crate::Outcome;

type Unit = fn([u8; 2]) -> u16;

/// Checks the syntax of a program. Bytes that are not UTF-8 pass as U+FFFD, as in the comments of an old file.
pub fn check_program(file: &Path, parse: impl FnOnce(&str) -> Result<(), Error>) -> Outcome {
    let (name, bytes) = (file.display().to_string(), read_bytes(file)?);
    refuse_utf16(file, &bytes)?;
    let text = String::from_utf8_lossy(&bytes);
    parse(&text).map_err(|error| error.render(&name, &text))?;
    Ok(format!("{name}: no errors"))
}

/// Reads UTF-8 or UTF-16.
pub fn read_unicode(file: &Path) -> Result<String, String> {
    let bytes = read_bytes(file)?;
    match utf16_unit(&bytes) {
        Some(unit) => utf16(file, &bytes, unit),
        None => utf8(file, bytes),
    }
}

/// Reads UTF-8, for a format that allows nothing else.
pub fn read_utf8(file: &Path) -> Result<String, String> {
    let bytes = read_bytes(file)?;
    refuse_utf16(file, &bytes)?;
    utf8(file, bytes)
}

pub fn refuse_utf16(file: &Path, bytes: &[u8]) -> Result<(), String> {
    utf16_unit(bytes).map_or(Ok(()), |_| Err(refusal(file, "", "the encoding is UTF-16, which this format forbids")))
}

pub fn read_bytes(file: &Path) -> Result<Vec<u8>, String> {
    fs::read(file).map_err(|error| format!("{}: cannot read the file: {error}", file.display()))
}

/// How to read two bytes, if the file is UTF-16. With no mark, a zero beside the first character shows it.
fn utf16_unit(bytes: &[u8]) -> Option<Unit> {
    match bytes {
        [0xFF, 0xFE, ..] | [1..=0x7F, 0, ..] => Some(u16::from_le_bytes),
        [0xFE, 0xFF, ..] | [0, 1..=0x7F, ..] => Some(u16::from_be_bytes),
        _ => None,
    }
}

fn utf8(file: &Path, bytes: Vec<u8>) -> Result<String, String> {
    String::from_utf8(bytes).map_err(|error| {
        let (before, rest) = error.as_bytes().split_at(error.utf8_error().valid_up_to());
        let reason = format!(
            "the byte {:#04X} is not UTF-8: the encoding may be a legacy code page, such as Windows-1252 or Latin-1",
            rest[0]
        );
        refusal(file, &String::from_utf8_lossy(before), &reason)
    })
}

fn utf16(file: &Path, bytes: &[u8], unit: Unit) -> Result<String, String> {
    let (pairs, odd_byte) = bytes.as_chunks();
    let mut text = String::new();
    for decoded in char::decode_utf16(pairs.iter().copied().map(unit)) {
        text.push(decoded.map_err(|_| refusal(file, &text, "this is not valid UTF-16"))?);
    }
    if odd_byte.is_empty() { Ok(text) } else { Err(refusal(file, &text, "the UTF-16 ends in half a character")) }
}

/// The message for a fault that comes right after `before`.
fn refusal(file: &Path, before: &str, reason: &str) -> String {
    let line = 1 + before.matches('\n').count();
    let column = 1 + before.trim_start_matches('\u{FEFF}').chars().rev().take_while(|&c| c != '\n').count();
    format!("{}:{line}:{column}: {reason}; save the file as UTF-8", file.display())
}
