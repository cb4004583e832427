//! What a drawing writes for `indented`, `next_line` and `%same`.

use std::collections::HashMap;

use mimico_language::grammar::closes_block;
use mimico_rt::internal::{Capture, Line};

const STEP: &str = "  ";

#[derive(Default)]
pub(super) struct Layout {
    /// All that has been drawn, without the gaps.
    written: String,
    /// How many steps the innermost block is indented.
    depth: usize,
    /// Where each label's latest text starts and ends in `written`.
    labels: HashMap<u32, (usize, usize)>,
}

impl Layout {
    pub fn note(&mut self, text: &str) {
        self.written += text;
    }

    /// The line end and the indentation to write, if any.
    pub fn line(&mut self, line: Line) -> Option<String> {
        let is_at_start = self.written.is_empty();
        self.depth = match line {
            Line::Next | Line::Unindented => self.depth,
            Line::Deeper | Line::Outermost => self.depth + usize::from(!is_at_start),
            Line::Close | Line::Finish => self.depth.saturating_sub(1),
        };
        (!is_at_start && !closes_block(line)).then(|| format!("\n{}", STEP.repeat(self.depth)))
    }

    /// The text to write again, for a `%same`.
    pub fn capture(&mut self, step: Capture, label: u32) -> Option<String> {
        let (bounds, here) = (self.labels.entry(label).or_default(), self.written.len());
        match step {
            Capture::Start => *bounds = (here, here),
            Capture::End => bounds.1 = here,
            Capture::Same => return Some(self.written[bounds.0..bounds.1].to_owned()),
            Capture::Forget => {}
        }
        None
    }
}
