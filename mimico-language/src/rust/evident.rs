//! The type of an expression that shows it.

use syn::spanned::Spanned as _;
use syn::{Expr, GenericArgument, Lit, PathArguments};

use super::lex_for_parsing;
use crate::syntax::Text;

/// Knows `x as T`, `identity::<T>(x)`, `format!`, `String::from`, and literals that have but one type.
pub fn evident_type(code: &str) -> Option<String> {
    let tokens = lex_for_parsing(&Text { text: code.replace('$', "_"), span: Default::default() }, "action").ok()?;
    let written = |ty: &syn::Type| code.get(ty.span().byte_range()).map(str::to_owned);
    match super::deep::parse(tokens).ok()? {
        Expr::Cast(cast) => written(&cast.ty).filter(|ty| !ty.contains('_')),
        Expr::Macro(call) if call.mac.path.is_ident("format") => Some("String".to_owned()),
        Expr::Lit(literal) => match literal.lit {
            Lit::Bool(_) => Some("bool".to_owned()),
            Lit::Char(_) => Some("char".to_owned()),
            Lit::Int(number) if !number.suffix().is_empty() => Some(number.suffix().to_owned()),
            _ => None,
        },
        Expr::Call(call) => {
            let Expr::Path(function) = *call.func else { return None };
            let names: Vec<String> = function.path.segments.iter().map(|segment| segment.ident.to_string()).collect();
            match (names.join("::").as_str(), &function.path.segments.last()?.arguments) {
                ("String::from" | "String::new", _) => Some("String".to_owned()),
                ("std::convert::identity", PathArguments::AngleBracketed(arguments)) => match arguments.args.first()? {
                    GenericArgument::Type(ty) => written(ty),
                    _ => None,
                },
                _ => None,
            }
        }
        _ => None,
    }
}
