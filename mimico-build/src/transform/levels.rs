//! Gives each alternative of a left-recursive rule its level, and each right operand its floor.
//!
//! Earlier alternatives bind looser. Rules with no right operand and no `%nonassoc` get no levels.

use crate::analyse::{Corners, Nullable};
use crate::grammar::{Alternative, Call, Expr, Grammar, Item, Level, Operand, RuleId};
use crate::syntax::Grouping;

pub(super) fn assign(grammar: &mut Grammar) {
    let nullable = Nullable::of(grammar);
    for id in Corners::of(grammar, &nullable).graph().cycles().into_iter().flatten() {
        assign_in(id, &mut grammar[id].heads.alternatives, &nullable);
    }
}

fn assign_in(id: RuleId, alternatives: &mut [Alternative], nullable: &Nullable) {
    let mut has_levels = false;
    for (number, peers) in (0..).zip(alternatives.chunk_by_mut(|_, next| next.mark.joins)) {
        let marked = peers.iter().map(|peer| peer.mark.grouping).find(|&grouping| grouping != Grouping::Left);
        let level = Level { number, grouping: marked.unwrap_or_default() };
        let floor = if level.grouping == Grouping::Right { number } else { number + 1 };
        has_levels |= level.grouping == Grouping::NonAssociative;
        for peer in peers {
            peer.level = Some(level);
            for_last_calls(&mut peer.items, nullable, &mut |call| {
                if call.rule == id {
                    call.operand = Some(Operand { floor, is_right: true, looser_than: None });
                    has_levels = true;
                }
            });
        }
    }
    if !has_levels {
        alternatives.iter_mut().for_each(|alternative| alternative.level = None);
    }
}

/// Visits each call that can be the last thing that the items match.
pub(super) fn for_last_calls(items: &mut [Item], nullable: &Nullable, visit: &mut impl FnMut(&mut Call)) {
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
