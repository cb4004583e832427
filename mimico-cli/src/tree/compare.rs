//! How two trees of one input differ.

use std::collections::BTreeSet;

use super::{Kind, Node, Tree};

/// A rule, its alternative, and where it starts and ends.
type Key<'a> = ((&'a str, usize), usize, usize);

impl<'a> Tree<'a> {
    /// How it groups the input: the spans of its rules, whatever they are called.
    pub fn groups(&self) -> BTreeSet<(usize, usize)> {
        let groups = self.nodes.iter().filter(|node| matches!(node.kind, Kind::Rule(_)) && !node.span.is_empty());
        groups.map(|node| (node.span.start, node.span.end)).collect()
    }

    /// Keeps the smallest subtrees outside which the two are alike, and shortens the chains that they share.
    pub fn narrow_to_difference(trees: &mut [Self; 2]) {
        while let Some(roots) = Self::only_difference(trees) {
            for (tree, root) in trees.iter_mut().zip(roots) {
                let first = tree.nodes[root].first;
                tree.nodes.truncate(root + 1);
                tree.nodes.drain(..first);
                tree.nodes.iter_mut().for_each(|node| node.first -= first);
            }
        }
        let [one, other] = trees.each_ref().map(Self::links);
        for tree in trees {
            tree.remove(|node| node.key().is_some_and(|key| one.contains(&key) && other.contains(&key)));
        }
    }

    /// The rules that are the only child of a rule, and have a rule as their own only child.
    fn links(&self) -> BTreeSet<Key<'a>> {
        let is_chain = |chain: &&[Node<'a>]| chain[0].first == chain[2].first && chain[0].origin().is_some();
        self.nodes.windows(3).filter(is_chain).filter_map(|chain| chain[1].key()).collect()
    }

    /// The children of a node that goes take its place.
    fn remove(&mut self, goes: impl Fn(&Node<'a>) -> bool) {
        let mut kept_before = Vec::new();
        for node in std::mem::take(&mut self.nodes) {
            kept_before.push(self.nodes.len());
            if !goes(&node) {
                self.nodes.push(Node { first: kept_before[node.first], ..node });
            }
        }
    }

    /// The one child of each root that the other lacks, if the two are one rule on one span.
    fn only_difference([one, other]: &[Self; 2]) -> Option<[usize; 2]> {
        let outline = |tree: &Self, root: usize| -> Vec<_> {
            tree.nodes[tree.nodes[root].first..=root].iter().map(|node| (node.origin(), node.span.clone())).collect()
        };
        let children = |tree: &Self| {
            let root = tree.nodes.last().filter(|root| root.first == 0)?;
            Some(tree.children_from_last(root.first, tree.nodes.len() - 1).collect::<Vec<_>>())
        };
        let (some, others) = (children(one)?, children(other)?);
        if some.len() != others.len() || one.nodes.last()?.origin() != other.nodes.last()?.origin() {
            return None;
        }
        let mut unlike = some.into_iter().zip(others).filter(|&(a, b)| outline(one, a) != outline(other, b));
        let (a, b) = unlike.next().filter(|_| unlike.next().is_none())?;
        let (left, right) = (&one.nodes[a], &other.nodes[b]);
        (left.span == right.span && left.origin()?.0 == right.origin()?.0).then_some([a, b])
    }
}

impl<'a> Node<'a> {
    fn key(&self) -> Option<Key<'a>> {
        Some((self.origin()?, self.span.start, self.span.end))
    }

    /// The rule and its alternative.
    fn origin(&self) -> Option<(&'a str, usize)> {
        if let Kind::Rule(origin) = self.kind { Some((&origin.rule, origin.alternative)) } else { None }
    }
}
