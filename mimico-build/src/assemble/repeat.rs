//! The instructions for a repetition. Its body stands once, whatever the count.

use mimico_rt::internal::Op;

use super::rule::Context;
use super::{Assembler, Pending};
use crate::grammar::{DecisionId, Repeat};

impl<'a> Assembler<'a> {
    pub(super) fn repeat(&mut self, repeat: &'a Repeat, is_last: bool) {
        let is_counted = repeat.min > 1 || repeat.max.is_some_and(|max| max > 1);
        if is_counted {
            return self.part(Op::Part, |this| this.counted(repeat));
        }
        let mut exits = Vec::new();
        let top = self.here();
        if repeat.min == 0 {
            let (round, exit) = self.round(repeat, repeat.round);
            self.land(round);
            exits.push(exit);
        } else {
            self.placeholder(repeat);
        }
        let body = self.here();
        self.body(repeat, is_last && !repeat.can_repeat());

        if let Some(separator) = &repeat.separator {
            let (round, exit) = self.round(repeat, repeat.later_round);
            self.land(round);
            self.expr(separator, Context::default());
            self.push(Op::Jump(body));
            exits.push(exit);
        } else if repeat.can_repeat() && repeat.min == 0 {
            self.push(Op::Jump(top));
        } else if repeat.can_repeat() {
            let (round, exit) = self.round(repeat, repeat.round);
            self.point(round, body);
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
            let (round, exit) = self.round(repeat, repeat.round);
            exits.push(exit);
            chosen = Some(round);
            self.land(forced);
        }
        self.placeholder(repeat);
        chosen.into_iter().for_each(|round| self.land(round));
        self.push(Op::Count(repeat.max.unwrap_or(repeat.min)));
        self.body(repeat, false);
        self.push(Op::Jump(top));
        exits.into_iter().for_each(|exit| self.land(exit));
    }

    /// The choice between a round and stopping, as those two ways.
    fn round(&mut self, repeat: &Repeat, decision: DecisionId) -> (Pending, Pending) {
        let is_lazy = repeat.is_lazy && self.is_lazy[self.rule.0];
        self.out.code.extend(is_lazy.then_some(Op::Lazy));
        if repeat.max.is_none() && repeat.min <= 1 {
            let here = self.here();
            self.out.loops.entry(decision).or_insert(here);
        }
        let mut ways =
            self.decision(decision, if repeat.body.is_cut_group() { Op::ChooseOrCut } else { Op::Choose }, |_| None);
        let mut round = ways.remove(repeat.round_way());
        if is_lazy {
            self.land(round);
            self.push(Op::LazyRound);
            round = self.push_pending(Op::Jump(0));
        }
        (round, ways.remove(0))
    }

    /// A round that is not chosen still needs something for its cut to drop.
    fn placeholder(&mut self, repeat: &Repeat) {
        if repeat.body.is_cut_group() {
            self.push(Op::Placeholder);
        }
    }

    fn body(&mut self, repeat: &'a Repeat, is_last: bool) {
        self.expr(&repeat.body, Context { is_last, cut_drops: repeat.body.is_cut_group().into() });
    }
}
