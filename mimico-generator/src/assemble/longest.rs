//! The instructions that measure matches against each other.

use mimico_language::grammar::{Expr, Grammar, Literal, Longest, RuleId};
use mimico_language::graph::Graph;
use mimico_rt::internal::Op;

use super::rule::Context;
use super::{Assembler, Purpose};

impl<'a> Assembler<'a> {
    pub(super) fn longest(&mut self, longest: Longest) {
        let heads = &self.analysis.grammar[self.rule].heads.alternatives;
        let all = |this: &mut Self| heads.iter().for_each(|head| this.items(&head.items, Context::default()));
        match longest {
            Longest::OfCall(_) => self.part(Op::LongestOf, all),
            Longest::OfHeads => {
                let is_taped = self.purpose == Purpose::Walk && self.analysis.reach.is_judged(self.rule);
                self.push(Op::Longest(heads.len() as u32, is_taped));
                all(self);
            }
            Longest::Unrivalled => {
                let first = |token: &RuleId| Op::First(token.0 as u32);
                let contestants = self.analysis.grammar[self.rule].contestants();
                self.with_rivals(first(&contestants[0]), contestants[1..].iter().map(first).collect());
            }
        }
    }

    pub(super) fn literal(&mut self, literal: &'a Literal) {
        let names = self.analysis.grammar.names.iter().filter(|_| literal.name_bytes().is_some());
        let rivals =
            literal.longer_literals().iter().map(instruction).chain(names.map(|name| Op::First(name.0 as u32)));
        self.with_rivals(instruction(literal), rivals.collect());
    }

    fn with_rivals(&mut self, own: Op<'a>, rivals: Vec<Op<'a>>) {
        self.out.code.extend((!rivals.is_empty()).then_some(Op::Rivals(rivals.len() as u32)));
        self.out.code.extend(rivals);
        self.push(own);
    }

    pub(super) fn unshare_if_lazy(&mut self) {
        self.out.code.extend(self.is_lazy[self.rule.0].then_some(Op::Unshared));
    }
}

fn instruction(literal: &Literal) -> Op<'_> {
    match (literal.ignores_case, literal.is_word) {
        (false, false) => Op::Literal(&literal.text),
        (false, true) => Op::Word(&literal.text),
        (true, false) => Op::AnyCase(&literal.text),
        (true, true) => Op::AnyCaseWord(&literal.text),
    }
}

/// For each rule, whether a longest match may call it and meet a lazy repetition within.
pub(super) fn lazy_rules(grammar: &Grammar) -> Vec<bool> {
    let calls = Graph::of(grammar, |id| {
        let mut called = Vec::new();
        grammar[id].walk(&mut |expr| called.extend(expr.rule().filter(|_| matches!(expr, Expr::Call(_)))));
        called
    });
    let body = |id: RuleId| if let Longest::OfCall(body) = grammar[id].longest()? { Some(body) } else { None };
    let has_lazy = |id: &RuleId| {
        let mut found = false;
        grammar[*id].walk(&mut |expr| found |= matches!(expr, Expr::Repeat(repeat) if repeat.is_lazy));
        found
    };
    let is_measured = calls.reach(grammar.ids().filter_map(body));
    let meets_lazy = calls.reversed().reach(grammar.ids().filter(has_lazy));
    grammar.ids().map(|id| is_measured[id.0] && meets_lazy[id.0]).collect()
}
