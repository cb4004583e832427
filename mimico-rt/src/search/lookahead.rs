//! Lookahead with no lexer. What comes next is one number: a byte, a keyword, or a name and what follows it.
//!
//! With `%reserved Name = "if"`, the place before `if (` is known by the number of `"if"`, and the one
//! before `iffy (` as a name before `(`. So one test tells `"if"` from `Name`, and a call from an assignment.

use super::Search;
use super::scans::{Scan, WORD};
use crate::ids::RuleId;
use crate::scan::ByteSet;
use crate::scan::{END, Words};

/// At a keyword where a name that reserves it would take more or less than that word, as in `if$x`.
pub const KEYWORD_OR_NAME: usize = 256;
pub const FIRST_KEYWORD: usize = KEYWORD_OR_NAME + 1;

/// A look at each part of a longer name would be quadratic.
const MOST_PARTS: usize = 8;

/// What the searches know of a grammar's words.
pub struct Lexicon<'a> {
    /// The bytes that a keyword or a name can start with.
    pub starts: ByteSet,
    pub keywords: Words<'a>,
    /// The tokens that reserve keywords, as they would be without that.
    pub reserving: &'a [RuleId],
    pub name: Option<Name<'a>>,
}

/// The token that lookahead sees past.
pub struct Name<'a> {
    pub rule: RuleId,
    pub starts: ByteSet,
    /// The tokens that may start as it does. It counts only where none of them matches.
    pub rivals: &'a [RuleId],
    /// What joins the parts of a qualified name, if anything.
    pub joint: &'a str,
    pub white_space: RuleId,
    /// What is added to the byte or the keyword after a plain name. For a qualified one it is added twice.
    pub offset: usize,
}

#[inline(always)]
pub(crate) fn contains(set: &[u64], next: usize) -> bool {
    set.get(next / 64).is_some_and(|word| word >> (next % 64) & 1 == 1)
}

impl Search<'_, '_> {
    #[inline(always)]
    pub(crate) fn byte_at(&self, pos: usize) -> u8 {
        self.scanner.byte_at(pos).unwrap_or(END)
    }

    #[inline(always)]
    pub(super) fn next_at(&mut self, pos: usize) -> usize {
        let byte = self.byte_at(pos);
        if !self.program.lexicon.starts.contains(byte) {
            return byte.into();
        }
        let (next, reach) = self.word_at(pos);
        self.reach = self.reach.max(reach);
        next
    }

    /// The same with no look as far as `limit`.
    #[inline(always)]
    pub(crate) fn next_before(&mut self, pos: usize, limit: usize) -> usize {
        let byte = self.byte_at(pos);
        match self.program.lexicon.starts.contains(byte).then(|| self.word_at(pos)) {
            Some((next, reach)) if reach < limit => next,
            _ => byte.into(),
        }
    }

    /// Also gives how far it has looked, if that is past a name.
    #[inline(always)]
    fn word_at(&mut self, pos: usize) -> (usize, usize) {
        self.scans.find(pos, WORD).map_or_else(|| self.look_up(pos), |scan| (scan.next as usize, scan.reach))
    }

    fn look_up(&mut self, pos: usize) -> (usize, usize) {
        let outer = core::mem::take(&mut self.reach);
        let (next, reach) = match self.keyword_at(pos) {
            Some(keyword) => (keyword, 0),
            None => self.name_at(pos).unwrap_or((self.byte_at(pos).into(), 0)),
        };
        self.reach = outer;
        self.scans.keep(
            Scan { start: pos, rule: WORD, next: next as u32, end: pos, reach },
            self.scanner.input.likely_length,
        );
        (next, reach)
    }

    #[inline(always)]
    fn keyword_at(&mut self, pos: usize) -> Option<usize> {
        let Lexicon { keywords, reserving, .. } = &self.program.lexicon;
        let word = keywords
            .starts
            .contains(self.byte_at(pos))
            .then(|| self.scanner.short_word_at(pos, keywords.longest))??;
        let keyword = keywords.find(word)?;
        // A name that breaks off further on must be tried too, so that an error can stand there.
        let outer = core::mem::take(&mut self.reach);
        let is_whole = |&name| self.token_end(pos, name).is_ok_and(|end| end.is_none_or(|end| end == pos + word.len()));
        let is_sure = reserving.iter().all(is_whole) && self.reach == 0;
        self.reach = outer;
        Some(if is_sure { FIRST_KEYWORD + keyword } else { KEYWORD_OR_NAME })
    }

    fn name_at(&mut self, pos: usize) -> Option<(usize, usize)> {
        let name = self.program.lexicon.name.as_ref()?;
        let (mut after, mut offset) = (self.past_name(pos, name)?, name.offset);
        for _ in 1..MOST_PARTS {
            let Some(further) = self.past_next_part(after, name) else { break };
            (after, offset) = (further, 2 * name.offset);
        }
        let next = self.keyword_at(after).unwrap_or(self.byte_at(after).into());
        Some((offset + next, self.reach.max(after)))
    }

    /// Where the white space after it ends. It is no keyword.
    #[inline(always)]
    fn past_name(&mut self, pos: usize, name: &Name<'_>) -> Option<usize> {
        let end = name.starts.contains(self.byte_at(pos)).then(|| self.token_end(pos, name.rule))?.ok()??;
        self.is_unrivalled(pos, name).then(|| self.past_white_space(end, name.white_space))?
    }

    #[inline(always)]
    fn past_next_part(&mut self, pos: usize, name: &Name<'_>) -> Option<usize> {
        let part = pos + name.joint.len();
        let is_joined = name.joint.bytes().zip(pos..).all(|(byte, at)| self.byte_at(at) == byte) && part > pos;
        let is_name = is_joined
            && !self.program.white_space_starts.contains(self.byte_at(part))
            && self.keyword_at(part).is_none();
        (is_name && self.is_unrivalled(pos, name)).then(|| self.past_name(part, name))?
    }

    fn is_unrivalled(&mut self, pos: usize, name: &Name<'_>) -> bool {
        name.rivals.iter().all(|&rival| matches!(self.token_end(pos, rival), Ok(None)))
    }
}
