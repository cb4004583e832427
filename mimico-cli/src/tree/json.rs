//! A tree for programs to read: one line of JSON.

use std::io::{self, Write};

use mimico_language::grammar::{Sort, Unit};
use mimico_rt::syntax::Tree;

use super::bytes::{for_json, offsets};
use super::label::{Label, Labelled};
use crate::words::json_string;

pub fn write_json<K: Labelled>(tree: &Tree<'_, K>, input: &str, unit: Unit, out: &mut impl Write) -> io::Result<()> {
    let offset = offsets(input, unit);
    // How many lists of children are open, and whether the innermost is still empty.
    let (mut open, mut is_first) = (0, true);
    for (node, depth) in tree.top_down() {
        out.write_all("]}".repeat(open - depth).as_bytes())?;
        let comma = if is_first && open == depth { "" } else { "," };
        let Label { sort, name, alternative, is_missing } = K::label(&node);
        let key = match sort {
            _ if node.is_trivia() => "trivia",
            Sort::Error => "error",
            _ if !node.is_leaf() => "rule",
            Sort::Literal => "literal",
            Sort::Class => "class",
            Sort::Unknown => "unknown",
            _ => "token",
        };
        let span = offset(node.span().start)..offset(node.span().end);
        write!(
            out,
            r#"{comma}{{"{key}":{},"start":{},"end":{},"#,
            json_string(&for_json(name, unit)),
            span.start,
            span.end
        )?;
        alternative.into_iter().try_for_each(|number| write!(out, r#""alternative":{number},"#))?;
        out.write_all(if is_missing { br#""missing":true,"# } else { b"" })?;
        match node.is_leaf() {
            true => write!(out, r#""text":{}}}"#, json_string(&for_json(node.text(), unit)))?,
            false => write!(out, r#""children":["#)?,
        }
        (open, is_first) = (depth + usize::from(!node.is_leaf()), !node.is_leaf());
    }
    writeln!(out, "{}", "]}".repeat(open))
}
