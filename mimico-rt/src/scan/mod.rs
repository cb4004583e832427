//! Matching terminals against the input, for the walker, the interpreter and generated scanners.

pub(crate) mod automaton;
mod bytes;
mod digits;
mod rivals;
mod run;
mod sets;
mod words;

use core::cell::Cell;

pub use sets::{ByteSet, Class};
pub use words::Words;

use crate::input::Input;

/// What [`Scanner::peek`] gives at the end of the input. UTF-8 never holds this byte. Under `%bytes`
/// it may be either, so it can rule a branch out, but only a terminal can tell the two apart.
pub const END: u8 = 0xFF;
pub(crate) const BYTE_ORDER_MARK: &str = "\u{FEFF}";

/// How far a hand-written parser is taken to look, past what it takes.
pub(crate) const HAND_WRITTEN_REACH: usize = 64 * 1024;

/// How deep scanners may recurse before they leave the token to the interpreter and its heap.
const MAX_DEPTH: u32 = 16;
/// How many bytes scanners may give back for each byte of input before they do the same.
const REWINDS_PER_BYTE: usize = 64;

/// Why generated code did not go on. The details are worked out later, and only if needed.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
// As a single byte it would split the value beside it in a `Result`, which is then slow to copy.
#[repr(usize)]
pub enum Stop {
    /// The input does not match.
    Mismatch,
    /// A scanner met a choice that only the interpreter can make.
    Unsure,
    /// The cursor holds an error.
    Failed,
    /// The actions that were to run have run: a monad has ended its chain, or a replay is done.
    Finished,
}

pub type Walk<T> = Result<T, Stop>;
pub type Scan = fn(&mut Scanner<'_>) -> Walk<()>;

/// A position in the input, always between two characters.
pub struct Scanner<'input> {
    pub(crate) input: Input<'input>,
    pub(crate) pos: usize,
    /// The furthest position that was given back.
    rewound_from: usize,
    rewinds_left: usize,
    depth: u32,
    /// How many branches have been taken that left another untried, with no means to come back to it.
    pub(crate) choice_points: usize,
    /// It has looked past the end of the input, so that more of a stream could change what it has found.
    pub(crate) saw_end: Cell<bool>,
}

impl<'input> Scanner<'input> {
    pub(crate) fn new(input: impl Into<Input<'input>>) -> Self {
        let input = input.into();
        let rewinds_left = (input.len() + 1024).saturating_mul(REWINDS_PER_BYTE);
        Self { input, pos: 0, rewound_from: 0, rewinds_left, depth: 0, choice_points: 0, saw_end: Cell::new(false) }
    }

    #[inline(always)]
    pub fn pos(&self) -> usize {
        self.pos
    }

    #[inline(always)]
    pub fn peek(&self) -> u8 {
        self.byte_at(self.pos).unwrap_or(END)
    }

    #[inline(always)]
    pub(crate) fn byte_at(&self, pos: usize) -> Option<u8> {
        self.unless_past_end(self.input.as_bytes().get(pos)).copied()
    }

    #[inline(always)]
    fn unless_past_end<T>(&self, found: Option<T>) -> Option<T> {
        if found.is_none() {
            seldom();
            self.saw_end.set(true);
        }
        found
    }

    /// Also says whether this scan has looked past the end.
    #[inline(always)]
    pub(crate) fn sees_end_in<T>(&mut self, scan: impl FnOnce(&mut Self) -> T) -> (T, bool) {
        let earlier = self.saw_end.replace(false);
        let result = scan(self);
        (result, self.saw_end.replace(earlier | self.saw_end.get()))
    }

    /// Comes after a hand-written parser, which does not say how far it has looked.
    #[inline]
    pub(crate) fn note_hand_written(&self, start: usize, length: Option<usize>) {
        self.byte_at(start.saturating_add(length.unwrap_or(0)).saturating_add(HAND_WRITTEN_REACH));
    }

    #[inline(always)]
    pub fn literal(&mut self, text: &str) -> Walk<()> {
        let end = self.pos + text.len();
        match text.as_bytes() {
            &[byte] => self.advance_if(self.peek() == byte, end),
            bytes => {
                self.advance_if(self.unless_past_end(self.input.as_bytes().get(self.pos..end)) == Some(bytes), end)
            }
        }
    }

    /// A literal that no letter, digit or `_` follows.
    #[inline(always)]
    pub fn word(&mut self, text: &str) -> Walk<()> {
        let start = self.pos;
        self.literal(text)?;
        self.end_word(start)
    }

    #[inline]
    pub fn any_case(&mut self, text: &str) -> Walk<()> {
        if text.is_ascii() {
            let end = self.pos + text.len();
            let found = self.unless_past_end(self.input.as_bytes().get(self.pos..end));
            return self.advance_if(found.is_some_and(|found| found.eq_ignore_ascii_case(text.as_bytes())), end);
        }
        let mut rest = self.input.as_text()[self.pos..].chars();
        let same = |c| self.unless_past_end(rest.next()).is_some_and(|found| fold_case(found) == fold_case(c));
        let matches = text.chars().all(same);
        self.advance_if(matches, self.input.len() - rest.as_str().len())
    }

    #[inline]
    pub fn any_case_word(&mut self, text: &str) -> Walk<()> {
        let start = self.pos;
        self.any_case(text)?;
        self.end_word(start)
    }

    #[inline(always)]
    pub fn char_if(&mut self, accepts: impl FnOnce(char) -> bool) -> Walk<char> {
        let (c, width) = self.next_char().ok_or(Stop::Mismatch)?;
        self.advance_if(accepts(c), self.pos + width)?;
        Ok(c)
    }

    /// A `char_if` that accepts only ASCII, and so has nothing to decode.
    #[inline(always)]
    pub fn ascii_if(&mut self, accepts: impl FnOnce(char) -> bool) -> Walk<char> {
        let c = char::from(self.peek());
        self.advance_if(c.is_ascii() && accepts(c), self.pos + 1)?;
        Ok(c)
    }

    #[inline]
    pub fn class(&mut self, class: &Class<'_>) -> Walk<char> {
        self.char_if(|c| class.contains(c))
    }

    #[inline(always)]
    pub fn end(&mut self) -> Walk<()> {
        self.advance_if(self.byte_at(self.pos).is_none(), self.pos)
    }

    pub fn never<T>(&mut self) -> Walk<T> {
        Err(Stop::Mismatch)
    }

    /// Takes a byte-order mark at the very start of the input.
    #[inline]
    pub fn byte_order_mark(&mut self) {
        if self.pos == 0 && self.input.origin == 0 && self.input.as_text().starts_with(BYTE_ORDER_MARK) {
            self.pos = BYTE_ORDER_MARK.len();
        }
    }

    /// Takes what `scan` matches, or nothing.
    #[inline(always)]
    pub fn attempt<T>(&mut self, scan: impl FnOnce(&mut Self) -> Walk<T>) -> Walk<bool> {
        let (start, choice_points) = (self.pos, self.choice_points);
        let result = scan(self);
        let matched = matched(self.unless_choice_is_open(result, choice_points))?;
        if !matched {
            self.rewind(start)?;
        }
        Ok(matched)
    }

    /// Whether `scan` matches here. Takes nothing.
    #[inline(always)]
    pub fn sees<T>(&mut self, scan: impl FnOnce(&mut Self) -> Walk<T>) -> Walk<bool> {
        let start = self.pos;
        let matched = matched(self.first_match(scan))?;
        self.rewind(start)?;
        Ok(matched)
    }

    /// Says that the branch just taken is right only if all that follows matches.
    #[inline(always)]
    pub fn note_choice_point(&mut self) {
        self.choice_points += 1;
    }

    /// Nothing that follows a first match can cast doubt on it.
    #[inline(always)]
    pub(crate) fn first_match<T>(&mut self, scan: impl FnOnce(&mut Self) -> Walk<T>) -> Walk<T> {
        let choice_points = self.choice_points;
        let result = scan(self);
        let result = self.unless_choice_is_open(result, choice_points);
        self.choice_points = choice_points;
        result
    }

    /// A mismatch proves nothing if a branch has been left untried since there were this many choice points.
    #[inline(always)]
    pub(crate) fn unless_choice_is_open<T>(&self, result: Walk<T>, choice_points: usize) -> Walk<T> {
        result.map_err(
            |stop| if stop == Stop::Mismatch && self.choice_points != choice_points { Stop::Unsure } else { stop },
        )
    }

    /// Takes the longest match, the earliest on a tie.
    #[inline(always)]
    pub fn longest(&mut self, scanners: &[Scan]) -> Walk<()> {
        let start = self.pos;
        let mut best = None;
        for scan in scanners {
            if matched(self.first_match(scan))? {
                best = best.max(Some(self.pos));
            }
            self.rewind(start)?;
        }
        self.pos = best.ok_or(Stop::Mismatch)?;
        Ok(())
    }

    #[inline(always)]
    pub fn recurse(&mut self, scan: impl FnOnce(&mut Self) -> Walk<()>) -> Walk<()> {
        if self.depth == MAX_DEPTH {
            return Err(Stop::Unsure);
        }
        self.depth += 1;
        let result = scan(self);
        self.depth -= 1;
        result
    }

    #[inline]
    pub(crate) fn restart_at(&mut self, pos: usize) {
        (self.pos, self.rewound_from) = (pos, pos);
    }

    /// How far it has come since it was restarted.
    #[inline]
    pub(crate) fn reach(&self) -> usize {
        self.pos.max(self.rewound_from)
    }

    #[inline(always)]
    fn next_char(&self) -> Option<(char, usize)> {
        match self.peek() {
            byte @ ..0x80 => Some((char::from(byte), 1)),
            _ => wide_char(&self.input, self.pos),
        }
    }

    #[inline(always)]
    fn advance_if(&mut self, matches: bool, end: usize) -> Walk<()> {
        if !matches {
            return Err(Stop::Mismatch);
        }
        self.pos = end;
        Ok(())
    }

    #[inline(always)]
    fn end_word(&mut self, start: usize) -> Walk<()> {
        if self.next_char().is_some_and(|(c, _)| is_word_character(c)) {
            self.pos = start;
            return Err(Stop::Mismatch);
        }
        Ok(())
    }

    /// Scanners keep no memo, so their backtracking is rationed.
    #[inline(always)]
    pub(crate) fn rewind(&mut self, start: usize) -> Walk<()> {
        self.rewinds_left = self.rewinds_left.saturating_sub(self.pos - start + 1);
        self.rewound_from = self.reach();
        self.pos = start;
        if self.rewinds_left == 0 { Err(Stop::Unsure) } else { Ok(()) }
    }
}

/// Tells the optimiser that a branch is seldom taken.
#[cold]
#[inline]
fn seldom() {}

#[inline(never)]
fn wide_char(input: &Input<'_>, pos: usize) -> Option<(char, usize)> {
    input.char_at(pos)
}

/// Turns a mismatch into an answer, and passes the other stops on.
#[inline(always)]
pub(crate) fn matched<T>(result: Walk<T>) -> Walk<bool> {
    match result {
        Ok(_) => Ok(true),
        Err(Stop::Mismatch) => Ok(false),
        Err(stop) => Err(stop),
    }
}

/// A match that takes nothing, if the condition holds.
#[inline(always)]
pub fn only_if(holds: bool) -> Walk<()> {
    if holds { Ok(()) } else { Err(Stop::Mismatch) }
}

#[inline(always)]
pub fn is_word_character(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

pub(crate) fn is_same_in_any_case(one: &str, other: &str) -> bool {
    one.chars().map(fold_case).eq(other.chars().map(fold_case))
}

/// One spelling for all the cases of a character. The long s and the Kelvin sign are no cases of an ASCII letter.
#[inline]
pub fn fold_case(c: char) -> char {
    fn single(mut mapped: impl ExactSizeIterator<Item = char>) -> Option<char> {
        if mapped.len() == 1 { mapped.next() } else { None }
    }
    if c.is_ascii() {
        return c.to_ascii_lowercase();
    }
    let upper = single(c.to_uppercase()).unwrap_or(c);
    single(upper.to_lowercase()).filter(|folded| !folded.is_ascii()).unwrap_or(c)
}
