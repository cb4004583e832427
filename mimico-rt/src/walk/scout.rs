//! What the scout calls: generated code that takes the first way at each contested choice.
//!
//! If that line matches, no search could have found a match before it.

use super::Cursor;
use crate::plan::Tape;
use crate::plan::program::RuleId;
use crate::scan::{Walk, matched};

impl Cursor<'_> {
    /// The tape of the rule's first match at `start`, if it has a scout and that finds one.
    pub(super) fn scout(&self, rule: RuleId, start: usize) -> Option<Tape> {
        let scout = self.program.rule(rule).scout?;
        let mut cursor = Cursor::new(self.program, rule, self.input);
        cursor.pos = start;
        cursor.is_scouting = true;
        scout(&mut cursor).ok().map(|()| cursor.tape.unwrap_or_default())
    }

    /// Takes this way, and gives it back.
    #[inline]
    pub fn guess(&mut self, way: u32) -> u32 {
        self.tape.get_or_insert_default().push(way);
        self.doubt();
        way
    }

    /// Takes a round of a repetition, and says whether it did. A contested one that is sure to fail
    /// is given back.
    #[inline(always)]
    pub fn guess_round<T>(&mut self, is_contested: bool, round: impl FnOnce(&mut Self) -> Walk<T>) -> Walk<bool> {
        let (start, doubts, depth_left) = (self.pos, self.doubts, self.depth_left);
        let taped = self.tape.as_ref().map_or(0, Tape::length);
        if is_contested {
            self.tape.get_or_insert_default().push(0);
        }
        let result = round(self);
        if !is_contested {
            return result.map(|_| true);
        }
        if matched(self.unless_in_doubt(result, doubts))? {
            self.doubt();
            return Ok(true);
        }
        self.rewind(start)?;
        self.depth_left = depth_left;
        self.tape.get_or_insert_default().replace_from(taped, 1);
        Ok(false)
    }
}
