//! What `%longest_match` and its `except` refer to. `transform::longest_match` acts on it.

use super::Lowering;
use super::names::Target;
use super::predefined::Predefined;
use crate::diagnostics::Problem;
use crate::grammar::{Expr, LongestMatch, RuleId, Terminal};
use crate::source::Span;
use crate::syntax::{Symbol, SymbolKind, is_uppercase};

impl<'a> Lowering<'a> {
    /// Comes before the rules, since an excepted literal is no keyword in them.
    pub(super) fn except_literals(&mut self) {
        let Some((keyword, excepted)) = self.directives.longest_match else { return };
        if !self.grammar.settings.has_tokens {
            return self.errors.push(Problem::LongestMatchNeedsTokens.at(keyword));
        }
        let excepted_literals = excepted
            .iter()
            .filter_map(|symbol| self.as_literal(symbol))
            .map(|text| self.unit().spell(text).into())
            .collect();
        self.grammar.settings.longest_match = Some(LongestMatch { excepted_literals, ..LongestMatch::default() });
    }

    /// Comes after the rules.
    pub(super) fn longest_match(&mut self) {
        let Some((keyword, excepted)) = self.directives.longest_match else { return };
        let Some(mut longest) = self.grammar.settings.longest_match.take() else { return };
        let reserving: Vec<Target<'a>> = self.directives.reserved.iter().map(|(token, _)| *token).collect();
        for target in reserving {
            let name = self.rules_of(target, keyword).first().copied();
            longest.names.extend(name.filter(|name| !longest.names.contains(name)));
        }
        for symbol in excepted {
            match (self.as_literal(symbol), &symbol.kind) {
                (Some(text), _) if self.has_literal(&self.unit().spell(text)) => {}
                (Some(_), _) => self.errors.push(Problem::UnusedException.at(symbol.span)),
                (None, SymbolKind::Word(name)) => longest.excepted_tokens.extend(self.tokens_named(name, symbol.span)),
                (None, SymbolKind::Name(name, arguments)) if arguments.is_empty() => {
                    longest.excepted_tokens.extend(self.tokens_named(name, symbol.span))
                }
                _ => self.errors.push(Problem::NotAnException.at(symbol.span)),
            }
        }
        self.grammar.settings.longest_match = Some(longest);
    }

    fn as_literal(&self, symbol: &'a Symbol) -> Option<&'a str> {
        match &symbol.kind {
            SymbolKind::Literal { text, .. } => Some(text),
            SymbolKind::Word(word) if self.names.get(0, word).is_none() => Some(word),
            _ => None,
        }
    }

    fn has_literal(&self, text: &str) -> bool {
        let mut found = false;
        for rule in self.grammar.rules.iter().filter(|rule| !is_uppercase(&rule.name)) {
            rule.walk(&mut |expr| {
                found |= matches!(expr, Expr::Terminal(Terminal::Literal(own)) if *own.text == *text)
            });
        }
        found
    }

    fn tokens_named(&mut self, name: &str, span: Span) -> Vec<RuleId> {
        let error = match self.names.get(0, name) {
            Some(target @ Target::Rule(_)) if is_uppercase(name) => return self.rules_of(target, span),
            Some(target @ Target::Predefined(Predefined::Identifier(_))) => return self.rules_of(target, span),
            Some(_) => Problem::NotAnException.at(span),
            None => self.names.unknown(name, span, &[], true),
        };
        self.errors.push(error);
        Vec::new()
    }

    /// The rule for each list of arguments that a token is used with.
    fn rules_of(&mut self, target: Target<'a>, span: Span) -> Vec<RuleId> {
        match target {
            Target::Rule(definition) => {
                let is_instance =
                    |id: &RuleId| self.grammar[*id].span == definition.rule.span && self.grammar[*id].role.is_empty();
                self.grammar.ids().filter(is_instance).collect()
            }
            Target::Predefined(predefined) => self.predefined(predefined, span).rule().into_iter().collect(),
            Target::Extern { .. } => Vec::new(),
        }
    }
}
