//! The stretches of a file that the formatter moves about, and never looks into.

use std::borrow::Cow;

use unicode_width::UnicodeWidthStr;

use crate::sketch::{Kind, Place, Sketch, Token};

/// The comment that keeps the next item as it is.
pub const SKIP: &str = "// fmt: skip";

pub struct Piece<'a> {
    pub kind: Kind,
    pub text: Cow<'a, str>,
    pub starts_item: bool,
    /// The line ends before it.
    pub breaks: usize,
    /// How far it was indented, if it opens a line.
    pub indent: usize,
}

pub fn pieces<'a>(text: &'a str, sketch: &Sketch) -> Vec<Piece<'a>> {
    let mut pieces = Vec::new();
    let mut arguments = sketch.arguments.iter().peekable();
    let (mut end, mut skips) = (0, false);
    for (index, token) in sketch.tokens.iter().enumerate() {
        let (start, mut kind) = (token.place.start, token.kind);
        if start < end {
            continue;
        }
        let gap = &text[end..start];
        let breaks = gap.matches('\n').count() + usize::from(end == 0);
        while arguments.next_if(|argument| argument.start < start).is_some() {}
        end = token.place.end;
        if token.starts_item && std::mem::take(&mut skips) {
            (kind, end) = (Kind::Rust, item(&sketch.tokens[index..]).end);
        } else if let Some(argument) = arguments.next_if(|argument| argument.start == start) {
            // Its text is part of the name that errors give the rule.
            (kind, end) = (Kind::Rust, argument.end);
        }
        let written = match (kind, &text[start..end]) {
            (Kind::Count, count) => Cow::Owned(count.split_whitespace().collect()),
            (Kind::Comment | Kind::Doc, comment) => Cow::Borrowed(comment.trim_end_matches([' ', '\t'])),
            (_, written) => Cow::Borrowed(written),
        };
        skips |= breaks > 0 && written == SKIP;
        let indent = gap.rsplit('\n').next().map_or(0, width);
        pieces.push(Piece { kind, text: written, starts_item: token.starts_item, breaks, indent });
    }
    pieces
}

/// The item that starts with the first token, without the comments after it.
fn item(tokens: &[Token]) -> Place {
    let others = tokens[1..].iter().take_while(|token| !token.starts_item);
    tokens[0].place.start..others.filter(|token| !token.kind.is_comment()).last().unwrap_or(&tokens[0]).place.end
}

/// The columns that the last line of the text takes. A tab counts as four.
pub fn width(text: &str) -> usize {
    let line = text.rsplit('\n').next().unwrap_or(text);
    line.split('\t').map(|part| part.width() + 4).sum::<usize>() - 4
}
