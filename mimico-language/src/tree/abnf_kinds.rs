//! The symbols of syntax trees for a grammar that may hold ABNF.
//!
//! An ABNF rule is never a token, and has a symbol only if it is used. Nobody can rename what an RFC has, so where two
//! of its rules or literals would have one variant of `Kind`, they share it.

use super::kinds::kinds;
use super::words::camel_case;
use crate::diagnostics::Stage;
use crate::grammar::{Grammar, Kinds, Sort, Symbol};
use crate::rust::identifier;
use crate::source::Sources;
use crate::syntax::Files;

pub fn all_kinds(files: &Files, grammar: &Grammar, sources: &Sources) -> Stage<Kinds> {
    if !(0..files.len()).any(|file| sources.is_abnf(file)) {
        return kinds(files, grammar);
    }
    let own: Files = (0..files.len()).filter(|&file| !sources.is_abnf(file)).map(|file| files[file].clone()).collect();
    let mut all = kinds(&own, grammar).or_else(|mut clashes| {
        clashes.retain(|clash| !sources.is_abnf(clash.span.file));
        let mut lenient = grammar.clone();
        lenient.settings.has_syntax_tree = false;
        if clashes.is_empty() { kinds(&own, &lenient) } else { Err(clashes) }
    })?;
    grammar.rules.iter().filter(|rule| rule.is_abnf).for_each(|rule| add_rule(&mut all, &rule.name));
    Ok(all)
}

fn add_rule(kinds: &mut Kinds, name: &str) {
    let mut variant = identifier(&camel_case(name));
    if kinds.symbols.iter().any(|symbol| symbol.variant == variant && symbol.sort != Sort::Rule) {
        variant += "Rule";
    }
    kinds.ids.entry((Sort::Rule, name.into())).or_insert_with(|| {
        kinds.symbols.push(Symbol { sort: Sort::Rule, name: name.into(), variant });
        (kinds.symbols.len() - 1) as _
    });
}
