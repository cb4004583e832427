//! An action's code: checked, and searched for what it takes from the parser.

use std::ops::Range;

use proc_macro2::{TokenStream, TokenTree};

use super::references::{self, Reference};
use super::{Vocabulary, flatten, lex_for_parsing, replace_ranges, statements, syntax_error};
use crate::diagnostics::{Diagnostic, Problem};
use crate::syntax::Text;

/// Rust's tokens of more than one punctuation mark.
const LONG_OPERATORS: &str = "&& || << >> += -= *= /= %= ^= &= |= <<= >>= == != >= <= .. ... ..= :: -> => <-";

#[derive(Clone, Copy, PartialEq)]
pub enum Placeholder {
    Text,
    Span,
}

/// All ranges count from the start of the code.
pub struct ReadAction {
    /// The variables that it uses and does not bind, in the order of the text.
    pub references: Vec<Reference>,
    pub placeholders: Vec<(Range<usize>, Placeholder)>,
    /// Each `return` that leaves the action: the end of the keyword, and of its value if it has one.
    pub returns: Vec<(usize, Option<usize>)>,
    /// It has a `?` that leaves the action.
    pub uses_try: bool,
    /// It calls `fail!`, or a macro that does.
    pub calls_fail: bool,
    /// It can stand as it is at the end of a block, and before more code on its line.
    pub is_plain_expression: bool,
    /// It is an expression that would end early as a statement: `match x { ... } + 1`.
    pub needs_parentheses: bool,
}

pub fn read_action(code: &Text, vocabulary: &mut Vocabulary) -> Result<ReadAction, Diagnostic> {
    let tokens = flatten(lex_for_parsing(code, "action")?);
    let placeholders = placeholders(code, &tokens)?;
    let is_placeholder = |start: usize| placeholders.iter().any(|(range, _)| range.contains(&start));
    let own_tokens: Vec<TokenTree> =
        tokens.iter().filter(|token| !is_placeholder(token.span().byte_range().start)).cloned().collect();
    vocabulary.add(&own_tokens);

    // `$text` becomes a blank and an identifier, of the same length, so that every range stays true.
    let edits = placeholders.iter().map(|(range, _)| (range.start..range.start + 2, " _".to_owned()));
    let rust = Text { text: replace_ranges(&code.text, edits.collect()), span: code.span };
    let stream = lex_for_parsing(&rust, "action")?;
    let block = super::deep::parse_with(syn::Block::parse_within, stream.clone());
    let is_several = block.as_ref().is_ok_and(|block| statements::are_meant(block, &rust.text));
    let expression = super::deep::parse::<syn::Expr>(stream.clone()).ok().filter(|_| !is_several);
    let is_expression = expression.is_some();
    let (statements, needs_parentheses) = match (block, expression) {
        (Ok(statements), _) if statements.len() == 1 || !is_expression => (statements, false),
        (_, Some(expression)) => (vec![syn::Stmt::Expr(expression, None)], true),
        (Err(error), None) => return Err(syntax_error(code, "action", &error)),
        (Ok(statements), None) => (statements, false),
    };

    let mut found = references::find(&statements);
    found.references.retain(|reference| !is_placeholder(reference.range.start));
    let ends_in_comment =
        stream.into_iter().last().is_some_and(|token| token.span().byte_range().end < code.text.len());
    Ok(ReadAction {
        references: found.references,
        placeholders,
        returns: found.returns,
        uses_try: found.uses_try,
        calls_fail: vocabulary.failing_macros.are_called_in(&tokens),
        is_plain_expression: is_expression && !ends_in_comment,
        needs_parentheses,
    })
}

fn placeholders(code: &Text, tokens: &[TokenTree]) -> Result<Vec<(Range<usize>, Placeholder)>, Diagnostic> {
    let defines_macro = tokens.iter().any(|token| matches!(token, TokenTree::Ident(ident) if ident == "macro_rules"));
    let mut found = Vec::new();
    for pair in tokens.windows(2) {
        let TokenTree::Punct(dollar) = &pair[0] else { continue };
        let range = dollar.span().byte_range().start..pair[1].span().byte_range().end;
        match code.text.get(range.clone()).and_then(|written| written.strip_prefix('$')) {
            Some("text") => found.push((range, Placeholder::Text)),
            Some("span") => found.push((range, Placeholder::Span)),
            Some(name) if !defines_macro => {
                return Err(Problem::UnknownPlaceholder { name: name.to_owned() }.at(code.part(range)));
            }
            _ => {}
        }
    }
    Ok(found)
}

pub fn is_expression(code: &str) -> bool {
    let text = Text { text: code.to_owned(), span: Default::default() };
    lex_for_parsing(&text, "action").is_ok_and(|tokens| super::deep::parse::<syn::Expr>(tokens).is_ok())
}

pub fn is_one_token(text: &str) -> bool {
    if ["(", ")", "[", "]", "{", "}"].contains(&text) || LONG_OPERATORS.split(' ').any(|operator| operator == text) {
        return true;
    }
    let tokens: Vec<TokenTree> = text.parse::<TokenStream>().into_iter().flatten().collect();
    matches!(tokens.as_slice(), [token] if !matches!(token, TokenTree::Group(_)) && token.span().byte_range() == (0..text.len()))
}
