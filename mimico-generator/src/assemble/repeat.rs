//! The instructions for a repetition. Its body stands once, whatever the count.

use mimico_language::grammar::{DecisionId, Repeat};
use mimico_rt::internal::Op;

use super::rule::Context;
use super::{Assembler, Pending};

impl<'a> Assembler<'a> {
    pub(super) fn repeat(&mut self, repeat: &'a Repeat, is_last: bool) {
        let is_counted = repeat.min > 1 || repeat.max.is_some_and(|max| max > 1);
        if is_counted {
            return self.part(Op::Part, |this| this.counted(repeat));
        }
        let mut exits = Vec::new();
        let top = self.here();
        if repeat.min == 0 {
            let (iteration, exit) = self.iteration(repeat, repeat.iteration);
            self.land(iteration);
            exits.push(exit);
        } else {
            self.placeholder(repeat);
        }
        let body = self.here();
        self.body(repeat, is_last && !repeat.can_repeat());

        if let Some(separator) = &repeat.separator {
            let (iteration, exit) = self.iteration(repeat, repeat.later_iteration);
            self.land(iteration);
            self.expr(separator, Context::default());
            self.push(Op::Jump(body));
            exits.push(exit);
        } else if repeat.can_repeat() && repeat.min == 0 {
            self.push(Op::Jump(top));
        } else if repeat.can_repeat() {
            let (iteration, exit) = self.iteration(repeat, repeat.iteration);
            self.point(iteration, body);
            exits.push(exit);
        }
        exits.into_iter().for_each(|exit| self.land(exit));
    }

    fn counted(&mut self, repeat: &'a Repeat) {
        let top = self.here();
        let mut exits: Vec<Pending> = repeat.max.map(|max| self.push_pending(Op::IfDone(max, 0))).into_iter().collect();
        let mut chosen = None;
        if repeat.max != Some(repeat.min) {
            let forced = self.push_pending(Op::IfFewer(repeat.min, 0));
            let (iteration, exit) = self.iteration(repeat, repeat.iteration);
            exits.push(exit);
            chosen = Some(iteration);
            self.land(forced);
        }
        self.placeholder(repeat);
        chosen.into_iter().for_each(|iteration| self.land(iteration));
        self.push(Op::Count(repeat.max.unwrap_or(repeat.min)));
        self.body(repeat, false);
        self.push(Op::Jump(top));
        exits.into_iter().for_each(|exit| self.land(exit));
    }

    /// The choice between an iteration and stopping, as those two branches.
    fn iteration(&mut self, repeat: &Repeat, decision: DecisionId) -> (Pending, Pending) {
        let is_lazy = repeat.is_lazy && self.is_lazy[self.rule.0];
        self.out.code.extend(is_lazy.then_some(Op::Lazy));
        if repeat.max.is_none() && repeat.min <= 1 {
            let here = self.here();
            self.out.loops.entry(decision).or_insert(here);
        }
        let mut branches =
            self.decision(decision, if repeat.body.is_cut_group() { Op::ChooseOrCut } else { Op::Choose }, |_| None);
        let mut iteration = branches.remove(repeat.iterating_branch());
        if is_lazy {
            self.land(iteration);
            self.push(Op::LazyIteration);
            iteration = self.push_pending(Op::Jump(0));
        }
        (iteration, branches.remove(0))
    }

    /// An iteration that is not chosen still needs something for its cut to drop.
    fn placeholder(&mut self, repeat: &Repeat) {
        if repeat.body.is_cut_group() {
            self.push(Op::Placeholder);
        }
    }

    fn body(&mut self, repeat: &'a Repeat, is_last: bool) {
        self.expr(&repeat.body, Context { is_last, cut_drops: repeat.body.is_cut_group().into() });
    }
}
