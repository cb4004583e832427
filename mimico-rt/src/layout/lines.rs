//! The way from a line end to the next line that holds something, and what its indentation allows.

use super::{Context, Contexts};
use crate::ids::RuleId;
use crate::scan::{BYTE_ORDER_MARK, Scanner};

const FORM_FEED: u8 = 0x0C;

/// The terminals that `indented` and `next_line` are made of.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub enum Line {
    /// To a line with the indentation of the innermost block.
    Next,
    /// Opens a block within another.
    Deeper,
    /// Closes it, and takes nothing.
    Close,
    /// `next_line` outside any block. It also matches at the input's start, and up to its end.
    Unindented,
    /// Opens a block that no other is around: with any indentation, and also at the input's start.
    Outermost,
    /// Closes that, and takes the empty lines at the input's end if they come next.
    Finish,
}

pub(crate) enum Verdict {
    /// Up to `end`, where this context holds.
    Taken { end: usize, context: Context },
    /// An error would stand at `pos`.
    Refused { pos: usize, misfit: Misfit },
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Misfit {
    NoLineEnd,
    NoMoreLines,
    Indentation,
}

/// A line that holds more than white space, or else the end of the input.
#[derive(Clone, Copy)]
pub(crate) struct FullLine {
    indentation: (usize, usize),
    content: usize,
}

/// The input's first line, and the latest other: each block that ends at a line end asks for the same one.
/// Each has the start and the white space with which it was found.
#[derive(Default)]
pub(crate) struct KnownLines([Option<(usize, RuleId, FullLine)>; 2]);

/// The walker, or a search.
pub(crate) trait LineReader<'input> {
    /// Why white space could not be read.
    type Stop;

    fn scanner(&self) -> &Scanner<'input>;
    fn tables(&mut self) -> (&mut Contexts<'input>, &mut KnownLines);
    fn end_of_white_space(&mut self, pos: usize, white_space: RuleId) -> Result<usize, Self::Stop>;

    fn whole_input(&self) -> &'input [u8] {
        self.scanner().input.as_bytes()
    }

    fn judge_line(
        &mut self,
        (line, white_space): (Line, RuleId),
        (pos, context): (usize, Context),
    ) -> Result<Verdict, Self::Stop> {
        let input = self.whole_input();
        let full = match after_line_end(input, pos) {
            Some(start) => Some(self.full_line(start, white_space, false)?),
            None if matches!(line, Line::Unindented | Line::Outermost) && self.scanner().input.origin == 0 => {
                let mark = BYTE_ORDER_MARK.as_bytes();
                let start = if pos > 0 && input.starts_with(mark) { mark.len() } else { 0 };
                Some(self.full_line(start, white_space, true)?).filter(|first| pos <= first.content)
            }
            None => None,
        };
        let content = full.map_or(pos, |full| full.content);
        // A stream may yet bring the rest of a line end.
        if line != Line::Close && self.scanner().byte_at(content) == Some(b'\r') {
            self.scanner().byte_at(content + 1);
        }
        let is_at_end = content == input.len();
        Ok(match (line, full) {
            (Line::Unindented | Line::Finish, _) if is_at_end => Verdict::Taken { end: input.len(), context },
            (Line::Close | Line::Finish, _) => Verdict::Taken { end: pos, context },
            (_, None) => Verdict::Refused { pos, misfit: Misfit::NoLineEnd },
            _ if is_at_end => Verdict::Refused { pos: input.len(), misfit: Misfit::NoMoreLines },
            (_, Some(FullLine { indentation: (start, end), content })) => {
                let (contexts, found) = (self.tables().0, &input[start..end]);
                let outer = contexts.indentation(input, context);
                let is_deeper = found.len() > outer.len() && found.starts_with(outer);
                let context = match line {
                    Line::Deeper if !is_deeper => None,
                    Line::Deeper | Line::Outermost => contexts.of_block(input, start..end),
                    _ => (found == outer).then_some(context),
                };
                let refused = Verdict::Refused { pos: end, misfit: Misfit::Indentation };
                context.map_or(refused, |context| Verdict::Taken { end: content, context })
            }
        })
    }

    /// The first from the line that starts at `from` on.
    fn full_line(&mut self, from: usize, white_space: RuleId, is_first: bool) -> Result<FullLine, Self::Stop> {
        if let Some((start, rule, known)) = self.tables().1.0[usize::from(is_first)]
            && (start, rule) == (from, white_space)
        {
            return Ok(known);
        }
        let (input, mut start) = (self.whole_input(), from);
        let full = loop {
            let indentation = indentation_at(input, start);
            let content = self.end_of_white_space(indentation.1, white_space)?;
            match after_line_end(input, content) {
                Some(next) => start = next,
                None => break FullLine { indentation, content },
            }
        };
        self.tables().1.0[usize::from(is_first)] = Some((from, white_space, full));
        Ok(full)
    }
}

fn after_line_end(input: &[u8], pos: usize) -> Option<usize> {
    match input[pos..] {
        [b'\n', ..] => Some(pos + 1),
        [b'\r', b'\n', ..] => Some(pos + 2),
        _ => None,
    }
}

/// The blanks and tabs that open a line, after any form feed.
fn indentation_at(input: &[u8], mut start: usize) -> (usize, usize) {
    let mut end = start;
    while let Some(&byte @ (b' ' | b'\t' | FORM_FEED)) = input.get(end) {
        end += 1;
        if byte == FORM_FEED {
            start = end;
        }
    }
    (start, end)
}
