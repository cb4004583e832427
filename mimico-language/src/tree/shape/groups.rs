//! What a group yields: its text, its one value, or a node of its own.

use super::{Shaper, Situation, parameter};
use crate::diagnostics::Problem;
use crate::source::Span;
use crate::syntax::{Alternative, Rule, Symbol, SymbolKind};
use crate::tree::model::Type;
use crate::tree::words::camel_case;

/// Longer tuples have no `Debug` and no `PartialEq`.
const LONGEST_TUPLE: usize = 12;

impl Shaper<'_> {
    pub(super) fn type_of_group<'a>(&mut self, branches: &'a [Alternative], span: Span, place: Situation<'a>) -> Type {
        let Some(owner) = place.owner else { return self.type_of_argument(branches, span, place) };
        match self.group_kind(branches, place.rule) {
            GroupKind::Text => Type::Text,
            GroupKind::Forward(index) => {
                let symbol = &branches[0].symbols[index];
                if is_parameter_value(symbol, place.rule) {
                    self.tree.forwards.insert(branches[0].span, index);
                }
                self.type_of(symbol, place)
            }
            GroupKind::Node => {
                let derived = self.tree.nodes[owner].name.clone() + &camel_case(place.label.unwrap_or("part"));
                let id = self.add_node(&derived, branches, span, place.rule);
                self.add_variants(id, branches, place.rule);
                Type::Node(id, (0..place.rule.parameters.len()).map(Type::Parameter).collect())
            }
        }
    }

    /// A group in an argument has the value that it has without `%tree`, if that has one sure type.
    fn type_of_argument<'a>(&mut self, branches: &'a [Alternative], span: Span, place: Situation<'a>) -> Type {
        let symbols = branches.iter().flat_map(|branch| &branch.symbols);
        let values: Vec<&Symbol> = symbols.filter(|symbol| self.has_value(symbol, place.rule)).collect();
        let is_unsure = values.iter().any(|symbol| is_parameter_value(symbol, place.rule));
        match (branches, values.as_slice()) {
            _ if is_unsure || branches.iter().any(|branch| branch.variant.is_some()) => Type::Unnamed(span),
            (_, []) => Type::Text,
            ([_], [only]) => self.type_of(only, place),
            ([_], several) if several.len() <= LONGEST_TUPLE => {
                Type::Tuple(several.iter().map(|symbol| self.type_of(symbol, place)).collect())
            }
            _ => Type::Unnamed(span),
        }
    }

    /// A rule's actions run wherever it is used, so its arguments need types even where no field holds it.
    pub(super) fn check_arguments(&mut self, symbol: &Symbol, rule: &Rule) {
        if let SymbolKind::Name(_, arguments) = &symbol.kind
            && !arguments.is_empty()
            && let Type::Node(_, types) = self.type_of(symbol, Situation { rule, owner: None, label: None })
        {
            self.errors.extend(types.iter().filter_map(unnamed).map(|span| Problem::GroupAsArgument.at(span)));
        }
    }

    pub(super) fn group_kind(&self, branches: &[Alternative], rule: &Rule) -> GroupKind {
        if branches.iter().any(|branch| branch.variant.is_some()) {
            return GroupKind::Node;
        }
        if !branches.iter().flat_map(|branch| &branch.symbols).any(|symbol| self.has_value(symbol, rule)) {
            return GroupKind::Text;
        }
        let symbols = &branches[0].symbols;
        let fields: Vec<usize> = (0..symbols.len()).filter(|&index| self.has_field(&symbols[index], rule)).collect();
        match (branches, fields.as_slice()) {
            ([_], &[only]) => GroupKind::Forward(only),
            _ => GroupKind::Node,
        }
    }
}

pub(super) enum GroupKind {
    Text,
    /// It yields the value of the symbol with this index.
    Forward(usize),
    Node,
}

/// Without a label, such a symbol has a value only if the argument does.
fn is_parameter_value(symbol: &Symbol, rule: &Rule) -> bool {
    match &symbol.kind {
        SymbolKind::Repeat(inner, _) | SymbolKind::Separated { item: inner, .. } | SymbolKind::Described(inner, _) => {
            is_parameter_value(inner, rule)
        }
        _ => parameter(symbol, rule).is_some(),
    }
}

fn unnamed(ty: &Type) -> Option<Span> {
    match ty {
        Type::Unnamed(span) => Some(*span),
        Type::Option(item) | Type::Vec(item) => unnamed(item),
        Type::Tuple(parts) => parts.iter().find_map(unnamed),
        _ => None,
    }
}
