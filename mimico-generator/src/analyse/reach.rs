//! What a rule does besides matching, by itself or through the rules that it takes.

use mimico_language::grammar::{Action, Expr, Grammar, RuleId, Terminal};
use mimico_language::graph::Graph;

pub struct Reach {
    walks: Vec<bool>,
    computes: Vec<bool>,
    effects: Vec<bool>,
    needs_context: Vec<bool>,
    is_strict: bool,
}

impl Reach {
    pub fn of(grammar: &Grammar) -> Self {
        let users = taken_graph(grammar).reversed();
        let having = |has_action: fn(&Action) -> bool, is_other: fn(&Expr) -> bool| {
            users.reach(grammar.ids().filter(|&id| {
                let mut found = grammar[id].alternatives().flat_map(|one| one.final_actions()).any(has_action);
                for item in grammar[id].alternatives().flat_map(|one| &one.items) {
                    item.expr
                        .walk_taken(&mut |expr| found |= is_other(expr) || expr.actions().into_iter().any(has_action));
                }
                found
            }))
        };
        let mut effects = having(|action| action.is_effect, |_| false);
        // Strict actions run under lookahead too.
        if grammar.settings.is_strict {
            let looks_at_effect = |id: &RuleId| {
                let mut found = effects[id.0];
                grammar[*id].walk(&mut |expr| found |= expr.actions().iter().any(|action| action.is_effect));
                found
            };
            effects = Graph::of_uses(grammar).reversed().reach(grammar.ids().filter(looks_at_effect));
        }
        Self {
            walks: having(|_| true, needs_cursor),
            computes: having(|_| true, |expr| matches!(expr, Expr::Terminal(Terminal::Number(_)))),
            effects,
            needs_context: needing_context(grammar),
            is_strict: grammar.settings.is_strict,
        }
    }

    /// Whether a scanner would leave something undone, even if nothing reads the value.
    pub fn must_walk(&self, expr: &Expr) -> bool {
        let mut found = false;
        expr.walk_taken(&mut |inner| {
            found |= needs_cursor(inner)
                || !inner.actions().is_empty()
                || inner.rule().is_some_and(|rule| self.walks[rule.0] || self.is_judged(rule))
        });
        found
    }

    /// Whether it runs an action, or reads a number that may be too large.
    pub fn computes(&self, rule: RuleId) -> bool {
        self.computes[rule.0]
    }

    pub fn has_effects(&self, rule: RuleId) -> bool {
        self.effects[rule.0]
    }

    /// Whether what it matches depends on the indentation, or on a label of its user.
    pub fn needs_context(&self, rule: RuleId) -> bool {
        self.needs_context[rule.0]
    }

    /// Whether the search runs actions of the rule, which may reject what it matches.
    pub fn is_judged(&self, rule: RuleId) -> bool {
        self.is_strict && self.has_effects(rule)
    }
}

/// Only a rule that is made for a lookahead can have a `%same` whose label stands outside it.
fn needing_context(grammar: &Grammar) -> Vec<bool> {
    if grammar.settings.layout.is_none() {
        return vec![false; grammar.rules.len()];
    }
    let users = Graph::of_uses(grammar).reversed();
    let has_same = |id: &RuleId| grammar[*id].has_terminal(|terminal| matches!(terminal, Terminal::Capture(..)));
    let (lines, same) =
        (users.reach(grammar.ids().filter(|&id| grammar[id].has_line())), users.reach(grammar.ids().filter(has_same)));
    grammar.ids().map(|id| lines[id.0] || (same[id.0] && grammar[id].role.contains("ahead"))).collect()
}

/// An edge to each rule that a rule uses outside lookahead.
fn taken_graph(grammar: &Grammar) -> Graph {
    Graph::of(grammar, |id| {
        let mut taken = Vec::new();
        grammar[id]
            .alternatives()
            .flat_map(|one| &one.items)
            .for_each(|item| item.expr.walk_taken(&mut |expr| taken.extend(expr.rule())));
        taken
    })
}

/// A number may be too large, a hand-written parser may lie, and white space must stay out of spans.
fn needs_cursor(expr: &Expr) -> bool {
    matches!(expr, Expr::Lexeme(_) | Expr::Terminal(Terminal::Number(_) | Terminal::Extern(_) | Terminal::Line(..)))
}
