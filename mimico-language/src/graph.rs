//! Graphs over rules, as lists of edges by rule index.

use std::collections::VecDeque;

use crate::grammar::{Grammar, RuleId};

pub struct Graph(pub Vec<Vec<RuleId>>);

impl Graph {
    pub fn of(grammar: &Grammar, edges: impl FnMut(RuleId) -> Vec<RuleId>) -> Self {
        Self(grammar.ids().map(edges).collect())
    }

    pub fn of_uses(grammar: &Grammar) -> Self {
        Self::of(grammar, |id| grammar.uses(id))
    }

    pub fn reversed(&self) -> Self {
        let mut reversed = vec![Vec::new(); self.0.len()];
        for (from, edges) in self.0.iter().enumerate() {
            edges.iter().for_each(|to| reversed[to.0].push(RuleId(from)));
        }
        Self(reversed)
    }

    /// For each rule, whether it is one of `roots` or can be reached from one.
    pub fn reach(&self, roots: impl IntoIterator<Item = RuleId>) -> Vec<bool> {
        let mut reached = vec![false; self.0.len()];
        let mut pending: Vec<RuleId> = roots.into_iter().collect();
        while let Some(rule) = pending.pop() {
            if !std::mem::replace(&mut reached[rule.0], true) {
                pending.extend(&self.0[rule.0]);
            }
        }
        reached
    }

    /// For each rule, a number that it shares with just the rules on a cycle with it.
    pub fn components(&self) -> Vec<usize> {
        let mut finished = Vec::new();
        let mut seen = vec![false; self.0.len()];
        (0..self.0.len()).for_each(|rule| self.finish(RuleId(rule), &mut seen, &mut finished));

        let reversed = self.reversed();
        let mut components = vec![0; self.0.len()];
        seen.fill(false);
        for root in finished.into_iter().rev() {
            let mut members = Vec::new();
            reversed.finish(root, &mut seen, &mut members);
            members.iter().for_each(|member| components[member.0] = root.0);
        }
        components
    }

    /// The sets of rules that lie on cycles with each other, in the order of their first rules.
    pub fn cycles(&self) -> Vec<Vec<RuleId>> {
        let components = self.components();
        let mut members = vec![Vec::new(); self.0.len()];
        components.iter().enumerate().for_each(|(rule, &component)| members[component].push(RuleId(rule)));
        members.retain(|rules| rules.len() > 1 || rules.iter().any(|rule| self.0[rule.0].contains(rule)));
        members.sort();
        members
    }

    /// The shortest path, with both of its ends. `to` can be reached from `from`.
    pub fn path(&self, from: RuleId, to: RuleId) -> Vec<RuleId> {
        let mut before: Vec<Option<RuleId>> = vec![None; self.0.len()];
        let mut pending = VecDeque::from([from]);
        while let Some(rule) = pending.pop_front() {
            for &next in &self.0[rule.0] {
                if next != from && before[next.0].is_none() {
                    before[next.0] = Some(rule);
                    pending.push_back(next);
                }
            }
        }
        let mut path: Vec<RuleId> = std::iter::successors(Some(to), |rule| before[rule.0]).collect();
        path.reverse();
        path
    }

    /// The least set of rules that holds each rule for which `holds` is true, given the set so far.
    pub fn least_set(&self, mut holds: impl FnMut(RuleId, &[bool]) -> bool) -> Vec<bool> {
        let users = self.reversed();
        let mut set = vec![false; self.0.len()];
        let mut is_pending = vec![true; self.0.len()];
        let mut pending: VecDeque<RuleId> = (0..self.0.len()).rev().map(RuleId).collect();
        while let Some(rule) = pending.pop_front() {
            is_pending[rule.0] = false;
            if !set[rule.0] && holds(rule, &set) {
                set[rule.0] = true;
                pending.extend(users.0[rule.0].iter().filter(|user| !std::mem::replace(&mut is_pending[user.0], true)));
            }
        }
        set
    }

    /// Depth first, noting each rule after all that it leads to.
    fn finish(&self, rule: RuleId, seen: &mut [bool], finished: &mut Vec<RuleId>) {
        if !std::mem::replace(&mut seen[rule.0], true) {
            self.0[rule.0].iter().for_each(|&next| self.finish(next, seen, finished));
            finished.push(rule);
        }
    }
}
