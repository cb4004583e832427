//! A parse as a tree with a node for each alternative that it takes, and the printing of any tree. It is flat, so that
//! no depth can overflow the stack.

pub mod bytes;
mod compare;
mod json;
mod label;
mod text;

use std::io;
use std::num::ParseIntError;
use std::ops::Range;

use mimico_generator::interpret::{Event, Note};
use mimico_language::grammar::{Expr, Grammar, Origin, Sort, Terminal};
use mimico_rt::syntax;

pub use self::json::write_json;
use self::label::Label;
pub use self::label::Labelled;
pub use self::text::write_text;
use crate::output::Output;

pub struct Tree<'a> {
    grammar: &'a Grammar,
    input: &'a str,
    /// Each node comes after all that are under it, and so the root is last.
    nodes: Vec<Node<'a>>,
}

struct Node<'a> {
    kind: Kind<'a>,
    /// Without the white space after it.
    span: Range<usize>,
    /// The index of the first node under it, or its own.
    first: usize,
}

#[derive(Clone, Copy)]
enum Kind<'a> {
    Rule(&'a Origin),
    /// A terminal or a token.
    Leaf(&'a Expr),
}

impl<'a> Tree<'a> {
    pub fn new<'g: 'a>(grammar: &'g Grammar, input: &'a str, events: impl Iterator<Item = Event<'g>>) -> Self {
        let mut tree = Self { grammar, input, nodes: Vec::new() };
        // For each alternative that is open, the index of its first node.
        let mut open = Vec::new();
        let mut leaf_start = 0;
        for Event { note, pos } in events {
            let next = tree.nodes.len();
            match note {
                Note::Open(_) => open.push(next),
                Note::Extend(_) => open.push(tree.nodes.last().map_or(next, |left| left.first)),
                Note::Close(origin) => tree.close(origin, open.pop().expect("what closes has opened"), pos),
                Note::Try(_) => leaf_start = pos,
                Note::Match(expr) if is_leaf(expr) => {
                    tree.nodes.push(Node { kind: Kind::Leaf(expr), span: leaf_start..pos, first: next });
                }
                Note::Match(_) | Note::Branch(..) => {}
            }
        }
        tree.keep_within_parents();
        tree
    }

    /// The same as the runtime's tree, which is what is printed.
    pub fn labelled(&self) -> syntax::Tree<'a, Label<'a>> {
        let part = |(node, depth): (&Node<'a>, usize)| {
            (self.label(node.kind), node.span.clone(), depth, matches!(node.kind, Kind::Leaf(_)))
        };
        syntax::Tree::of_nodes(self.input, self.top_down().map(part))
    }

    /// `margin` stands before each line.
    pub fn write_text(&self, margin: &str, out: &mut Output) -> io::Result<()> {
        write_text(&self.labelled(), self.input, self.grammar.settings.unit, margin, out)
    }

    /// How many terminals and tokens take some input.
    pub fn leaf_count(&self) -> usize {
        self.nodes.iter().filter(|node| matches!(node.kind, Kind::Leaf(_)) && !node.span.is_empty()).count()
    }

    fn close(&mut self, origin: &'a Origin, first: usize, pos: usize) {
        let spans = self.children_from_last(first, self.nodes.len()).map(|child| self.nodes[child].span.clone());
        let span = spans.filter(|span| !span.is_empty()).reduce(|later, earlier| earlier.start..later.end);
        self.nodes.push(Node { kind: Kind::Rule(origin), span: span.unwrap_or(pos..pos), first });
    }

    /// What is empty was met after white space, which its parent may end before.
    fn keep_within_parents(&mut self) {
        for parent in (0..self.nodes.len()).rev() {
            let Range { start, end } = self.nodes[parent].span;
            let mut after = parent;
            while after > self.nodes[parent].first {
                let child = &mut self.nodes[after - 1];
                child.span = child.span.start.clamp(start, end)..child.span.end.clamp(start, end);
                after = child.first;
            }
        }
    }

    /// The roots of the subtrees that fill `first..end`.
    fn children_from_last(&self, first: usize, end: usize) -> impl Iterator<Item = usize> {
        let before = move |after: usize| (after > first).then(|| after - 1);
        std::iter::successors(before(end), move |&child| before(self.nodes[child].first))
    }

    /// Each node before its children, with its depth.
    fn top_down(&self) -> impl Iterator<Item = (&Node<'a>, usize)> {
        let mut pending: Vec<_> = self.children_from_last(0, self.nodes.len()).map(|root| (root, 0)).collect();
        std::iter::from_fn(move || {
            let (index, depth) = pending.pop()?;
            let node = &self.nodes[index];
            pending.extend(self.children_from_last(node.first, index).map(|child| (child, depth + 1)));
            Some((node, depth))
        })
    }

    fn label(&self, kind: Kind<'a>) -> Label<'a> {
        let (sort, name, alternative) = match kind {
            Kind::Rule(origin) => (Sort::Rule, &*origin.rule, Some(origin.alternative + 1)),
            Kind::Leaf(Expr::Terminal(Terminal::Literal(literal))) => (Sort::Literal, &*literal.text, None),
            Kind::Leaf(Expr::Terminal(Terminal::Class(class))) => (Sort::Class, &*class.name, None),
            Kind::Leaf(Expr::Terminal(Terminal::Number(name))) => (Sort::Token, *name, None),
            Kind::Leaf(Expr::Token(token)) => (Sort::Token, &*self.grammar[token.rule].name, None),
            Kind::Leaf(Expr::Terminal(Terminal::Capture(..))) => (Sort::Class, "%same", None),
            Kind::Leaf(_) => unreachable!("nothing else matches without Rust"),
        };
        Label { sort, name, alternative, is_missing: false }
    }
}

/// The first `n` that is too large. The compiled parser refuses it as it makes its value.
pub fn overflow<'a>(input: &str, mut events: impl Iterator<Item = Event<'a>>) -> Option<(Range<usize>, ParseIntError)> {
    let mut start = 0;
    events.find_map(|Event { note, pos }| match note {
        Note::Try(_) => {
            start = pos;
            None
        }
        Note::Match(Expr::Terminal(Terminal::Number(_))) => Some((start..pos, input[start..pos].parse::<i64>().err()?)),
        _ => None,
    })
}

/// Whether what is matched shows in the tree.
pub fn is_leaf(expr: &Expr) -> bool {
    !matches!(expr, Expr::Lookahead { .. } | Expr::Terminal(Terminal::End))
}
