//! Names that do not clash. One that the user wrote is kept or refused; a derived one gives way.

use std::collections::{HashMap, HashSet};

use super::with_branches;
use super::words::{camel_case, long_name, short_name};
use crate::diagnostics::{Diagnostic, Problem};
use crate::rust::{defined_names, identifier};
use crate::syntax::{Alternative, Files, Rule, SymbolKind, Text};

/// The field that every variant has.
pub(super) const SPAN: &str = "span";

/// What a generated type would hide from the actions of typed rules.
const PRELUDE: &str = "AsMut AsRef AsyncFn AsyncFnMut AsyncFnOnce Box Clone Copy Default DoubleEndedIterator Drop Eq \
    Err ExactSizeIterator Extend Fn FnMut FnOnce From FromIterator Future Into IntoFuture IntoIterator Iterator None Ok \
    Option Ord PartialEq PartialOrd Result Self Send Sized Some String Sync ToOwned ToString TryFrom TryInto Unpin Vec";

/// The names of the module's types.
pub(super) struct TypeNames {
    /// What the `%{ %}` items define or import.
    users: HashSet<String>,
    generated: Taken,
}

impl TypeNames {
    /// Sets aside the names that `rules` give to structs.
    pub fn new(files: &Files, rules: &[&Rule], errors: &mut Vec<Diagnostic>) -> Self {
        let users = files.iter().flat_map(|file| &file.preludes).flat_map(defined_names).collect();
        let mut names = Self { users, generated: Taken::default() };
        for name in rules.iter().flat_map(|rule| struct_names(rule)) {
            if names.is_reserved(&name.text) || !names.generated.insert(&identifier(&name.text)) {
                errors.push(Problem::TypeNameTaken { name: name.text.clone() }.at(name.span));
            }
        }
        names
    }

    pub fn claim(&mut self, alternatives: &[Alternative], derived: &str) -> String {
        match struct_name(alternatives) {
            Some(name) => identifier(&name.text),
            None if self.is_reserved(derived) => self.claim(alternatives, &format!("{derived}Node")),
            None => self.generated.claim(derived, "", |name| self.users.contains(name)),
        }
    }

    pub fn is_users(&self, name: &str) -> bool {
        self.users.contains(name)
    }

    fn is_reserved(&self, name: &str) -> bool {
        self.is_users(name) || PRELUDE.split(' ').any(|known| known == name)
    }
}

/// A `#Name` on a sole alternative names the struct.
fn struct_name(alternatives: &[Alternative]) -> Option<&Text> {
    if let [only] = alternatives { only.variant.as_ref() } else { None }
}

fn struct_names(rule: &Rule) -> Vec<&Text> {
    let symbols = with_branches(&rule.alternatives).into_iter().flat_map(|alternative| &alternative.symbols);
    let cores = symbols.filter_map(|symbol| std::iter::successors(Some(symbol), |symbol| symbol.inner()).last());
    let of_groups = cores.filter_map(|core| match &core.kind {
        SymbolKind::Group(branches) => struct_name(branches),
        _ => None,
    });
    struct_name(&rule.alternatives).into_iter().chain(of_groups).collect()
}

/// Each alternative's `#Name`, else its short name if no other has that, else its long name.
pub(super) fn variants(alternatives: &[Alternative], errors: &mut Vec<Diagnostic>) -> Vec<String> {
    let mut taken = Taken::default();
    for name in alternatives.iter().filter_map(|alternative| alternative.variant.as_ref()) {
        // As a struct, `#str` would hide Rust's, and as a variant `#span` would hide the method.
        if name.text.starts_with(|c: char| c.is_lowercase() || c == '_') {
            let (capital, name, span) = (camel_case(&name.text), name.text.clone(), name.span);
            errors.push(Problem::LowercaseVariant { name, capital }.at(span));
        } else if !taken.insert(&identifier(&name.text)) {
            errors.push(Problem::VariantTwice { name: name.text.clone() }.at(name.span));
        }
    }
    let wish = |alternative: &Alternative| {
        alternative.variant.as_ref().map_or_else(|| short_name(alternative), |name| identifier(&name.text))
    };
    let wishes: Vec<String> = alternatives.iter().map(wish).collect();
    let counts = counts(&wishes);
    let name = |(alternative, wish): (&Alternative, &String)| match alternative.variant {
        Some(_) => wish.clone(),
        None if counts[wish.as_str()] == 1 => taken.claim(&identifier(wish), "", |_| false),
        None => taken.claim(&identifier(&long_name(alternative)), "", |_| false),
    };
    alternatives.iter().zip(&wishes).map(name).collect()
}

/// Numbers the fields that share a name, as an action would: `e_1`, `e_2`. `labels` has each field's.
pub(super) fn separate_fields(names: Vec<&mut String>, labels: &[Option<&Text>], errors: &mut Vec<Diagnostic>) {
    let mut taken = Taken::default();
    taken.insert(SPAN);
    for label in labels.iter().flatten() {
        if !taken.insert(&unraw(&label.text)) {
            let name = label.text.clone();
            errors.push(if name == SPAN { Problem::SpanLabel } else { Problem::LabelTwice { name } }.at(label.span));
        }
    }
    let wishes: Vec<String> = names.iter().map(|name| name.to_string()).collect();
    let counts = counts(&wishes);
    let mut ordinals: HashMap<&str, usize> = HashMap::new();
    for ((name, wish), label) in names.into_iter().zip(&wishes).zip(labels) {
        *name = match label {
            Some(_) => unraw(wish),
            None if counts[wish.as_str()] == 1 && wish != SPAN => taken.claim(&unraw(wish), "_", |_| false),
            None => {
                let ordinal = ordinals.entry(wish).and_modify(|ordinal| *ordinal += 1).or_insert(1);
                taken.claim(&format!("{wish}_{ordinal}"), "_", |_| false)
            }
        };
    }
}

/// The name that Rust will know it by: `self_` for `self`, and `type` for `type`.
fn unraw(name: &str) -> String {
    identifier(name).trim_start_matches("r#").to_owned()
}

fn counts(names: &[String]) -> HashMap<&str, usize> {
    let mut counts = HashMap::new();
    names.iter().for_each(|name| *counts.entry(name.as_str()).or_default() += 1);
    counts
}

/// The names in use, each with the last number that was tried after it.
#[derive(Default)]
struct Taken(HashMap<String, usize>);

impl Taken {
    fn insert(&mut self, name: &str) -> bool {
        !self.0.contains_key(name) && self.0.insert(name.to_owned(), 1).is_none()
    }

    /// The name itself if it is free, or else with a number from 2 on.
    fn claim(&mut self, name: &str, joint: &str, is_barred: impl Fn(&str) -> bool) -> String {
        let mut candidate = name.to_owned();
        while is_barred(&candidate) || !self.insert(&candidate) {
            let number = self.0.entry(name.to_owned()).or_insert(1);
            *number += 1;
            candidate = format!("{name}{joint}{number}");
        }
        candidate
    }
}
