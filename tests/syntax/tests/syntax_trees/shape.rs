//! What holds for every tree, and a tree on one line.

use std::ops::Range;

use mimico_rt::syntax::{Node, Tree};
use mimico_rt::{Error, ErrorKind};

#[derive(Debug, PartialEq)]
pub struct Checked {
    /// `rule(leaf ‹missing› error(skipped))`, without trivia.
    pub shape: String,
    pub errors: Vec<Facts>,
}

/// An error's kind, its span, and what it expects.
pub type Facts = (ErrorKind, Range<usize>, Vec<String>);

pub fn facts(error: &Error) -> Facts {
    (error.kind(), error.span(), error.expected().to_vec())
}

pub fn checked<K>(tree: &Tree<'_, K>, input: &str) -> Checked {
    check(tree, input);
    Checked { shape: shape(tree.root()), errors: tree.errors().iter().map(facts).collect() }
}

/// It takes no stack, and linear time.
pub fn check<K>(tree: &Tree<'_, K>, input: &str) {
    let leaves = || tree.root().descendants().filter(Node::is_leaf);
    assert!(leaves().map(|leaf| leaf.text()).collect::<String>() == input, "the leaves do not spell {input:?}");
    assert_eq!((tree.root().span(), tree.root().parent()), (0..input.len(), None));
    for leaf in leaves().filter(|leaf| !leaf.is_missing()) {
        assert_eq!([tree.leaf_at(leaf.span().start), tree.leaf_at(leaf.span().end - 1)], [Some(leaf); 2]);
    }
    for node in tree.root().descendants().filter(|node| !node.is_leaf()) {
        let mut end = node.span().start;
        for child in node.children() {
            assert_eq!((child.parent(), child.span().start), (Some(node), end));
            end = child.span().end;
        }
        assert_eq!(end, node.span().end);
        let edges = [node.children().next(), node.children().last()];
        assert!(node == tree.root() || !edges.iter().flatten().any(Node::is_trivia), "trivia at an edge:\n{tree}");
    }
    let is_repaired = tree.root().descendants().any(|node| node.is_error() || node.is_missing());
    assert!(!is_repaired || !tree.errors().is_empty(), "a repair has no error:\n{tree}");
}

pub fn shape<K>(node: Node<'_, K>) -> String {
    let children: Vec<String> = node.children().filter(|child| !child.is_trivia()).map(shape).collect();
    match () {
        _ if node.is_missing() => format!("‹{}›", node.name()),
        _ if node.is_leaf() => node.text().to_owned(),
        _ => format!("{}({})", node.name(), children.join(" ")),
    }
}
