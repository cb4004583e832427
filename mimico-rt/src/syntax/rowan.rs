//! The same tree for tools that are built on `rowan`.

use rowan::{GreenNode, GreenNodeBuilder, SyntaxKind};

use super::tree::Tree;

impl<K: Copy + Into<u16>> Tree<'_, K> {
    /// The same nodes and leaves as a green tree of `rowan`, in which a kind is its `u16`. A missing leaf is an
    /// empty token. It needs the feature `rowan`.
    ///
    /// Unlike this tree, that one is dropped by recursion.
    pub fn to_rowan(&self) -> GreenNode {
        let (mut builder, mut open) = (GreenNodeBuilder::new(), 0);
        for (node, depth) in self.top_down() {
            (depth..open).for_each(|_| builder.finish_node());
            let kind = SyntaxKind(node.kind().into());
            if node.is_leaf() {
                builder.token(kind, node.text());
            } else {
                builder.start_node(kind);
            }
            open = depth + usize::from(!node.is_leaf());
        }
        (0..open).for_each(|_| builder.finish_node());
        builder.finish()
    }
}
