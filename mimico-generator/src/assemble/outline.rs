//! The outline: one more copy of the rules outside tokens, which says where a syntax tree has its leaves and nodes.

use std::collections::BTreeMap;
use std::ops::Range;

use mimico_language::grammar::{Alternative, Expr, RuleId};
use mimico_language::graph::Graph;
use mimico_rt::internal::{self as rt, Op, SymbolId};

use super::Assembler;
use crate::analyse::trivia;

/// The parts of a `mimico_rt::internal::Outline`.
#[derive(Default)]
pub struct Outline {
    /// Where its code starts. That goes on to the end of the program's.
    pub start: u32,
    pub rules: Vec<(u32, bool)>,
    pub leaves: Vec<u32>,
    pub trivia: Vec<(u32, SymbolId)>,
    pub white_space: Option<u32>,
}

impl Outline {
    pub fn for_runtime(&self) -> rt::Outline<'_> {
        rt::Outline { rules: &self.rules, leaves: &self.leaves, trivia: &self.trivia, white_space: self.white_space }
    }
}

impl<'a> Assembler<'a> {
    pub(super) fn outline(&mut self) {
        let (grammar, start) = (&self.analysis.grammar, self.here());
        (self.is_noted, self.is_outlined) = (false, true);
        let (mut rules, mut code) = (Vec::new(), Vec::new());
        for (id, is_outside_tokens) in grammar.ids().zip(grammar.outside_tokens()) {
            let start = self.here();
            if is_outside_tokens {
                self.rule(id);
            }
            let is_sound = !grammar[id].heads.alternatives.iter().all(|one| self.analysis.recovery.needs_error(one));
            rules.push((if is_outside_tokens { start } else { 0 }, is_sound));
            code.push(start..self.here());
        }
        self.jump_only_in_cycles(&code);

        let mut leaves = BTreeMap::new();
        for (address, &op) in (start..).zip(&self.out.code[start as usize..]) {
            // Only compiled Rust could match what aborts.
            if let Op::Leaf(symbol, length) = op
                && !matches!(self.out.code[(address + length) as usize], Op::Abort(_))
            {
                leaves.entry(symbol).or_insert(address);
            }
        }
        self.out.outline = Some(Outline {
            start,
            rules,
            leaves: leaves.into_values().collect(),
            trivia: trivia(grammar).into_iter().map(|(rule, symbol)| (rule.0 as u32, symbol)).collect(),
            white_space: grammar.white_space.map(|rule| rule.0 as u32),
        });
    }

    /// A tail call is not shared among its callers, and is never answered by the compiled search. So only those
    /// stay that can make a list. `code` is that of each rule.
    fn jump_only_in_cycles(&mut self, code: &[Range<u32>]) {
        let callee = |op: Op<'_>| if let Op::TailCall(rule) | Op::LastCall(rule) = op { Some(rule) } else { None };
        let callees = |addresses: &Range<u32>| {
            addresses
                .clone()
                .filter_map(|at| callee(self.out.code[at as usize]))
                .map(|id| RuleId(id as usize))
                .collect()
        };
        let components = Graph(code.iter().map(callees).collect()).components();
        for (addresses, &component) in code.iter().zip(&components) {
            for op in &mut self.out.code[addresses.start as usize..addresses.end as usize] {
                if let Some(rule) = callee(*op) {
                    *op = if components[rule as usize] == component { Op::TailCall(rule) } else { Op::Call(rule) };
                }
            }
        }
    }

    /// Assembles a leaf or a lookahead of the outline, and says whether `expr` is that.
    pub(super) fn outlined_leaf(&mut self, expr: &'a Expr) -> bool {
        let grammar = &self.analysis.grammar;
        let symbol = self.is_outlined.then(|| grammar.kinds.of_leaf(expr, grammar)).flatten();
        if symbol.is_none() && !(self.is_outlined && matches!(expr, Expr::Lookahead { .. })) {
            return false;
        }
        let start = self.here();
        self.out.code.extend(symbol.map(|symbol| Op::Leaf(symbol, 0)));
        self.is_outlined = false;
        self.expr(expr, Default::default());
        self.is_outlined = true;
        if let Some(symbol) = symbol {
            self.out.code[start as usize] = Op::Leaf(symbol, self.here() - start - 1);
        }
        true
    }

    /// Ends the nodes of an alternative, and of those that it stands in for.
    pub(super) fn end_nodes(&mut self, alternative: &Alternative) {
        if self.is_outlined {
            let nodes = self.analysis.grammar.kinds.nodes_of(alternative);
            self.out.code.extend(nodes.map(|(symbol, is_kept)| Op::Node(symbol, is_kept)));
        }
    }

    /// Lookahead knows nothing of an `error`, so it must not keep a path from the branch that starts here.
    pub(super) fn open_to_any_input(&mut self) {
        let here = self.here();
        let branch = self.out.code.iter_mut().rev().find_map(|op| match op {
            Op::Branch(first, target) | Op::Operator(first, target, _) if *target == here => Some(first),
            _ => None,
        });
        branch.into_iter().for_each(|first| *first = rt::ANYTHING);
    }
}
