//! A syntax tree as one of `rowan`. `.ci/try-rowan` runs this, since it needs that feature.

#![cfg(feature = "rowan")]

use mimico_rt::syntax::Tree;
use rowan::{GreenNodeData, NodeOrToken};

fn shape(node: &GreenNodeData) -> String {
    let children = node.children().map(|child| match child {
        NodeOrToken::Node(node) => shape(node),
        NodeOrToken::Token(token) => format!("{}{:?}", token.kind().0, token.text()),
    });
    format!("{}({})", node.kind().0, children.collect::<Vec<_>>().join(" "))
}

#[test]
fn it_has_the_same_nodes_leaves_and_kinds() {
    let nodes = [
        (1u16, 0..3, 0, false),
        (2, 0..1, 1, false),
        (3, 0..1, 2, false),
        (4, 0..1, 3, true),
        (5, 1..1, 3, true),
        (6, 1..2, 1, true),
        (2, 2..3, 1, false),
        (4, 2..3, 2, true),
    ];
    let green = Tree::of_nodes("a b", nodes.into_iter()).to_rowan();
    assert_eq!(shape(&green), r#"1(2(3(4"a" 5"")) 6" " 2(4"b"))"#);
}
