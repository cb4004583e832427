//! The nodes as Rust items.

use super::generics::Generics;
use super::guards;
use super::model::{Field, Node, NodeId, Tree, Type, Variant};
use super::naming::SPAN;
use crate::rust::{Vocabulary, identifier, read_type};
use crate::source::{Sources, Span};

pub(super) const BOX: &str = "::mimico_rt::Deep";
/// A crate without `std` has no `Vec` in its prelude.
const VEC: &str = "::mimico_rt::internal::Vec";
const RANGE: &str = "::core::ops::Range<usize>";
/// The user cannot mend a warning here, and need not read every field.
const LINTS: &str = "#[allow(unused, missing_docs, nonstandard_style, private_interfaces, \
    unpredictable_function_pointer_comparisons, clippy::all, clippy::pedantic, clippy::nursery)]";

pub(super) struct Speller<'a> {
    pub tree: &'a Tree,
    pub generics: &'a Generics,
    pub sources: &'a Sources,
}

impl Speller<'_> {
    pub fn definitions(&self) -> String {
        let guarded = guards::needed(self.tree).into_iter().enumerate();
        guarded.map(|(id, is_guarded)| self.definition(id, is_guarded)).collect::<Vec<_>>().join("\n\n")
    }

    /// What follows the node's name, given how each parameter of its rule is spelled.
    pub fn arguments(&self, id: NodeId, argument: impl Fn(usize) -> String) -> String {
        let uses = self.generics.of_node(id);
        let lifetime = uses.borrows.then(|| "'input".to_owned());
        let all: Vec<String> =
            lifetime.into_iter().chain(uses.parameters.iter().map(|&index| argument(index))).collect();
        if all.is_empty() { String::new() } else { format!("<{}>", all.join(", ")) }
    }

    fn definition(&self, id: NodeId, is_guarded: bool) -> String {
        let node = &self.tree.nodes[id];
        let parameters = self.parameter_names(node);
        let generics = self.arguments(id, |index| parameters[index].clone());
        let head = format!("{}{generics}", node.name);

        let mut lines: Vec<String> = node.docs.iter().map(|line| format!("///{}", visible(line))).collect();
        if lines.is_empty() && node.variants.len() == 1 {
            lines.push(self.quote(node.span));
        }
        lines.extend((!is_guarded).then(|| "#[derive(Clone, Debug, PartialEq)]".to_owned()));
        lines.push(LINTS.to_owned());
        let span = if let [only] = node.variants.as_slice() {
            lines.push(format!("pub struct {head} {{"));
            lines.extend(self.fields(only, &parameters).iter().map(|field| format!("    pub {field},")));
            format!("self.{SPAN}.clone()")
        } else {
            lines.push(format!("pub enum {head} {{"));
            for variant in &node.variants {
                lines.push(format!("    {}", self.quote(variant.span)));
                lines.push(format!("    {} {{ {} }},", variant.name, self.fields(variant, &parameters).join(", ")));
            }
            let arm =
                |variant: &Variant| format!("            Self::{} {{ {SPAN}, .. }} => {SPAN}.clone(),\n", variant.name);
            format!("match self {{\n{}        }}", node.variants.iter().map(arm).collect::<String>())
        };
        lines.extend([
            format!("}}\n\n{LINTS}\nimpl{generics} {head} {{"),
            "    /// The bytes of the input that it matched.".to_owned(),
            format!("    pub fn {SPAN}(&self) -> {RANGE} {{\n        {span}\n    }}\n}}"),
        ]);
        if is_guarded {
            let used: Vec<&str> = self.generics.of_node(id).parameters.iter().map(|&at| &*parameters[at]).collect();
            lines.push(format!("\n{}", guards::implementations(node, &generics, &used, LINTS)));
        }
        lines.join("\n")
    }

    /// `T`, or `T1`, `T2` and so on, unless that would hide a type.
    fn parameter_names(&self, node: &Node) -> Vec<String> {
        let name = |number: usize| {
            let mut name = if node.parameters == 1 { "T".to_owned() } else { format!("T{number}") };
            while self.tree.by_name.contains_key(&name) || self.tree.type_names.is_users(&name) {
                name.push('_');
            }
            name
        };
        (1..=node.parameters).map(name).collect()
    }

    fn fields(&self, variant: &Variant, parameters: &[String]) -> Vec<String> {
        let field = |field: &Field| format!("{}: {}", identifier(&field.name), self.field_type(field, parameters));
        variant.fields.iter().map(field).chain([format!("{SPAN}: {RANGE}")]).collect()
    }

    fn field_type(&self, field: &Field, parameters: &[String]) -> String {
        match &field.ty {
            ty if !field.is_boxed => self.spell(ty, parameters),
            Type::Option(item) => format!("{}<{BOX}<{}>>", self.standard("Option"), self.spell(item, parameters)),
            ty => format!("{BOX}<{}>", self.spell(ty, parameters)),
        }
    }

    fn spell(&self, ty: &Type, parameters: &[String]) -> String {
        let spell = |ty: &Type| self.spell(ty, parameters);
        match ty {
            Type::Text => self.tree.unit.text_type().to_owned(),
            Type::Scalar(name) => (*name).to_owned(),
            Type::Option(item) => format!("{}<{}>", self.standard("Option"), spell(item)),
            Type::Vec(item) => format!("{VEC}<{}>", spell(item)),
            Type::Tuple(parts) => format!("({})", parts.iter().map(spell).collect::<Vec<_>>().join(", ")),
            Type::Parameter(index) => parameters[*index].clone(),
            Type::Node(id, arguments) => {
                self.tree.nodes[*id].name.clone() + &self.arguments(*id, |index| spell(&arguments[index]))
            }
            Type::Written(written) => {
                let argument = |name: &str| {
                    written.arguments.iter().find(|(parameter, _)| parameter == name).map(|(_, ty)| spell(ty))
                };
                // Lowering reports a type that is no Rust.
                read_type(&written.text, &mut Vocabulary::default(), argument).unwrap_or_default()
            }
            Type::Unnamed(_) => unreachable!("a field that holds one is an error"),
        }
    }

    /// `Option` or `Vec`, with a path if the user's items hide it.
    fn standard(&self, name: &str) -> String {
        if self.tree.type_names.is_users(name) { format!("::mimico_rt::internal::{name}") } else { name.to_owned() }
    }

    /// A doc comment that shows this piece of the grammar as code.
    fn quote(&self, span: Span) -> String {
        let line = self.sources.slice(span).lines().map(str::trim).collect::<Vec<_>>().join(" ");
        let longest_run = line.split(|c| c != '`').map(str::len).max().unwrap_or(0);
        let (ticks, margin) = ("`".repeat(longest_run + 1), if longest_run > 0 { " " } else { "" });
        format!("/// {ticks}{margin}{}{margin}{ticks}", visible(&line))
    }
}

/// rustc refuses control characters and changes of direction in a doc comment.
fn visible(text: &str) -> String {
    let is_hidden = |c: char| c.is_control() || matches!(c, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
    text.chars().map(|c| if is_hidden(c) { c.escape_default().to_string() } else { c.to_string() }).collect()
}
