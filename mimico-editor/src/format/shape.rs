//! The last check before a formatted text is handed out: the language's reader must find the same grammar in it.
//!
//! Only white space may differ, so a place can be given as the number of other characters before it. Every rule,
//! alternative and symbol must then start and end at the same places in both texts.

use std::mem::{Discriminant, discriminant};
use std::path::Path;

use mimico_language::read::{Provider, Unreadable, read};
use mimico_language::source::{Sources, Span};
use mimico_language::syntax::{Alternative, DirectiveKind, Symbol, SymbolKind};

#[derive(PartialEq)]
enum Part {
    Bounds(usize, usize),
    Symbol(Discriminant<SymbolKind>),
    /// One in which white space counts.
    Text(String),
}

struct Shape<'a> {
    text: &'a str,
    /// The offsets of the characters that are no white space.
    solid: Vec<usize>,
    parts: Vec<Part>,
}

/// Imports have no say in how a file is read.
struct EmptyFiles;

pub fn is_same(path: &Path, before: &str, after: &str) -> bool {
    let solid = |text: &str| text.split_whitespace().collect::<String>();
    solid(before) == solid(after) && parts(path, before).is_some_and(|before| Some(before) == parts(path, after))
}

fn parts(path: &Path, text: &str) -> Option<Vec<Part>> {
    let file = read(&mut Sources::of_root(path, text), &EmptyFiles).ok()?.swap_remove(0);
    let solid = text.char_indices().filter(|(_, c)| !c.is_whitespace()).map(|(at, _)| at).collect();
    let mut shape = Shape { text, solid, parts: Vec::new() };
    file.preludes.iter().for_each(|items| shape.text(items.span));
    file.imports.iter().for_each(|import| shape.text(import.span));
    for directive in &file.directives {
        shape.bounds(directive.keyword.span);
        match &directive.kind {
            DirectiveKind::Skip(alternatives) => shape.alternatives(alternatives),
            DirectiveKind::Lexemes(symbols)
            | DirectiveKind::LongestMatch(symbols)
            | DirectiveKind::Reserved { words: symbols, .. } => symbols.iter().for_each(|symbol| shape.symbol(symbol)),
            _ => {}
        }
    }
    for rule in &file.rules {
        shape.bounds(rule.name.span);
        shape.parts.extend(rule.docs.iter().cloned().map(Part::Text));
        rule.ty.iter().for_each(|ty| shape.text(ty.span));
        shape.alternatives(&rule.alternatives);
    }
    Some(shape.parts)
}

impl Provider for EmptyFiles {
    fn text(&self, _: &Path) -> Result<String, Unreadable> {
        Ok(String::new())
    }
}

impl Shape<'_> {
    fn alternatives(&mut self, alternatives: &[Alternative]) {
        for alternative in alternatives {
            self.bounds(alternative.span);
            alternative.symbols.iter().for_each(|symbol| self.symbol(symbol));
            alternative.action.iter().for_each(|action| self.text(action.code.span));
        }
    }

    fn symbol(&mut self, whole: &Symbol) {
        whole.walk(&mut |symbol| {
            self.parts.push(Part::Symbol(discriminant(&symbol.kind)));
            match &symbol.kind {
                SymbolKind::Literal { .. } | SymbolKind::Class(_) | SymbolKind::Effect(_) => self.text(symbol.span),
                SymbolKind::Group(branches) => {
                    self.bounds(symbol.span);
                    branches.iter().flat_map(|branch| &branch.action).for_each(|action| self.text(action.code.span));
                }
                _ => self.bounds(symbol.span),
            }
        });
    }

    fn bounds(&mut self, span: Span) {
        let rank = |offset| self.solid.partition_point(|&at| at < offset);
        self.parts.push(Part::Bounds(rank(span.start), rank(span.end)));
    }

    fn text(&mut self, span: Span) {
        self.bounds(span);
        self.parts.push(Part::Text(self.text[span.start..span.end].to_owned()));
    }
}
