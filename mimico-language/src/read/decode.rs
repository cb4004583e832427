//! From the bytes of a file to its text.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Read};
use std::path::Path;
use std::{error, fmt};

use mimico_rt::internal::{Location, Snippet};

use crate::diagnostics::FILE_BYTES;

const ABOUT_PATHS: &str = "an import's path is relative to the file that it stands in, and `compile`'s to the crate";

/// Why a file has no text.
#[derive(Debug)]
pub struct Unreadable {
    /// The file's name, with a line and a column if the fault has them.
    pub place: String,
    pub cause: String,
    pub help: &'static str,
    snippet: Option<String>,
}

/// The text around a fault in the encoding, and the cause.
pub struct Undecodable {
    pub before: String,
    after: String,
    pub cause: String,
}

/// Reads UTF-8 or UTF-16.
pub fn read_text(path: &Path) -> Result<String, Unreadable> {
    let unreadable = |cause, help| Unreadable::new(path, cause, help);
    let bytes = read_bytes(path).map_err(|error| match error.kind() {
        ErrorKind::NotFound => Unreadable::missing(path),
        _ => unreadable(format!("the file cannot be read: {error}"), ABOUT_PATHS),
    })?;
    if bytes.len() > FILE_BYTES {
        let cause = format!("this is past the generator's limit of {} bytes in a file", FILE_BYTES);
        return Err(unreadable(cause, "move some of the rules into a file that this one imports"));
    }
    decode(&bytes).map_err(|Undecodable { before, after, cause }| {
        let before = before.replace("\r\n", "\n").replace('\r', "\n");
        let (at, text) = (before.len(), before + &after.replace('\r', "\n"));
        Unreadable {
            place: format!("{}:{}", path.display(), Location::of(&text, at)),
            snippet: Some(Snippet::new(&text, at..at).to_string()),
            ..unreadable(cause, "save the file as UTF-8")
        }
    })
}

/// Up to one byte more than the limit.
fn read_bytes(path: &Path) -> io::Result<Vec<u8>> {
    // Opening a pipe would wait for its writer.
    if !fs::metadata(path)?.is_file() {
        return Err(io::Error::other("it is a folder, or otherwise no plain file"));
    }
    let mut bytes = Vec::new();
    File::open(path)?.take(FILE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// Keeps a byte-order mark.
pub fn decode(bytes: &[u8]) -> Result<String, Undecodable> {
    match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] | [1..=0x7F, 0, 0, 0, ..] | [0, 0, 0, 1..=0x7F, ..] => {
            Err(Undecodable::after(String::new(), "the encoding is UTF-32, and not UTF-8 or UTF-16"))
        }
        // A grammar starts with an ASCII character, so a zero byte shows UTF-16 that has no mark.
        [0xFF, 0xFE, ..] | [1..=0x7F, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0xFE, 0xFF, ..] | [0, 1..=0x7F, ..] => utf16(bytes, u16::from_be_bytes),
        _ => String::from_utf8(bytes.to_vec()).map_err(|error| {
            let (before, after) = bytes.split_at(error.utf8_error().valid_up_to());
            Undecodable {
                cause: format!(
                    "the byte {:#04X} is not UTF-8: the encoding may be a legacy code page, such as Windows-1252 \
                     (Latin-1), Windows-1251, Shift JIS or GBK",
                    after[0]
                ),
                before: String::from_utf8_lossy(before).into_owned(),
                after: String::from_utf8_lossy(after).into_owned(),
            }
        }),
    }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, Undecodable> {
    let (pairs, odd_byte) = bytes.as_chunks();
    let mut text = String::new();
    for decoded in char::decode_utf16(pairs.iter().copied().map(unit)) {
        match decoded {
            Ok(c) => text.push(c),
            Err(_) => return Err(Undecodable::after(text, "this is not valid UTF-16")),
        }
    }
    if odd_byte.is_empty() { Ok(text) } else { Err(Undecodable::after(text, "the UTF-16 ends in half a character")) }
}

impl Unreadable {
    pub fn missing(path: &Path) -> Self {
        Self::new(path, "there is no such file".to_owned(), ABOUT_PATHS)
    }

    fn new(path: &Path, cause: String, help: &'static str) -> Self {
        Self { place: path.display().to_string(), cause, help, snippet: None }
    }
}

impl Undecodable {
    fn after(before: String, cause: &str) -> Self {
        Self { before, after: String::new(), cause: cause.to_owned() }
    }
}

impl fmt::Display for Unreadable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}: {}", self.place, self.cause)?;
        self.snippet.iter().try_for_each(|snippet| writeln!(f, "{snippet}"))?;
        write!(f, "  help: {}", self.help)
    }
}

impl error::Error for Unreadable {}
