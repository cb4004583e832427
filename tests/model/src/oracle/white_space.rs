//! Lexemes, tokens and keywords.

use std::ops::ControlFlow::Continue;

use super::rules::Frame;
use super::{Context, Cursor, Flow, Match, NaiveSearch};
use crate::grammar::{Lexemes, RuleId, Symbol};

impl NaiveSearch<'_> {
    pub(super) fn skip_after(&self, symbol: &Symbol, context: Context, at: Cursor) -> Flow<Cursor> {
        if self.is_lexeme(symbol, context) { self.skip(at) } else { Continue(at) }
    }

    pub(super) fn is_lexeme(&self, symbol: &Symbol, context: Context) -> bool {
        let calls_lowercase = |symbol: &Symbol| match symbol {
            Symbol::Call(rule) => self.grammar.rules[*rule].is_lowercase(),
            _ => false,
        };
        // In the papers, `Char` is a nonterminal with a capital.
        let is_papers_terminal = |symbol: &Symbol| symbol.is_terminal() && *symbol != Symbol::AnyChar;
        match context.lexemes {
            Lexemes::None => false,
            Lexemes::Everyday => match symbol {
                Symbol::Call(rule) => self.grammar.is_token(*rule),
                _ => symbol.is_terminal(),
            },
            Lexemes::Listed(listed) => listed.contains(symbol),
            Lexemes::Convention if is_papers_terminal(symbol) => {
                context.next.is_some_and(|next| is_papers_terminal(next) || calls_lowercase(next))
            }
            Lexemes::Convention => calls_lowercase(symbol),
        }
    }

    pub(super) fn skip(&self, mut at: Cursor) -> Flow<Cursor> {
        let Some(branches) = &self.grammar.skip else {
            let rest = self.input[at.offset..].trim_start_matches([' ', '\t', '\r', '\n']);
            return Continue(Cursor { offset: self.input.len() - rest.len(), ..at });
        };
        let context = Context::new(&Lexemes::None);
        while let Some((end, _)) = self.first_match(|found| self.branches(branches, context, at, found))? {
            at.offset = end.offset;
        }
        Continue(at)
    }

    /// The one result of a token that a lowercase rule uses.
    pub(super) fn token(&self, rule: RuleId, at: Cursor) -> Flow<Option<Match>> {
        let at = at.entering();
        let context = Context::new(&Lexemes::None);
        let mut best: Option<Match> = None;
        if self.grammar.longest_match.is_some() {
            best = self.unrivalled_token(rule, at)?;
        } else if self.analysis.is_left_recursive(rule) {
            let frame = Frame::whole(rule, context);
            best = self.first_match(|found| self.rule(&frame, None, at, found))?;
        } else {
            for form in &self.forms[rule] {
                let first = self.first_match(|found| {
                    self.scoped(|scope| {
                        let frame = Frame::whole(rule, Context { scope, ..context });
                        self.form(&frame, form, None, at, found)
                    })
                })?;
                let reach = |it: &Option<Match>| it.as_ref().map(|(end, _)| end.offset);
                if reach(&first) > reach(&best) {
                    best = first;
                }
            }
        }
        let reserved = &self.grammar.rules[rule].reserved;
        Continue(best.filter(|(end, _)| reserved.iter().all(|word| *word != self.input[at.offset..end.offset])))
    }

    /// Whether a literal matches here. In the everyday form, a keyword must end its word.
    pub(super) fn sees(&self, literal: &str, context: Context, at: Cursor) -> bool {
        let in_word = |c: char| c.is_alphanumeric() || c == '_';
        let is_keyword = *context.lexemes == Lexemes::Everyday
            && literal.contains(char::is_alphabetic)
            && literal.ends_with(in_word)
            && !self.grammar.longest_match.iter().flatten().any(|excepted| *excepted == Symbol::literal(literal));
        let after = self.input[at.offset..].strip_prefix(literal);
        after.is_some_and(|after| !(is_keyword && after.starts_with(in_word)))
    }
}
