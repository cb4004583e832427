//! Which bracket is still open at a syntax error.

use alloc::vec::Vec;
use core::ops::Range;

use super::{Expectation, Expected};
use crate::input::Input;

const PAIRS: [(u8, u8); 3] = [(b'(', b')'), (b'[', b']'), (b'{', b'}')];

/// The places at which a search has taken a bracket as a literal, and not as a part of a string
/// or a comment.
#[derive(Default)]
pub(crate) struct Brackets {
    taken: Vec<usize>,
    /// Input that the search has passed over, in which every bracket is closed.
    closed: Vec<Range<usize>>,
}

impl Brackets {
    pub fn note(&mut self, start: usize, taken: &[u8]) {
        let is_bracket = |byte: u8| PAIRS.iter().any(|&(opener, closer)| byte == opener || byte == closer);
        self.taken.extend(taken.iter().enumerate().filter(|&(_, &byte)| is_bracket(byte)).map(|(at, _)| start + at));
    }

    pub fn pass_over(&mut self, span: Range<usize>) {
        match self.closed.last_mut() {
            Some(last) if (last.start..=last.end).contains(&span.start) => last.end = last.end.max(span.end),
            _ => self.closed.push(span),
        }
    }

    /// The innermost open bracket, if the input ends in it or its closer could stand at `pos`.
    pub fn unclosed(&mut self, input: Input<'_>, pos: usize, expected: &[Expectation<'_>]) -> Option<usize> {
        self.taken.sort_unstable();
        self.taken.dedup();
        self.closed.sort_unstable_by_key(|span| span.start);
        let (mut open, mut closed, mut closed_until) = (Vec::new(), self.closed.iter().peekable(), 0);
        for &at in self.taken.iter().take_while(|&&at| at < pos) {
            while let Some(span) = closed.next_if(|span| span.start <= at) {
                closed_until = closed_until.max(span.end);
            }
            if at < closed_until {
                continue;
            }
            match PAIRS.iter().find(|(opener, _)| *opener == input.as_bytes()[at]) {
                Some(&(_, closer)) => open.push((at, closer)),
                None => drop(open.pop()),
            }
        }
        let (at, closer) = open.pop()?;
        let closes =
            |(one, _): &Expectation<'_>| matches!(one, Expected::Literal(text) if text.as_bytes().contains(&closer));
        // Where the input may end, the grammar does not pair these brackets.
        (expected.iter().all(|(one, _)| *one != Expected::End) && (pos == input.len() || expected.iter().any(closes)))
            .then_some(at)
    }
}
