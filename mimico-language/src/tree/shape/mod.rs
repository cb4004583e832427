//! A node for each rule, and for each group whose values need one.

mod groups;

use std::borrow::Cow;
use std::collections::HashMap;

use groups::GroupKind;

use super::model::{Field, Node, NodeId, Tree, Type, Variant, Written};
use super::naming::{self, TypeNames};
use super::with_branches;
use super::words::{camel_case, field_word};
use crate::diagnostics::{Diagnostic, Problem, Stage};
use crate::lower::{Names, Predefined, Target, unit_of};
use crate::rust::{Vocabulary, mentions, read_type};
use crate::source::{Sources, Span};
use crate::syntax::{Alternative, Files, Repetition, Rule, Symbol, SymbolKind, Text, walk_symbols};

/// `rules` are those that get a type.
pub(super) fn shape(files: &Files, rules: &[&Rule], names: &Names<'_>, sources: &Sources) -> Stage<Tree> {
    let mut errors: Vec<Diagnostic> = rules.iter().filter_map(|rule| stray_action(rule, sources)).collect();
    let type_names = TypeNames::new(files, rules, &mut errors);
    let mut shaper = Shaper {
        names,
        tree: Tree {
            nodes: Vec::new(),
            by_name: HashMap::new(),
            type_names,
            forwards: HashMap::new(),
            unit: unit_of(&files[0]),
        },
        of_rule: HashMap::new(),
        errors,
    };
    for rule in rules {
        let id = shaper.add_node(&camel_case(&rule.name.text), &rule.alternatives, rule.span, rule);
        shaper.tree.nodes[id].docs = rule.docs.clone();
        shaper.of_rule.insert(rule.span, id);
    }
    for (id, rule) in rules.iter().enumerate() {
        shaper.add_variants(id, &rule.alternatives, rule);
    }
    for rule in files.iter().flat_map(|file| &file.rules).filter(|rule| rule.ty.is_none()) {
        walk_symbols(&rule.alternatives, &mut |symbol| shaper.check_arguments(symbol, rule));
    }
    Diagnostic::unless_any(shaper.errors, shaper.tree)
}

fn stray_action(rule: &Rule, sources: &Sources) -> Option<Diagnostic> {
    let mut actions = Vec::new();
    for alternative in with_branches(&rule.alternatives) {
        actions.extend(&alternative.action);
        actions.extend(alternative.symbols.iter().filter_map(|symbol| match &symbol.kind {
            SymbolKind::Effect(action) => Some(action),
            _ => None,
        }));
    }
    let first = actions.first()?;
    Some(
        Problem::ActionWithoutType { rule: rule.name.text.clone(), has_bars: first.has_bars(sources) }
            .at(first.code.span),
    )
}

struct Shaper<'a> {
    names: &'a Names<'a>,
    tree: Tree,
    of_rule: HashMap<Span, NodeId>,
    errors: Vec<Diagnostic>,
}

/// Where a symbol stands.
#[derive(Clone, Copy)]
struct Situation<'a> {
    rule: &'a Rule,
    /// The node whose field it is. `None` in an argument, which lowering must be able to type as it is.
    owner: Option<NodeId>,
    label: Option<&'a str>,
}

impl Shaper<'_> {
    fn add_node(&mut self, derived: &str, alternatives: &[Alternative], span: Span, rule: &Rule) -> NodeId {
        let name = self.tree.type_names.claim(&completing(alternatives), derived);
        let id = self.tree.nodes.len();
        self.tree.by_name.insert(name.clone(), id);
        let parameters = rule.parameters.len();
        self.tree.nodes.push(Node { name, docs: Vec::new(), span, parameters, variants: Vec::new() });
        id
    }

    fn add_variants(&mut self, id: NodeId, alternatives: &[Alternative], rule: &Rule) {
        let alternatives = &*completing(alternatives);
        let names = naming::variants(alternatives, &mut self.errors);
        for (alternative, name) in alternatives.iter().zip(names) {
            let fields = self.fields(alternative, Situation { rule, owner: Some(id), label: None });
            self.tree.nodes[id].variants.push(Variant { name, span: alternative.span, fields });
        }
    }

    fn fields<'a>(&mut self, alternative: &'a Alternative, place: Situation<'a>) -> Vec<Field> {
        let mut fields = Vec::new();
        let mut labels = Vec::new();
        for (index, symbol) in alternative.symbols.iter().enumerate() {
            if self.has_field(symbol, place.rule) {
                let ty = self.type_of(symbol, place);
                fields.push(Field { name: self.field_name(symbol, place.rule), symbol: index, ty, is_boxed: false });
                labels.push(if let SymbolKind::Labelled(label, _) = &symbol.kind { Some(label) } else { None });
            }
        }
        naming::separate_fields(fields.iter_mut().map(|field| &mut field.name).collect(), &labels, &mut self.errors);
        fields
    }

    /// A literal has no value, but whether it was there and how often would be lost without a field.
    fn has_field(&self, symbol: &Symbol, rule: &Rule) -> bool {
        match &symbol.kind {
            SymbolKind::Repeat(item, _) | SymbolKind::Separated { item, .. } => {
                matches!(item.kind, SymbolKind::Literal { .. }) || self.has_value(item, rule)
            }
            SymbolKind::Described(inner, _) => self.has_field(inner, rule),
            _ => self.has_value(symbol, rule),
        }
    }

    /// As in lowering, but that a parameter always has one.
    fn has_value(&self, symbol: &Symbol, rule: &Rule) -> bool {
        use SymbolKind::*;
        match &symbol.kind {
            Name(name, _) | Word(name) => match self.names.get(symbol.span.file, name) {
                _ if parameter(symbol, rule).is_some() => true,
                Some(Target::Predefined(Predefined::Skipping)) => self.has_value(&symbol.arguments()[1], rule),
                Some(Target::Predefined(Predefined::Indented)) => true,
                Some(Target::Predefined(predefined)) => predefined.has_value(),
                target => target.is_some(),
            },
            Class(_) | Group(_) | Text(_) | Labelled(..) => true,
            Repeat(inner, _) | Separated { item: inner, .. } | Described(inner, _) => self.has_value(inner, rule),
            Literal { .. } | Ahead(_) | NotAhead(_) | Cut | Same(_) | Message(_) | Effect(_) => false,
        }
    }

    fn field_name(&self, symbol: &Symbol, rule: &Rule) -> String {
        match &symbol.kind {
            SymbolKind::Labelled(label, _) => label.text.clone(),
            SymbolKind::Group(branches) => match self.group_kind(&completing(branches), rule) {
                GroupKind::Text => "text".to_owned(),
                GroupKind::Forward(index) => self.field_name(&completing(branches)[0].symbols[index], rule),
                GroupKind::Node => "part".to_owned(),
            },
            SymbolKind::Text(inner) => {
                let core = std::iter::successors(Some(&**inner), |symbol| symbol.inner()).last().unwrap_or(inner);
                if matches!(core.kind, SymbolKind::Name(..)) { field_word(core) } else { "text".to_owned() }
            }
            _ => symbol.inner().map_or_else(|| field_word(symbol), |inner| self.field_name(inner, rule)),
        }
    }

    /// The type that it has under a label.
    fn type_of<'a>(&mut self, symbol: &'a Symbol, place: Situation<'a>) -> Type {
        if let Some(index) = parameter(symbol, place.rule) {
            return Type::Parameter(index);
        }
        match &symbol.kind {
            SymbolKind::Name(name, arguments) => self.type_of_name(symbol, name, arguments, place),
            SymbolKind::Word(name) => self.type_of_name(symbol, name, &[], place),
            SymbolKind::Class(_) => Type::Scalar(self.tree.unit.character_type()),
            SymbolKind::Group(branches) => self.type_of_group(&completing(branches), symbol.span, place),
            SymbolKind::Repeat(item, Repetition::Optional) => Type::Option(Box::new(self.type_of(item, place))),
            SymbolKind::Repeat(item, _) | SymbolKind::Separated { item, .. } => {
                Type::Vec(Box::new(self.type_of(item, place)))
            }
            SymbolKind::Described(inner, _) => self.type_of(inner, place),
            SymbolKind::Labelled(label, inner) => self.type_of(inner, Situation { label: Some(&label.text), ..place }),
            _ => Type::Text,
        }
    }

    fn type_of_name<'a>(&mut self, symbol: &Symbol, name: &str, arguments: &'a [Symbol], place: Situation<'a>) -> Type {
        let arguments = arguments.iter().map(|argument| self.type_of(argument, Situation { owner: None, ..place }));
        let mut arguments: Vec<Type> = arguments.collect();
        match self.names.get(symbol.span.file, name) {
            Some(Target::Rule(definition)) => match (&definition.rule.ty, self.of_rule.get(&definition.rule.span)) {
                (Some(ty), _) => written(ty, &definition.rule.parameters, arguments),
                (None, Some(&id)) => Type::Node(id, arguments),
                (None, None) => Type::Text,
            },
            Some(Target::Extern { ty, .. }) => written(ty, &[], arguments),
            Some(Target::Predefined(Predefined::Skipping)) => arguments.remove(1),
            Some(Target::Predefined(Predefined::Indented)) => Type::Vec(Box::new(arguments.remove(0))),
            Some(Target::Predefined(predefined)) => {
                let unit = self.tree.unit;
                predefined.value_type(unit).filter(|ty| *ty != unit.text_type()).map_or(Type::Text, Type::Scalar)
            }
            None => Type::Text,
        }
    }
}

/// The alternatives that can have a value. One with an `%error` gets no variant, unless all have one.
fn completing(alternatives: &[Alternative]) -> Cow<'_, [Alternative]> {
    match alternatives.iter().filter(|one| one.holds_message()).count() {
        count if count == 0 || count == alternatives.len() => Cow::Borrowed(alternatives),
        _ => alternatives.iter().filter(|one| !one.holds_message()).cloned().collect(),
    }
}

fn parameter(symbol: &Symbol, rule: &Rule) -> Option<usize> {
    let (SymbolKind::Name(name, _) | SymbolKind::Word(name)) = &symbol.kind else { return None };
    rule.parameters.iter().position(|parameter| parameter.text == *name)
}

/// Lowering reports a type that is no Rust.
fn written(text: &Text, parameters: &[Text], arguments: Vec<Type>) -> Type {
    let complete = read_type(text, &mut Vocabulary::default(), |_| None).unwrap_or_default();
    Type::Written(Written {
        text: text.clone(),
        borrows: complete.contains("'input"),
        mentions: mentions(text),
        arguments: parameters.iter().map(|parameter| parameter.text.clone()).zip(arguments).collect(),
    })
}
