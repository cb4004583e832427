//! Gives a prefix and a record copies of the rules that they can end with.
//!
//! Anything may follow those. In `e = e "+" n | n`, a `+` then no longer proves that the sum goes on, and with one
//! FOLLOW set for both uses, `parse` would need the search too. Assumes that no rule is left-recursive.

use mimico_language::facts::{Nullable, for_last_calls};
use mimico_language::grammar::{Expr, Grammar, RuleId};
use mimico_language::graph::Graph;

pub(super) fn separate(grammar: &mut Grammar) {
    let entries: Vec<RuleId> = grammar.partial_entry_rules().collect();
    if entries.is_empty() {
        return;
    }
    let nullable = Nullable::of(grammar);
    let last_calls = Graph::of(grammar, |id| {
        let mut called = Vec::new();
        for alternative in grammar[id].clone().alternatives_mut() {
            for_last_calls(&mut alternative.items, &nullable, &mut |call| called.push(call.rule));
        }
        called
    });
    let is_open = last_calls.reach(entries.iter().copied());

    let mut copies: Vec<RuleId> = grammar.ids().collect();
    for id in grammar.ids().filter(|id| is_open[id.0] && !entries.contains(id)) {
        let mut copy = grammar[id].clone();
        copy.role = format!("{} open", copy.role).trim().to_owned();
        copies[id.0] = grammar.add(copy);
    }
    for id in (0..is_open.len()).filter(|&id| is_open[id]) {
        grammar[copies[id]].walk_mut(&mut |expr| {
            if let Expr::Call(call) = expr {
                call.rule = copies[call.rule.0];
            }
        });
    }
}
