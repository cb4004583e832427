//! Symbols, with their suffixes, prefixes and labels.

use std::ops::Range;

use super::file::{Node, Pair, Read, Reader};
use super::literal::{literal_text, string_text};
use crate::diagnostics::{Diagnostic, Limit, Mistake};
use crate::syntax::{Repetition, Symbol, SymbolKind};

impl Reader<'_> {
    /// Suffixes bind tightest, then `$ & !`, then `<?>`, then a label.
    pub(super) fn symbol(&self, pair: Pair<'_>) -> Read<Symbol> {
        let span = self.span_of(&pair);
        let mut parts = pair.into_inner().peekable();
        let label = parts.next_if(|part| part.as_rule() == Node::label);
        let prefixes: Vec<Pair<'_>> =
            std::iter::from_fn(|| parts.next_if(|part| part.as_rule() == Node::prefix)).collect();
        if prefixes.len() > Limit::Nesting.most() {
            return Err(Limit::Nesting.at(span));
        }

        let mut symbol = self.primary(parts.next().expect("a symbol has a primary"))?;
        if let Some(suffix) = parts.next_if(|part| part.as_rule() != Node::description) {
            symbol = Symbol { span: symbol.span.to(self.span_of(&suffix)), kind: self.suffixed(symbol, suffix)? };
        }
        for prefix in prefixes.iter().rev() {
            let kind = match prefix.as_str() {
                "$" => SymbolKind::Text,
                "&" => SymbolKind::Ahead,
                _ => SymbolKind::NotAhead,
            };
            symbol = Symbol { span: self.span_of(prefix).to(symbol.span), kind: kind(Box::new(symbol)) };
        }
        if let Some(description) = parts.flat_map(Pair::into_inner).next() {
            symbol = Symbol {
                span: symbol.span.to(span),
                kind: SymbolKind::Described(Box::new(symbol), self.string(&description)?),
            };
        }
        if let Some(name) = label.and_then(|label| label.into_inner().next()) {
            symbol = Symbol { span, kind: SymbolKind::Labelled(self.name(&name), Box::new(symbol)) };
        }
        Ok(symbol)
    }

    pub(super) fn primary(&self, pair: Pair<'_>) -> Read<Symbol> {
        let span = self.span_of(&pair);
        let written = pair.as_str();
        let parts: Vec<Pair<'_>> = pair.clone().into_inner().collect();
        let kind = match pair.as_rule() {
            Node::call => {
                let arguments = parts[1..].iter().map(|argument| self.symbol(argument.clone()));
                SymbolKind::Name(self.name(&parts[0]).text, arguments.collect::<Read<_>>()?)
            }
            Node::literal => SymbolKind::Literal {
                text: literal_text(parts[0].as_str()).map_err(|escape| self.bad_escape(&parts[0], escape))?,
                ignores_case: parts.len() > 1,
            },
            Node::class => SymbolKind::Class(written.to_owned()),
            Node::group => SymbolKind::Group(self.choice(parts[0].clone())?),
            Node::message => match self.string(&parts[0])? {
                words if words.trim().is_empty() => return Err(Mistake::NoWords.at(span)),
                words => SymbolKind::Message(words),
            },
            Node::same => SymbolKind::Same(self.name(&parts[0])),
            Node::cut => SymbolKind::Cut,
            Node::effect => SymbolKind::Effect(self.action(pair)?),
            Node::word => SymbolKind::Word(written.to_owned()),
            _ => SymbolKind::Literal { text: without_escapes(written), ignores_case: false },
        };
        Ok(Symbol { kind, span })
    }

    fn suffixed(&self, symbol: Symbol, suffix: Pair<'_>) -> Read<SymbolKind> {
        let item = Box::new(symbol);
        let written = suffix.as_str();
        let repetition = match (suffix.as_rule(), written) {
            (Node::separated, _) => {
                let separator = self.primary(suffix.into_inner().next().expect("a list has a separator"))?;
                return Ok(SymbolKind::Separated {
                    item,
                    separator: Box::new(separator),
                    at_least_one: written.starts_with('+'),
                });
            }
            (Node::count, _) => self.count(suffix)?,
            (_, "?") => Repetition::Optional,
            _ => Repetition::Many { min: written.starts_with('+').into(), max: None, is_lazy: written.ends_with('?') },
        };
        Ok(SymbolKind::Repeat(item, repetition))
    }

    fn count(&self, pair: Pair<'_>) -> Read<Repetition> {
        let span = self.span_of(&pair);
        let parts: Vec<Pair<'_>> = pair.into_inner().collect();
        let number = |pair: &Pair<'_>| pair.as_str().parse::<u16>().map_err(|_| Limit::Iterations.at(span));
        let min = number(&parts[0])?;
        let max = match &parts[1..] {
            [] => Some(min),
            [_comma] => None,
            [.., max] => Some(number(max)?),
        };
        if max.is_some_and(|max| max < min) {
            return Err(Mistake::BadCount.at(span));
        }
        Ok(Repetition::Many { min, max, is_lazy: false })
    }

    pub(super) fn string(&self, pair: &Pair<'_>) -> Read<String> {
        string_text(pair.as_str()).map_err(|escape| self.bad_escape(pair, escape))
    }

    fn bad_escape(&self, pair: &Pair<'_>, escape: Range<usize>) -> Diagnostic {
        Mistake::BadEscape { escape: pair.as_str()[escape.clone()].to_owned() }.at(self.span_of(pair).part(escape))
    }
}

/// Under `%bare`, a backslash stands before a reserved symbol.
fn without_escapes(written: &str) -> String {
    let mut chars = written.chars();
    std::iter::from_fn(|| chars.next().and_then(|c| if c == '\\' { chars.next() } else { Some(c) })).collect()
}
