//! Strict actions in the compiled search.
//!
//! An action may run only where the depth-first search would reach it. That is not known while an earlier
//! end is in hand, so there the search guesses that the action accepts, and goes on. Mostly the path fails
//! anyway. If it has an end, the list is left unfinished at that point.

use super::derivation::Derivation;
use super::effect_log::{GUESSED, Mark};
use super::{Ends, Search, Step};
use crate::ids::RuleId;

impl Search<'_, '_> {
    /// An alternative with strict actions in it, which marks its start and `marks` more places.
    pub fn marked(&mut self, at: Ends, marks: u32, alternative: Step<'_>) -> Ends {
        self.within_marks(at, marks + 1, None, alternative)
    }

    /// A rule whose left-recursive alternatives have strict actions, and start where the rule does.
    pub fn anchored(&mut self, at: Ends, rule: RuleId, body: Step<'_>) -> Ends {
        self.within_marks(at, 1, Some(rule), body)
    }

    /// A symbol whose value a strict action may read. It is marked at both sides.
    pub fn value(&mut self, at: Ends, symbol: Step<'_>) -> Ends {
        let (start, outer) = (self.mark(at, None), core::mem::replace(&mut self.is_read, true));
        let ends = self.each(start, symbol);
        self.is_read = outer;
        self.each(ends, &|this, end| this.mark(end, None))
    }

    /// Runs the strict action with this number, which needs this many marks or else all from its rule's start.
    pub fn judge(&mut self, at: Ends, action: u32, marks: Option<u32>) -> Ends {
        if !self.may_go_on() {
            return Ends::UNKNOWN;
        }
        if self.is_holding() {
            return self.with_version(at, GUESSED);
        }
        match self.run_action((action, marks), self.place(at), at.history()) {
            Some(_) if self.effect_log.is_full() => self.give_up(),
            Some(history) => at.with_history(history),
            None => Ends::NONE,
        }
    }

    /// Comes before an action that no guess can stand for.
    pub fn certain(&self, at: Ends) -> Ends {
        if self.is_holding() { Ends::UNKNOWN } else { at }
    }

    /// Lookahead at a rule with strict actions, whose changes to the state are undone.
    pub fn ahead(&mut self, at: Ends, rule: Step<'_>) -> Result<usize, Ends> {
        let outer = (self.furthest, core::mem::take(&mut self.is_read));
        let end = self.first(at, rule);
        self.reach = self.reach.max(self.furthest);
        (self.furthest, self.is_read) = outer;
        if end.is_empty() { Err(end) } else { Ok(end.pos()) }
    }

    /// Gives the history after the action, unless it rejects the derivation.
    pub(crate) fn run_action(&mut self, action: (u32, Option<u32>), place: Mark, history: u32) -> Option<u32> {
        let Some(judge) = &mut self.judge else { return Some(history) };
        self.effect_log.judge(*judge, action, (place, history), &self.derivations, &mut self.budget.spent)
    }

    /// Whether an end is in hand that comes before all that is being searched.
    #[inline(always)]
    pub(crate) fn is_holding(&self) -> bool {
        !self.found.is_empty()
    }

    #[inline(always)]
    pub(crate) fn is_guessed(&self, history: u32) -> bool {
        history != 0 && self.effect_log.version(history) == GUESSED
    }

    pub(super) fn with_version(&mut self, at: Ends, unmarked: u32) -> Ends {
        self.is_given_up |= self.effect_log.is_full();
        if self.is_given_up { at } else { at.with_history(self.effect_log.with_version(at.history(), unmarked)) }
    }

    fn within_marks(&mut self, at: Ends, count: u32, anchor: Option<RuleId>, step: Step<'_>) -> Ends {
        let (outer_marks, start) = (self.effect_log.mark_count(), self.mark(at, anchor));
        let ends = self.each(start, step);
        let was_cut = self.is_cut;
        let ends = self.each(ends, &|this, end| {
            let (history, derivation) =
                this.effect_log.unmark(end.history(), count, end.derivation(), &mut this.derivations);
            end.with_derivation(derivation).with_history(this.effect_log.version(history))
        });
        self.effect_log.forget_marks(outer_marks);
        self.is_cut = was_cut;
        self.map(ends, |this, end| this.with_version(end.with_history(at.history()), end.history()))
    }

    fn mark(&mut self, at: Ends, anchor: Option<RuleId>) -> Ends {
        if self.effect_log.is_full() {
            return self.give_up();
        }
        let mark = Mark { anchor: anchor.map(|rule| (rule, 0, 0)), ..self.place(at) };
        at.with_derivation(Derivation::EMPTY).with_history(self.effect_log.mark(at.history(), mark))
    }

    fn place(&self, at: Ends) -> Mark {
        self.effect_log.place(at.history(), at.pos(), self.gap_start(at), at.derivation(), self.block_of(self.context))
    }
}
