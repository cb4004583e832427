//! One version of one file, and the lines and columns in it.

use std::path::{Path, PathBuf};

use mimico_language::source::{Sources, is_abnf};

use crate::sketch::{Import, Place, Rule, Sketch};

const MARK: char = '\u{FEFF}';

pub struct File {
    /// As it was first reached. Its imports are relative to this.
    pub path: PathBuf,
    /// The same for all paths to it.
    pub id: PathBuf,
    /// As the language reads it: with no byte-order mark, and with `\n` for each line end. Places count its bytes.
    pub text: String,
    pub sketch: Sketch,
    pub line_end: &'static str,
    /// The byte-order mark that the client's text opens with, which takes a column there.
    mark: String,
    line_starts: Vec<usize>,
    /// Where each character that is not ASCII ends, in each encoding, so that a long line is not counted again and
    /// again.
    wide_characters: Vec<[usize; 3]>,
}

/// What a column counts.
#[derive(Clone, Copy)]
pub enum Encoding {
    Utf8,
    Utf16,
    Utf32,
}

impl File {
    pub fn new(path: &Path, written: &str) -> Self {
        let text = Sources::of_root(path, written).text(0).to_owned();
        Self {
            path: path.to_owned(),
            id: identity(path),
            sketch: if is_abnf(path) { Sketch::of_abnf(&text) } else { Sketch::of_mim(&text) },
            line_end: line_end_of(written),
            mark: mark_of(written).to_owned(),
            line_starts: [0].into_iter().chain(text.match_indices('\n').map(|(at, _)| at + 1)).collect(),
            wide_characters: wide_characters(&text),
            text,
        }
    }

    /// The next version. The edits are in the order of the text, and do not overlap.
    pub fn edited(&self, edits: &[Edit]) -> Self {
        let (mut text, mut done) = (self.mark.clone(), 0);
        for edit in edits {
            text.extend([&self.text[done..edit.place.start], &edit.text]);
            done = edit.place.end;
        }
        Self { line_end: self.line_end, ..Self::new(&self.path, &(text + &self.text[done..])) }
    }

    pub fn slice(&self, place: &Place) -> &str {
        &self.text[place.clone()]
    }

    pub fn name(&self) -> String {
        self.path.file_name().unwrap_or_default().to_string_lossy().into_owned()
    }

    /// `None` for `Predef`.
    pub fn path_of(&self, import: &Import) -> Option<PathBuf> {
        Some(self.path.parent().unwrap_or(Path::new("")).join(import.path.as_ref()?))
    }

    /// The rule with this index, and those that add to it with ABNF's `=/` or define it again by mistake.
    pub fn parts_of_rule(&self, index: usize) -> impl Iterator<Item = &Rule> {
        self.sketch.namesakes(self.slice(&self.sketch.rules[index].name)).iter().map(|&part| &self.sketch.rules[part])
    }

    /// The line and the column, both from 0.
    pub fn position(&self, offset: usize, encoding: Encoding) -> (usize, usize) {
        let line = self.line_starts.partition_point(|&start| start <= offset) - 1;
        let units = self.units_before(offset, encoding) - self.units_before(self.line_starts[line], encoding);
        (line, self.margin(line, encoding) + units)
    }

    /// A position past the end of its line or of the file is that end.
    pub fn offset(&self, line: usize, column: usize, encoding: Encoding) -> usize {
        let Some(&start) = self.line_starts.get(line) else { return self.text.len() };
        let mut reached = self.margin(line, encoding);
        let stop = self.text[start..].char_indices().find(|&(_, c)| {
            reached += encoding.units(c);
            c == '\n' || reached > column
        });
        stop.map_or(self.text.len(), |(at, _)| start + at)
    }

    fn units_before(&self, offset: usize, encoding: Encoding) -> usize {
        let passed = self.wide_characters.partition_point(|totals| totals[Encoding::Utf8 as usize] <= offset);
        let totals = self.wide_characters[..passed].last().unwrap_or(&[0; 3]);
        totals[encoding as usize] + (offset - totals[Encoding::Utf8 as usize])
    }

    fn margin(&self, line: usize, encoding: Encoding) -> usize {
        if line == 0 { encoding.length(&self.mark) } else { 0 }
    }
}

/// New text for a place. Its lines end in `\n`.
#[derive(Clone, PartialEq)]
pub struct Edit {
    pub place: Place,
    pub text: String,
}

impl Encoding {
    pub fn length(self, text: &str) -> usize {
        text.chars().map(|c| self.units(c)).sum()
    }

    fn units(self, c: char) -> usize {
        match self {
            Self::Utf8 => c.len_utf8(),
            Self::Utf16 => c.len_utf16(),
            Self::Utf32 => 1,
        }
    }
}

fn wide_characters(text: &str) -> Vec<[usize; 3]> {
    let (mut totals, mut found) = ([0; 3], Vec::new());
    for c in text.chars() {
        totals = [Encoding::Utf8, Encoding::Utf16, Encoding::Utf32].map(|each| totals[each as usize] + each.units(c));
        found.extend((!c.is_ascii()).then_some(totals));
    }
    found
}

/// Unlike the language's, this also knows the paths to a file that has never been saved.
pub fn identity(path: &Path) -> PathBuf {
    let in_folder = || Some(identity(path.parent()?).join(path.file_name()?));
    path.canonicalize().ok().or_else(in_folder).unwrap_or_else(|| path.to_owned())
}

pub fn mark_of(text: &str) -> &str {
    &text[..text.len() - text.trim_start_matches(MARK).len()]
}

/// That of the first line.
pub fn line_end_of(text: &str) -> &'static str {
    let rest = &text[text.find(['\r', '\n']).unwrap_or(text.len())..];
    ["\r\n", "\r"].into_iter().find(|line_end| rest.starts_with(line_end)).unwrap_or("\n")
}
