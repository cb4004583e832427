//! Where `e` is a lexeme, each tail of `e = e + e | e * e` starts by skipping white space, which hides
//! its operator from lookahead. This skips at the end of every alternative instead.
//!
//! That is the same only if white space is also skipped when the rule stops, after every use of it.

use mimico_language::grammar::{Alternative, Expr, Grammar, Item};

use crate::analyse::always_lexemes;

pub(super) fn hoist(grammar: &mut Grammar) {
    let is_always_lexeme = always_lexemes(grammar);
    for (rule, is_always_lexeme) in grammar.rules.iter_mut().zip(is_always_lexeme) {
        if !is_always_lexeme || rule.tails.is_empty() || !rule.tails.alternatives.iter().all(skips_after_left) {
            continue;
        }
        rule.tails.alternatives.iter_mut().for_each(|tail| tail.items[0].expr = Expr::Left);
        for alternative in rule.alternatives_mut() {
            if !alternative.items.last().is_some_and(|last| matches!(last.expr, Expr::Lexeme(_))) {
                alternative.items.push(Item::unread(Expr::skip(), alternative.span));
            }
        }
    }
}

fn skips_after_left(tail: &Alternative) -> bool {
    matches!(&tail.items[0].expr, Expr::Lexeme(inner) if matches!(**inner, Expr::Left))
}
