//! Divides input that no path has taken into tokens. With no lexer to ask, it tries every leaf of the grammar.

use alloc::vec::Vec;

use super::builder::Leaf;
use super::stepper::Stepper;
use crate::Error;
use crate::boundary::Boundaries;
use crate::error::Expected;
use crate::input::Input;
use crate::scan::is_word_character;
use crate::search::plan::program::RuleId;
use crate::search::plan::thread::{Registers, Thread};
use crate::syntax::outline::{SymbolId, UNKNOWN_SYMBOL};

#[derive(Clone, Copy)]
pub(super) struct Token {
    pub leaf: Leaf,
    /// Where the white space after it ends.
    pub next: usize,
    /// All the leaves that match where it starts.
    pub fits: SymbolSet,
}

/// A set that may hold a few more than it has been given.
#[derive(Clone, Copy, Default)]
pub(super) struct SymbolSet([u32; 4]);

/// The tokens from one place on, each found when it is first needed.
pub(super) struct Tokens {
    start: usize,
    white_space: Option<RuleId>,
    found: Vec<Token>,
}

impl SymbolSet {
    pub const ALL: Self = Self([u32::MAX; 4]);

    pub fn insert(&mut self, symbol: SymbolId) {
        self.0[symbol as usize / 32 % 4] |= 1 << (symbol % 32);
    }

    pub fn meets(self, other: Self) -> bool {
        self.0.iter().zip(other.0).any(|(one, other)| one & other != 0)
    }
}

impl Tokens {
    pub fn from(start: usize, white_space: Option<RuleId>) -> Self {
        Self { start, white_space, found: Vec::new() }
    }

    /// `None` at the end of the input.
    pub fn get(&mut self, index: usize, stepper: &mut Stepper<'_, '_, '_>) -> Result<Option<Token>, Error> {
        while self.found.len() <= index {
            let pos = self.found.last().map_or(self.start, |last| last.next);
            if pos == stepper.input.len() {
                return Ok(None);
            }
            let token = self.longest_at(pos, stepper)?;
            self.found.push(token);
        }
        Ok(Some(self.found[index]))
    }

    /// Where the input goes on after this many.
    pub fn after(&mut self, count: usize, stepper: &mut Stepper<'_, '_, '_>) -> Result<usize, Error> {
        let Some(last) = count.checked_sub(1) else { return Ok(self.start) };
        Ok(self.get(last, stepper)?.map_or(stepper.input.len(), |token| token.next))
    }

    /// The first few, which have been found.
    pub fn leaves(&self, count: usize) -> impl Iterator<Item = Leaf> {
        self.found.iter().take(count).map(|token| token.leaf)
    }

    /// The first word or character alone, if the first token is more. A stray quote starts no string.
    pub fn shorter_first(&mut self, stepper: &mut Stepper<'_, '_, '_>) -> Result<Option<Token>, Error> {
        let end = word_end(stepper.input, self.start);
        let first = self.get(0, stepper)?.filter(|first| end < first.leaf.end as usize);
        first.map(|first| self.token(UNKNOWN_SYMBOL, self.start, end, first.fits, stepper)).transpose()
    }

    fn longest_at(&self, pos: usize, stepper: &mut Stepper<'_, '_, '_>) -> Result<Token, Error> {
        let (input, mut fits) = (stepper.input, SymbolSet::default());
        stepper.machine.reach = 0;
        let is_white = stepper.after_white_space(self.white_space, pos)? > pos;
        // One character alone may be an operator that only starts like a comment.
        if !is_white && stepper.machine.reach == input.len() && pos + 2 < input.len() {
            return self.token(UNKNOWN_SYMBOL, pos, input.len(), SymbolSet::ALL, stepper);
        }
        // The end, whether it is a literal, and the symbol.
        let mut best = (pos, false, UNKNOWN_SYMBOL);
        for &pc in stepper.outline.leaves {
            let mut thread = Thread::new(pc, pos, Registers::START);
            if stepper.take_leaf(&mut thread)? {
                let (symbol, is_literal) = (stepper.leaf(pc).0, matches!(stepper.expected(pc), Expected::Literal(_)));
                // A token may also match nothing, and then anything may come next.
                fits = if thread.pos == pos { SymbolSet::ALL } else { fits };
                fits.insert(symbol);
                if (thread.pos, is_literal) > (best.0, best.1)
                    && (is_literal || is_one_thing(&input.spelled(pos..thread.pos)))
                {
                    best = (thread.pos, is_literal, symbol);
                }
            }
        }
        let end = match best {
            (end, ..) if end > pos => end,
            // A token that breaks off, as a string does that is never closed, is skipped whole.
            _ if !fits.meets(SymbolSet::ALL) => word_end(input, pos).max(input.boundary_before(stepper.machine.reach)),
            _ => word_end(input, pos),
        };
        // A line end is no leaf, but a set of all symbols must meet it.
        fits.insert(best.2);
        self.token(best.2, pos, end, fits, stepper)
    }

    fn token(
        &self,
        symbol: SymbolId,
        start: usize,
        end: usize,
        fits: SymbolSet,
        stepper: &mut Stepper<'_, '_, '_>,
    ) -> Result<Token, Error> {
        let leaf = Leaf { symbol, start: start as u32, end: end as u32 };
        Ok(Token { leaf, next: stepper.after_white_space(self.white_space, end)?, fits })
    }
}

/// A token such as `[^<]+` would match far too much outside its place. Only quotes hold white space together.
fn is_one_thing(text: &str) -> bool {
    let is_sign = |c: char| !c.is_whitespace() && !is_word_character(c);
    !text.contains(char::is_whitespace) || text.len() == 1 || (text.starts_with(is_sign) && text.ends_with(is_sign))
}

/// The end of the word that starts here, or else of the character.
fn word_end(input: Input<'_>, pos: usize) -> usize {
    input.end_of_run(pos, is_word_character).max(input.boundary_after(pos + 1))
}
