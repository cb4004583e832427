//! A tree for people to read: a line for each node.

use std::fmt::{self, Display};
use std::io::{self, Write};

use mimico_language::grammar::{Expr, Terminal};
use mimico_rt::internal::Locator;

use super::{Kind, Tree};
use crate::output::{FAINT, GOOD, Output, STRONG};
use crate::words;

/// Indentation starts again after this many levels, or a deep tree would take quadratic space.
const MOST_LEVELS: usize = 50;

impl Tree<'_> {
    /// `margin` stands before each line.
    pub fn write_text(&self, margin: &str, out: &mut Output) -> io::Result<()> {
        let (palette, mut locator) = (out.palette, Locator::new(self.input));
        for (node, depth) in self.top_down() {
            write!(out, "{margin}{}", indent(depth))?;
            let text = format_args!("{:?}", self.text(node));
            match node.kind {
                Kind::Rule(origin) => write!(out, "{}", palette.paint(STRONG, words::alternative(origin))),
                Kind::Leaf(Expr::Terminal(Terminal::Literal(_))) => write!(out, "{}", palette.paint(GOOD, text)),
                Kind::Leaf(expr) => write!(out, "{} {}", words::symbol(expr, self.grammar), palette.paint(GOOD, text)),
            }?;
            writeln!(out, "  {}", palette.paint(FAINT, locator.locate(node.span.start)))?;
        }
        Ok(())
    }
}

/// Two blanks for each level, after the number of levels that are left out.
pub fn indent(depth: usize) -> impl Display {
    fmt::from_fn(move |f| {
        let shown = depth % MOST_LEVELS;
        if depth > shown {
            write!(f, "+{} ", depth - shown)?;
        }
        f.write_str(&"  ".repeat(shown))
    })
}
