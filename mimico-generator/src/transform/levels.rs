//! Gives each alternative of a left-recursive rule its level, and each right operand its minimum binding power.
//!
//! Earlier alternatives bind looser. Rules with no right operand and no `%nonassoc` get no levels.

use mimico_language::facts::{Corners, Nullable, for_last_calls};
use mimico_language::grammar::{Alternative, Grammar, Level, Operand, RuleId};
use mimico_language::syntax::Grouping;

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
        let min_power = if level.grouping == Grouping::Right { number } else { number + 1 };
        has_levels |= level.grouping == Grouping::NonAssociative;
        for peer in peers {
            peer.level = Some(level);
            for_last_calls(&mut peer.items, nullable, &mut |call| {
                if call.rule == id {
                    call.operand = Some(Operand { min_power, is_right: true, looser_than: None });
                    has_levels = true;
                }
            });
        }
    }
    if !has_levels {
        alternatives.iter_mut().for_each(|alternative| alternative.level = None);
    }
}
