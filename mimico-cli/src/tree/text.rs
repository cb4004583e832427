//! A tree for people to read: a line for each node.

use std::io::{self, Write};

use mimico_language::diagnostics::one_line;
use mimico_language::grammar::{Sort, Unit};
use mimico_rt::internal::{Indent, Locator};
use mimico_rt::syntax::Tree;

use super::bytes::quoted;
use super::label::{Label, Labelled};
use crate::output::{BAD, FAINT, GOOD, Output, STRONG};

/// `margin` stands before each line.
pub fn write_text<K: Labelled>(
    tree: &Tree<'_, K>,
    input: &str,
    unit: Unit,
    margin: &str,
    out: &mut Output,
) -> io::Result<()> {
    let (palette, mut locator) = (out.palette, Locator::new(input));
    for (node, depth) in tree.top_down() {
        write!(out, "{margin}{}", Indent(depth))?;
        let Label { sort, name, alternative, is_missing } = K::label(&node);
        // The text of a node that is no leaf may be the whole input.
        let text = quoted(if node.is_leaf() { node.text() } else { "" }, unit);
        let shown = if sort == Sort::Literal { String::new() } else { one_line(name) };
        match (sort, alternative) {
            (Sort::Literal, _) if is_missing => {
                write!(out, "{}", palette.paint(BAD, format!("missing {}", quoted(name, unit))))
            }
            _ if is_missing => write!(out, "{}", palette.paint(BAD, format!("missing {shown}"))),
            (_, Some(number)) => write!(out, "{}", palette.paint(STRONG, format!("{shown} #{number}"))),
            _ if node.is_error() => write!(out, "{}", palette.paint(BAD, shown)),
            _ if !node.is_leaf() => write!(out, "{}", palette.paint(STRONG, shown)),
            _ if node.is_trivia() => write!(out, "{}", palette.paint(FAINT, format!("{shown} {text}"))),
            (Sort::Literal, _) => write!(out, "{}", palette.paint(GOOD, text)),
            _ => write!(out, "{shown} {}", palette.paint(GOOD, text)),
        }?;
        writeln!(out, "  {}", palette.paint(FAINT, locator.locate(node.span().start)))?;
    }
    Ok(())
}
