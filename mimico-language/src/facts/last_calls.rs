//! The calls that can be the last thing in a sequence to take input.

use super::Nullable;
use crate::grammar::{Call, Expr, Item};

/// Visits each of them.
pub fn for_last_calls(items: &mut [Item], nullable: &Nullable, visit: &mut impl FnMut(&mut Call)) {
    let start = nullable.closing_start(items);
    items[start..].iter_mut().for_each(|item| last_calls_in(&mut item.expr, nullable, visit));
}

fn last_calls_in(expr: &mut Expr, nullable: &Nullable, visit: &mut impl FnMut(&mut Call)) {
    match expr.core_mut() {
        Expr::Call(call) => visit(call),
        Expr::Group(choice) => {
            choice.alternatives.iter_mut().for_each(|branch| for_last_calls(&mut branch.items, nullable, visit))
        }
        Expr::Repeat(repeat) if !repeat.is_never() => last_calls_in(&mut repeat.body, nullable, visit),
        _ => {}
    }
}
