//! Where the commands write, and whether in colour.

use std::fmt::Display;
use std::io::{self, BufWriter, IsTerminal, StdoutLock, Write};
use std::path::Path;
use std::{env, fs};

use anyhow::{Context, Result, bail};
use clap::builder::styling::{AnsiColor, Style};
use mimico_language::source::Sources;
use same_file::is_same_file;

use crate::arguments::BadCall;

pub const STRONG: Style = Style::new().bold();
pub const FAINT: Style = Style::new().dimmed();
pub const GOOD: Style = AnsiColor::Green.on_default();
pub const BAD: Style = AnsiColor::Red.on_default();
const CAUTION: Style = AnsiColor::Yellow.on_default();

/// Standard output.
pub struct Output {
    writer: BufWriter<StdoutLock<'static>>,
    pub palette: Palette,
}

/// Colours text, if the stream that it is for takes colour.
#[derive(Clone, Copy)]
pub struct Palette {
    is_on: bool,
}

impl Output {
    pub fn standard() -> Self {
        Self { writer: BufWriter::new(io::stdout().lock()), palette: Palette::of(&io::stdout()) }
    }

    /// Writes what is made from the grammar in `sources` to the file, if there is one.
    pub fn deliver(&mut self, text: &str, file: Option<&Path>, sources: &Sources) -> Result<()> {
        let Some(file) = file else { return Ok(self.write_all(text.as_bytes())?) };
        // To compare two files is to open them, and opening a pipe would wait for its writer.
        let is_output = |source: &&Path| file.is_file() && is_same_file(file, source).unwrap_or(false);
        if let Some(source) = sources.paths().find(is_output) {
            let (file, source) = (file.display(), source.display());
            bail!(BadCall(format!("{file}: the output would overwrite the grammar's file {source}")));
        }
        // A file that is right keeps its date, so that nothing is built again for it.
        if file.is_file() && fs::read(file).is_ok_and(|old| old == text.as_bytes()) {
            return Ok(());
        }
        fs::write(file, text).with_context(|| format!("{}: cannot write the file", file.display()))
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.writer.write(bytes).map_err(named)
    }

    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.writer.write_all(bytes).map_err(named)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer.flush().map_err(named)
    }
}

fn named(error: io::Error) -> io::Error {
    io::Error::new(error.kind(), format!("cannot write to standard output: {error}"))
}

impl Palette {
    fn of(stream: &impl IsTerminal) -> Self {
        let is_declined = env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
        let is_dumb = env::var_os("TERM").is_some_and(|name| name == "dumb");
        Self { is_on: stream.is_terminal() && !is_declined && !is_dumb }
    }

    pub fn paint(self, style: Style, text: impl Display) -> String {
        if self.is_on { format!("{style}{text}{style:#}") } else { text.to_string() }
    }
}

pub fn errors(messages: &[String]) {
    diagnostics(BAD, "error:", messages);
}

pub fn warnings(messages: &[String]) {
    diagnostics(CAUTION, "warning:", messages);
}

fn diagnostics(style: Style, severity: &str, messages: &[String]) {
    let mut stderr = io::stderr().lock();
    let palette = Palette::of(&stderr);
    for (index, message) in messages.iter().enumerate() {
        let gap = if index > 0 { "\n" } else { "" };
        // There is nowhere left to tell of a failure.
        let _ = writeln!(stderr, "{gap}{} {message}", palette.paint(style.bold(), severity));
    }
}
