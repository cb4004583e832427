//! After which symbols white space is skipped.

use super::instance::{Environment, Meaning};
use super::names::Target;
use super::{Lowering, Position};
use crate::grammar::Expr;
use crate::syntax::{Symbol, SymbolKind, is_uppercase};

pub(super) enum Lexemes<'a> {
    None,
    /// `%skip` alone: lowercase rules skip, and Uppercase rules are tokens.
    Everyday,
    Listed(Vec<Listed<'a>>),
    Convention,
}

pub(super) enum Listed<'a> {
    Rule(Target<'a>),
    /// A literal's text, or a class as written.
    Terminal(&'a str),
}

impl Lexemes<'_> {
    /// Whether the rule is a lexeme wherever it is used.
    pub fn has_rule(&self, name: &str, target: &Target<'_>) -> bool {
        match self {
            Lexemes::Listed(listed) => listed.iter().any(|one| matches!(one, Listed::Rule(rule) if rule.is(target))),
            Lexemes::Convention => !is_uppercase(name),
            Lexemes::None | Lexemes::Everyday => false,
        }
    }
}

impl<'a> Lowering<'a> {
    /// Whether the place is in a lowercase rule of the everyday form, where tokens and keywords are.
    pub(super) fn is_everyday_rule(&self, place: &Position<'_>) -> bool {
        matches!(self.directives.lexemes, Lexemes::Everyday) && place.is_lowercase
    }

    pub(super) fn is_terminal_lexeme(&self, written: &str, place: &Position<'_>) -> bool {
        match &self.directives.lexemes {
            Lexemes::None => false,
            Lexemes::Everyday => place.is_lowercase,
            Lexemes::Listed(listed) => {
                listed.iter().any(|one| matches!(one, Listed::Terminal(text) if *text == written))
            }
            Lexemes::Convention => place.is_before_lexeme,
        }
    }

    pub(super) fn skip_after(&self, expr: Expr, is_lexeme: bool) -> Expr {
        if is_lexeme && !self.in_white_space { Expr::Lexeme(Box::new(expr)) } else { expr }
    }

    /// Whether the first thing written in `symbols` is a terminal or a lowercase rule, if
    /// anything is written.
    pub(super) fn opens_with_lexeme(&self, symbols: &'a [Symbol], environment: &Environment<'a>) -> Option<bool> {
        symbols.iter().find_map(|symbol| match &symbol.kind {
            SymbolKind::Cut | SymbolKind::Effect(_) => None,
            SymbolKind::Group(branches) => self.opens_with_lexeme(&branches[0].symbols, environment),
            SymbolKind::Name(name, _) | SymbolKind::Word(name) => match self.meaning(name, environment) {
                Meaning::Argument(argument) => {
                    self.opens_with_lexeme(std::slice::from_ref(argument.symbol), &argument.environment)
                }
                Meaning::Target(_) => Some(!is_uppercase(name)),
                Meaning::Literal => Some(true),
            },
            _ => symbol
                .inner()
                .map_or(Some(true), |inner| self.opens_with_lexeme(std::slice::from_ref(inner), environment)),
        })
    }
}
