//! `Clone`, `Debug` and `PartialEq` that look at the stack, for the nodes on which deriving them is
//! not safe. In `value = "[" value* "]"`, `Value` holds itself with no `Deep` on the way.
//!
//! `Drop` gets no such guard: a pattern cannot move a field out of a type that implements it.

use super::model::{Mentioned, Node, NodeId, Tree, Type, Variant};
use super::naming::SPAN;
use crate::rust::identifier;

/// An unoptimised `clone` has room for the fields of all variants at once. Past this many, the usual
/// red zone may be too small for it.
const MOST_FIELDS: usize = 32;
/// How many copies of each field such a frame holds, at most.
const COPIES: usize = 3;

/// For each node: whether it is large, or closes a cycle that has no box.
pub(super) fn needed(tree: &Tree) -> Vec<bool> {
    let mut finder = Finder {
        tree,
        states: vec![State::Unseen; tree.nodes.len()],
        is_guarded: tree.nodes.iter().map(|node| field_count(node) > MOST_FIELDS).collect(),
    };
    (0..tree.nodes.len()).for_each(|id| finder.node(id));
    finder.is_guarded
}

/// The three implementations, each after `lints`. They do just what the derived ones would.
pub(super) fn implementations(node: &Node, generics: &str, parameters: &[&str], lints: &str) -> String {
    let frame = format!("{} * ::core::mem::size_of::<Self>()", COPIES * field_count(node));
    let implementation = |name: &str, signature: &str, subject: &str, arms: Vec<String>| {
        let bounds: String = parameters.iter().map(|parameter| format!(" {parameter}: ::core::{name},")).collect();
        let bounds = if bounds.is_empty() { bounds } else { format!(" where{bounds}") };
        let arms: String = arms.iter().map(|arm| format!("            {arm},\n")).collect();
        format!(
            "{lints}\nimpl{generics} ::core::{name} for {}{generics}{bounds} {{\n    fn {signature} {{\n        \
             ::mimico_rt::internal::tree_level({frame}, || match {subject} {{\n{arms}        }})\n    }}\n}}",
            node.name
        )
    };
    let arms = |arm: fn(&Arm) -> String| node.variants.iter().map(|variant| arm(&Arm::of(node, variant))).collect();
    let mut comparisons: Vec<String> = arms(Arm::compared);
    comparisons.extend((node.variants.len() > 1).then(|| "_ => false".to_owned()));
    let fmt = "fmt(&self, __f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result";
    [
        implementation("clone::Clone", "clone(&self) -> Self", "self", arms(Arm::cloned)),
        implementation("fmt::Debug", fmt, "self", arms(Arm::printed)),
        implementation("cmp::PartialEq", "eq(&self, __other: &Self) -> bool", "(self, __other)", comparisons),
    ]
    .join("\n\n")
}

fn field_count(node: &Node) -> usize {
    node.fields().count() + node.variants.len()
}

/// A variant in a `match`. Its fields are bound to numbered names, which no item of the user's hides.
struct Arm {
    name: String,
    path: String,
    fields: Vec<String>,
}

impl Arm {
    fn of(node: &Node, variant: &Variant) -> Self {
        let (name, path) = match node.variants.len() {
            1 => (node.name.clone(), "Self".to_owned()),
            _ => (variant.name.clone(), format!("Self::{}", variant.name)),
        };
        let fields = variant.fields.iter().map(|field| identifier(&field.name)).chain([SPAN.to_owned()]);
        Self { name, path, fields: fields.collect() }
    }

    fn cloned(&self) -> String {
        format!("{} => {}", self.pattern('a'), self.with(|index| format!("::core::clone::Clone::clone(__a{index})")))
    }

    fn printed(&self) -> String {
        let field =
            |(index, name): (usize, &String)| format!(".field({:?}, __a{index})", name.trim_start_matches("r#"));
        let fields: String = self.fields.iter().enumerate().map(field).collect();
        format!("{} => __f.debug_struct({:?}){fields}.finish()", self.pattern('a'), self.name)
    }

    fn compared(&self) -> String {
        let tests: Vec<String> = (0..self.fields.len()).map(|index| format!("__a{index} == __b{index}")).collect();
        format!("({}, {}) => {}", self.pattern('a'), self.pattern('b'), tests.join(" && "))
    }

    fn pattern(&self, side: char) -> String {
        self.with(|index| format!("__{side}{index}"))
    }

    fn with(&self, value: impl Fn(usize) -> String) -> String {
        let fields = self.fields.iter().enumerate().map(|(index, name)| format!("{name}: {}", value(index)));
        format!("{} {{ {} }}", self.path, fields.collect::<Vec<_>>().join(", "))
    }
}

#[derive(Clone, Copy)]
enum State {
    Unseen,
    Open,
    Done,
}

struct Finder<'a> {
    tree: &'a Tree,
    states: Vec<State>,
    is_guarded: Vec<bool>,
}

impl Finder<'_> {
    fn node(&mut self, id: NodeId) {
        match self.states[id] {
            State::Open => self.is_guarded[id] = true,
            State::Done => {}
            State::Unseen => {
                self.states[id] = State::Open;
                self.tree.nodes[id].fields().filter(|field| !field.is_boxed).for_each(|field| self.held(&field.ty));
                self.states[id] = State::Done;
            }
        }
    }

    fn held(&mut self, ty: &Type) {
        match ty {
            Type::Text | Type::Scalar(_) | Type::Parameter(_) | Type::Unnamed(_) => {}
            Type::Option(item) | Type::Vec(item) => self.held(item),
            Type::Tuple(parts) => parts.iter().for_each(|part| self.held(part)),
            Type::Node(id, arguments) => {
                self.node(*id);
                arguments.iter().for_each(|argument| self.held(argument));
            }
            Type::Written(written) => {
                for mention in &written.mentions {
                    match written.meaning(&mention.name, self.tree) {
                        Mentioned::Argument(argument) => self.held(argument),
                        Mentioned::Node(id) => self.node(id),
                        Mentioned::Other => {}
                    }
                }
            }
        }
    }
}
