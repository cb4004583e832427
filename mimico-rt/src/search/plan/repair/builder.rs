//! Takes the leaves of a parse in order, and each rule's match as it ends, and then lays them out as a tree.
//!
//! A match is only a range of leaves, so a rule that gives way to its child costs one comparison. Trivia and
//! error nodes are found at the end, in the gaps between the leaves.

use alloc::vec::Vec;

use super::trivia::Trivia;
use crate::Error;
use crate::search::Search;
use crate::syntax::outline::{ERROR_SYMBOL, Outline, SymbolId, UNKNOWN_SYMBOL};
use crate::syntax::tree::{END_OF_INPUT, Entry, NO_PARENT, Role, Symbols, Tree};

const NONE: u32 = u32::MAX;

/// How many leaves there were when a rule started.
pub type Mark = u32;

#[derive(Default)]
pub(crate) struct Builder {
    /// Each with the outermost match that starts with it.
    leaves: Vec<(Leaf, u32)>,
    matches: Vec<Match>,
    /// The leaves of the latest node.
    latest: (Mark, Mark),
    /// What is to stand under error nodes, in the order of the input.
    pub skipped: Vec<Leaf>,
}

/// One that is empty is missing.
#[derive(Clone, Copy)]
pub(crate) struct Leaf {
    pub symbol: SymbolId,
    pub start: u32,
    pub end: u32,
}

#[derive(Clone, Copy)]
struct Match {
    symbol: SymbolId,
    end: Mark,
    /// The next within it that starts with the same leaf.
    inner: u32,
}

/// What a builder can go back to.
pub(crate) struct Checkpoint {
    leaves: usize,
    matches: usize,
    latest: (Mark, Mark),
}

impl Builder {
    #[inline(always)]
    pub fn mark(&self) -> Mark {
        self.leaves.len() as Mark
    }

    #[inline]
    pub fn leaf(&mut self, leaf: Leaf) {
        self.leaves.push((leaf, NONE));
    }

    /// What an `error` symbol has taken, which is a node and no leaf.
    pub fn covered(&mut self, start: u32, end: u32) {
        self.leaf(Leaf { symbol: ERROR_SYMBOL, start, end });
        self.latest = (self.mark() - 1, self.mark());
    }

    /// Ends a rule's match. `is_kept` says that it has a node even if its only child is one.
    #[inline(always)]
    pub fn node(&mut self, symbol: SymbolId, is_kept: bool, start: Mark) {
        if start < self.mark() && (is_kept || self.latest != (start, self.mark())) {
            self.push_match(symbol, start);
        }
    }

    #[inline(never)]
    fn push_match(&mut self, symbol: SymbolId, start: Mark) {
        let inner = core::mem::replace(&mut self.leaves[start as usize].1, self.matches.len() as u32);
        self.matches.push(Match { symbol, end: self.mark(), inner });
        self.latest = (start, self.mark());
    }

    /// Where the latest leaf ends.
    pub fn end(&self) -> usize {
        self.leaves.last().map_or(0, |(leaf, _)| leaf.end as usize)
    }

    pub fn checkpoint(&self) -> Checkpoint {
        Checkpoint { leaves: self.leaves.len(), matches: self.matches.len(), latest: self.latest }
    }

    /// No match since then has started before `start`.
    pub fn go_back(&mut self, checkpoint: &Checkpoint, start: Mark) {
        self.leaves.truncate(checkpoint.leaves);
        if let Some((_, outermost)) = self.leaves.get_mut(start as usize) {
            while *outermost != NONE && *outermost as usize >= checkpoint.matches {
                *outermost = self.matches[*outermost as usize].inner;
            }
        }
        self.matches.truncate(checkpoint.matches);
        self.latest = checkpoint.latest;
    }

    /// Makes the input from `pos` on one error node.
    pub fn skip_rest(&mut self, pos: usize, length: usize) {
        self.skipped.retain(|leaf| leaf.end as usize <= pos);
        self.skipped.extend((pos < length).then_some(Leaf {
            symbol: UNKNOWN_SYMBOL,
            start: pos as u32,
            end: offset(length),
        }));
    }

    pub fn finish<'input, K, T: ?Sized>(
        mut self,
        search: &mut Search<'_, '_>,
        outline: &Outline<'_>,
        (input, root): (&'input T, SymbolId),
        symbols: Symbols<'input, K>,
        errors: Vec<Error>,
    ) -> Tree<'input, K, T> {
        let (length, count) = (search.scanner.input.len(), self.mark());
        if let Some((_, outermost)) = self.leaves.first_mut()
            && let Some(whole) = self.matches.get(*outermost as usize)
            && (whole.symbol, whole.end) == (root, count)
        {
            *outermost = whole.inner;
        }
        let mut layout = Layout {
            entries: Vec::with_capacity(2 * self.leaves.len() + self.matches.len() + 1),
            parent: NO_PARENT,
            pos: 0,
            skipped: &self.skipped,
            trivia: Trivia { search, rules: outline.trivia },
        };
        layout.open(root, Role::Rule, NONE);
        self.lay_out(&mut layout);
        layout.fill_gap(offset(length));
        layout.close();
        layout.entries.shrink_to_fit();
        Tree { input, symbols, entries: layout.entries, errors }
    }

    fn lay_out(&self, layout: &mut Layout<'_, '_, '_>) {
        // The first leaf from here on that is not missing.
        let mut present = 0;
        for (index, &(leaf, mut opening)) in self.leaves.iter().enumerate() {
            if leaf.start < leaf.end {
                layout.fill_gap(leaf.start);
            } else {
                // A missing leaf stands just after the one before it, unless it starts a node that has text.
                present = present.max(index);
                while self.leaves.get(present).is_some_and(|(leaf, _)| leaf.start == leaf.end) {
                    present += 1;
                }
                if self.matches.get(opening as usize).is_some_and(|outermost| outermost.end as usize > present) {
                    layout.fill_gap(self.leaves[present].0.start);
                }
            }
            while let Some(one) = self.matches.get(opening as usize) {
                layout.open(one.symbol, Role::Rule, one.end);
                opening = one.inner;
            }
            match (leaf.symbol, leaf.start < leaf.end) {
                (ERROR_SYMBOL, true) => layout.fill_gap(leaf.end),
                (ERROR_SYMBOL, false) => layout.push(ERROR_SYMBOL, Role::Error, layout.pos),
                (symbol, true) => layout.push(symbol, Role::Leaf, leaf.end),
                (symbol, false) => layout.push(symbol, Role::Leaf, layout.pos),
            }
            while layout.entries[layout.parent as usize].after as usize == index + 1 {
                layout.close();
            }
        }
    }
}

fn offset(pos: usize) -> u32 {
    pos.try_into().unwrap_or(END_OF_INPUT)
}

/// The entries of a tree, as they are written.
struct Layout<'s, 'a, 'input> {
    /// While a node is open, its `after` is the mark at which it ends.
    entries: Vec<Entry>,
    parent: u32,
    pos: u32,
    skipped: &'s [Leaf],
    trivia: Trivia<'s, 'a, 'input>,
}

impl Layout<'_, '_, '_> {
    #[inline(always)]
    fn open(&mut self, symbol: SymbolId, role: Role, end: Mark) {
        let index = self.entries.len() as u32;
        self.entries.push(Entry::new(symbol, role, self.pos..self.pos, end, self.parent));
        self.parent = index;
    }

    #[inline(always)]
    fn close(&mut self) {
        let after = self.entries.len() as u32;
        let entry = &mut self.entries[self.parent as usize];
        (entry.end, entry.after, self.parent) = (self.pos, after, entry.parent);
    }

    #[inline(always)]
    fn push(&mut self, symbol: SymbolId, role: Role, end: u32) {
        let after = self.entries.len() as u32 + 1;
        self.entries.push(Entry::new(symbol, role, self.pos..end, after, self.parent));
        self.pos = end;
    }

    #[inline(always)]
    fn fill_gap(&mut self, end: u32) {
        if self.pos < end {
            if self.skipped.first().is_some_and(|leaf| leaf.start < end) {
                self.error_node(end);
            }
            self.trivia(end);
        }
    }

    #[cold]
    fn error_node(&mut self, end: u32) {
        let (within, later) = self.skipped.split_at(self.skipped.partition_point(|leaf| leaf.start < end));
        self.skipped = later;
        self.trivia(within[0].start);
        self.open(ERROR_SYMBOL, Role::Error, NONE);
        for leaf in within {
            self.trivia(leaf.start);
            self.push(leaf.symbol, Role::Leaf, leaf.end);
        }
        self.close();
    }

    fn trivia(&mut self, limit: u32) {
        while self.pos < limit {
            let (symbol, end) = self.trivia.leaf(self.pos as usize, limit as usize);
            self.push(symbol, Role::Trivia, end as u32);
        }
    }
}
