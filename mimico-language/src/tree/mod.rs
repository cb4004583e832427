//! `%tree`, from syntax to syntax: each rule that has no type and is no token gets a generated type
//! and the actions that build it, and the types are added as `%{ %}` items. Later stages see an
//! ordinary grammar.

mod abnf_kinds;
mod actions;
mod boxes;
mod definitions;
mod generics;
mod guards;
mod kinds;
mod model;
mod naming;
mod shape;
mod words;

use std::collections::HashSet;

pub(crate) use abnf_kinds::all_kinds;
use definitions::Speller;
use generics::Generics;
pub use words::literal_words;

use crate::diagnostics::{Diagnostic, Problem, Stage};
use crate::lower::Names;
use crate::source::{Sources, Span};
use crate::syntax::{Alternative, DirectiveKind, File, Files, Rule, SymbolKind, Text, is_uppercase, walk_symbols};

pub fn add_trees(mut files: Files, sources: &Sources) -> Stage<Files> {
    let Some(directive) = tree_directive(&files[0]) else {
        // A file that is written for `%tree` may be imported into a grammar without it.
        refuse_stray_variants(files.iter().filter(|file| tree_directive(file).is_none()), &HashSet::new())?;
        return Ok(files);
    };
    let has_tokens = files[0].is_everyday();
    let gets_type = |rule: &Rule| {
        rule.ty.is_none() && !(has_tokens && is_uppercase(&rule.name.text)) && !sources.is_abnf(rule.span.file)
    };

    let mut errors = Vec::new();
    let names = Names::resolve(&files, sources, &mut errors);
    Diagnostic::unless_any(errors, ())?;

    let rules: Vec<&Rule> = files.iter().flat_map(|file| &file.rules).filter(|rule| gets_type(rule)).collect();
    let mut tree = shape::shape(&files, &rules, &names, sources)?;
    let generics = Generics::of(&tree)?;
    let variants = tree.nodes.iter().flat_map(|node| &node.variants);
    refuse_stray_variants(files.iter(), &variants.map(|variant| variant.span).collect())?;
    boxes::place(&mut tree);

    let speller = Speller { tree: &tree, generics: &generics, sources };
    actions::attach(&mut files, &speller);
    files[0].preludes.push(Text { text: speller.definitions(), span: directive });
    Ok(files)
}

fn tree_directive(file: &File) -> Option<Span> {
    let directive = file.directives.iter().find(|directive| matches!(directive.kind, DirectiveKind::Tree))?;
    Some(directive.keyword.span)
}

/// Only the alternatives with these spans may have a `#Name`.
fn refuse_stray_variants<'a>(files: impl Iterator<Item = &'a File>, variants: &HashSet<Span>) -> Stage<()> {
    let alternatives = files.flat_map(choices).flat_map(with_branches);
    let names = alternatives.filter(|one| !variants.contains(&one.span)).filter_map(|one| one.variant.as_ref());
    Diagnostic::unless_any(
        names.map(|name| Problem::StrayVariant { name: name.text.clone() }.at(name.span)).collect(),
        (),
    )
}

/// The right-hand sides of the rules and of `%skip`.
fn choices(file: &File) -> impl Iterator<Item = &[Alternative]> {
    let skipped = file.directives.iter().filter_map(|directive| match &directive.kind {
        DirectiveKind::Skip(alternatives) => Some(alternatives.as_slice()),
        _ => None,
    });
    file.rules.iter().map(|rule| rule.alternatives.as_slice()).chain(skipped)
}

/// The alternatives, and the branches of the groups in them at any depth.
fn with_branches(alternatives: &[Alternative]) -> Vec<&Alternative> {
    let mut all: Vec<&Alternative> = alternatives.iter().collect();
    walk_symbols(alternatives, &mut |symbol| {
        if let SymbolKind::Group(branches) = &symbol.kind {
            all.extend(branches);
        }
    });
    all
}
