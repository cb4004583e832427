//! The instructions that tell recovery where an `error` can cover a mistake.

use mimico_language::grammar::{Alternative, Choice};
use mimico_rt::internal::{Op, Recovers};

use super::{Assembler, Purpose};

impl Assembler<'_> {
    /// Assembles an alternative, between `Open` and `Close` if its choice holds an `error`.
    pub(super) fn within(&mut self, choice: &Choice, alternative: &Alternative, assemble: impl FnOnce(&mut Self)) {
        let recovery = &self.analysis.recovery;
        if self.is_outlined && recovery.needs_error(alternative) {
            self.open_to_any_input();
        }
        if !(self.recovers() && recovery.covers(choice)) {
            return assemble(self);
        }
        self.push(Op::Open(match recovery.needs_error(alternative) {
            true if choice.alternatives.iter().all(|other| recovery.needs_error(other)) => Recovers::Always,
            true => Recovers::Itself,
            false => Recovers::Sibling,
        }));
        let outer_errors = self.errors.len();
        assemble(self);
        self.errors.split_off(outer_errors).into_iter().for_each(|error| self.land(error));
        self.push(Op::Close);
    }

    pub(super) fn error(&mut self) {
        if !self.recovers() {
            return self.push(if self.is_outlined { Op::Error(0) } else { Op::Never });
        }
        let error = self.push_pending(Op::Error(0));
        self.errors.push(error);
    }

    fn recovers(&self) -> bool {
        self.purpose == Purpose::Walk && !self.is_outlined && self.analysis.role(self.rule).covers_mistakes
    }
}
