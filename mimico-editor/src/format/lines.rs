//! How far each line is indented, and where a blank stands between two pieces.
//!
//! ```text
//! sum = term          a bar stands under the `=`,
//!     | sum "+"
//!       ("a" | "b"    a symbol under the first of its alternative,
//!        | "c")       and what is in a group just after its bracket
//! ```
//!
//! A rule *hangs* if its `=` opens or ends a line, or if it would be too wide: its bars are then indented by two.

use super::pieces::{Piece, width};
use crate::sketch::Kind;

/// Nothing is moved to the right past this column.
pub const WIDTH: usize = 120;

const HANGING: Frame = Frame { bar: 2, symbol: 4, closer: 2 };

#[derive(Default)]
pub struct Line {
    pub follows_empty_line: bool,
    pub starts_item: bool,
    /// With its indentation.
    pub code: String,
    /// The action or the variant that ends both the line and its only alternative.
    pub action: Option<String>,
    /// One that comes after some code.
    pub comment: Option<String>,
}

/// How far a line is indented within one pair of brackets, by what opens it.
#[derive(Clone, Copy)]
struct Frame {
    bar: usize,
    symbol: usize,
    closer: usize,
}

type Row<'a> = &'a [Piece<'a>];

pub fn lines(pieces: &[Piece<'_>]) -> Vec<Line> {
    let rows: Vec<Row<'_>> = pieces.chunk_by(|_, next| next.breaks == 0).collect();
    let starts_item = |row: Row<'_>| first_code(row).is_some_and(|piece| piece.starts_item);
    let mut lines = Vec::new();
    for item in rows.chunk_by(|_, next| !starts_item(next)) {
        let overflow = |lines: &[Line]| lines.iter().filter(|line| line.width() > WIDTH).count();
        let [aligned, hanging] = [false, true].map(|hangs| Layout::new(item, hangs).lines(item));
        lines.extend(if overflow(&hanging) < overflow(&aligned) { hanging } else { aligned });
    }
    lines
}

fn first_code<'a>(row: Row<'a>) -> Option<&'a Piece<'a>> {
    row.iter().find(|piece| !piece.kind.is_comment())
}

struct Layout {
    /// The item's own, then one for each open bracket.
    frames: Vec<Frame>,
    hangs: bool,
    /// A `|=` opens some line, so a bar or a `=` that opens one is followed by two blanks.
    pads_bars: bool,
}

impl Layout {
    fn new(item: &[Row<'_>], hangs: bool) -> Self {
        let opens = |kind, length| item.iter().any(|row| row[0].kind == kind && row[0].text.len() == length);
        Self { frames: vec![HANGING], hangs, pads_bars: opens(Kind::Equals, 1) && opens(Kind::Bar, 2) }
    }

    /// The rows are those of one item, and of the comments after it.
    fn lines(mut self, item: &[Row<'_>]) -> Vec<Line> {
        let mut lines = Vec::new();
        // The indentation of the last line, for as long as comments belong to it.
        let mut above = 0;
        let mut upcoming =
            item.iter().enumerate().filter_map(|(index, row)| Some((index, first_code(row)?))).peekable();
        for (index, row) in item.iter().enumerate() {
            let own = upcoming.next_if(|(at, _)| *at == index).map(|(_, piece)| piece);
            let next = upcoming.peek().map(|(_, piece)| *piece);
            above = match own.or(next) {
                Some(piece) => self.indent(piece),
                None if row[0].breaks == 1 && row[0].indent > item[0][0].indent => above,
                None => 0,
            };
            lines.push(self.line(row, above, next));
        }
        lines
    }

    fn indent(&self, first: &Piece<'_>) -> usize {
        let frame = self.frames[self.frames.len() - 1];
        match first.kind {
            _ if first.starts_item => 0,
            // Its other lines stay where they are, and were most likely aligned with the first.
            Kind::Action if first.text.contains('\n') && first.breaks > 0 => first.indent.max(2),
            Kind::Equals | Kind::Punctuation if self.frames.len() == 1 && first.text != ";" => HANGING.bar,
            Kind::Bar | Kind::Punctuation => frame.bar,
            Kind::Close => frame.closer,
            _ => frame.symbol,
        }
    }

    /// `next` opens the item's next line of code.
    fn line(&mut self, row: Row<'_>, indent: usize, next: Option<&Piece<'_>>) -> Line {
        let end = row.iter().rposition(|piece| !piece.kind.is_comment()).map_or(row.len(), |last| last + 1);
        let (code, comments) = row.split_at(end);
        let (mut text, mut column) = (" ".repeat(indent), indent);
        // Where the action starts in the text, if it is to be aligned.
        let (mut action, mut has_one_alternative) = (None, true);
        for (index, piece) in code.iter().enumerate() {
            let blanks = if index == 0 { 0 } else { self.blanks(&code[index - 1], piece, index == 1) };
            text.extend(std::iter::repeat_n(' ', blanks));
            match piece.kind {
                Kind::Action | Kind::Variant if self.frames.len() == 1 => action = action.or(Some(text.len())),
                Kind::Punctuation => {}
                _ => action = None,
            }
            has_one_alternative &= index == 0 || piece.kind != Kind::Bar || self.frames.len() > 1;
            text += &piece.text;
            column = width(&piece.text) + if piece.text.contains('\n') { 0 } else { column + blanks };
            let margin = indent + if matches!(code[0].kind, Kind::Bar | Kind::Equals) { 2 } else { 0 };
            self.pass(piece, column, margin, index + 1 == code.len());
        }
        let ends_alternative = next.is_none_or(|next| next.kind == Kind::Bar || next.text == ";");
        let action = action.filter(|_| has_one_alternative && ends_alternative && !text.contains('\n'));
        let action = action.map(|start| text.split_off(start));
        let comments: Vec<&str> = comments.iter().map(|comment| &*comment.text).collect();
        Line {
            follows_empty_line: row[0].breaks > 1,
            starts_item: code.iter().any(|piece| piece.starts_item),
            code: if text.trim().is_empty() { text } else { text.trim_end_matches(' ').to_owned() },
            action,
            comment: (!comments.is_empty()).then(|| comments.join(" ")),
        }
    }

    fn blanks(&self, left: &Piece<'_>, right: &Piece<'_>, left_opens_line: bool) -> usize {
        use Kind::*;
        match (left.kind, right.kind) {
            (Comment | Doc, _) | (_, Comment | Doc) => 1,
            (Open | OpenAngle | Prefix | LabelColon, _) => 0,
            (_, OpenAngle | Close | Suffix | Count | LabelColon | Punctuation) => 0,
            (Bar | Equals, _) if self.pads_bars && left_opens_line && self.frames.len() == 1 => 3 - left.text.len(),
            _ => 1,
        }
    }

    /// Notes what a piece that ends at `column` means for the lines below. The line's symbols start at `margin`.
    fn pass(&mut self, piece: &Piece<'_>, column: usize, margin: usize, ends_line: bool) {
        if piece.starts_item {
            self.frames = vec![HANGING];
        }
        let hangs = self.hangs || ends_line;
        match piece.kind {
            Kind::Equals if self.pads_bars => self.frames[0] = Frame { symbol: HANGING.symbol + 1, ..HANGING },
            Kind::Equals | Kind::Directive if hangs => self.frames[0] = HANGING,
            Kind::Equals | Kind::Directive => {
                self.frames[0] = Frame { bar: (column - 1).max(2), symbol: column + 1, ..HANGING };
            }
            Kind::Open | Kind::OpenAngle => self.frames.push(match hangs {
                true => Frame { bar: margin + 2, symbol: margin + 4, closer: margin },
                false => Frame { bar: column, symbol: column, closer: column - 1 },
            }),
            Kind::Close if self.frames.len() > 1 => drop(self.frames.pop()),
            _ => {}
        }
    }
}

impl Line {
    /// Before anything is aligned, and without its comment.
    fn width(&self) -> usize {
        width(&self.code) + self.action.as_ref().map_or(0, |action| 1 + width(action))
    }
}
