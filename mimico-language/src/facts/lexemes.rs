//! The literals and tokens that a lexer would have.

use super::fold;
use crate::grammar::{Expr, Grammar, Literal, RuleId, Terminal};
use crate::syntax::is_uppercase;

impl Grammar {
    /// The lowercase rules of a lowered grammar, but for those of white space.
    pub fn lowercase_rules(&self) -> Vec<RuleId> {
        let is_lowercase =
            |id: &RuleId| Some(*id) > self.white_space && !is_uppercase(&self[*id].name) && !self[*id].is_abnf;
        self.ids().filter(is_lowercase).collect()
    }

    /// Their literals, each once.
    pub fn literals_of_rules(&self) -> Vec<Literal> {
        let mut literals = Vec::new();
        for id in self.lowercase_rules() {
            self[id].walk(&mut |expr| {
                if let Expr::Terminal(Terminal::Literal(literal)) = expr {
                    literals.push(literal.clone());
                }
            });
        }
        literals.sort_by_cached_key(|one| (fold(&one.text), one.text.clone(), one.ignores_case));
        literals.dedup();
        literals
    }

    /// The tokens that they use, with their reserved words.
    pub fn tokens_of_rules(&self) -> Vec<RuleId> {
        let mut tokens = Vec::new();
        for id in self.lowercase_rules() {
            self[id].walk(&mut |expr| {
                if let Expr::Token(token) = expr {
                    tokens.push(self.reserving(token.rule).unwrap_or(token.rule));
                }
            });
        }
        tokens.sort();
        tokens.dedup();
        tokens
    }

    /// The token that the rule is, less its `%reserved` words.
    pub fn reserving(&self, id: RuleId) -> Option<RuleId> {
        match &self[id].heads.alternatives.first()?.items.first()?.expr {
            Expr::Except(inner, _) if self[id].role == "unreserved" && matches!(**inner, Expr::Token(_)) => {
                inner.rule()
            }
            _ => None,
        }
    }
}
