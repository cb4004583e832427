//! Which generic parameters each node takes. Rust refuses one that no field uses.

use std::collections::BTreeSet;

use super::model::{Mentioned, NodeId, Tree, Type};
use crate::diagnostics::{Diagnostic, Problem, Stage};
use crate::source::Span;

pub(super) struct Generics(Vec<Uses>);

/// What the fields of a node hold, at any depth.
#[derive(Clone, Default, PartialEq)]
pub(super) struct Uses {
    /// It needs `'input`.
    pub borrows: bool,
    pub parameters: BTreeSet<usize>,
    /// The nodes that its own fields name.
    nodes: BTreeSet<NodeId>,
    unnamed: BTreeSet<Span>,
}

impl Generics {
    /// The least solution: a node is looked at again whenever one that it names has changed.
    pub fn of(tree: &Tree) -> Stage<Self> {
        let mut generics = Self(vec![Uses::default(); tree.nodes.len()]);
        let mut holders = vec![BTreeSet::new(); tree.nodes.len()];
        let mut pending: BTreeSet<NodeId> = (0..tree.nodes.len()).collect();
        while let Some(id) = pending.pop_last() {
            let mut uses = Uses::default();
            tree.nodes[id].fields().for_each(|field| generics.collect(&field.ty, tree, &mut uses));
            uses.nodes.iter().for_each(|&held| _ = holders[held].insert(id));
            if uses != generics.0[id] {
                generics.0[id] = uses;
                pending.extend(&holders[id]);
            }
        }
        let unnamed = generics.0.iter().flat_map(|uses| &uses.unnamed);
        let errors = unnamed.map(|&span| Problem::GroupAsArgument.at(span)).collect();
        Diagnostic::unless_any(errors, generics)
    }

    pub fn of_node(&self, id: NodeId) -> &Uses {
        &self.0[id]
    }

    fn collect(&self, ty: &Type, tree: &Tree, uses: &mut Uses) {
        match ty {
            Type::Text => uses.borrows = true,
            Type::Scalar(_) => {}
            Type::Option(item) | Type::Vec(item) => self.collect(item, tree, uses),
            Type::Tuple(parts) => parts.iter().for_each(|part| self.collect(part, tree, uses)),
            Type::Parameter(index) => _ = uses.parameters.insert(*index),
            Type::Node(id, arguments) => {
                uses.nodes.insert(*id);
                uses.borrows |= self.0[*id].borrows;
                self.0[*id].parameters.iter().for_each(|&index| self.collect(&arguments[index], tree, uses));
            }
            Type::Written(written) => {
                uses.borrows |= written.borrows;
                for mention in &written.mentions {
                    if let Mentioned::Argument(argument) = written.meaning(&mention.name, tree) {
                        self.collect(argument, tree, uses);
                    }
                }
            }
            Type::Unnamed(span) => _ = uses.unnamed.insert(*span),
        }
    }
}
