//! Reading the Rust in a grammar: actions, types and `%{ %}` items. `syn`'s types stay here.

mod action;
mod deep;
mod evident;
mod failing_macros;
mod format_string;
mod names;
mod references;
mod statements;
mod types;

use std::collections::BTreeSet;
use std::ops::Range;

pub use action::{Placeholder, ReadAction, is_expression, is_one_token, read_action};
pub use evident::evident_type;
use failing_macros::FailingMacros;
use mimico_rt::internal::Boundaries;
pub use names::{Mention, defined_names, mentions};
use proc_macro2::{Delimiter, TokenStream, TokenTree};
pub use references::{Position, Reference};
use syn::parse::ParseStream;
pub use types::{Monad, read_monad, read_path, read_state_type, read_type};

use crate::diagnostics::{Diagnostic, Limit, Mistake, Problem};
use crate::syntax::Text;

/// Rust's keywords, in every edition.
const KEYWORDS: &str = "abstract as async await become box break const continue do dyn else enum extern false final fn \
    for gen if impl in let loop macro match mod move mut override priv pub ref return static struct trait true try type \
    typeof unsafe unsized use virtual where while yield";

/// A rule's name or a label, as Rust can write it.
pub fn identifier(name: &str) -> String {
    match name {
        // These cannot be raw.
        "self" | "Self" | "super" | "crate" | "_" => format!("{name}_"),
        _ if KEYWORDS.split(' ').any(|keyword| keyword == name) => format!("r#{name}"),
        _ => name.to_owned(),
    }
}

/// What generated code must know of the user's Rust to keep out of its way.
#[derive(Clone, Default)]
pub struct Vocabulary {
    pub identifiers: BTreeSet<String>,
    /// Those that stand anywhere as neither a macro nor a method or a field.
    pub plain_names: BTreeSet<String>,
    /// The items may hide names of Rust's prelude, such as `None`.
    pub may_shadow_prelude: bool,
    /// The names of structs, constants and imports.
    item_names: BTreeSet<String>,
    has_glob_import: bool,
    failing_macros: FailingMacros,
}

impl Vocabulary {
    /// Checks the syntax of `%{ %}` items, and notes their identifiers.
    pub fn add_items(&mut self, items: &Text) -> Result<(), Diagnostic> {
        const PRELUDE: [&str; 5] = ["Ok", "Err", "Some", "None", "Vec"];
        let stream = lex(items, "item")?;
        let tokens = flatten(stream.clone());
        // Any more are left to rustc, as `syn` might run out of stack.
        if tokens.len() <= Limit::RustTokens.most() {
            deep::parse_with(parse_items, stream).map_err(|error| syntax_error(items, "item", &error))?;
        }
        self.add(&tokens);
        self.failing_macros.add_items(&tokens);
        // Whatever an item names stands in a `use`, in the body of one, or after a keyword.
        let words: Vec<String> = tokens
            .iter()
            .map(|token| if matches!(token, TokenTree::Group(_)) { String::new() } else { token.to_string() })
            .collect();
        let mut in_use = false;
        for (before, word) in words.iter().zip(words.iter().skip(1)) {
            in_use = (in_use || before == "use") && word != ";";
            let defines = in_use
                || ["struct", "enum", "type", "const", "static", "fn", "mod", "trait"].contains(&before.as_str());
            self.may_shadow_prelude |= (in_use && word == "*") || (defines && PRELUDE.contains(&word.as_str()));
            self.has_glob_import |= in_use && word == "*";
            if in_use || ["struct", "const", "static"].contains(&before.as_str()) {
                self.item_names.insert(word.clone());
            }
        }
        Ok(())
    }

    /// Whether the items may give this name to a variant, a tuple struct or a constant, which no `let` can bind.
    pub fn may_be_constructor(&self, name: &str) -> bool {
        let may_be_imported = self.has_glob_import && !name.contains('_');
        name.starts_with(char::is_uppercase) && (may_be_imported || self.item_names.contains(name))
    }

    /// A variable that nothing else is called, now or later.
    pub fn fresh(&mut self, stem: &str) -> String {
        let mut names = (self.identifiers.len()..).map(|number| format!("{stem}{number}"));
        names.find(|name| self.identifiers.insert(name.clone())).expect("there is no end to the names")
    }

    fn add(&mut self, tokens: &[TokenTree]) {
        for (index, token) in tokens.iter().enumerate() {
            // `'input` is the generator's own, and no variable.
            let is_lifetime = || matches!(&tokens[..index], [.., TokenTree::Punct(tick)] if tick.as_char() == '\'');
            match token {
                TokenTree::Ident(ident) if ident == "input" && is_lifetime() => {}
                TokenTree::Ident(ident) => {
                    let is_sign = |at: usize, sign| matches!(tokens.get(at), Some(TokenTree::Punct(punct)) if punct.as_char() == sign);
                    let is_macro = is_sign(index + 1, '!') && !is_sign(index + 2, '=');
                    let is_member = is_sign(index.wrapping_sub(1), '.') && !is_sign(index.wrapping_sub(2), '.');
                    self.plain_names.extend((!is_macro && !is_member).then(|| unraw(ident)));
                    self.identifiers.insert(unraw(ident));
                }
                _ => {}
            }
        }
    }
}

fn parse_items(input: ParseStream<'_>) -> syn::Result<()> {
    while !input.is_empty() {
        if input.peek(syn::Token![#]) && input.peek2(syn::Token![!]) {
            return Err(input.error("a module that is included cannot have inner attributes or `//!` comments"));
        }
        input.parse::<syn::Item>()?;
    }
    Ok(())
}

fn unraw(ident: &proc_macro2::Ident) -> String {
    ident.to_string().trim_start_matches("r#").to_owned()
}

fn lex(code: &Text, what: &'static str) -> Result<TokenStream, Diagnostic> {
    let fault = |error: proc_macro2::LexError| {
        let start = code.text.boundary_before(error.span().byte_range().start);
        let reason = match code.text[start..].chars().next() {
            Some(character) if is_false_blank(character) => {
                return Mistake::Invisible { character }.at(code.part(start..start + character.len_utf8()));
            }
            Some(bracket @ ('(' | '[' | '{')) => format!("this `{bracket}` is never closed"),
            Some(bracket @ (')' | ']' | '}')) => format!("this `{bracket}` does not match the bracket that is open"),
            Some('"' | '\'') => "this literal is malformed".to_owned(),
            _ => "no Rust token starts like this".to_owned(),
        };
        Problem::BadRust { what, reason }.at(code.part(start..start))
    };
    if code.text.contains(is_false_blank) {
        // A sign of the same length is a fault just where rustc finds one: outside literals and comments.
        let sign = |c: char| if c.len_utf8() == 2 { '§' } else { '€' };
        let exposed: String = code.text.chars().map(|c| if is_false_blank(c) { sign(c) } else { c }).collect();
        exposed.parse::<TokenStream>().map_err(fault)?;
    }
    code.text.parse().map_err(fault)
}

/// White space to `proc_macro2`, but not to rustc.
fn is_false_blank(c: char) -> bool {
    c == '\u{FEFF}' || (c.is_whitespace() && !c.is_ascii() && !matches!(c, '\u{85}' | '\u{2028}' | '\u{2029}'))
}

/// Lexes Rust that is to be parsed, which takes stack in proportion to its length.
fn lex_for_parsing(code: &Text, what: &'static str) -> Result<TokenStream, Diagnostic> {
    let tokens = lex(code, what)?;
    if flatten(tokens.clone()).len() > Limit::RustTokens.most() {
        return Err(Limit::RustTokens.at(code.span));
    }
    Ok(tokens)
}

fn syntax_error(code: &Text, what: &'static str, error: &syn::Error) -> Diagnostic {
    let range = error.span().byte_range();
    // An error at the end of the input has no span of its own.
    let range = if range.is_empty() || range.end > code.text.len() { code.text.len()..code.text.len() } else { range };
    let reason = match error.to_string() {
        // A long list of all that could stand there teaches nothing.
        reason if reason.matches(", ").count() > 5 => "something else must stand here".to_owned(),
        reason => reason.replace("unexpected end of input", "it ends too early"),
    };
    Problem::BadRust { what, reason }.at(code.part(range))
}

/// Every token in the order of the text, a group before what it holds.
fn flatten(stream: TokenStream) -> Vec<TokenTree> {
    let mut tokens = Vec::new();
    let mut open = vec![stream.into_iter()];
    while let Some(innermost) = open.last_mut() {
        match innermost.next() {
            Some(token) => {
                if let TokenTree::Group(group) = &token {
                    open.push(group.stream().into_iter());
                }
                tokens.push(token);
            }
            None => drop(open.pop()),
        }
    }
    tokens
}

/// `text` with each range replaced. The ranges do not overlap.
pub fn replace_ranges(text: &str, mut edits: Vec<(Range<usize>, String)>) -> String {
    edits.sort_by_key(|(range, _)| (range.start, range.end));
    let mut edited = String::new();
    let mut done = 0;
    for (range, replacement) in edits {
        edited += &text[done..range.start];
        edited += &replacement;
        done = range.end;
    }
    edited + &text[done..]
}

/// The ranges of the literals that go on over a line end, whose lines must not be indented.
pub fn multiline_literals(code: &str) -> Vec<Range<usize>> {
    let tokens = if code.contains('\n') { code.parse().map(flatten).unwrap_or_default() } else { Vec::new() };
    let literals = tokens.iter().filter(|token| matches!(token, TokenTree::Literal(_)));
    literals.map(|token| token.span().byte_range()).filter(|range| code[range.clone()].contains('\n')).collect()
}

/// Each `use` among the items, with its blanks evened out. One with an attribute or `pub` is left out.
pub fn use_items(items: &str) -> Vec<(Range<usize>, String)> {
    let tokens: Vec<TokenTree> = items.parse::<TokenStream>().into_iter().flatten().collect();
    let ends_item = |token: &TokenTree| matches!(token, TokenTree::Punct(mark) if mark.as_char() == ';');
    let is_braced =
        |token: &TokenTree| matches!(token, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace);
    let use_item = |statement: &[TokenTree]| {
        let start = statement.iter().position(|token| matches!(token, TokenTree::Ident(word) if word == "use"))?;
        let (before, item) = statement.split_at(start);
        let range = item[0].span().byte_range().start..item.last()?.span().byte_range().end;
        let spelled = items[range.clone()].split_whitespace().collect::<Vec<_>>().join(" ");
        before.last().is_none_or(is_braced).then_some((range, spelled))
    };
    tokens.split_inclusive(ends_item).filter_map(use_item).collect()
}
