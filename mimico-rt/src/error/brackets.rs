//! Which bracket is still open at a syntax error.

use alloc::vec::Vec;

use super::Expected;

const PAIRS: [(u8, u8); 3] = [(b'(', b')'), (b'[', b']'), (b'{', b'}')];

/// The places at which a search has taken a bracket as a literal, and not as a part of a string
/// or a comment.
#[derive(Default)]
pub(crate) struct Brackets(Vec<usize>);

impl Brackets {
    pub fn note(&mut self, start: usize, taken: &str) {
        let is_bracket = |byte: u8| PAIRS.iter().any(|&(opener, closer)| byte == opener || byte == closer);
        self.0.extend(taken.bytes().enumerate().filter(|&(_, byte)| is_bracket(byte)).map(|(at, _)| start + at));
    }

    /// The innermost open bracket, if the input ends in it or its closer could stand at `pos`.
    pub fn unclosed(&mut self, input: &str, pos: usize, expected: &[Expected<'_>]) -> Option<usize> {
        self.0.sort_unstable();
        self.0.dedup();
        let mut open = Vec::new();
        for &at in self.0.iter().take_while(|&&at| at < pos) {
            match PAIRS.iter().find(|(opener, _)| *opener == input.as_bytes()[at]) {
                Some(&(_, closer)) => open.push((at, closer)),
                None => drop(open.pop()),
            }
        }
        let (at, closer) = open.pop()?;
        let closes = |one: &Expected<'_>| matches!(one, Expected::Literal(text) if text.as_bytes().contains(&closer));
        // Where the input may end, the grammar does not pair these brackets.
        (!expected.contains(&Expected::End) && (pos == input.len() || expected.iter().any(closes))).then_some(at)
    }
}
