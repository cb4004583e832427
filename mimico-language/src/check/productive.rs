//! Every rule must be able to match some input.

use super::round_trip;
use crate::diagnostics::{Diagnostic, Problem};
use crate::grammar::{Alternative, Expr, Grammar, RuleId};
use crate::graph::Graph;

pub fn endless_rules(grammar: &Grammar) -> Vec<Diagnostic> {
    let ends = Graph::of_uses(grammar).least_set(|id, known| any_ends(&grammar[id].heads.alternatives, known));
    // A rule that only uses an endless one is not at fault: blame the cycles that lead to no other.
    let endless =
        Graph::of(grammar, |id| grammar.uses(id).into_iter().filter(|used| !ends[id.0] && !ends[used.0]).collect());
    let components = endless.components();
    let mut cycles = endless.cycles();
    cycles.retain(|cycle| {
        cycle.iter().all(|rule| endless.0[rule.0].iter().all(|used| components[used.0] == components[rule.0]))
    });
    let diagnose = |cycle: &Vec<RuleId>| {
        let (rule, next) = (&grammar[cycle[0]], endless.0[cycle[0].0][0]);
        let path = round_trip(grammar, &endless, cycle[0], next);
        Problem::NeverEnds { rule: rule.name.clone(), path }.at(rule.span)
    };
    cycles.iter().map(diagnose).collect()
}

fn any_ends(alternatives: &[Alternative], rules: &[bool]) -> bool {
    alternatives.iter().any(|alternative| alternative.items.iter().all(|item| ends(&item.expr, rules)))
}

fn ends(expr: &Expr, rules: &[bool]) -> bool {
    match expr {
        Expr::Call(_) | Expr::Token(_) => expr.rule().is_some_and(|rule| rules[rule.0]),
        Expr::Group(choice) => any_ends(&choice.alternatives, rules),
        Expr::Repeat(repeat) => repeat.min == 0 || ends(&repeat.body, rules),
        Expr::Text(inner) | Expr::Lexeme(inner) | Expr::Described(inner, _) | Expr::Except(inner, _) => {
            ends(inner, rules)
        }
        Expr::Terminal(_) | Expr::Lookahead { .. } | Expr::Cut | Expr::Effect(_) | Expr::Left => true,
    }
}
