//! Which calls count towards `%max_depth`, and which must look at the stack first.

use super::Nullable;
use crate::grammar::{Alternative, Depth, Expr, Grammar, RuleId};
use crate::graph::Graph;

/// How many calls may follow each other with no look at the stack.
const LONGEST_CHAIN: usize = 8;

pub(super) fn mark(grammar: &mut Grammar) {
    let nullable = Nullable::of(grammar);
    let components = Graph::of_uses(grammar).components();
    for (rule, &component) in grammar.rules.iter_mut().zip(&components) {
        let nesting = Nesting { nullable: &nullable, components: &components, component };
        rule.alternatives_mut().for_each(|alternative| nesting.alternative(alternative, false));
    }
    let mut chains = vec![Chain::Unknown; grammar.rules.len()];
    grammar.ids().for_each(|id| measure(grammar, id, &mut chains));
}

struct Nesting<'a> {
    nullable: &'a Nullable,
    components: &'a [usize],
    component: usize,
}

impl Nesting<'_> {
    fn alternative(&self, alternative: &mut Alternative, mut is_followed: bool) {
        for item in alternative.items.iter_mut().rev() {
            self.expr(&mut item.expr, is_followed);
            is_followed = is_followed || !self.nullable.expr(&item.expr);
        }
    }

    fn expr(&self, expr: &mut Expr, is_followed: bool) {
        match (expr.rule(), expr) {
            (_, Expr::Group(choice)) => {
                choice.alternatives.iter_mut().for_each(|branch| self.alternative(branch, is_followed))
            }
            (Some(callee), expr) if is_followed && self.components[callee.0] == self.component => {
                *depth(expr) = Depth::Nested
            }
            (_, expr) => expr.children_mut().into_iter().for_each(|child| self.expr(child, is_followed)),
        }
    }
}

#[derive(Clone, Copy)]
enum Chain {
    Unknown,
    /// The rule is being measured, so a call of it closes a cycle.
    Open,
    Length(usize),
}

/// Puts a look at the stack on every cycle that has none, and into every long chain.
fn measure(grammar: &mut Grammar, id: RuleId, chains: &mut [Chain]) {
    if !matches!(chains[id.0], Chain::Unknown) {
        return;
    }
    chains[id.0] = Chain::Open;
    let mut shallow = Vec::new();
    grammar[id].walk_mut(&mut |expr| shallow.extend(expr.rule().filter(|_| *depth(expr) == Depth::Shallow)));
    shallow.into_iter().for_each(|callee| measure(grammar, callee, chains));

    let mut longest = 0;
    grammar[id].walk_mut(&mut |expr| match expr
        .rule()
        .filter(|_| *depth(expr) == Depth::Shallow)
        .map(|callee| chains[callee.0])
    {
        Some(Chain::Length(length)) if length < LONGEST_CHAIN => longest = longest.max(length),
        Some(_) => *depth(expr) = Depth::Deep,
        None => {}
    });
    chains[id.0] = Chain::Length(longest + 1);
}

fn depth(used: &mut Expr) -> &mut Depth {
    match used {
        Expr::Call(call) => &mut call.depth,
        Expr::Token(token) => &mut token.depth,
        _ => unreachable!("only a use of a rule has a depth"),
    }
}
