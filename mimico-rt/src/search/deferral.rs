//! Loops over characters give back only when they must.
//!
//! In `"," ws value`, with `ws = " "*` and `value = ws "[" ...`, each blank could go to either `ws`. To keep
//! all those ends would search the value once for each. So such a loop gives its longest end alone, and
//! leaves the list unfinished. If an attempt then finds nothing, it is made again with every end.

use super::budget::BYTES_PER_STEP;
use super::{Ends, Search, Step};
use crate::ids::SetId;

impl Search<'_, '_> {
    /// The ends of `step`: with every end of every loop in it, if the longest ones lead nowhere.
    #[inline(always)]
    pub(super) fn attempt(&mut self, at: Ends, step: impl Fn(&mut Search<'_, '_>, Ends) -> Ends) -> Ends {
        let ends = step(self, at);
        if ends == Ends::UNKNOWN && self.may_try_again() { self.exhaustively(at, &step) } else { ends }
    }

    /// With an earlier end in hand, another may never be needed.
    #[inline(always)]
    pub(super) fn may_try_again(&self) -> bool {
        self.defers && !self.is_holding() && !self.is_given_up
    }

    #[inline(never)]
    pub(super) fn exhaustively(&mut self, at: Ends, step: Step<'_>) -> Ends {
        self.defers = false;
        let ends = step(self, at);
        self.defers = true;
        ends
    }

    /// Takes the characters that are each an iteration, and start with one of `run`.
    pub(super) fn deferred_run(&mut self, at: Ends, run: SetId, conflicts: SetId) -> Ends {
        let (run, conflicts) = (&self.program.sets[run as usize], &self.program.sets[conflicts as usize]);
        let rest = &self.scanner.input.as_bytes()[at.pos()..];
        let taken = &rest[..rest.iter().position(|&byte| !run.contains(byte)).unwrap_or(rest.len())];
        self.budget.spent += (taken.len() / BYTES_PER_STEP) as u64;
        let mut derivation = at.derivation();
        if self.tapes_any {
            let starts_character = |byte: u8| self.scanner.input.starts_character(byte);
            let count = taken.iter().filter(|&&byte| starts_character(byte) && conflicts.contains(byte)).count();
            let zeros = self.derivations.zeros(count);
            derivation = self.derivations.join(derivation, zeros);
        }
        self.advance(at.with_derivation(derivation), at.pos() + taken.len())
    }
}
