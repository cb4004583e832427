//! Precedence. An operand is a call with a minimum binding power, and leaves a maximum binding power, so that no caller
//! takes an operator that the operand could have taken.

use super::{Ends, MOST_LEVELS, Search, Step};
use crate::ids::Level;

/// The maximum binding power after a looser operand, until input follows it.
const UNFOLLOWED: Level = MOST_LEVELS + 1;

impl Search<'_, '_> {
    /// An operand that holds only operators from `min_power` up.
    pub fn operand(&mut self, at: Ends, min_power: Level, rule: Step<'_>) -> Ends {
        let outer = core::mem::replace(&mut self.min_power, min_power);
        let ends = rule(self, at.with_max_power(None));
        self.min_power = outer;
        ends
    }

    /// One that ends its alternative. If the rule's loop could take nothing after it, it ends the rule too.
    pub fn last_operand(&mut self, at: Ends, min_power: Level, rule: Step<'_>) -> Ends {
        let ends = self.operand(at, min_power, rule);
        if min_power <= self.min_power { self.map(ends, |_, end| end.closed_if(true)) } else { ends }
    }

    /// One that may hold any operator, since more of its alternative must follow it.
    pub fn looser_operand(&mut self, at: Ends, rule: Step<'_>) -> Ends {
        let ends = self.operand(at, 0, rule);
        self.map(ends, |_, end| end.with_max_power(Some(UNFOLLOWED)))
    }

    /// Ends an alternative that has such an operand.
    pub fn followed(&self, at: Ends) -> Ends {
        if at.max_power() == Some(UNFOLLOWED) { Ends::NONE } else { at }
    }

    /// Any other call of a rule with operators, which holds them all.
    pub fn whole_expression(&mut self, at: Ends, rule: Step<'_>) -> Ends {
        let ends = self.operand(at.without_levels(), 0, rule);
        self.each(ends, &|_, end| if end.pos() == at.pos() { end.with_levels_of(at) } else { end.without_levels() })
    }

    /// Whether an infix or postfix operator of this level may come next.
    #[inline(always)]
    pub fn allows_operator(&self, at: Ends, level: Level) -> bool {
        self.min_power <= level && at.max_power().is_none_or(|max_power| level < max_power) && at.level() != Some(level)
    }

    /// Whether a prefix operator of this level may: not after an empty operator that is tighter.
    #[inline(always)]
    pub fn allows_prefix(&self, at: Ends, level: Level) -> bool {
        at.level().is_none_or(|empty| empty <= level)
    }
}
