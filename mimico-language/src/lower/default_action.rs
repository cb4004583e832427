//! The value of an alternative that has a type but no action: its right-hand side, read as Rust.

use super::instance::Meaning;
use super::names::Target;
use super::predefined::Predefined;
use super::value_type::is_text_type;
use super::{Lowering, Position};
use crate::diagnostics::Problem;
use crate::grammar::Value;
use crate::rust::{is_expression, is_one_token};
use crate::syntax::{Action, Alternative, Symbol, SymbolKind, Text};

const BINARY_OPERATORS: [&str; 17] =
    ["+", "-", "*", "/", "%", "&", "|", "<<", ">>", "&&", "||", "==", "!=", "<", ">", "<=", ">="];

pub(super) enum DefaultAction {
    Value(Value),
    /// The value of the symbol with this index.
    Symbol(usize),
}

impl<'a> Lowering<'a> {
    pub(super) fn default_action(&mut self, written: &'a Alternative, ty: &str, place: &Position<'a>) -> DefaultAction {
        if ty.replace(' ', "") == "()" {
            return DefaultAction::Value(Value::Nothing);
        }
        if let Some(message) = self.message_in(written, &place.environment) {
            return DefaultAction::Symbol(message);
        }
        let symbols: Vec<(usize, &'a Symbol)> =
            written.symbols.iter().enumerate().filter(|(_, symbol)| self.takes_input(symbol, place)).collect();
        let lone = if let [one] = symbols[..] { Some(one) } else { None };
        if is_text_type(ty, self.unit()) {
            return match lone {
                Some((index, symbol))
                    if is_one_use(symbol)
                        && self.has_value(symbol, &place.environment)
                        && self.named_type(symbol, &place.environment).is_text(self.unit()) =>
                {
                    DefaultAction::Symbol(index)
                }
                _ => DefaultAction::Value(Value::Text),
            };
        }
        let code = match lone {
            Some((index, symbol))
                if self.has_value(symbol, &place.environment)
                    || matches!(symbol.kind, SymbolKind::Repeat(..) | SymbolKind::Separated { .. }) =>
            {
                return DefaultAction::Symbol(index);
            }
            Some((_, symbol)) => match self.literal_text(symbol, place) {
                Some(operator) if BINARY_OPERATORS.contains(&operator) => Ok(format!("|a, b| a {operator} b")),
                _ => self.as_rust(&symbols, place),
            },
            None => self.as_rust(&symbols, place),
        };
        let action = match code {
            Ok(text) => self.action(&Action { code: Text { text, span: written.span }, is_effect: false }),
            Err(reason) => {
                self.errors.push(
                    Problem::NoDefaultAction { reason, action: self.suggestion(&symbols, place) }.at(written.span),
                );
                None
            }
        };
        DefaultAction::Value(action.map_or(Value::Nothing, Value::Action))
    }

    /// The error says why the symbols are no Rust.
    fn as_rust(&self, symbols: &[(usize, &'a Symbol)], place: &Position<'a>) -> Result<String, String> {
        let mut words = Vec::new();
        for &(index, symbol) in symbols {
            words.push(match (self.literal_text(symbol, place), self.variable_at(index)) {
                (Some("^"), _) => return Err("Rust would read `^` as exclusive or".to_owned()),
                (Some(text), _) if is_one_token(text) => text,
                (Some(text), _) => return Err(format!("{text:?} is not one Rust token")),
                (None, Some(variable)) => variable,
                (None, None) => return Err(format!("`{}` has no name to go by", self.sources.slice(symbol.span))),
            });
        }
        if let ["(", inner, ")"] = words[..] {
            words = vec![inner];
        }
        let code = spaced(&words);
        match is_expression(&code) {
            true => Ok(code),
            false if code.is_empty() => Err("it holds nothing to read as Rust".to_owned()),
            false => Err(format!("`{code}` is no Rust expression")),
        }
    }

    fn suggestion(&self, symbols: &[(usize, &'a Symbol)], place: &Position<'a>) -> String {
        let variables: Vec<&str> = symbols.iter().filter_map(|&(index, _)| self.variable_at(index)).collect();
        let operator = symbols.iter().find_map(|(_, symbol)| self.literal_text(symbol, place));
        match (variables.as_slice(), operator) {
            ([], _) => "value".to_owned(),
            ([only], _) => (*only).to_owned(),
            ([base, exponent], Some("^" | "**")) => format!("{base}.pow({exponent} as u32)"),
            (several, _) => format!("combine({})", several.join(", ")),
        }
    }

    fn variable_at(&self, index: usize) -> Option<&str> {
        self.scopes.last()?.variable(index)
    }

    /// Lookahead, cuts and the like are no part of the right-hand side as Rust.
    fn takes_input(&self, symbol: &'a Symbol, place: &Position<'a>) -> bool {
        match &symbol.kind {
            SymbolKind::Ahead(_) | SymbolKind::NotAhead(_) | SymbolKind::Cut | SymbolKind::Effect(_) => false,
            SymbolKind::Name(name, _) | SymbolKind::Word(name) => !matches!(
                self.meaning(name, &place.environment),
                Meaning::Target(Target::Predefined(
                    Predefined::Epsilon | Predefined::Eoi | Predefined::Spaces | Predefined::NextLine
                ))
            ),
            SymbolKind::Described(inner, _) => self.takes_input(inner, place),
            _ => true,
        }
    }

    fn literal_text(&self, symbol: &'a Symbol, place: &Position<'a>) -> Option<&'a str> {
        match &symbol.kind {
            SymbolKind::Literal { text, .. } => Some(text),
            SymbolKind::Described(inner, _) => self.literal_text(inner, place),
            SymbolKind::Name(name, _) | SymbolKind::Word(name) => match self.meaning(name, &place.environment) {
                Meaning::Argument(argument) => {
                    self.literal_text(argument.symbol, &Position { environment: argument.environment, ..place.clone() })
                }
                Meaning::Target(_) => None,
                Meaning::Literal => Some(name),
            },
            _ => None,
        }
    }
}

fn is_one_use(symbol: &Symbol) -> bool {
    match &symbol.kind {
        SymbolKind::Name(..) | SymbolKind::Word(_) => true,
        SymbolKind::Labelled(_, inner) | SymbolKind::Described(inner, _) => is_one_use(inner),
        _ => false,
    }
}

/// The tokens with the blanks that a person would put between them.
fn spaced(words: &[&str]) -> String {
    let mut code = String::new();
    for (index, word) in words.iter().enumerate() {
        let is_after_opener = index == 0 || ["(", "["].contains(&words[index - 1]);
        let is_after_sign = index == 1 && ["-", "!"].contains(&words[0]) && word.starts_with(char::is_alphanumeric);
        if !(is_after_opener || is_after_sign || [")", "]", ","].contains(word)) {
            code.push(' ');
        }
        code += word;
    }
    code
}
