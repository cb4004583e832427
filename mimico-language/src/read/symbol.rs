//! Symbols, with their suffixes, prefixes and labels.

use std::ops::Range;

use mimico_rt::internal::Boundaries;

use super::file::{Node, Pair, Read, Reader};
use crate::diagnostics::{Limit, Mistake};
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
            Node::literal => SymbolKind::Literal { text: self.string(&parts[0])?, ignores_case: parts.len() > 1 },
            Node::class => SymbolKind::Class(written.to_owned()),
            Node::group => SymbolKind::Group(self.choice(parts[0].clone())?),
            Node::message => match self.string(&parts[0])? {
                words if words.trim().is_empty() => return Err(Mistake::NoWords.at(span)),
                words => SymbolKind::Message(words),
            },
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
        let literal = syn::parse_str::<syn::LitStr>(pair.as_str());
        literal.map(|literal| literal.value()).map_err(|_| {
            let escape = bad_escape(pair.as_str()).unwrap_or(0..pair.as_str().len());
            Mistake::BadEscape { escape: pair.as_str()[escape.clone()].to_owned() }.at(self.span_of(pair).part(escape))
        })
    }
}

/// The first escape in a literal that Rust does not take.
fn bad_escape(literal: &str) -> Option<Range<usize>> {
    let mut end = 0;
    loop {
        let start = end + literal[end..].find('\\')?;
        let rest = &literal[start..literal.len() - 1];
        let length = match rest.as_bytes().get(1) {
            Some(b'x') => 4,
            Some(b'u') => rest.bytes().take(16).position(|byte| byte == b'}').map_or(2, |brace| brace + 1),
            _ => 2,
        };
        end = start + rest.boundary_after(length);
        if syn::parse_str::<syn::LitStr>(&format!("\"{}\"", &literal[start..end])).is_err() {
            return Some(start..end);
        }
    }
}

/// Under `%bare`, a backslash stands before a reserved symbol.
fn without_escapes(written: &str) -> String {
    let mut chars = written.chars();
    std::iter::from_fn(|| chars.next().and_then(|c| if c == '\\' { chars.next() } else { Some(c) })).collect()
}
