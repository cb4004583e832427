//! The text of the grammar files, and places in it.

use std::ops::Range;
use std::path::{Path, PathBuf};

use mimico_rt::internal::Location;

/// The root file is number 0.
pub type FileId = usize;

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    pub file: FileId,
    pub start: usize,
    pub end: usize,
}

impl Span {
    /// The least span that holds both. A transformation may have put symbols out of the order of the text.
    pub fn to(self, other: Span) -> Span {
        Span { start: self.start.min(other.start), end: self.end.max(other.end), ..self }
    }

    /// A range within this span, counted from its start.
    pub fn part(self, range: Range<usize>) -> Span {
        Span { file: self.file, start: self.start + range.start, end: self.start + range.end }
    }
}

#[derive(Default)]
pub struct Sources {
    files: Vec<Source>,
}

struct Source {
    path: PathBuf,
    text: String,
    line_starts: Vec<usize>,
}

impl Sources {
    pub fn of_root(path: &Path, text: &str) -> Self {
        let mut sources = Self::default();
        sources.add(path, text);
        sources
    }

    /// Every kind of line end becomes `\n`, so that a grammar means the same however it is saved.
    pub fn add(&mut self, path: &Path, text: &str) -> FileId {
        let text = text.trim_start_matches('\u{FEFF}').replace("\r\n", "\n").replace('\r', "\n");
        let line_starts = [0].into_iter().chain(text.match_indices('\n').map(|(at, _)| at + 1)).collect();
        self.files.push(Source { path: path.to_owned(), text, line_starts });
        self.files.len() - 1
    }

    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        self.files.iter().map(|file| file.path.as_path())
    }

    pub fn path(&self, file: FileId) -> &Path {
        &self.files[file].path
    }

    pub fn is_abnf(&self, file: FileId) -> bool {
        is_abnf(self.path(file))
    }

    pub fn text(&self, file: FileId) -> &str {
        &self.files[file].text
    }

    pub fn slice(&self, span: Span) -> &str {
        &self.text(span.file)[span.start..span.end]
    }

    /// `path:line:column`
    pub fn place(&self, span: Span) -> String {
        format!("{}:{}", self.path(span.file).display(), Location::of(self.text(span.file), span.start))
    }

    pub fn line(&self, span: Span) -> usize {
        self.files[span.file].line_starts.partition_point(|&start| start <= span.start)
    }

    /// The name without its folder, which differs from one machine to the next.
    pub fn file_name(&self, file: FileId) -> String {
        self.path(file).file_name().unwrap_or_default().to_string_lossy().into_owned()
    }
}

/// Whether the file is read as ABNF, and not as a `.mim` file.
pub fn is_abnf(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("abnf"))
}

/// The same for all spellings of one file's path: by links, by `..`, or by the case of their letters.
pub fn identity(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.to_owned())
}
