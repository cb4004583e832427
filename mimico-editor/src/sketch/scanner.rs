//! The cursor over a `.mim` file: white space, comments, and where an item ends.

use super::lexical::{BLANKS, block_comment_length, is_head, line_length, starts_with_word};
use super::{Kind, Place, Sketch, Token};

/// What starts with `%` and stands among symbols.
const SYMBOL_KEYWORDS: [&str; 3] = ["%error", "%same", "%nonassoc"];

#[derive(Clone, Copy, Default, PartialEq)]
pub struct Notation {
    pub is_bare: bool,
    /// `%no_layout`
    pub is_free: bool,
}

pub struct Scanner<'a> {
    pub text: &'a str,
    pub notation: Notation,
    pub sketch: Sketch,
    /// The end of the last token that is no comment.
    pub end: usize,
    /// The start of the next.
    pub at: usize,
    /// The start of its line, if it is the first there.
    line_start: Option<usize>,
    /// What the item is indented by.
    margin: &'a str,
    is_at_item: bool,
    /// The open brackets, within which lines may break anywhere. A rule under `%no_layout` counts as one.
    pub brackets: usize,
    /// The file has a mistake, so an item ends wherever a line looks like the start of another.
    pub guesses: bool,
    pub has_mistake: bool,
    /// A comment or a `%{` has had no end.
    has_unclosed: bool,
    /// What `horizon` found last.
    horizon: usize,
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a str, notation: Notation, guesses: bool) -> Self {
        let mut scanner = Self {
            text,
            notation,
            sketch: Sketch::default(),
            end: 0,
            at: 0,
            line_start: None,
            margin: "",
            is_at_item: false,
            brackets: 0,
            guesses,
            has_mistake: false,
            has_unclosed: false,
            horizon: 0,
        };
        scanner.skip_gap();
        scanner
    }

    pub fn start_item(&mut self) {
        let line = &self.text[self.line_start.take().unwrap_or(self.end)..];
        (self.margin, self.is_at_item, self.brackets) = (indentation(line), true, 0);
    }

    /// The text from the next token on, or nothing if the item has ended.
    pub fn rest(&self) -> &'a str {
        let has_ended = self.line_start.is_some_and(|start| !self.continues(&self.text[start..]));
        if has_ended || (self.has_mistake && !self.guesses) { "" } else { &self.text[self.at..] }
    }

    /// Whether nothing stands between the last token and the next.
    pub fn touches(&self) -> bool {
        self.end == self.at
    }

    pub fn take(&mut self, kind: Kind, length: usize) -> Place {
        let place = self.at..self.at + length;
        let starts_item = std::mem::take(&mut self.is_at_item);
        self.sketch.tokens.push(Token { kind, place: place.clone(), starts_item });
        self.has_mistake |= kind == Kind::Stray;
        (self.end, self.at, self.line_start) = (place.end, place.end, None);
        self.skip_gap();
        place
    }

    /// Takes the first of these that comes next.
    pub fn eat(&mut self, kind: Kind, spellings: &[&'static str]) -> Option<&'static str> {
        let rest = self.rest();
        let found = spellings.iter().find(|spelling| rest.starts_with(**spelling))?;
        self.take(kind, found.len());
        Some(found)
    }

    pub fn eat_word(&mut self, kind: Kind, word: &str) -> bool {
        starts_with_word(self.rest(), word).then(|| self.take(kind, word.len())).is_some()
    }

    /// Takes the pieces of Rust that the item's lines hold as one token. `piece` gives the length of each.
    pub fn take_rust(&mut self, mut piece: impl FnMut(&mut Self, &'a str) -> Option<usize>) -> Option<Place> {
        let (start, index) = (self.at, self.sketch.tokens.len());
        while let Some(length) = Some(self.rest()).filter(|rest| !rest.is_empty()).and_then(|rest| piece(self, rest)) {
            self.take(Kind::Rust, length);
        }
        let tokens = &mut self.sketch.tokens;
        let last = index + tokens[index..].iter().rposition(|token| token.kind == Kind::Rust)?;
        tokens.drain(index + 1..=last);
        tokens[index].place.end = self.end;
        Some(start..self.end)
    }

    fn skip_gap(&mut self) {
        loop {
            let rest = &self.text[self.at..];
            let (kind, length) = match rest.as_bytes() {
                [b'\n', ..] => {
                    self.line_start = Some(self.at + 1);
                    (None, 1)
                }
                [b'/', b'/', b'/', after @ ..] if !after.starts_with(b"/") => (Some(Kind::Doc), line_length(rest)),
                [b'/', b'/', ..] => (Some(Kind::Comment), line_length(rest)),
                [b'/', b'*', ..] => (Some(Kind::Comment), self.closed(block_comment_length, false)),
                _ if rest.starts_with(BLANKS) => (None, 1),
                _ => return,
            };
            let place = self.at..self.at + length;
            self.sketch.tokens.extend(kind.map(|kind| Token { kind, place, starts_item: false }));
            self.at += length;
        }
    }

    /// The length of the next token, which may span lines. If it is never closed, it goes up to the next item, or
    /// the next alternative if it `is_action`.
    pub fn closed(&mut self, length: fn(&str) -> Option<usize>, is_action: bool) -> usize {
        // Each token that is never closed costs a pass over the rest of the file, so only the first may.
        let end = if self.has_unclosed || (self.guesses && is_action) { self.horizon() } else { self.text.len() };
        if let Some(length) = length(&self.text[self.at..end]) {
            return length;
        }
        (self.has_mistake, self.has_unclosed) = (true, self.has_unclosed || !is_action);
        let rest = &self.text[self.at..self.horizon()];
        let is_alternative = |&at: &usize| is_action && rest[at + 1..].trim_start_matches(BLANKS).starts_with('|');
        rest[..rest.match_indices('\n').map(|(at, _)| at).find(is_alternative).unwrap_or(rest.len())].trim_end().len()
    }

    /// Where the next item seems to start.
    pub fn horizon(&mut self) -> usize {
        if self.horizon <= self.at {
            let mut starts = self.text[self.at..].match_indices('\n').map(|(at, _)| self.at + at + 1);
            self.horizon = starts.find(|&start| self.is_item(&self.text[start..])).unwrap_or(self.text.len());
        }
        self.horizon
    }

    fn continues(&self, line: &str) -> bool {
        let first = line.trim_start_matches(BLANKS);
        if self.guesses && (self.is_item(line) || (!self.notation.is_bare && is_head(first))) {
            return false;
        }
        let is_deeper = line.strip_prefix(self.margin).is_some_and(|more| more.starts_with(BLANKS));
        self.brackets > 0 || is_deeper || first.starts_with('|')
    }

    fn is_item(&self, line: &str) -> bool {
        let first = line.trim_start_matches(BLANKS);
        let is_directive = first.starts_with('%')
            && !first.starts_with("%}")
            && !SYMBOL_KEYWORDS.iter().any(|keyword| starts_with_word(first, keyword));
        indentation(line).len() <= self.margin.len() && (is_directive || first.starts_with("import ") || is_head(first))
    }
}

fn indentation(line: &str) -> &str {
    &line[..line.len() - line.trim_start_matches(BLANKS).len()]
}
