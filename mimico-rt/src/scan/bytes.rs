//! The terminals that `%bytes` needs besides those for text. A literal in ASCII is the same in both.

use super::{Scanner, Stop, Walk};

impl Scanner<'_> {
    /// A class.
    #[inline(always)]
    pub fn byte_if(&mut self, accepts: impl FnOnce(u8) -> bool) -> Walk<u8> {
        let byte = self.byte_at(self.pos).ok_or(Stop::Mismatch)?;
        self.advance_if(accepts(byte), self.pos + 1)?;
        Ok(byte)
    }

    /// A literal that is spelled with stand-ins.
    #[inline]
    pub fn byte_literal(&mut self, text: &str, ignores_case: bool, is_word: bool) -> Walk<()> {
        let (start, mut end) = (self.pos, self.pos);
        let matches = text.chars().all(|c| {
            end += 1;
            self.byte_at(end - 1)
                .is_some_and(|byte| byte == c as u8 || (ignores_case && byte.eq_ignore_ascii_case(&(c as u8))))
        });
        self.advance_if(matches, end)?;
        if is_word { self.end_word(start) } else { Ok(()) }
    }
}
