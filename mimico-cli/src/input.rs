//! The text to parse, from a file or from standard input.

use std::fs::File;
use std::io::{self, Read};
use std::ops::Range;
use std::path::Path;

use anyhow::{Result, anyhow, bail};
use mimico_generator::Compiled;
use mimico_generator::interpret::Failure;
use mimico_language::grammar::Unit;
use mimico_language::read::decode;
use mimico_rt::internal::{Location, Snippet, spelled, with_byte_escapes};

use crate::{output, words};

/// The tree and the search take tens of bytes for each of these.
const MOST_BYTES: u64 = 256 * 1024 * 1024;

pub struct Input {
    /// What errors call it.
    pub name: String,
    /// Under `%bytes`, it has a stand-in for each byte above ASCII.
    pub text: String,
    pub is_bytes: bool,
}

impl Input {
    pub fn read(path: &Path, compiled: &Compiled) -> Result<Self> {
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
        if compiled.grammar().settings.unit == Unit::Byte {
            return Ok(Self { name, text: spelled(&bytes), is_bytes: true });
        }
        let text = match String::from_utf8(bytes) {
            Ok(text) => {
                // It is valid as it stands, and a grammar may well match U+0000.
                if looks_wide(&text) {
                    output::warnings(&[format!(
                        "{name}: this is read as UTF-8, but looks like UTF-16 or UTF-32 with no byte-order mark\n  \
                         help: save it as UTF-8, or as UTF-16 with the mark"
                    )]);
                }
                text
            }
            Err(error) => {
                let text = decode(error.as_bytes()).map_err(|fault| {
                    let place = Location::of(&fault.before, fault.before.len());
                    anyhow!("{name}:{place}: {}\n  help: save the input as UTF-8", fault.cause)
                })?;
                // The mark of UTF-16 belongs to the encoding.
                text.strip_prefix('\u{FEFF}').map(str::to_owned).unwrap_or(text)
            }
        };
        Ok(Self { name, text, is_bytes: false })
    }

    pub fn error(&self, failure: Failure<'_>, compiled: &Compiled) -> anyhow::Error {
        match failure {
            Failure::Refused(error) => anyhow!(self.rendered(&error)),
            Failure::NeedsRust { obstacle, pos } => {
                let obstacle = words::obstacle(obstacle, compiled.sources());
                let cause = format!("this input needs Rust: the search has reached {obstacle}");
                let help = "`mimico` compiles no Rust, so only the generated parser can decide this input";
                anyhow!("{}\n  help: {help}", self.located(pos..pos, &cause))
            }
        }
    }

    pub fn rendered(&self, error: &mimico_rt::Error) -> String {
        if self.is_bytes { self.located(error.span(), error.message()) } else { error.render(&self.name, &self.text) }
    }

    pub fn located(&self, span: Range<usize>, cause: &str) -> String {
        if !self.is_bytes {
            return words::located(&self.name, &self.text, span, cause);
        }
        let shown = |offset: usize| with_byte_escapes(&self.text[..offset]).len();
        let snippet = Snippet::new(&with_byte_escapes(&self.text), shown(span.start)..shown(span.end));
        format!("{}:{}: {}\n{snippet}", self.name, Location::of(&self.text, span.start), with_byte_escapes(cause))
    }
}

/// In UTF-16 and UTF-32, at least half the bytes of ASCII text are zero.
fn looks_wide(text: &str) -> bool {
    let start = &text.as_bytes()[..text.len().min(256)];
    text.len().is_multiple_of(2) && 3 * start.iter().filter(|&&byte| byte == 0).count() > start.len()
}

fn bytes_of(source: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    source.take(MOST_BYTES + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}
