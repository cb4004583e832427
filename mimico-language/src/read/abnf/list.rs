//! The `#` lists of RFC 9110, as section 5.6.1.2 tells a recipient to read them: an element may be empty, and then
//! does not count. So `1#3x` is `commas? x (commas x){0,2} commas?`.

use crate::source::Span;
use crate::syntax::{Alternative, Repetition, Symbol, SymbolKind};

/// Assumes that `max` is not zero.
pub(super) fn expanded(element: Symbol, min: u16, max: Option<u16>, span: Span) -> SymbolKind {
    let symbol = |kind: SymbolKind| Symbol { kind, span };
    let group = |symbols: Vec<Symbol>| SymbolKind::Group(vec![Alternative::plain(symbols, span)]);
    let repeat = |kind: SymbolKind, repetition| symbol(SymbolKind::Repeat(Box::new(symbol(kind)), repetition));
    let many = |min, max| Repetition::Many { min, max, is_lazy: false };
    let commas = vec![
        repeat(SymbolKind::Class(r"[ \t]".to_owned()), many(0, None)),
        symbol(SymbolKind::Literal { text: ",".to_owned(), ignores_case: false }),
        repeat(SymbolKind::Class(r"[ \t,]".to_owned()), many(0, None)),
    ];
    let stray_commas = repeat(group(commas.clone()), Repetition::Optional);

    let mut elements = vec![element.clone()];
    if max != Some(1) {
        let later = group([commas, vec![element]].concat());
        elements.push(repeat(later, many(min.saturating_sub(1), max.map(|max| max - 1))));
    }
    elements.push(stray_commas.clone());
    if min == 0 {
        elements = vec![repeat(group(elements), Repetition::Optional)];
    }
    group([vec![stray_commas], elements].concat())
}
