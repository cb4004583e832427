//! Strict actions, and the marks from which the values that they read are replayed.

use std::rc::Rc;

use mimico_language::grammar::{Action, Alternative, Binding, Item, RuleId};
use mimico_rt::internal::Op;

use super::Assembler;

/// How to run a strict action in the middle of the search. Marks are counted from the latest.
pub enum Trial<'a> {
    Local {
        rule: RuleId,
        action: &'a Action,
        /// The type of its value, if that is its rule's.
        ty: Option<&'a str>,
        /// What it reads, from the left, each with the mark before it.
        values: Vec<(usize, &'a Item)>,
        /// The mark at the start of its alternative. `None` if that is the start of the rule.
        start: Option<usize>,
    },
    /// It reads what its rule has folded so far, so the rule is replayed from its start.
    WholeRule,
}

/// What the strict actions of a grammar need of the start of a left-recursive rule.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Anchors {
    #[default]
    None,
    Position,
    Replayed,
}

impl Anchors {
    pub(super) fn needed_by(trials: &[Trial<'_>]) -> Self {
        let needed = |trial: &Trial<'_>| match trial {
            Trial::Local { start: Some(_), .. } => Anchors::None,
            Trial::Local { start: None, .. } => Anchors::Position,
            Trial::WholeRule => Anchors::Replayed,
        };
        trials.iter().map(needed).max().unwrap_or_default()
    }
}

#[derive(Clone, Copy)]
pub(super) enum Mark<'a> {
    Start(&'a Alternative),
    Before(&'a Item),
    After,
}

impl<'a> Assembler<'a> {
    fn is_judged(&self) -> bool {
        self.purpose.judges(self.analysis, self.rule)
    }

    /// Marks the start of a rule that folds, and says whether it did.
    pub(super) fn anchor(&mut self) -> bool {
        let grammar = &self.analysis.grammar;
        let rule = &grammar[self.rule];
        let folds = || {
            !rule.tails.is_empty()
                || rule.alternatives().any(|one| !one.outers.is_empty())
                || grammar.uses(self.rule).iter().any(|&used| grammar[used].left.is_some())
        };
        let is_anchored = self.out.anchoring != Anchors::None && self.is_judged() && rule.left.is_none() && folds();
        if is_anchored {
            let is_replayed = self.out.anchoring == Anchors::Replayed;
            self.push(Op::Anchor(self.rule.0 as u32, is_replayed));
            self.out.code.extend(is_replayed.then_some(Op::Read));
            self.out.anchors.push(self.rule);
        }
        is_anchored
    }

    pub(super) fn end_anchor(&mut self) {
        self.out.code.extend((self.out.anchoring == Anchors::Replayed).then_some(Op::EndRead));
        self.push(Op::Unmark(1));
    }

    /// Gives how many marks there were before.
    pub(super) fn mark_start(&mut self, alternative: &'a Alternative) -> usize {
        let outer = self.marks.len();
        if self.is_judged() && has_effect(alternative) {
            self.mark(Mark::Start(alternative));
        }
        outer
    }

    pub(super) fn marked(&mut self, item: &'a Item, assemble: impl FnOnce(&mut Self)) {
        let innermost = self
            .marks
            .iter()
            .rev()
            .find_map(|mark| if let Mark::Start(alternative) = mark { Some(*alternative) } else { None });
        let is_marked = innermost.is_some_and(|around| {
            around.items.as_ptr_range().contains(&std::ptr::from_ref(item)) && is_read(around, item)
        });
        if is_marked {
            self.mark(Mark::Before(item));
            self.push(Op::Read);
        }
        assemble(self);
        if is_marked {
            self.push(Op::EndRead);
            self.mark(Mark::After);
        }
    }

    pub(super) fn unmark(&mut self, outer: usize) {
        if self.marks.len() > outer {
            self.push(Op::Unmark((self.marks.len() - outer) as u32));
            self.marks.truncate(outer);
        }
    }

    pub(super) fn judge(&mut self, action: &'a Rc<Action>, is_outer: bool, is_rule_value: bool) {
        self.abort_if_judged(action);
        if action.is_effect && self.is_judged() {
            let trial =
                if is_outer && !action.reads.is_empty() { None } else { self.local_trial(action, is_rule_value) };
            let marks = matches!(trial, Some(Trial::Local { start: Some(_), .. })).then_some(self.marks.len() as u32);
            self.out.judges.insert(action, self.here());
            self.push(Op::Judge(self.out.trials.len() as u32, marks));
            self.out.trials.push(trial.unwrap_or(Trial::WholeRule));
        }
    }

    fn local_trial(&self, action: &'a Action, is_rule_value: bool) -> Option<Trial<'a>> {
        let grammar = &self.analysis.grammar;
        let mut needed: Vec<&String> = action.reads.iter().collect();
        let mut values = Vec::new();
        let mut start = None;
        for (number, pair) in self.marks.iter().rev().enumerate() {
            match *pair {
                Mark::Start(alternative) if start.is_none() => {
                    let starts_with_left =
                        alternative.items.first().is_some_and(|first| grammar.starts_with_left(&first.expr));
                    start = Some((!starts_with_left).then_some(number));
                }
                // An item that the action stands in has no mark after it yet, and no value.
                Mark::Before(item) if number > 0 && matches!(self.marks[self.marks.len() - number], Mark::After) => {
                    let Binding::Name { name, .. } = &item.binding else { continue };
                    if !needed.contains(&name) {
                        continue;
                    }
                    if grammar.starts_with_left(&item.expr) {
                        return None;
                    }
                    needed.retain(|other| *other != name);
                    item.expr
                        .walk(&mut |expr| needed.extend(expr.actions().into_iter().flat_map(|inner| &inner.reads)));
                    values.insert(0, (number, item));
                }
                _ => {}
            }
        }
        Some(Trial::Local {
            rule: self.rule,
            action,
            ty: is_rule_value.then(|| grammar[self.rule].value_type()),
            values,
            start: start.flatten(),
        })
    }

    fn mark(&mut self, mark: Mark<'a>) {
        self.push(Op::Mark);
        self.marks.push(mark);
    }
}

/// Whether a strict action of the alternative may read the item's value, be it through a group's action.
pub fn is_read(alternative: &Alternative, item: &Item) -> bool {
    let Binding::Name { name, .. } = &item.binding else { return false };
    let mut found = alternative.final_actions().any(|action| action.is_effect && action.reads.contains(name));
    alternative.walk(&mut |expr| found |= expr.actions().iter().any(|action| action.reads.contains(name)));
    found
}

pub fn has_effect(alternative: &Alternative) -> bool {
    let mut found = alternative.final_actions().any(|action| action.is_effect);
    alternative.walk(&mut |expr| found |= expr.actions().iter().any(|action| action.is_effect));
    found
}
