//! Words for symbols, from which names are derived.

use unicode_ident::is_xid_start;

use crate::syntax::{Alternative, Symbol, SymbolKind, capitalized};

#[rustfmt::skip]
const SIGNS: [(&str, &str); 36] = [
    ("->", "Arrow"), ("=>", "FatArrow"),
    ("!", "Bang"), ("\"", "Quote"), ("#", "Hash"), ("$", "Dollar"), ("%", "Percent"), ("&", "Amp"),
    ("'", "Apostrophe"), ("(", "Paren"), (")", "CloseParen"), ("*", "Star"), ("+", "Plus"), (",", "Comma"),
    ("-", "Minus"), (".", "Dot"), ("/", "Slash"), (":", "Colon"), (";", "Semicolon"), ("<", "Less"),
    ("=", "Equals"), (">", "Greater"), ("?", "Question"), ("@", "At"), ("[", "Bracket"), ("\\", "Backslash"),
    ("]", "CloseBracket"), ("^", "Caret"), ("_", "Underscore"), ("`", "Backtick"), ("{", "Brace"), ("|", "Bar"),
    ("}", "CloseBrace"), ("~", "Tilde"), (" ", "Space"), ("\n", "Newline"),
];

/// After the alternative's first literal. With no literal, it is the long name.
pub(super) fn short_name(alternative: &Alternative) -> String {
    let is_literal = |symbol: &&Symbol| matches!(&symbol.kind, SymbolKind::Literal { text, .. } if !text.is_empty());
    alternative.symbols.iter().find(is_literal).map_or_else(|| long_name(alternative), |first| as_name(word(first)))
}

/// After all of its symbols.
pub(super) fn long_name(alternative: &Alternative) -> String {
    as_name(words(alternative))
}

/// For the field of a rule, a class or a literal.
pub(super) fn field_word(symbol: &Symbol) -> String {
    match &symbol.kind {
        SymbolKind::Name(name, _) | SymbolKind::Word(name) => snake_case(name),
        _ => snake_case(&as_name(word(symbol))),
    }
}

/// `"+="` is `plus_equals`.
pub fn literal_words(text: &str) -> String {
    snake_case(&spelled(text))
}

/// `"+="` is `PlusEquals`.
pub(super) fn literal_name(text: &str) -> String {
    as_name(spelled(text))
}

/// `if_statement` is `IfStatement`.
pub(super) fn camel_case(name: &str) -> String {
    let camel: String = name.split('_').map(capitalized).collect();
    if camel.starts_with(is_xid_start) { camel } else { format!("Node{camel}") }
}

/// `HTMLTag` is `html_tag`.
fn snake_case(name: &str) -> String {
    let chars: Vec<char> = name.chars().collect();
    let mut snake = String::new();
    for (index, c) in chars.iter().enumerate() {
        let is_before_lowercase = chars.get(index + 1).is_some_and(|next| next.is_lowercase());
        let ends_word = |before: char| before != '_' && (!before.is_uppercase() || is_before_lowercase);
        if c.is_uppercase() && index > 0 && ends_word(chars[index - 1]) {
            snake.push('_');
        }
        snake.extend(c.to_lowercase());
    }
    snake
}

fn as_name(words: String) -> String {
    match words.chars().next() {
        None => "Empty".to_owned(),
        Some(first) if is_xid_start(first) => words,
        Some(_) => format!("Number{words}"),
    }
}

fn words(alternative: &Alternative) -> String {
    alternative.symbols.iter().map(word).collect()
}

fn word(symbol: &Symbol) -> String {
    match &symbol.kind {
        SymbolKind::Name(name, _) | SymbolKind::Word(name) if name == "epsilon" => String::new(),
        SymbolKind::Word(text) if text.starts_with(|c: char| c.is_ascii_digit()) => spelled(text),
        SymbolKind::Name(name, _) | SymbolKind::Word(name) => camel_case(name),
        SymbolKind::Labelled(label, _) => camel_case(&label.text),
        SymbolKind::Literal { text, .. } => spelled(text),
        SymbolKind::Class(_) => "Char".to_owned(),
        SymbolKind::Group(branches) => {
            branches.iter().map(words).filter(|words| !words.is_empty()).collect::<Vec<_>>().join("Or")
        }
        SymbolKind::Ahead(_) | SymbolKind::NotAhead(_) => String::new(),
        _ => symbol.inner().map(word).unwrap_or_default(),
    }
}

/// A literal's words and the names of its signs: `"#else if"` is `HashElseIf`.
fn spelled(text: &str) -> String {
    // rustc warns of a stray letter of another script in a name, and no module can allow that.
    let is_plain = |c: char| c.is_ascii_alphanumeric() || (c.is_alphabetic() && ('À'..='ÿ').contains(&c));
    let mut name = String::new();
    let mut rest = text;
    while let Some(first) = rest.chars().next() {
        let (plain, after) = rest.split_at(rest.find(|c| !is_plain(c)).unwrap_or(rest.len()));
        if !plain.is_empty() {
            name +=
                &capitalized(&if plain.contains(char::is_lowercase) { plain.to_owned() } else { plain.to_lowercase() });
            rest = after.strip_prefix([' ', '_', '-']).filter(|next| next.starts_with(is_plain)).unwrap_or(after);
        } else if let Some((sign, word)) = SIGNS.iter().find(|(sign, _)| rest.starts_with(sign)) {
            name += word;
            rest = &rest[sign.len()..];
        } else {
            name += &format!("U{:04X}", u32::from(first));
            rest = &rest[first.len_utf8()..];
        }
    }
    name
}
