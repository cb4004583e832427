//! Removes the rules that no entry point reaches, and numbers the rest anew, in the same order.

use mimico_language::grammar::{Expr, Grammar, RuleId};
use mimico_language::graph::Graph;

pub(super) fn remove(grammar: &mut Grammar) {
    let graph = Graph::of(grammar, |id| {
        let mut used = grammar.uses(id);
        grammar[id].walk(&mut |expr| used.extend(grammar.white_space.filter(|_| matches!(expr, Expr::Lexeme(_)))));
        used.extend(grammar.white_space.filter(|_| grammar[id].has_line() || grammar.regions.contains(&id)));
        used
    });
    let reached = graph.reach(grammar.entry_rules().chain(grammar.names.iter().chain(&grammar.regions).copied()));
    let kept: Vec<RuleId> = grammar.ids().filter(|id| reached[id.0]).collect();
    let renumber = |id: &mut RuleId| *id = RuleId(kept.partition_point(|other| other < id));

    let mut is_kept = reached.iter();
    grammar.rules.retain(|_| is_kept.next() == Some(&true));
    grammar.white_space = grammar.white_space.filter(|id| reached[id.0]);
    grammar.white_space.iter_mut().chain(grammar.entries.iter_mut().map(|entry| &mut entry.rule)).for_each(renumber);
    grammar.names.iter_mut().chain(&mut grammar.regions).for_each(renumber);
    for rule in &mut grammar.rules {
        rule.walk_mut(&mut |expr| match expr {
            Expr::Call(call) => renumber(&mut call.rule),
            Expr::Token(token) => renumber(&mut token.rule),
            _ => {}
        });
    }
}
