//! A tree for programs to read: one line of JSON.

use std::io::{self, Write};

use mimico_language::grammar::{Expr, Terminal};

use super::{Kind, Tree};
use crate::words::json_string;

impl Tree<'_> {
    pub fn write_json(&self, out: &mut impl Write) -> io::Result<()> {
        // How many lists of children are open, and whether the innermost is still empty.
        let (mut open, mut is_first) = (0, true);
        for (node, depth) in self.top_down() {
            out.write_all("]}".repeat(open - depth).as_bytes())?;
            let comma = if is_first && open == depth { "" } else { "," };
            let (key, name) = self.identity(node.kind);
            let (start, end) = (node.span.start, node.span.end);
            write!(out, r#"{comma}{{"{key}":{},"start":{start},"end":{end},"#, json_string(name))?;
            (open, is_first) = match node.kind {
                Kind::Rule(origin) => {
                    write!(out, r#""alternative":{},"children":["#, origin.alternative + 1)?;
                    (depth + 1, true)
                }
                Kind::Leaf(_) => {
                    write!(out, r#""text":{}}}"#, json_string(self.text(node)))?;
                    (depth, false)
                }
            };
        }
        writeln!(out, "{}", "]}".repeat(open))
    }

    /// What sort of node it is, and which.
    fn identity<'k>(&'k self, kind: Kind<'k>) -> (&'static str, &'k str) {
        match kind {
            Kind::Rule(origin) => ("rule", &origin.rule),
            Kind::Leaf(Expr::Terminal(Terminal::Literal(literal))) => ("literal", &literal.text),
            Kind::Leaf(Expr::Terminal(Terminal::Class(class))) => ("class", &class.name),
            Kind::Leaf(Expr::Terminal(Terminal::Number(name))) => ("token", name),
            Kind::Leaf(Expr::Token(token)) => ("token", &self.grammar[token.rule].name),
            Kind::Leaf(_) => unreachable!("nothing else matches without Rust"),
        }
    }
}
