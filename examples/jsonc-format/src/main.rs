//! Formats JSON with comments, from standard input to standard output, and reports its mistakes.
//!
//! Only white space changes. Comments stay where they are, and so does whatever is wrong: the tree says how the
//! text around a mistake is meant, so that is laid out as well as the rest.

mod jsonc {
    include!(concat!(env!("OUT_DIR"), "/jsonc.rs"));
}

use std::io::{self, Write};
use std::process::ExitCode;

use jsonc::Kind;
use mimico_rt::syntax::Node;

fn main() -> io::Result<ExitCode> {
    let input = io::read_to_string(io::stdin())?;
    let tree = jsonc::syntax_tree(&input);
    let mut printer = Printer::default();
    printer.node(tree.root());
    writeln!(io::stdout(), "{}", printer.text)?;
    tree.errors().iter().for_each(|error| eprintln!("{}", error.render("<stdin>", &input)));
    Ok(if tree.errors().is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

/// What must come before the next text. Of two, the wider wins.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Gap {
    #[default]
    Nothing,
    Blank,
    Line,
}

#[derive(Default)]
struct Printer {
    text: String,
    depth: usize,
    gap: Gap,
    /// Whether the input has had a line end since the latest text.
    is_on_new_line: bool,
}

impl Printer {
    /// `%max_depth` bounds the recursion.
    fn node(&mut self, node: Node<'_, Kind>) {
        match node.kind() {
            Kind::Trivia => self.is_on_new_line |= node.text().contains('\n'),
            Kind::LineCommentToken => self.aside(node, Gap::Line),
            Kind::BlockCommentToken => self.aside(node, Gap::Blank),
            // It may end in a string that is still open, which only a line end keeps apart from what follows.
            Kind::Error => self.aside(node, Gap::Line),
            Kind::BraceLiteral | Kind::BracketLiteral => {
                self.write(node);
                self.depth += 1;
                self.widen(line_unless_empty(node));
            }
            Kind::CloseBraceLiteral | Kind::CloseBracketLiteral => {
                self.depth -= 1;
                self.widen(line_unless_empty(node));
                self.write(node);
            }
            Kind::CommaLiteral | Kind::ColonLiteral => {
                self.write(node);
                self.widen(if node.kind() == Kind::CommaLiteral { Gap::Line } else { Gap::Blank });
            }
            _ if node.is_leaf() => self.write(node),
            _ => node.children().for_each(|child| self.node(child)),
        }
    }

    /// Keeps a comment or an error on the line of the text before it, if that is where it stood.
    fn aside(&mut self, node: Node<'_, Kind>, after: Gap) {
        let pending = std::mem::replace(&mut self.gap, if self.is_on_new_line { Gap::Line } else { Gap::Blank });
        self.write(node);
        self.widen(pending.max(after));
    }

    fn widen(&mut self, gap: Gap) {
        self.gap = self.gap.max(gap);
    }

    /// A missing leaf has no text, but the layout around it is that of a real one.
    fn write(&mut self, node: Node<'_, Kind>) {
        if node.is_missing() {
            return;
        }
        match std::mem::take(&mut self.gap) {
            _ if self.text.is_empty() => {}
            Gap::Nothing => {}
            Gap::Blank => self.text.push(' '),
            Gap::Line => self.text += &format!("\n{}", "  ".repeat(self.depth)),
        }
        self.text += node.text().trim_end();
        self.is_on_new_line = false;
    }
}

/// The gap on the inner side of a bracket.
fn line_unless_empty(bracket: Node<'_, Kind>) -> Gap {
    let siblings = bracket.parent().into_iter().flat_map(|parent| parent.children());
    if siblings.filter(|node| node.kind() != Kind::Trivia).nth(2).is_some() { Gap::Line } else { Gap::Nothing }
}
