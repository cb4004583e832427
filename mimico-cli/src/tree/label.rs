//! What is printed of a node, whether it is one of a derivation or of a repaired tree.

use mimico_language::grammar::Sort;
use mimico_rt::syntax::Node;

#[derive(Clone, Copy)]
pub struct Label<'a> {
    pub sort: Sort,
    pub name: &'a str,
    /// From 1. Only a derivation has it.
    pub alternative: Option<usize>,
    pub is_missing: bool,
}

/// The kind of a tree that can be printed.
pub trait Labelled: Copy {
    fn label<'a>(node: &Node<'a, Self>) -> Label<'a>;
}

impl Labelled for Label<'_> {
    fn label<'a>(node: &Node<'a, Self>) -> Label<'a> {
        node.kind()
    }
}

impl Labelled for Sort {
    fn label<'a>(node: &Node<'a, Self>) -> Label<'a> {
        Label { sort: node.kind(), name: node.name(), alternative: None, is_missing: node.is_missing() }
    }
}
