//! The text to parse, from a file or from standard input.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use anyhow::{Result, anyhow, bail};
use mimico_rt::internal::Location;

/// The tree and the search take tens of bytes for each of these.
const MOST_BYTES: u64 = 256 * 1024 * 1024;

pub struct Input {
    /// What errors call it.
    pub name: String,
    pub text: String,
}

impl Input {
    pub fn read(path: &Path) -> Result<Self> {
        let (name, bytes) = match path.to_str() {
            Some("-") => ("<stdin>".to_owned(), bytes_of(io::stdin())),
            _ => (path.display().to_string(), File::open(path).and_then(bytes_of)),
        };
        let bytes = bytes.map_err(|error| {
            let help = match error.kind() {
                io::ErrorKind::NotFound => "\n  help: the input is a file; to parse text, pipe it in and write `-`",
                _ => "",
            };
            anyhow!("{name}: cannot read the input: {error}{help}")
        })?;
        if bytes.len() as u64 > MOST_BYTES {
            bail!("{name}: the input is larger than the command's limit of {MOST_BYTES} bytes");
        }
        match String::from_utf8(bytes) {
            Ok(text) => Ok(Self { name, text }),
            Err(error) => {
                let (before, rest) = error.as_bytes().split_at(error.utf8_error().valid_up_to());
                let place = Location::of(&String::from_utf8_lossy(before), before.len());
                bail!("{name}:{place}: the byte {:#04X} is not UTF-8", rest[0])
            }
        }
    }
}

fn bytes_of(source: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    source.take(MOST_BYTES + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}
