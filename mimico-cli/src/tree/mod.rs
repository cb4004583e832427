//! A parse as a tree of the user's own rules. It is flat, so that no depth can overflow the stack.

mod compare;
mod json;
mod text;

use std::num::ParseIntError;
use std::ops::Range;

use mimico_generator::interpret::{Event, Note};
use mimico_language::grammar::{Expr, Grammar, Origin, Terminal};
pub use text::indent;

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

    fn text(&self, node: &Node<'_>) -> &'a str {
        &self.input[node.span.clone()]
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
