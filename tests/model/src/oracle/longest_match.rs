//! `%longest_match`: each literal and each name is measured against all that might be longer.

use std::ops::ControlFlow::Continue;

use super::rules::Frame;
use super::{Context, Cursor, Flow, Match, NaiveSearch};
use crate::grammar::{Lexemes, RuleId, Symbol};

impl NaiveSearch<'_> {
    /// Whether `symbol`, which has matched from `at` to `end`, is a literal that loses to something longer.
    pub(super) fn is_literal_outrun(&self, symbol: &Symbol, context: Context, at: Cursor, end: Cursor) -> Flow<bool> {
        let grammar = self.grammar;
        if *context.lexemes != Lexemes::Everyday || !matches!(symbol, Symbol::Literal(_)) || !grammar.competes(symbol) {
            return Continue(false);
        }
        let is_longer = |other: &Symbol| matches!(other, Symbol::Literal(text) if at.offset + text.len() > end.offset && self.sees(text, context, at));
        let names = (0..grammar.rules.len()).filter(|&rule| !grammar.rules[rule].reserved.is_empty());
        Continue(grammar.phrase_symbols().any(is_longer) || self.is_any_longer(names, at, end)?)
    }

    /// The longest match of a token, unless it is a name and another token matches more.
    pub(super) fn unrivalled_token(&self, rule: RuleId, at: Cursor) -> Flow<Option<Match>> {
        let grammar = self.grammar;
        let Some((end, tree)) = self.longest(rule, at)? else { return Continue(None) };
        let is_used = |token: &RuleId| grammar.phrase_symbols().any(|symbol| *symbol == Symbol::Call(*token));
        let tokens = (0..grammar.rules.len()).filter(|&token| grammar.is_token(token)).filter(is_used);
        let is_outrun = !grammar.rules[rule].reserved.is_empty() && self.is_any_longer(tokens, at, end)?;
        Continue((!is_outrun).then_some((end, tree)))
    }

    fn is_any_longer(&self, tokens: impl Iterator<Item = RuleId>, at: Cursor, end: Cursor) -> Flow<bool> {
        for token in tokens.filter(|&token| self.grammar.competes(&Symbol::Call(token))) {
            if self.longest(token, at)?.is_some_and(|(other, _)| other.offset > end.offset) {
                return Continue(true);
            }
        }
        Continue(false)
    }

    /// Goes through all the matches. A lazy repetition sees by their count that stopping has led to one.
    fn longest(&self, token: RuleId, at: Cursor) -> Flow<Option<Match>> {
        let (outer, mut best) = (self.token_matches.get(), None::<Match>);
        self.rule(&Frame::whole(token, Context::new(&Lexemes::None)), None, at.entering(), &mut |end, tree| {
            self.token_matches.set(self.token_matches.get() + 1);
            if best.as_ref().is_none_or(|(longest, _)| end.offset > longest.offset) {
                best = Some((end, tree));
            }
            Continue(())
        })?;
        self.token_matches.set(outer);
        Continue(best)
    }
}
