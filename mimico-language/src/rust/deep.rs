//! `syn` recurses as deep as the Rust nests, in large frames. So each parse gets the stack that its tokens may need.

use proc_macro2::{Span, TokenStream, TokenTree};
use syn::parse::{Parse, Parser};

use crate::stack::try_on_stack;

/// What `syn` may take for one token, without optimisation.
const BYTES_PER_LEVEL: usize = 64 * 1024;

pub(super) fn parse<T: Parse>(tokens: TokenStream) -> syn::Result<T> {
    parse_with(T::parse, tokens)
}

pub(super) fn parse_with<P: Parser>(parser: P, tokens: TokenStream) -> syn::Result<P::Output> {
    try_on_stack(most_levels(tokens.clone()) * BYTES_PER_LEVEL, || parser.parse2(tokens))
        .unwrap_or_else(|_| Err(syn::Error::new(Span::call_site(), "there is not enough memory to read it")))
}

/// Each token may open a level. A `;` closes those of its group, and so does a `,` outside `< >` and `| |`.
fn most_levels(tokens: TokenStream) -> usize {
    let (mut most, mut pending) = (0, vec![(tokens, 0)]);
    while let Some((group, around)) = pending.pop() {
        let (mut levels, mut may_be_in_list) = (around, false);
        for token in group {
            levels += 1;
            most = levels.max(most);
            match token {
                TokenTree::Group(inner) => pending.push((inner.stream(), levels)),
                TokenTree::Punct(mark) => match mark.as_char() {
                    '<' | '|' => may_be_in_list = true,
                    ';' => (levels, may_be_in_list) = (around, false),
                    ',' if !may_be_in_list => levels = around,
                    _ => {}
                },
                _ => {}
            }
        }
    }
    most
}
