//! The rules by which a syntax tree divides white space into leaves.

use std::collections::HashSet;

use mimico_language::facts::Nullable;
use mimico_language::grammar::{Alternative, Expr, Grammar, RuleId};
use mimico_language::syntax::is_uppercase;
use mimico_rt::internal::{SymbolId, TRIVIA_SYMBOL};

/// The tokens that a match of `%skip` can start with, and then the rule for such a match, if it can start otherwise.
pub fn trivia(grammar: &Grammar) -> Vec<(RuleId, SymbolId)> {
    let mut starts = Starts { grammar, nullable: Nullable::of(grammar), seen: HashSet::new(), tokens: Vec::new() };
    let mut unnamed = Vec::new();
    for once in grammar.white_spaces().flat_map(|run| grammar.uses(run)) {
        if starts.of_rule(once) {
            unnamed.push((once, TRIVIA_SYMBOL));
        }
    }
    [starts.tokens, unnamed].concat()
}

struct Starts<'a> {
    grammar: &'a Grammar,
    nullable: Nullable,
    seen: HashSet<RuleId>,
    tokens: Vec<(RuleId, SymbolId)>,
}

/// Each method notes the tokens, and says whether a terminal can come first.
impl Starts<'_> {
    fn of_rule(&mut self, id: RuleId) -> bool {
        if !self.seen.insert(id) {
            return false;
        }
        let (grammar, name) = (self.grammar, &self.grammar[id].name);
        match grammar.kinds.of_rule(name).filter(|_| is_uppercase(name)) {
            Some(symbol) => self.tokens.push((id, symbol)),
            None => return self.of_alternatives(&grammar[id].heads.alternatives),
        }
        false
    }

    fn of_alternatives(&mut self, alternatives: &[Alternative]) -> bool {
        let opening = alternatives.iter().flat_map(|one| &one.items[..self.nullable.opening_count(&one.items)]);
        let opening: Vec<&Expr> = opening.map(|item| &item.expr).collect();
        opening.into_iter().filter(|expr| self.of_expr(expr)).count() > 0
    }

    fn of_expr(&mut self, expr: &Expr) -> bool {
        match (expr.rule(), expr) {
            (Some(rule), _) => self.of_rule(rule),
            (_, Expr::Group(choice)) => self.of_alternatives(&choice.alternatives),
            (_, Expr::Lookahead { .. }) => false,
            (_, Expr::Terminal(_)) => true,
            _ => expr.children().first().is_some_and(|first| self.of_expr(first)),
        }
    }
}
