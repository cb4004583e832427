//! One file, item by item.

use pest::Parser as _;
use pest::error::InputLocation;

use super::parser::ItemParser;
pub(super) use super::parser::Rule as Node;
use crate::diagnostics::{Diagnostic, FILE_BYTES, Limit, Mistake, Problem};
use crate::source::{FileId, Span};
use crate::syntax::{DirectiveKind, File, Text};

pub(super) type Pair<'a> = pest::iterators::Pair<'a, Node>;
pub(super) type Read<T> = Result<T, Diagnostic>;

/// Past this many mistakes in one file, the rest are most likely echoes.
const MOST_MISTAKES: usize = 50;
/// A bracket that is never closed costs a pass over the rest of the file, so a huge one gets fewer.
const MOST_BYTES_SEARCHED: usize = 2 * FILE_BYTES;

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Notation {
    pub is_bare: bool,
    pub is_free: bool,
}

/// Turns the pairs of one item into syntax.
pub(super) struct Reader<'a> {
    pub notation: Notation,
    /// The file from the start of the item on, and its span.
    pub text: &'a str,
    span: Span,
}

pub fn read_file(id: FileId, text: &str, errors: &mut Vec<Diagnostic>) -> File {
    // `%bare` and `%no_layout` hold for the whole file, wherever they stand.
    let mut notation = Notation::default();
    loop {
        match read_items(id, text, notation) {
            Ok((file, mistakes)) => {
                errors.extend(mistakes);
                return file;
            }
            Err(declared) => notation = declared,
        }
    }
}

/// Gives up, with the right notation, on finding that `notation` is the wrong one.
fn read_items(id: FileId, text: &str, notation: Notation) -> Result<(File, Vec<Diagnostic>), Notation> {
    let mut file = File::default();
    let mut mistakes = Vec::new();
    let mut start = 0;
    while start < text.len() && mistakes.len() < (MOST_BYTES_SEARCHED / text.len()).clamp(1, MOST_MISTAKES) {
        let reader = Reader { notation, text: &text[start..], span: Span { file: id, start, end: text.len() } };
        match reader.item(&mut file) {
            Ok(length) => start += length,
            Err(mistake) => {
                start = if has_no_end(&mistake) { text.len() } else { next_item(text, mistake.span.start.max(start)) };
                mistakes.push(mistake);
            }
        }
        match file.directives.last().map(|directive| &directive.kind) {
            Some(DirectiveKind::Bare) if !notation.is_bare => return Err(Notation { is_bare: true, ..notation }),
            Some(DirectiveKind::NoLayout) if !notation.is_free => return Err(Notation { is_free: true, ..notation }),
            _ => {}
        }
    }
    Ok((file, mistakes))
}

/// Whether all that follows is most likely Rust or prose.
fn has_no_end(mistake: &Diagnostic) -> bool {
    matches!(mistake.problem, Problem::Syntax(Mistake::Unclosed { opener: "%{" | "/*", .. }))
}

/// The next line after a mistake that starts an item at the file's own margin.
fn next_item(text: &str, mistake: usize) -> usize {
    let margin = |line: &str| line.len() - line.trim_start().len();
    let starts_name = |line: &str| line.trim_start().starts_with(|c: char| c.is_alphabetic() || c == '%' || c == '_');
    let starts_item = |line: &str| line.trim_start().starts_with(|c: char| !"|=/*;)]}".contains(c));
    let file_margin = text.lines().find(|line| starts_name(line)).map_or(0, margin);
    let mut line_starts = text[mistake..].match_indices('\n').map(|(at, _)| mistake + at + 1);
    let is_item = |&start: &usize| {
        text[start..].lines().next().is_some_and(|line| starts_item(line) && margin(line) <= file_margin)
    };
    line_starts.find(is_item).unwrap_or(text.len())
}

impl Reader<'_> {
    /// Adds the item to `file`, and gives its length.
    fn item(&self, file: &mut File) -> Read<usize> {
        let start = match self.notation {
            Notation { is_bare: false, is_free: false } => Node::item,
            Notation { is_bare: false, is_free: true } => Node::free_item,
            Notation { is_bare: true, is_free: false } => Node::bare_item,
            Notation { is_bare: true, is_free: true } => Node::free_bare_item,
        };
        // The syntax takes any text, so pest fails only when it runs out of stack.
        let mut pairs = ItemParser::parse(start, self.text).map_err(|error| {
            let (InputLocation::Pos(at) | InputLocation::Span((at, _))) = error.location;
            Limit::Nesting.at(self.span.part(at..at))
        })?;
        let item = pairs.next().expect("pest gives the pair that it was asked for");
        self.refuse_mistakes(&item, &mut Vec::new())?;

        let length = item.as_span().end();
        let mut docs = Vec::new();
        for pair in item.into_inner() {
            match pair.as_rule() {
                Node::doc => docs.push(pair.as_str()["///".len()..].trim_end().to_owned()),
                Node::prelude => file.preludes.extend(pair.into_inner().map(|code| self.text_of(&code))),
                Node::import => file.imports.push(self.import(pair)?),
                Node::directive | Node::bare_directive => file.directives.push(self.directive(pair)?),
                Node::rule | Node::bare_rule => file.rules.push(self.rule(pair, std::mem::take(&mut docs))?),
                _ => {}
            }
        }
        Ok(length)
    }

    pub fn span_at(&self, start: usize, length: usize) -> Span {
        self.span.part(start..start + length)
    }

    /// A pair may end in white space that it looked through; its span does not.
    pub fn span_of(&self, pair: &Pair<'_>) -> Span {
        self.span_at(pair.as_span().start(), pair.as_str().trim_end().len())
    }

    pub fn text_of(&self, pair: &Pair<'_>) -> Text {
        Text { text: pair.as_str().trim_end().to_owned(), span: self.span_of(pair) }
    }

    pub fn name(&self, pair: &Pair<'_>) -> Text {
        Text { text: pair.as_str().trim_start_matches("r#").to_owned(), span: self.span_of(pair) }
    }
}
