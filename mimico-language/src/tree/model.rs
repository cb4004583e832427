//! The types to generate. A piece of syntax is referred to by its span.

use std::collections::HashMap;

use super::naming::TypeNames;
use crate::grammar::Unit;
use crate::rust::Mention;
use crate::source::Span;
use crate::syntax::Text;

/// An index into [`Tree::nodes`].
pub(super) type NodeId = usize;

pub(super) struct Tree {
    /// Those of the rules in their order, then those of groups.
    pub nodes: Vec<Node>,
    pub by_name: HashMap<String, NodeId>,
    pub type_names: TypeNames,
    /// Branches that yield the value of one parameter, with the index of its symbol.
    pub forwards: HashMap<Span, usize>,
    pub unit: Unit,
}

/// A struct if it has one variant, and else an enum.
pub(super) struct Node {
    pub name: String,
    pub docs: Vec<String>,
    /// The rule or the group.
    pub span: Span,
    /// How many the rule has. A group shares those of its rule.
    pub parameters: usize,
    pub variants: Vec<Variant>,
}

pub(super) struct Variant {
    pub name: String,
    /// The alternative or the branch.
    pub span: Span,
    pub fields: Vec<Field>,
}

pub(super) struct Field {
    /// Never raw.
    pub name: String,
    /// The index of its symbol in the alternative.
    pub symbol: usize,
    pub ty: Type,
    /// Within the `Option`, if the type is one.
    pub is_boxed: bool,
}

pub(super) enum Type {
    Text,
    /// `char`, `u8` or `i64`.
    Scalar(&'static str),
    Option(Box<Type>),
    Vec(Box<Type>),
    Tuple(Vec<Type>),
    Parameter(usize),
    /// With an argument for each parameter of the rule.
    Node(NodeId, Vec<Type>),
    Written(Written),
    /// A group in an argument that would need a node. No field may hold it.
    Unnamed(Span),
}

/// The type of a typed rule or a hand-written parser.
pub(super) struct Written {
    pub text: Text,
    pub borrows: bool,
    pub mentions: Vec<Mention>,
    pub arguments: Vec<(String, Type)>,
}

/// What a name in a written type stands for, as far as the tree is concerned.
pub(super) enum Mentioned<'a> {
    Argument(&'a Type),
    Node(NodeId),
    Other,
}

impl Node {
    pub fn fields(&self) -> impl Iterator<Item = &Field> {
        self.variants.iter().flat_map(|variant| &variant.fields)
    }
}

impl Written {
    pub fn meaning(&self, name: &str, tree: &Tree) -> Mentioned<'_> {
        match self.arguments.iter().find(|(parameter, _)| parameter == name) {
            Some((_, argument)) => Mentioned::Argument(argument),
            None => tree.by_name.get(name).map_or(Mentioned::Other, |&id| Mentioned::Node(id)),
        }
    }
}
