//! Takes out the derivations in which a rule is just itself, for they add nothing to its language.
//!
//! IMAP has `comp = astring / comp *(SP comp)`, which becomes `comp = astring / comp 1*(SP comp)`. Rules that derive
//! each other have one language: the first gets all that is left of them, and the others call it.

use super::non_empty::{Rewriter, group, just, like};
use crate::check::self_deriving_rules;
use crate::facts::Nullable;
use crate::grammar::{Alternative, Expr, Item, Repeat, RuleId, Terminal};
use crate::source::Span;

impl Rewriter<'_> {
    /// Assumes that each iteration takes input.
    pub fn remove_cycles(&mut self) {
        for id in self.cycles().concat() {
            self.set_empty_match_apart(id);
        }
        self.fill_variants();
        for cycle in self.cycles() {
            self.open(&cycle);
        }
        self.fill_variants();
    }

    /// One through a `.mim` rule is left for the checks to refuse.
    fn cycles(&mut self) -> Vec<Vec<RuleId>> {
        let mut cycles = self_deriving_rules(self.grammar, &Nullable::of(self.grammar));
        cycles.retain(|cycle| cycle.iter().all(|&id| self.grammar[id].is_abnf));
        cycles
    }

    /// Leaves the cycle to the rule's variant that cannot be empty.
    fn set_empty_match_apart(&mut self, id: RuleId) {
        let written = self.grammar[id].heads.alternatives.clone();
        let Some(empty) = written.iter().find(|one| self.nullable.alternative(one)) else { return };
        let variant = self.non_empty(&Expr::call(id), empty.span).map(|call| just(call, empty.span));
        let empty = like(empty, vec![Item::unread(Expr::Terminal(Terminal::Empty), empty.span)]);
        self.grammar[id].heads.alternatives = variant.into_iter().chain([empty]).collect();
    }

    /// Assumes that none of its rules can be empty.
    fn open(&mut self, cycle: &[RuleId]) {
        let calling = |rule: RuleId, like_this: &Alternative| {
            like(like_this, vec![Item::unread(Expr::call(rule), like_this.span)])
        };
        let written = self.grammar[cycle[0]].heads.alternatives.clone();
        let mut first = self.proper_alternatives(&written, cycle);
        for &other in &cycle[1..] {
            let own = self.grammar[other].heads.alternatives.clone();
            let proper = self.proper_alternatives(&own, cycle);
            if !proper.is_empty() {
                first.push(calling(self.grammar.add(self.grammar[other].variant("proper", proper)), &written[0]));
            }
            self.grammar[other].heads.alternatives = vec![calling(cycle[0], &own[0])];
        }
        self.grammar[cycle[0]].heads.alternatives = first;
    }

    /// Their matches but for those that are one call of a rule of the cycle and nothing else.
    fn proper_alternatives(&mut self, alternatives: &[Alternative], cycle: &[RuleId]) -> Vec<Alternative> {
        let mut all = Vec::new();
        for alternative in alternatives {
            let items = &alternative.items;
            let Some(index) = self.lone_item(items, cycle) else {
                all.push(alternative.clone());
                continue;
            };
            let (before, item, after) = (&items[..index], &items[index..=index], &items[index + 1..]);
            for run in self.non_empty_runs(before) {
                all.push(like(alternative, [run, self.copy(&items[index..])].concat()));
            }
            for run in self.non_empty_runs(after) {
                all.push(like(alternative, [self.copy(item), run].concat()));
            }
            let proper = self.proper(&item[0].expr, item[0].span, cycle);
            all.extend(proper.map(|expr| like(alternative, vec![Item::unread(expr, item[0].span)])));
        }
        all
    }

    /// Assumes that it can be just a call of one of the cycle's rules.
    fn proper(&mut self, expr: &Expr, span: Span, cycle: &[RuleId]) -> Option<Expr> {
        match expr {
            Expr::Group(choice) => group(self.proper_alternatives(&choice.alternatives, cycle)),
            Expr::Repeat(repeat) => {
                let several = Expr::Repeat(Box::new(Repeat { min: 2, ..(**repeat).clone() }));
                let several = Some(several).filter(|_| repeat.can_repeat());
                let branches = several.into_iter().chain(self.proper(&repeat.body, span, cycle));
                group(branches.map(|branch| just(branch, span)).collect())
            }
            _ => None,
        }
    }

    /// The index of the only item that must take input, if it can be just a call of one of the cycle's rules.
    fn lone_item(&self, items: &[Item], cycle: &[RuleId]) -> Option<usize> {
        let index = self.nullable.closing_start(items);
        let is_only = self.nullable.opening_count(items) == index + 1;
        (is_only && self.can_be_lone_call(&items[index].expr, cycle)).then_some(index)
    }

    fn can_be_lone_call(&self, expr: &Expr, cycle: &[RuleId]) -> bool {
        match expr {
            Expr::Call(call) => cycle.binary_search(&call.rule).is_ok(),
            Expr::Group(choice) => choice.alternatives.iter().any(|one| self.lone_item(&one.items, cycle).is_some()),
            Expr::Repeat(repeat) => repeat.min <= 1 && self.can_be_lone_call(&repeat.body, cycle),
            _ => false,
        }
    }
}
