//! Makes a token's one result plain: the longest of the first matches of its alternatives.
//!
//! Alternatives that cannot start alike stay an ordinary choice, and literals are sorted. The
//! others each become a piece, to be measured. What an action reads only as `$text` becomes a piece
//! too, so that a scanner matches it. Assumes that no rule is left-recursive.

use std::cmp::Reverse;

use mimico_rt::internal::ByteSet;

use crate::analyse::{ByteSetExt, Leads, Nullable, Reach};
use crate::grammar::{Alternative, Binding, Expr, Grammar, Item, Rule, RuleId, Terminal};
use crate::syntax::is_uppercase;

pub(super) fn split(grammar: &mut Grammar) {
    let (mut is_token, mut is_called) = (vec![false; grammar.rules.len()], vec![false; grammar.rules.len()]);
    for rule in &grammar.rules {
        rule.walk(&mut |expr| match expr {
            Expr::Token(token) => is_token[token.rule.0] = true,
            Expr::Call(call) => is_called[call.rule.0] = true,
            _ => {}
        });
    }
    let (nullable, reach) = (Nullable::of(grammar), Reach::of(grammar));
    let mut leads = Leads::new(grammar, &reach);
    let is_split = |id: &RuleId| is_token[id.0] && is_uppercase(&grammar[*id].name) && grammar[*id].tails.is_empty();
    let tokens: Vec<(RuleId, bool)> =
        grammar.ids().filter(is_split).map(|id| (id, overlaps(&grammar[id], &mut leads))).collect();

    let mut as_token: Vec<RuleId> = grammar.ids().collect();
    for (id, overlaps) in tokens {
        let Some(token) = token_version(grammar, id, overlaps, &reach) else { continue };
        if is_called[id.0] {
            as_token[id.0] = grammar.add(Rule { role: "token".to_owned(), ..token });
        } else {
            grammar[id] = token;
        }
    }
    for rule in &mut grammar.rules {
        rule.walk_mut(&mut |expr| match expr {
            Expr::Token(token) => token.rule = as_token.get(token.rule.0).copied().unwrap_or(token.rule),
            // White space that cannot be empty needs no check that it took something.
            Expr::Except(inner, words) if words.iter().all(|word| word.text.is_empty()) && !nullable.expr(inner) => {
                *expr = (**inner).clone()
            }
            _ => {}
        });
    }
}

fn overlaps(rule: &Rule, leads: &mut Leads<'_>) -> bool {
    let mut taken = ByteSet::EMPTY;
    rule.heads.alternatives.len() > 1
        && rule.heads.alternatives.iter().any(|alternative| {
            let first = leads.of_items(&alternative.items, 0);
            let bytes = leads.bytes(&first.leads);
            let is_shared = bytes.meets(taken);
            taken = bytes.or(taken);
            is_shared || first.is_nullable
        })
}

/// `None` if the rule serves as it is.
fn token_version(grammar: &mut Grammar, id: RuleId, overlaps: bool, reach: &Reach) -> Option<Rule> {
    let mut token = grammar[id].clone();
    let written = grammar[id].clone();
    let are_literals = token.heads.alternatives.iter().all(|alternative| literal_length(alternative).is_some());
    if overlaps && are_literals {
        token.heads.alternatives.sort_by_key(|alternative| Reverse(literal_length(alternative)));
        return Some(token);
    }

    let mut is_changed = overlaps;
    token.is_longest = overlaps;
    for (index, alternative) in token.heads.alternatives.iter_mut().enumerate() {
        let span = alternative.span;
        // A strict action may reject the first match, and the search then needs the next.
        let may_reject = reach.is_judged(id) && alternative.final_actions().any(|action| action.is_effect);
        if written.ty.is_some() && !may_reject && is_only_scanned(alternative, reach) {
            let scanned =
                Alternative::new(std::mem::take(&mut alternative.items), crate::grammar::Value::Nothing, span);
            let piece = grammar.add(Rule { ty: None, span, ..written.variant("text", vec![scanned]) });
            alternative.items = vec![Item::unread(Expr::piece(piece), span)];
            is_changed = true;
        }
        if overlaps {
            let piece =
                grammar.add(Rule { span, ..written.variant(&(index + 1).to_string(), vec![alternative.clone()]) });
            *alternative = Alternative::forwarding(Expr::piece(piece), written.ty.is_some(), span);
        }
    }
    is_changed.then_some(token)
}

fn literal_length(alternative: &Alternative) -> Option<usize> {
    match alternative.items.as_slice() {
        [only] if let Expr::Terminal(Terminal::Literal(literal)) = only.expr.core() => {
            Some(literal.text.chars().count())
        }
        _ => None,
    }
}

/// Whether it has choices to make, and nothing in it to read or to run.
fn is_only_scanned(alternative: &Alternative, reach: &Reach) -> bool {
    let is_plain = |item: &Item| item.binding == Binding::Unread && !reach.must_walk(&item.expr);
    alternative.items.iter().all(is_plain)
        && !alternative.items.iter().all(|item| matches!(item.expr, Expr::Terminal(_) | Expr::Token(_)))
}
