//! Keeps precedence out of ABNF. In a `.mim` file, `e = e "&" e | e "&&" e | "&" e | n` would refuse some sentences
//! of its language. A right operand that is called through a rule of its own is no operand, and may hold anything.

use super::non_empty::just;
use crate::facts::{Corners, Nullable, for_last_calls};
use crate::grammar::{Alternative, Expr, Grammar, RuleId};
use crate::graph::Graph;

pub(super) fn hide(grammar: &mut Grammar) {
    let nullable = Nullable::of(grammar);
    // An alternative that is only a name may give its place to that rule's alternatives.
    let units = Graph::of(grammar, |id| grammar[id].alternatives().filter_map(lone_rule).collect());
    let written: Vec<RuleId> = grammar.ids().filter(|&id| grammar[id].is_abnf).collect();
    for id in Corners::of(grammar, &nullable).graph().cycles().concat() {
        if !grammar[id].is_abnf {
            continue;
        }
        let (can_stand_in, operand) = (units.reach([id]), RuleId(grammar.rules.len()));
        let mut is_used = false;
        for &user in written.iter().filter(|user| can_stand_in[user.0]) {
            for alternative in grammar[user].alternatives_mut().filter(|one| lone_rule(one).is_none()) {
                for_last_calls(&mut alternative.items, &nullable, &mut |call| {
                    if call.rule == id {
                        (call.rule, is_used) = (operand, true);
                    }
                });
            }
        }
        if is_used {
            grammar.add(grammar[id].variant("operand", vec![just(Expr::call(id), grammar[id].span)]));
        }
    }
}

fn lone_rule(alternative: &Alternative) -> Option<RuleId> {
    if let [only] = alternative.items.as_slice() { only.expr.rule() } else { None }
}
