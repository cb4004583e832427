//! Code that opens with a block may be one expression, as `match x { ... } - 1` is meant to be, or
//! several statements, as `if bad { return 0 } -x` is.

use syn::spanned::Spanned as _;
use syn::{Block, Expr, Stmt};

/// Whether `code` is meant as these several statements, even if it can be read as one expression.
pub(super) fn are_meant(statements: &[Stmt], code: &str) -> bool {
    let [first, second, ..] = statements else { return false };
    // Hardly anyone calls or indexes a block.
    matches!(first, Stmt::Expr(expr, _) if has_no_value(expr))
        || code[second.span().byte_range()].starts_with(['(', '['])
}

fn has_no_value(expr: &Expr) -> bool {
    match expr {
        Expr::ForLoop(_) | Expr::While(_) | Expr::Assign(_) => true,
        Expr::Return(_) | Expr::Break(_) | Expr::Continue(_) => true,
        Expr::Tuple(tuple) => tuple.elems.is_empty(),
        Expr::Block(syn::ExprBlock { block, label: None, .. }) | Expr::Unsafe(syn::ExprUnsafe { block, .. }) => {
            yields_nothing(block)
        }
        Expr::If(branch) => branch
            .else_branch
            .as_ref()
            .is_none_or(|(_, other)| yields_nothing(&branch.then_branch) && has_no_value(other)),
        Expr::Match(choice) => {
            let is_empty = |body: &Expr| matches!(body, Expr::Block(body) if body.block.stmts.is_empty());
            choice.arms.iter().all(|arm| has_no_value(&arm.body)) || choice.arms.iter().any(|arm| is_empty(&arm.body))
        }
        _ => false,
    }
}

fn yields_nothing(block: &Block) -> bool {
    match block.stmts.last() {
        Some(Stmt::Expr(last, None)) => has_no_value(last),
        Some(Stmt::Macro(call)) => call.semi_token.is_some(),
        _ => true,
    }
}
