//! The lines of `indented` and `next_line` as first symbols.
//!
//! All start with a line end, but no line is both as deep as its block and deeper. And what follows a block within
//! another sees a line of that other block, which cannot be one of its own. In FOLLOW, [`Line::Close`] stands for
//! such a line. So a block ends at one place, and the search keeps no earlier ends of it.

use mimico_language::facts::ByteSetExt;
use mimico_language::grammar::{Region, Terminal};
use mimico_rt::internal::{ByteSet, Line};

use super::first::{First, FirstSet, FirstSets, Start};

impl FirstSets<'_> {
    pub(super) fn of_line(&mut self, line: Line, region: Region) -> First {
        match line {
            Line::Close => First::empty(),
            Line::Next | Line::Deeper => self.line_symbol(line, region),
            Line::Unindented | Line::Outermost | Line::Finish => self.line_symbol(line, region).or(First::empty()),
        }
    }

    pub(super) fn line_bytes(&mut self, line: Line) -> ByteSet {
        let line_ends = ByteSet::new(&[(b'\n', b'\n'), (b'\r', b'\r')]);
        if !matches!(line, Line::Unindented | Line::Outermost) {
            return line_ends;
        }
        // At the input's start, they take what has not been skipped.
        let white_space = self.white_space().firsts;
        line_ends.or(self.bytes(&white_space)).or(ByteSet::new(&[(b' ', b' '), (b'\t', b'\t'), (0x0C, 0x0C)]))
    }

    /// What follows a block within another, as its own lines see that.
    pub(super) fn seen_from_block(&mut self, follow: &FirstSet) -> FirstSet {
        let mut seen = FirstSet::default();
        for id in follow.ids() {
            let symbol = self.first_symbol(id).clone();
            let first = match symbol.start {
                Start::Terminal(Terminal::Line(Line::Next | Line::Unindented, region)) => {
                    self.line_symbol(Line::Close, region)
                }
                // A second block may have any indentation at all, as far as the first is concerned.
                Start::Terminal(Terminal::Line(Line::Deeper, region)) => self.line_symbol(Line::Outermost, region),
                start => self.only(start, symbol.unless),
            };
            seen.add(&first.firsts);
        }
        seen
    }

    fn line_symbol(&mut self, line: Line, region: Region) -> First {
        self.only(Start::Terminal(Terminal::Line(line, region)), Vec::new())
    }
}

/// Whether the two never take input at one place, in one of their two orders.
pub(super) fn differ(one: Line, other: Line) -> bool {
    match one {
        Line::Next => matches!(other, Line::Deeper | Line::Close | Line::Finish),
        Line::Deeper => matches!(other, Line::Close | Line::Finish | Line::Unindented),
        _ => false,
    }
}
