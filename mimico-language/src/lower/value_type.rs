//! Whether a symbol has a value, and its type as far as the generator can tell.

use std::rc::Rc;

use super::Lowering;
use super::instance::{Environment, Meaning};
use super::names::Target;
use super::predefined::Predefined;
use crate::diagnostics::{Limit, Problem};
use crate::grammar::Unit;
use crate::rust::{identifier, read_type};
use crate::syntax::{Alternative, Repetition, Symbol, SymbolKind, Text};

#[derive(Clone, PartialEq)]
pub(super) enum ValueType {
    Known(String),
    /// An action in a group decides it.
    Unknown,
}

impl ValueType {
    fn text(unit: Unit) -> Self {
        Self::Known(unit.text_type().to_owned())
    }

    fn within(self, container: &str) -> Self {
        match self {
            Self::Known(ty) => Self::Known(format!("{container}<{ty}>")),
            Self::Unknown => Self::Unknown,
        }
    }

    /// Whether it is sure to be no function. A name of the user's may be an alias of one.
    pub fn is_plain_data(&self) -> bool {
        const DATA: &str =
            "bool char f32 f64 i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize Cow Option String Vec";
        let is_data = |ty: &str| DATA.split(' ').any(|data| ty.split('<').next() == Some(data));
        self.is_text(Unit::Character) || self.is_text(Unit::Byte) || matches!(self, Self::Known(ty) if is_data(ty))
    }

    pub fn is_text(&self, unit: Unit) -> bool {
        matches!(self, Self::Known(ty) if is_text_type(ty, unit))
    }
}

pub(super) fn is_text_type(ty: &str, unit: Unit) -> bool {
    ty.replace(' ', "") == unit.text_type().replace(' ', "")
}

impl<'a> Lowering<'a> {
    /// In a type, a parameter stands for its argument's type.
    pub(super) fn rule_type(&mut self, written: &Text, environment: &Environment<'a>) -> String {
        let types: Vec<ValueType> = environment
            .arguments
            .iter()
            .map(|(_, argument)| self.named_type(argument.symbol, &argument.environment))
            .collect();
        let mut untyped = Vec::new();
        let ty = read_type(written, &mut self.grammar.vocabulary, |name| {
            // Rust has no type named `self` or `_`, so such a parameter is spelled as its value is.
            let is_named = |parameter: &str| parameter == name || identifier(parameter) == name;
            let index = environment.arguments.iter().position(|(parameter, _)| is_named(parameter))?;
            if let ValueType::Known(ty) = &types[index] {
                return Some(ty.clone());
            }
            untyped.push(
                Problem::UntypedArgument { parameter: name.to_owned() }.at(environment.arguments[index].1.symbol.span),
            );
            None
        });
        self.errors.extend(untyped);
        let ty = self.or_report(ty).unwrap_or_else(|| "()".to_owned());
        if ty.len() > Limit::TypeBytes.most() {
            self.errors.push(Limit::TypeBytes.at(written.span));
            return "()".to_owned();
        }
        ty
    }

    /// Whether it has a value without being labelled.
    pub(super) fn has_value(&self, symbol: &'a Symbol, environment: &Environment<'a>) -> bool {
        match &symbol.kind {
            SymbolKind::Name(name, _) | SymbolKind::Word(name) => match self.meaning(name, environment) {
                Meaning::Argument(argument) => self.has_value(argument.symbol, &argument.environment),
                Meaning::Target(Target::Predefined(Predefined::Skipping)) => {
                    symbol.arguments().last().is_some_and(|inner| self.has_value(inner, environment))
                }
                Meaning::Target(Target::Predefined(Predefined::Indented)) => true,
                Meaning::Target(Target::Predefined(predefined)) => predefined.has_value(),
                Meaning::Target(_) => true,
                Meaning::Literal => false,
            },
            SymbolKind::Class(_) | SymbolKind::Group(_) | SymbolKind::Text(_) | SymbolKind::Labelled(..) => true,
            SymbolKind::Repeat(inner, _)
            | SymbolKind::Separated { item: inner, .. }
            | SymbolKind::Described(inner, _) => self.has_value(inner, environment),
            SymbolKind::Literal { .. }
            | SymbolKind::Ahead(_)
            | SymbolKind::NotAhead(_)
            | SymbolKind::Cut
            | SymbolKind::Same(_)
            | SymbolKind::Message(_)
            | SymbolKind::Effect(_) => false,
        }
    }

    /// The index of an `%error` among its symbols. That never matches, so it can stand for the
    /// alternative's value, whatever the type.
    pub(super) fn message_in(&self, written: &'a Alternative, environment: &Environment<'a>) -> Option<usize> {
        written.symbols.iter().position(|symbol| self.is_message(symbol, environment))
    }

    fn is_message(&self, symbol: &'a Symbol, environment: &Environment<'a>) -> bool {
        match &symbol.kind {
            SymbolKind::Message(_) => true,
            SymbolKind::Name(name, _) => matches!(
                self.meaning(name, environment),
                Meaning::Argument(argument) if self.is_message(argument.symbol, &argument.environment)
            ),
            _ => false,
        }
    }

    /// The type that it has under a label.
    pub(super) fn named_type(&mut self, symbol: &'a Symbol, environment: &Rc<Environment<'a>>) -> ValueType {
        match &symbol.kind {
            SymbolKind::Name(name, arguments) => self.type_of_name(name, arguments, symbol, environment),
            SymbolKind::Word(name) => self.type_of_name(name, &[], symbol, environment),
            SymbolKind::Class(_) => ValueType::Known(self.unit().character_type().to_owned()),
            SymbolKind::Group(branches) => {
                self.group_type(branches, environment).unwrap_or_else(|| ValueType::text(self.unit()))
            }
            SymbolKind::Repeat(inner, Repetition::Optional) => self.named_type(inner, environment).within("Option"),
            SymbolKind::Repeat(inner, _) | SymbolKind::Separated { item: inner, .. } => {
                self.named_type(inner, environment).within("Vec")
            }
            SymbolKind::Described(inner, _) | SymbolKind::Labelled(_, inner) => self.named_type(inner, environment),
            _ => ValueType::text(self.unit()),
        }
    }

    fn type_of_name(
        &mut self,
        name: &str,
        arguments: &'a [Symbol],
        symbol: &Symbol,
        environment: &Rc<Environment<'a>>,
    ) -> ValueType {
        let ty = match self.meaning(name, environment) {
            Meaning::Argument(argument) => return self.named_type(argument.symbol, &argument.environment),
            Meaning::Target(Target::Rule(definition)) => {
                let id = self.instance(definition, self.arguments(arguments, environment), symbol.span);
                self.grammar[id].ty.clone()
            }
            Meaning::Target(Target::Extern { ty, .. }) => read_type(ty, &mut self.grammar.vocabulary, |_| None).ok(),
            Meaning::Target(Target::Predefined(Predefined::Skipping)) => {
                return self.named_type(&arguments[1], environment);
            }
            Meaning::Target(Target::Predefined(Predefined::Indented)) => {
                return self.named_type(&arguments[0], environment).within("Vec");
            }
            Meaning::Target(Target::Predefined(predefined)) => predefined.value_type(self.unit()).map(str::to_owned),
            Meaning::Literal => None,
        };
        ty.map_or_else(|| ValueType::text(self.unit()), ValueType::Known)
    }

    /// The type of the branches' values. `None` if they cannot agree, so that the group yields its text.
    pub(super) fn group_type(
        &mut self,
        branches: &'a [Alternative],
        environment: &Rc<Environment<'a>>,
    ) -> Option<ValueType> {
        if branches.iter().any(|branch| branch.action.is_some()) {
            return Some(ValueType::Unknown);
        }
        let mut shapes = Vec::new();
        for branch in branches {
            if self.message_in(branch, environment).is_some() {
                continue;
            }
            let valued: Vec<&Symbol> =
                branch.symbols.iter().filter(|symbol| self.has_value(symbol, environment)).collect();
            let parts: Vec<ValueType> = valued.into_iter().map(|symbol| self.named_type(symbol, environment)).collect();
            shapes.push(if parts.is_empty() { vec![ValueType::text(self.unit())] } else { parts });
        }
        let agrees = |parts: &Vec<ValueType>| {
            parts.len() == shapes[0].len()
                && parts.iter().zip(&shapes[0]).all(|(one, other)| may_agree(one, other, self.unit()))
        };
        if shapes.is_empty() || !shapes.iter().all(agrees) {
            return None;
        }
        let known = shapes[0].iter().map(|part| if let ValueType::Known(ty) = part { Some(ty.as_str()) } else { None });
        Some(match known.collect::<Option<Vec<&str>>>().as_deref() {
            Some([one]) => ValueType::Known((*one).to_owned()),
            Some(several) => ValueType::Known(format!("({})", several.join(", "))),
            None => ValueType::Unknown,
        })
    }
}

/// Two spellings may be one type of the user's; only the generator's own are sure to differ.
fn may_agree(one: &ValueType, other: &ValueType, unit: Unit) -> bool {
    let is_built_in = |ty: &str| {
        let mut words = ty.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
        words.all(|word| ["Vec", "Option", "input", "str", "char", "i64", unit.character_type()].contains(&word))
    };
    match (one, other) {
        (ValueType::Known(one), ValueType::Known(other)) if is_built_in(one) && is_built_in(other) => {
            one.replace(' ', "") == other.replace(' ', "")
        }
        _ => true,
    }
}
