//! A formula as text, in either notation. The layout says which.

use super::layout::Layout;
use super::{Connective, Node};

#[derive(Clone, Copy)]
pub enum Alphabet {
    Ascii,
    Unicode,
}

/// What is still to be written.
enum Step {
    Node(usize),
    Connective(Connective, Layout),
    CloseBracket,
}

pub fn print(formula: &[Node<'_>], layouts: &[Layout], alphabet: Alphabet) -> String {
    let mut text = String::new();
    let mut steps = vec![Step::Node(formula.len() - 1)];
    while let Some(step) = steps.pop() {
        match step {
            Step::Node(index) => {
                if layouts[index].is_bracketed {
                    text.push('(');
                    steps.push(Step::CloseBracket);
                }
                match formula[index] {
                    Node::Variable(name) => text += name,
                    Node::Not(operand) => {
                        text += alphabet.pick("-", "¬");
                        steps.push(Step::Node(operand));
                    }
                    Node::Binary(left, connective, right) => {
                        steps.extend([
                            Step::Node(right),
                            Step::Connective(connective, layouts[index]),
                            Step::Node(left),
                        ]);
                    }
                }
            }
            Step::Connective(Connective::And, Layout { after, .. }) if after > 0 => {
                text += &format!(" {} ", dots(after))
            }
            Step::Connective(connective, Layout { before, after, .. }) => {
                let mirrored: String = dots(before).chars().rev().collect();
                text += &format!(" {mirrored}{}{} ", alphabet.sign(connective), dots(after));
            }
            Step::CloseBracket => text.push(')'),
        }
    }
    text
}

fn dots(count: usize) -> String {
    ":".repeat(count / 2) + &".".repeat(count % 2)
}

impl Alphabet {
    /// A translation is in ASCII if its source is.
    pub fn of(source: &str) -> Self {
        if source.is_ascii() { Self::Ascii } else { Self::Unicode }
    }

    fn sign(self, connective: Connective) -> &'static str {
        match connective {
            Connective::And => self.pick("&", "∧"),
            Connective::Or => self.pick("|", "∨"),
            Connective::Implies => self.pick("->", "→"),
            Connective::Iff => self.pick("<->", "↔"),
        }
    }

    fn pick(self, ascii: &'static str, unicode: &'static str) -> &'static str {
        match self {
            Self::Ascii => ascii,
            Self::Unicode => unicode,
        }
    }
}
