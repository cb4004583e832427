//! Rules and labels that nothing uses. As in Rust, a name that starts with `_` is left alone.

use std::collections::{HashMap, HashSet};

use mimico_rt::internal::Capture;

use super::{Survey, Warnings, walk_alternatives};
use crate::diagnostics::Warning;
use crate::grammar::{Binding, Expr, Terminal};
use crate::source::Span;
use crate::syntax::{DirectiveKind, File, Files, SymbolKind, walk_symbols};

/// Only the root file's: an imported one may serve other grammars too.
pub(super) fn rules(survey: &Survey<'_>, root: &File) -> Warnings {
    let used_rules: HashSet<Span> = survey.used.iter().map(|&id| survey.grammar[id].span).collect();
    let mut used_externs = HashSet::new();
    for &id in &survey.used {
        survey.grammar[id].walk(&mut |expr| {
            if let Expr::Terminal(Terminal::Extern(parser)) = expr {
                used_externs.insert(&parser.name);
            }
        });
    }

    let rules = root.rules.iter().filter(|rule| !used_rules.contains(&rule.span)).map(|rule| &rule.name);
    let externs = root.directives.iter().filter_map(|directive| match &directive.kind {
        DirectiveKind::Extern { name, .. } if !used_externs.contains(&name.text) => Some(name),
        _ => None,
    });
    let unused = rules.chain(externs).filter(|name| !name.text.starts_with('_'));
    unused.map(|name| Warning::UnusedRule { name: name.text.clone() }.at(name.span)).collect()
}

pub(super) fn labels(survey: &Survey<'_>, files: &Files) -> Warnings {
    // A symbol has an item in each instance of its rule.
    let mut is_read: HashMap<Span, bool> = HashMap::new();
    for &id in &survey.used {
        walk_alternatives(survey.alternatives(id), &mut |alternative| {
            for item in &alternative.items {
                *is_read.entry(item.span).or_default() |= item.binding != Binding::Unread
                    || matches!(item.expr, Expr::Terminal(Terminal::Capture(Capture::End, _)));
            }
        });
    }

    let mut warnings = Vec::new();
    for rule in files.iter().flat_map(|file| &file.rules) {
        walk_symbols(&rule.alternatives, &mut |symbol| {
            if let SymbolKind::Labelled(label, _) = &symbol.kind
                && is_read.get(&symbol.span) == Some(&false)
                && !label.text.starts_with('_')
            {
                warnings.push(Warning::UnusedLabel { name: label.text.clone() }.at(label.span));
            }
        });
    }
    warnings
}
