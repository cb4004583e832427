//! Which calls count towards `%max_depth`, and which rules must look at the stack first.

use mimico_language::facts::Nullable;
use mimico_language::grammar::{Alternative, Call, Depth, Expr, Grammar, RuleId};
use mimico_language::graph::Graph;

/// How many calls may follow each other with no look at the stack.
pub const LONGEST_CHAIN: usize = 8;

/// Gives for each rule whether it starts with a look at the stack.
pub(super) fn mark(grammar: &mut Grammar) -> Vec<bool> {
    let nullable = Nullable::of(grammar);
    let components = Graph::of_uses(grammar).components();
    for (rule, &component) in grammar.rules.iter_mut().zip(&components) {
        let nesting = Nesting { nullable: &nullable, components: &components, component };
        rule.alternatives_mut().for_each(|alternative| nesting.alternative(alternative, false));
    }
    let checks = stack_checks(grammar);
    for rule in &mut grammar.rules {
        rule.walk_mut(&mut |expr| {
            if expr.rule().is_some_and(|callee| checks[callee.0]) && *depth(expr) == Depth::Shallow {
                *depth(expr) = Depth::Deep;
            }
        });
    }
    checks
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

/// A look at the stack on every cycle, and in every long chain.
fn stack_checks(grammar: &Grammar) -> Vec<bool> {
    fn measure(grammar: &Grammar, id: RuleId, chains: &mut [Chain], checks: &mut [bool]) -> usize {
        match chains[id.0] {
            Chain::Open => checks[id.0] = true,
            Chain::Length(_) => {}
            Chain::Unknown => {
                chains[id.0] = Chain::Open;
                let below = grammar.uses(id).into_iter().map(|callee| measure(grammar, callee, chains, checks)).max();
                checks[id.0] |= below == Some(LONGEST_CHAIN);
                chains[id.0] = Chain::Length(below.unwrap_or(0) + 1);
            }
        }
        match chains[id.0] {
            Chain::Length(length) if !checks[id.0] => length,
            _ => 0,
        }
    }
    let (mut chains, mut checks) = (vec![Chain::Unknown; grammar.rules.len()], vec![false; grammar.rules.len()]);
    grammar.ids().for_each(|id| _ = measure(grammar, id, &mut chains, &mut checks));
    checks
}

pub(super) fn recurring_min_powers(grammar: &Grammar) -> Vec<u16> {
    let mut highest = vec![0; grammar.rules.len()];
    for (caller, rule) in grammar.ids().zip(&grammar.rules) {
        let heads = rule.heads.alternatives.iter().map(|head| (head, None));
        for (alternative, level) in heads.chain(rule.tails.alternatives.iter().map(|tail| (tail, tail.level))) {
            alternative.walk(&mut |expr| {
                if let Expr::Call(Call { rule: callee, operand: Some(operand), .. }) = expr
                    && !(*callee == caller && level.is_some_and(|level| operand.min_power > level.number))
                {
                    highest[callee.0] = operand.min_power.max(highest[callee.0]);
                }
            });
        }
    }
    highest
}

fn depth(used: &mut Expr) -> &mut Depth {
    match used {
        Expr::Call(call) => &mut call.depth,
        Expr::Token(token) => &mut token.depth,
        _ => unreachable!("only a use of a rule has a depth"),
    }
}
