//! Under `%longest_match`, a literal or a name does not match where a rival matches more.

use super::{Scan, Scanner, Stop, Walk, matched, only_if};

impl Scanner<'_> {
    /// Takes what `literal` matches, unless one of the `longer` literals matches here too.
    #[inline(always)]
    pub fn unless_longer(
        &mut self,
        literal: impl FnOnce(&mut Self) -> Walk<()>,
        longer: impl FnOnce(&mut Self) -> bool,
    ) -> Walk<()> {
        let start = self.pos;
        literal(self)?;
        let end = core::mem::replace(&mut self.pos, start);
        let wins = !longer(self);
        self.pos = if wins { end } else { start };
        only_if(wins)
    }

    /// Takes what `literal` matches. If one of these bytes follows, a name may be longer, which is left
    /// to the interpreter.
    #[inline(always)]
    pub fn unless_name(&mut self, literal: impl FnOnce(&mut Self) -> Walk<()>, bytes: &[(u8, u8)]) -> Walk<()> {
        literal(self)?;
        if self.is_before(bytes) { Err(Stop::Unsure) } else { Ok(()) }
    }

    /// Takes the first match of `name`, unless that of a rival is longer.
    #[inline(always)]
    pub fn unrivalled(&mut self, name: Scan, rivals: &[Scan]) -> Walk<()> {
        let start = self.pos;
        self.first_match(name)?;
        let end = self.pos;
        for rival in rivals {
            self.rewind(start)?;
            only_if(!matched(self.first_match(rival))? || self.pos <= end)?;
        }
        if self.pos > end {
            return self.rewind(end);
        }
        self.pos = end;
        Ok(())
    }

    #[inline(always)]
    pub(crate) fn is_before(&self, bytes: &[(u8, u8)]) -> bool {
        let next = self.peek();
        bytes.iter().any(|&(low, high)| low <= next && next <= high)
    }
}
