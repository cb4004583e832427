//! Tapes that share their pieces, for the memoized search.

use alloc::vec;
use alloc::vec::Vec;

use super::Tape;

/// A trail is `EMPTY`, or one more than the index of its last node.
#[derive(Default)]
pub(super) struct Trails(Vec<Node>);

#[derive(Clone, Copy)]
enum Node {
    Number(u32),
    Pair(u32, u32),
}

impl Trails {
    pub const EMPTY: usize = 0;

    pub fn push(&mut self, trail: usize, number: u32) -> usize {
        self.0.push(Node::Number(number));
        self.join(trail, self.0.len())
    }

    pub fn join(&mut self, first: usize, second: usize) -> usize {
        if first == Self::EMPTY || second == Self::EMPTY {
            return first.max(second);
        }
        self.0.push(Node::Pair(first as u32, second as u32));
        self.0.len()
    }

    pub fn to_tape(&self, trail: usize) -> Tape {
        let mut tape = Tape::default();
        let mut pending = vec![trail];
        while let Some(trail) = pending.pop() {
            match trail.checked_sub(1).map(|index| self.0[index]) {
                Some(Node::Number(number)) => tape.push(number),
                Some(Node::Pair(first, second)) => pending.extend([second as usize, first as usize]),
                None => {}
            }
        }
        tape
    }

    pub fn bytes_held(&self) -> usize {
        size_of_val(&self.0[..])
    }
}
