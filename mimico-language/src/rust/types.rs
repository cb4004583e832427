//! Types and paths.

use std::ops::Range;

use proc_macro2::TokenStream;
use syn::parse::ParseStream;
use syn::spanned::Spanned as _;
use syn::visit::{self, Visit};
use syn::{Expr, Token, Type};

use super::{Vocabulary, flatten, lex_for_parsing, replace_ranges, syntax_error, unraw};
use crate::diagnostics::{Diagnostic, Problem};
use crate::syntax::Text;

/// `%monad Option<_>, Option::and_then, Some`
#[derive(Clone)]
pub struct Monad {
    /// The type, cut at each `_`.
    pieces: Vec<String>,
    pub bind: String,
    pub unit: String,
}

impl Monad {
    pub fn of(&self, value: &str) -> String {
        self.pieces.join(value)
    }
}

/// The type on one line, with `'input` for each lifetime that is left out, and with what
/// `argument` gives in place of a parameter.
pub fn read_type(
    written: &Text,
    vocabulary: &mut Vocabulary,
    argument: impl FnMut(&str) -> Option<String>,
) -> Result<String, Diagnostic> {
    match spell_type(written, vocabulary, argument)? {
        (spelled, None) => Ok(spelled),
        (_, Some(opaque)) => Err(Problem::OpaqueValue.at(written.part(opaque))),
    }
}

/// The same for the state, which is only ever an argument, and so may be `impl Trait`.
pub fn read_state_type(written: &Text, vocabulary: &mut Vocabulary) -> Result<String, Diagnostic> {
    Ok(spell_type(written, vocabulary, |_| None)?.0)
}

/// Also gives where an `impl Trait` stands in it.
fn spell_type(
    written: &Text,
    vocabulary: &mut Vocabulary,
    mut argument: impl FnMut(&str) -> Option<String>,
) -> Result<(String, Option<Range<usize>>), Diagnostic> {
    let tokens = lex_for_parsing(written, "type")?;
    vocabulary.add(&flatten(tokens.clone()));
    let ty: Type = super::deep::parse(tokens.clone()).map_err(|error| syntax_error(written, "type", &error))?;
    let mut parts = Parts::default();
    parts.visit_type(&ty);
    parts.refuse_undeclared(written)?;

    let mut edits = parts.lifetimes;
    edits.extend(parts.names.into_iter().filter_map(|(range, name)| Some((range, argument(&name)?))));
    edits.extend(gaps(&written.text, tokens));
    let spelled = replace_ranges(&written.text, edits);
    // `&mut dyn Read + Send` is no type.
    let has_plus = match &ty {
        Type::TraitObject(object) => object.bounds.pairs().any(|pair| pair.punct().is_some()),
        Type::ImplTrait(opaque) => opaque.bounds.pairs().any(|pair| pair.punct().is_some()),
        _ => false,
    };
    Ok((if has_plus { format!("({spelled})") } else { spelled }, parts.opaque))
}

pub fn read_path(written: &Text, vocabulary: &mut Vocabulary) -> Result<String, Diagnostic> {
    let tokens = lex_for_parsing(written, "function")?;
    vocabulary.add(&flatten(tokens.clone()));
    super::deep::parse::<syn::ExprPath>(tokens.clone()).map_err(|error| syntax_error(written, "function", &error))?;
    Ok(replace_ranges(&written.text, gaps(&written.text, tokens)))
}

/// `None` if the type has no `_` for the value.
pub fn read_monad(written: &Text, vocabulary: &mut Vocabulary) -> Result<Option<Monad>, Diagnostic> {
    let tokens = lex_for_parsing(written, "monad")?;
    vocabulary.add(&flatten(tokens.clone()));
    let three_parts = |input: ParseStream<'_>| -> syn::Result<(Type, Expr, Expr)> {
        let (ty, _, bind, _) =
            (input.parse()?, input.parse::<Token![,]>()?, input.parse()?, input.parse::<Token![,]>()?);
        Ok((ty, bind, input.parse()?))
    };
    let (ty, bind, unit) =
        super::deep::parse_with(three_parts, tokens).map_err(|error| syntax_error(written, "monad", &error))?;
    let mut parts = Parts::default();
    parts.visit_type(&ty);
    parts.refuse_undeclared(written)?;

    let whole = ty.span().byte_range();
    let starts = [whole.start].into_iter().chain(parts.holes.iter().map(|hole| hole.end));
    let ends = parts.holes.iter().map(|hole| hole.start).chain([whole.end]);
    let pieces: Vec<String> = starts.zip(ends).map(|(start, end)| written.text[start..end].to_owned()).collect();
    let callable = |function: &Expr| match (function, &written.text[function.span().byte_range()]) {
        (Expr::Path(_), path) => path.to_owned(),
        (_, other) => format!("({other})"),
    };
    Ok((pieces.len() > 1).then(|| Monad { pieces, bind: callable(&bind), unit: callable(&unit) }))
}

/// Edits that leave one blank wherever white space or a comment stands between tokens.
fn gaps(text: &str, tokens: TokenStream) -> Vec<(Range<usize>, String)> {
    let mut ranges = Vec::new();
    for token in flatten(tokens) {
        match token {
            proc_macro2::TokenTree::Group(group) => {
                ranges.extend([group.span_open(), group.span_close()].map(|span| span.byte_range()))
            }
            _ => ranges.push(token.span().byte_range()),
        }
    }
    ranges.sort_by_key(|range| range.start);
    let between = ranges.windows(2).map(|pair| pair[0].end..pair[1].start).filter(|gap| !gap.is_empty());
    let after = ranges.last().map(|last| (last.end..text.len(), String::new()));
    between.map(|gap| (gap, " ".to_owned())).chain(after).collect()
}

#[derive(Default)]
struct Parts {
    /// Each type that is one identifier, and so may be a parameter.
    names: Vec<(Range<usize>, String)>,
    lifetimes: Vec<(Range<usize>, String)>,
    holes: Vec<Range<usize>>,
    opaque: Option<Range<usize>>,
    /// In a function's type, a lifetime that is left out has a meaning of its own.
    in_function: bool,
    /// The lifetimes that it names, and those that a `for<'a>` in it declares.
    named: Vec<syn::Lifetime>,
    declared: Vec<syn::Lifetime>,
}

impl Parts {
    fn refuse_undeclared(&self, written: &Text) -> Result<(), Diagnostic> {
        let is_known = |lifetime: &&syn::Lifetime| {
            ["input", "static", "_"].contains(&unraw(&lifetime.ident).as_str()) || self.declared.contains(lifetime)
        };
        self.named.iter().find(|lifetime| !is_known(lifetime)).map_or(Ok(()), |lifetime| {
            let place = lifetime.apostrophe.byte_range().start..lifetime.ident.span().byte_range().end;
            Err(Problem::UndeclaredLifetime { name: lifetime.to_string() }.at(written.part(place)))
        })
    }
}

impl Visit<'_> for Parts {
    fn visit_type(&mut self, ty: &Type) {
        let outer = self.in_function;
        match ty {
            Type::Path(path) => {
                self.names.extend(path.path.get_ident().map(|name| (name.span().byte_range(), unraw(name))))
            }
            Type::Reference(reference) if reference.lifetime.is_none() && !self.in_function => {
                let after = reference.and_token.span.byte_range().end;
                self.lifetimes.push((after..after, "'input ".to_owned()));
            }
            Type::Infer(hole) => self.holes.push(hole.span().byte_range()),
            Type::ImplTrait(opaque) => self.opaque = Some(opaque.span().byte_range()),
            Type::FnPtr(_) => self.in_function = true,
            _ => {}
        }
        visit::visit_type(self, ty);
        self.in_function = outer;
    }

    fn visit_parenthesized_generic_arguments(&mut self, arguments: &syn::ParenthesizedGenericArguments) {
        let outer = std::mem::replace(&mut self.in_function, true);
        visit::visit_parenthesized_generic_arguments(self, arguments);
        self.in_function = outer;
    }

    fn visit_lifetime_param(&mut self, parameter: &syn::LifetimeParam) {
        self.declared.push(parameter.lifetime.clone());
    }

    fn visit_label(&mut self, label: &syn::Label) {
        self.declared.push(label.name.clone());
    }

    fn visit_lifetime(&mut self, lifetime: &syn::Lifetime) {
        self.named.push(lifetime.clone());
        if lifetime.ident == "_" && !self.in_function {
            self.lifetimes.push((lifetime.ident.span().byte_range(), "input".to_owned()));
        }
    }
}
