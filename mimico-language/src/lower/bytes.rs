//! `%bytes`: where it is missing, and what it makes of the predefined classes.

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

use crate::diagnostics::{Diagnostic, Problem};
use crate::grammar::{Class, Unit};
use crate::read::literal::byte_escapes;
use crate::source::Sources;
use crate::syntax::{DirectiveKind, File, Files, Symbol, SymbolKind, walk_symbols};

/// What the root file says.
pub fn unit_of(root: &File) -> Unit {
    if root.has_directive(|kind| matches!(kind, DirectiveKind::Bytes)) { Unit::Byte } else { Unit::Character }
}

/// In text, `"\xff"` would be no character.
pub(super) fn refuse_escapes(files: &Files, sources: &Sources) -> Vec<Diagnostic> {
    let mut errors = Vec::new();
    let mut check = |symbol: &Symbol| {
        if matches!(&symbol.kind, SymbolKind::Literal { text, .. } if !text.is_ascii()) {
            let written = Some(sources.slice(symbol.span)).filter(|written| written.starts_with('"'));
            let first = written.and_then(|written| byte_escapes(written).next());
            errors.extend(first.map(|(place, byte)| Problem::ByteInText { byte }.at(symbol.span.part(place))));
        }
    };
    for file in files.iter().filter(|_| unit_of(&files[0]) == Unit::Character) {
        file.rules.iter().for_each(|rule| walk_symbols(&rule.alternatives, &mut check));
        for directive in &file.directives {
            match &directive.kind {
                DirectiveKind::Skip(alternatives) => walk_symbols(alternatives, &mut check),
                DirectiveKind::Reserved { words, .. } => words.iter().for_each(&mut check),
                _ => {}
            }
        }
    }
    errors
}

/// Among bytes, only those of ASCII are letters.
pub(super) fn predefined_class(name: &str, pattern: &str, unit: Unit) -> Class {
    let mut class = Class::known(name, pattern);
    if unit == Unit::Character {
        return class;
    }
    class.chars.intersect(&ClassUnicode::new([ClassUnicodeRange::new('\0', '\x7F')]));
    Class::parse_bytes(name, pattern).unwrap_or(class)
}
