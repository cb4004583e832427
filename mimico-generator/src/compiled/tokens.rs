//! How the generated parser matches the rules within tokens, lookahead and white space.

use mimico_language::grammar::{Expr, RuleId};
use mimico_language::graph::Graph;

use super::Compiled;
use crate::automaton::Scanners;

/// Each is by rule.
pub struct TokenParts {
    /// It is part of a token that is searched for the tape from which its value is built.
    pub is_taped: Vec<bool>,
    /// It is part of a token with no automaton, which is interpreted where its direct code is unsure.
    pub lacks_automaton: Vec<bool>,
}

impl Compiled {
    pub fn token_parts(&self) -> TokenParts {
        let (analysis, grammar) = (&self.analysis, self.grammar());
        let mut tokens: Vec<RuleId> = grammar.white_spaces().collect();
        let calls = Graph::of(grammar, |id| {
            let mut called = Vec::new();
            grammar[id].walk(&mut |expr| called.extend(expr.rule().filter(|_| matches!(expr, Expr::Call(_)))));
            called
        });
        for rule in &grammar.rules {
            rule.walk(&mut |expr| tokens.extend(expr.rule().filter(|_| matches!(expr, Expr::Token(_)))));
        }
        let scanners = Scanners::of(analysis);
        let is_taped = |&id: &RuleId| analysis.role(id).has_own_tape || analysis.reach.is_judged(id);
        let lacks_automaton = |&id: &RuleId| scanners.get(id).is_some_and(|scanner| scanner.dfa.is_none());
        TokenParts {
            is_taped: calls.reach(tokens.iter().copied().filter(is_taped)),
            lacks_automaton: calls.reach(tokens.iter().copied().filter(lacks_automaton)),
        }
    }
}
