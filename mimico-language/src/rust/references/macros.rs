//! The variables in the arguments of a macro, which are read as Rust as far as they are Rust.

use proc_macro2::{Spacing, TokenStream, TokenTree};
use syn::parse::{ParseStream, Parser as _};
use syn::punctuated::Punctuated;
use syn::visit::Visit as _;
use syn::{Block, Expr, Pat, Stmt, Token};

use super::{Finder, Position, variable};
use crate::rust::{format_string, unraw};

/// The standard macros that change none of their arguments. Of any other, nothing is known.
const READING_MACROS: &str = "assert assert_eq assert_ne dbg eprint eprintln fail format format_args matches panic \
    print println todo unimplemented unreachable vec";

type Expressions = Punctuated<Expr, Token![,]>;

impl Finder {
    /// `name` is the last of the macro's path.
    pub(super) fn visit_call(&mut self, name: &str, arguments: TokenStream) {
        let is_read = match name {
            "matches" | "assert_matches" | "debug_assert_matches" => self.visit_match(arguments.clone()),
            "vec" => self.visit_copies(arguments.clone()),
            // These see no variables.
            "cfg" | "offset_of" | "thread_local" => true,
            _ => false,
        };
        let may_mutate = !READING_MACROS.split(' ').any(|reading| reading == name);
        if !is_read && !self.visit_list(arguments.clone(), may_mutate) && name != "stringify" {
            self.visit_unknown(arguments);
        }
    }

    /// `value, pattern if guard, more`. Like the next three, it says whether the tokens have its form.
    fn visit_match(&mut self, tokens: TokenStream) -> bool {
        let parts = |input: ParseStream<'_>| {
            let (value, _) = (input.parse::<Expr>()?, input.parse::<Token![,]>()?);
            let pattern = Pat::parse_multi_with_leading_vert(input)?;
            let guard = input.parse::<Option<Token![if]>>()?.map(|_| input.parse::<Expr>()).transpose()?;
            input.parse::<Option<Token![,]>>()?;
            Ok((value, pattern, guard, Expressions::parse_terminated(input)?))
        };
        let Ok((value, pattern, guard, more)) = parts.parse2(tokens) else { return false };
        self.visit_matched(&value, [&pattern]);
        self.scoped(|this| {
            this.visit_pat(&pattern);
            guard.iter().for_each(|guard| this.visit_expr(guard));
        });
        self.visit_arguments(&more, false);
        true
    }

    /// `value; count`
    fn visit_copies(&mut self, tokens: TokenStream) -> bool {
        let Ok(parts) = Punctuated::<Expr, Token![;]>::parse_separated_nonempty.parse2(tokens) else { return false };
        parts.iter().for_each(|part| self.visit_expr(part));
        true
    }

    fn visit_list(&mut self, tokens: TokenStream, may_mutate: bool) -> bool {
        Expressions::parse_terminated.parse2(tokens).map(|list| self.visit_arguments(&list, may_mutate)).is_ok()
    }

    /// An item would hide the names in it, which the macro may yet take for variables.
    fn visit_statements(&mut self, tokens: TokenStream) -> bool {
        let statements = Block::parse_within.parse2(tokens).ok();
        let statements = statements.filter(|all| !all.iter().any(|one| matches!(one, Stmt::Item(_))));
        self.scoped(|this| statements.iter().flatten().for_each(|statement| this.visit_stmt(statement)));
        statements.is_some()
    }

    fn visit_arguments(&mut self, arguments: &Expressions, may_mutate: bool) {
        let mut named = Vec::new();
        for argument in arguments {
            self.in_place = may_mutate;
            match argument {
                Expr::Assign(assignment) if variable(&assignment.left).is_some() => {
                    named.extend(variable(&assignment.left).map(unraw));
                    self.visit_expr(&assignment.right);
                }
                _ => self.visit_expr(argument),
            }
        }
        self.in_place = false;
        self.scoped(|this| {
            this.bound.extend(named);
            for argument in arguments {
                if let Expr::Lit(syn::ExprLit { lit: syn::Lit::Str(string), .. }) = argument {
                    this.visit_string(&string.token());
                }
            }
        });
    }

    /// For a macro with a syntax of its own. What stands between its arrows may still be Rust.
    pub(super) fn visit_unknown(&mut self, stream: TokenStream) {
        let outer = std::mem::replace(&mut self.in_unknown_macro, true);
        let tokens: Vec<TokenTree> = stream.into_iter().collect();
        let is_arrow = |&at: &usize| punct(&tokens, at) == ('=', true) && punct(&tokens, at + 1).0 == '>';
        let mut start = 0;
        for end in (0..tokens.len()).filter(is_arrow).chain([tokens.len()]) {
            let piece = || tokens[start..end].iter().cloned().collect();
            if !self.visit_list(piece(), true) && !self.visit_statements(piece()) {
                self.visit_words(&tokens[start..end]);
            }
            start = end + 2;
        }
        self.in_unknown_macro = outer;
    }

    /// Goes by the punctuation around each word.
    fn visit_words(&mut self, tokens: &[TokenTree]) {
        for (index, token) in tokens.iter().enumerate() {
            let before = (punct(tokens, index.wrapping_sub(2)), punct(tokens, index.wrapping_sub(1)).0);
            let is_member =
                matches!(before, ((':', true), ':') | (_, '\'' | '$')) || (before.1 == '.' && before.0 != ('.', true));
            let is_qualifier = matches!(punct(tokens, index + 1), (':', _) | ('!', false));
            match (token, &tokens[..index]) {
                (TokenTree::Ident(ident), _) if !is_member && !is_qualifier => {
                    self.refer_to(ident, Position::Expression)
                }
                (TokenTree::Punct(punct), _) if punct.as_char() == '?' => self.uses_try |= !self.in_closure,
                (TokenTree::Literal(literal), _) => self.visit_string(literal),
                (TokenTree::Group(group), [.., TokenTree::Ident(name), _]) if before.1 == '!' => {
                    self.visit_call(&unraw(name), group.stream())
                }
                (TokenTree::Group(group), _) => self.visit_unknown(group.stream()),
                _ => {}
            }
        }
    }

    fn visit_string(&mut self, literal: &proc_macro2::Literal) {
        let start = literal.span().byte_range().start;
        let written = literal.to_string();
        for range in format_string::names(&written) {
            let place = start + range.start..start + range.end;
            self.refer(written[range].to_owned(), place, Position::FormatString);
        }
    }
}

/// The mark at this index, and whether the next one touches it.
fn punct(tokens: &[TokenTree], index: usize) -> (char, bool) {
    match tokens.get(index) {
        Some(TokenTree::Punct(punct)) => (punct.as_char(), punct.spacing() == Spacing::Joint),
        _ => (' ', false),
    }
}
