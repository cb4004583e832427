//! A tree as one array, in which each node comes just before all that is under it.

use alloc::vec::Vec;
use core::ops::{Index, Range};

use super::outline::SymbolId;
use crate::Error;

pub(crate) const NO_PARENT: u32 = u32::MAX;
/// In place of an offset that is too large. Only the end of the input can be.
pub(crate) const END_OF_INPUT: u32 = u32::MAX;

/// The syntax tree of an input, and its errors. `K` is the grammar's generated `Kind`, and `T` is `[u8]` under
/// `%bytes`.
///
/// It is flat, so that no depth of it can overflow the stack. It displays with a line for each node.
pub struct Tree<'input, K, T: ?Sized = str> {
    pub(crate) input: &'input T,
    pub(crate) symbols: Symbols<'input, K>,
    pub(crate) entries: Vec<Entry>,
    pub(crate) errors: Vec<Error>,
}

/// A place in a [`Tree`]: a rule's match, a leaf, or an error node.
pub struct Node<'tree, K, T: ?Sized = str> {
    tree: &'tree Tree<'tree, K, T>,
    index: u32,
}

/// The kind and the name of each symbol.
#[derive(Clone)]
pub(crate) enum Symbols<'a, K> {
    Generated(&'a [(K, &'static str)]),
    Listed(Vec<(K, &'static str)>),
}

#[derive(Clone, Copy)]
pub(crate) struct Entry {
    /// The symbol, above two bits for the role.
    tag: u32,
    pub start: u32,
    pub end: u32,
    /// The index of the first entry that is not under it.
    pub after: u32,
    pub parent: u32,
}

#[derive(Clone, Copy)]
pub(crate) enum Role {
    Rule,
    Error,
    Leaf,
    Trivia,
}

impl<'input, K, T: ?Sized + AsRef<[u8]>> Tree<'input, K, T> {
    /// The node of the rule that the parse started from. It spans the whole input.
    pub fn root(&self) -> Node<'_, K, T> {
        self.node(0)
    }

    /// One error for each mistake, in the order of the input. A valid input has none.
    pub fn errors(&self) -> &[Error] {
        &self.errors
    }

    /// The leaf that holds the byte at `offset`, which may be trivia. `None` from the end of the input on.
    pub fn leaf_at(&self, offset: usize) -> Option<Node<'_, K, T>> {
        let after = self.entries.partition_point(|entry| entry.start as usize <= offset);
        (offset < self.input.as_ref().len()).then(|| self.node(after as u32 - 1))
    }

    /// Each node before its children, with its depth.
    #[doc(hidden)]
    pub fn top_down(&self) -> impl Iterator<Item = (Node<'_, K, T>, usize)> {
        let mut open: Vec<u32> = Vec::new();
        (0..).zip(&self.entries).map(move |(index, entry)| {
            while open.pop_if(|after| *after <= index).is_some() {}
            open.push(entry.after);
            (self.node(index), open.len() - 1)
        })
    }

    /// The inverse of `top_down`, for a tree of another shape. Each node has a kind, a span, a depth, and
    /// whether it is a leaf.
    #[doc(hidden)]
    pub fn of_nodes(input: &'input T, nodes: impl Iterator<Item = (K, Range<usize>, usize, bool)>) -> Self {
        let (mut symbols, mut entries, mut open) = (Vec::new(), Vec::<Entry>::new(), Vec::new());
        for (index, (kind, span, depth, is_leaf)) in (0..).zip(nodes) {
            open.drain(depth..).for_each(|closed: u32| entries[closed as usize].after = index);
            let (role, parent) = (if is_leaf { Role::Leaf } else { Role::Rule }, open.last().copied());
            entries.push(Entry::new(index, role, span.start as u32..span.end as u32, 0, parent.unwrap_or(NO_PARENT)));
            symbols.push((kind, ""));
            open.push(index);
        }
        open.into_iter().for_each(|closed| entries[closed as usize].after = symbols.len() as u32);
        Self { input, symbols: Symbols::Listed(symbols), entries, errors: Vec::new() }
    }

    fn node(&self, index: u32) -> Node<'_, K, T> {
        Node { tree: self, index }
    }
}

impl<'tree, K, T: ?Sized + AsRef<[u8]>> Node<'tree, K, T> {
    /// Its rule, token or literal.
    pub fn kind(&self) -> K
    where
        K: Copy,
    {
        self.symbol().0
    }

    /// The name of its rule or token, or the text of its literal.
    pub fn name(&self) -> &'static str {
        self.symbol().1
    }

    /// Its bytes in the input. Only that of the root starts or ends with trivia, unless a leaf there is missing.
    pub fn span(&self) -> Range<usize> {
        let Entry { start, end, .. } = self.entry();
        start as usize..if end == END_OF_INPUT { self.tree.input.as_ref().len() } else { end as usize }
    }

    /// The input within its span.
    pub fn text(&self) -> &'tree T
    where
        T: Index<Range<usize>, Output = T>,
    {
        &self.tree.input[self.span()]
    }

    /// `None` for the root.
    pub fn parent(&self) -> Option<Self> {
        let parent = self.entry().parent;
        (parent != NO_PARENT).then(|| self.tree.node(parent))
    }

    /// The nodes just under it, in the order of the text.
    pub fn children(&self) -> impl Iterator<Item = Self> + Clone + use<'tree, K, T> {
        let (tree, after) = (self.tree, self.entry().after);
        let within = move |index: u32| (index < after).then(|| tree.node(index));
        core::iter::successors(within(self.index + 1), move |child| within(child.entry().after))
    }

    /// Itself and then all that is under it, in the order of the text.
    pub fn descendants(&self) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator + Clone + use<'tree, K, T> {
        let tree = self.tree;
        (self.index..self.entry().after).map(move |index| tree.node(index))
    }

    /// Whether it is a token, a terminal or trivia.
    pub fn is_leaf(&self) -> bool {
        self.has(Role::Leaf) || self.has(Role::Trivia)
    }

    /// Whether it is white space or a comment.
    pub fn is_trivia(&self) -> bool {
        self.has(Role::Trivia)
    }

    /// Whether it holds input that had to be skipped.
    pub fn is_error(&self) -> bool {
        self.has(Role::Error)
    }

    /// Whether it is a leaf that the input lacks. Its text is empty.
    pub fn is_missing(&self) -> bool {
        self.has(Role::Leaf) && self.span().is_empty()
    }

    pub(crate) fn bytes(&self) -> &'tree [u8] {
        &self.tree.input.as_ref()[self.span()]
    }

    fn entry(&self) -> Entry {
        self.tree.entries[self.index as usize]
    }

    fn has(&self, role: Role) -> bool {
        self.entry().tag & 3 == role as u32
    }

    fn symbol(&self) -> &'tree (K, &'static str) {
        let symbols = match &self.tree.symbols {
            Symbols::Generated(symbols) => symbols,
            Symbols::Listed(symbols) => &symbols[..],
        };
        &symbols[self.entry().tag as usize >> 2]
    }
}

impl Entry {
    #[inline(always)]
    pub fn new(symbol: SymbolId, role: Role, span: Range<u32>, after: u32, parent: u32) -> Self {
        Self { tag: symbol << 2 | role as u32, start: span.start, end: span.end, after, parent }
    }
}

impl<K: Clone, T: ?Sized> Clone for Tree<'_, K, T> {
    fn clone(&self) -> Self {
        let errors = self.errors.iter().map(Error::without_source).collect();
        Self { input: self.input, symbols: self.symbols.clone(), entries: self.entries.clone(), errors }
    }
}

impl<K, T: ?Sized> Clone for Node<'_, K, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K, T: ?Sized> Copy for Node<'_, K, T> {}

/// Two are equal if they are the same place in the same tree.
impl<K, T: ?Sized> PartialEq for Node<'_, K, T> {
    fn eq(&self, other: &Self) -> bool {
        core::ptr::eq(self.tree, other.tree) && self.index == other.index
    }
}

impl<K, T: ?Sized> Eq for Node<'_, K, T> {}
