//! Divides what lies between two leaves into comments and runs of white space.

use crate::boundary::Boundaries;
use crate::ids::RuleId;
use crate::scan::Stop;
use crate::search::Search;
use crate::syntax::outline::{SymbolId, TRIVIA_SYMBOL};

pub(super) struct Trivia<'s, 'a, 'input> {
    pub search: &'s mut Search<'a, 'input>,
    pub rules: &'s [(RuleId, SymbolId)],
}

impl Trivia<'_, '_, '_> {
    /// The symbol and the end of the leaf that starts at `pos`, in a gap that ends at `limit`.
    #[inline]
    pub fn leaf(&mut self, pos: usize, limit: usize) -> (SymbolId, usize) {
        if self.rules.is_empty() {
            return (TRIVIA_SYMBOL, limit);
        }
        let (symbol, mut end) = self.piece(pos, limit);
        let bytes = self.search.scanner.input.as_bytes();
        // A token that is one blank would otherwise make a leaf of each column of indentation.
        let joins = |byte: u8| matches!(byte, b' ' | b'\t') || (symbol == TRIVIA_SYMBOL && byte.is_ascii_whitespace());
        if end == pos + 1 && joins(bytes[pos]) {
            while end < limit && joins(bytes[end]) && self.piece(end, limit) == (symbol, end + 1) {
                end += 1;
            }
        }
        (symbol, end)
    }

    #[inline(always)]
    fn piece(&mut self, pos: usize, limit: usize) -> (SymbolId, usize) {
        for &(rule, symbol) in self.rules {
            // A match of the whole of `%skip` might go on over a comment.
            if symbol == TRIVIA_SYMBOL && self.search.byte_at(pos).is_ascii_whitespace() {
                break;
            }
            if let Some(end) = self.first_match(rule, pos).filter(|&end| pos < end && end <= limit) {
                return (symbol, end);
            }
        }
        (TRIVIA_SYMBOL, self.search.scanner.input.boundary_after(pos + 1))
    }

    #[inline(always)]
    fn first_match(&mut self, rule: RuleId, pos: usize) -> Option<usize> {
        let scan = self.search.scanner_of(rule);
        self.search.scanner.restart_at(pos);
        match self.search.scanner.first_match(scan) {
            Ok(()) => Some(self.search.scanner.pos),
            Err(Stop::Mismatch) => None,
            Err(_) => self.search.token_end(pos, rule).ok()?,
        }
    }
}
