//! Writes into the grammar what a user would have: a type on each rule, a label on each value, and
//! an action on each alternative. Groups stay where they are, so the grammar parses as it did.

use std::collections::HashMap;

use super::definitions::{BOX, Speller};
use super::model::{Field, Node, NodeId, Type, Variant};
use super::naming::SPAN;
use crate::rust::identifier;
use crate::source::Span;
use crate::syntax::{Action, Alternative, Files, Rule, Symbol, SymbolKind, Text};

pub(super) fn attach(files: &mut Files, speller: &Speller<'_>) {
    let nodes = &speller.tree.nodes;
    let ids: HashMap<Span, NodeId> = nodes.iter().enumerate().map(|(id, node)| (node.span, id)).collect();
    let variants =
        nodes.iter().flat_map(|node| node.variants.iter().map(move |variant| (variant.span, (node, variant))));
    let attacher = Attacher { variants: variants.collect(), forwards: &speller.tree.forwards };
    for rule in files.iter_mut().flat_map(|file| &mut file.rules) {
        if let Some(&id) = ids.get(&rule.span) {
            rule.ty = Some(Text { text: rule_type(rule, id, speller), span: rule.name.span });
            attacher.alternatives(&mut rule.alternatives);
        }
    }
}

/// Lowering puts each argument's type in place of its parameter.
fn rule_type(rule: &Rule, id: NodeId, speller: &Speller<'_>) -> String {
    let name = &speller.tree.nodes[id].name;
    let path = if rule.parameters.iter().any(|parameter| parameter.text == *name) { "self::" } else { "" };
    format!("{path}{name}{}", speller.arguments(id, |index| identifier(&rule.parameters[index].text)))
}

struct Attacher<'a> {
    variants: HashMap<Span, (&'a Node, &'a Variant)>,
    forwards: &'a HashMap<Span, usize>,
}

impl Attacher<'_> {
    fn alternatives(&self, alternatives: &mut [Alternative]) {
        for alternative in alternatives {
            alternative.symbols.iter_mut().for_each(|symbol| self.symbol(symbol));
            if let Some((node, variant)) = self.variants.get(&alternative.span) {
                variant.fields.iter().for_each(|field| label(&mut alternative.symbols[field.symbol], &field.name));
                let code = Text { text: construction(node, variant), span: alternative.span };
                alternative.action = Some(Action { code, is_effect: false });
            } else if let Some(&index) = self.forwards.get(&alternative.span) {
                label(&mut alternative.symbols[index], "value");
            }
        }
    }

    fn symbol(&self, symbol: &mut Symbol) {
        use SymbolKind::*;
        match &mut symbol.kind {
            Group(branches) => self.alternatives(branches),
            Repeat(inner, _) | Separated { item: inner, .. } | Described(inner, _) | Labelled(_, inner) => {
                self.symbol(inner)
            }
            _ => {}
        }
    }
}

fn label(symbol: &mut Symbol, name: &str) {
    let span = symbol.span;
    let inner = match std::mem::replace(&mut symbol.kind, SymbolKind::Cut) {
        SymbolKind::Labelled(_, inner) => inner,
        kind => Box::new(Symbol { kind, span }),
    };
    symbol.kind = SymbolKind::Labelled(Text { text: name.to_owned(), span }, inner);
}

fn construction(node: &Node, variant: &Variant) -> String {
    let path = if node.variants.len() == 1 { node.name.clone() } else { format!("{}::{}", node.name, variant.name) };
    let fields: String = variant.fields.iter().map(|field| initializer(field) + ", ").collect();
    format!("{path} {{ {fields}{SPAN}: $span }}")
}

fn initializer(field: &Field) -> String {
    let name = identifier(&field.name);
    match field.ty {
        _ if !field.is_boxed => name,
        Type::Option(_) => format!("{name}: {name}.map({BOX}::new)"),
        _ => format!("{name}: {BOX}::new({name})"),
    }
}
