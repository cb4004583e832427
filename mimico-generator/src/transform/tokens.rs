//! Makes a token's one result plain: the longest of the first matches of its alternatives.
//!
//! Alternatives that cannot start alike stay an ordinary choice, and literals are sorted. The
//! others each become a piece, to be measured. What an action reads only as `$text` becomes a piece
//! too, so that a scanner matches it. Under `%longest_match`, whatever may have a longer match than its
//! first is wrapped in a rule that measures them all. Assumes that no rule is left-recursive.

use std::cmp::Reverse;

use mimico_language::facts::{ByteSetExt, Nullable};
use mimico_language::grammar::{Alternative, Binding, Expr, Grammar, Item, Rule, RuleId};
use mimico_language::graph::Graph;
use mimico_language::syntax::is_uppercase;
use mimico_rt::internal::ByteSet;

use super::first_is_longest;
use crate::analyse::{FirstSets, Reach};

pub(super) fn split(grammar: &mut Grammar) {
    let (mut is_token, mut is_called) = (vec![false; grammar.rules.len()], vec![false; grammar.rules.len()]);
    for rule in &grammar.rules {
        rule.walk(&mut |expr| match expr {
            Expr::Token(token) => is_token[token.rule.0] = true,
            Expr::Call(call) => is_called[call.rule.0] = true,
            _ => {}
        });
    }
    grammar.names.iter().for_each(|name| is_token[name.0] = true);
    let (nullable, reach) = (Nullable::of(grammar), Reach::of(grammar));
    let mut firsts = FirstSets::new(grammar, &reach);
    let is_split = |id: &RuleId| is_token[id.0] && is_uppercase(&grammar[*id].name) && !grammar[*id].is_longest;
    let uses = Graph::of_uses(grammar);
    let recurs = uses.reversed().reach(uses.cycles().concat());
    let tokens: Vec<(RuleId, Measure)> =
        grammar.ids().filter(is_split).filter_map(|id| Some((id, measure(id, recurs[id.0], &mut firsts)?))).collect();

    let mut as_token: Vec<RuleId> = grammar.ids().collect();
    for (id, measure) in tokens {
        let token = match measure {
            Measure::Whole if is_called[id.0] => Some(longest_of(grammar, id)),
            Measure::Whole => {
                let body = grammar.add(Rule { role: "any".to_owned(), ..grammar[id].clone() });
                Some(Rule { role: grammar[id].role.clone(), ..longest_of(grammar, body) })
            }
            Measure::Alternatives { overlaps, doubtful } => token_version(grammar, id, overlaps, &doubtful, &reach),
        };
        let Some(token) = token else { continue };
        if is_called[id.0] {
            as_token[id.0] = grammar.add(Rule { role: "token".to_owned(), ..token });
        } else {
            grammar[id] = token;
        }
    }
    grammar.names.iter_mut().for_each(|name| *name = as_token[name.0]);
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

/// What must be measured to find a token's result.
enum Measure {
    /// All the matches of the rule.
    Whole,
    /// The alternatives against each other if they overlap, and all the matches of each that is doubtful.
    Alternatives { overlaps: bool, doubtful: Vec<bool> },
}

fn measure(id: RuleId, recurs: bool, firsts: &mut FirstSets<'_>) -> Option<Measure> {
    let (rule, is_longest) = (&firsts.grammar[id], firsts.grammar.settings.longest_match.is_some());
    if !rule.tails.is_empty() {
        return is_longest.then_some(Measure::Whole);
    }
    let overlaps = overlaps(rule, firsts);
    let is_doubtful = |one: &Alternative| is_longest && !first_is_longest::holds(&one.items, firsts);
    let doubtful: Vec<bool> = rule.heads.alternatives.iter().map(is_doubtful).collect();
    // One automaton can then serve for all the alternatives.
    let is_regular = !recurs && rule.ty.is_none() && !firsts.reach.must_walk(&Expr::call(id));
    let is_doubtful = doubtful.contains(&true);
    let cuts_others = is_longest && rule.heads.has_cut() && (overlaps || is_doubtful);
    Some(if cuts_others || (is_regular && is_doubtful) {
        Measure::Whole
    } else {
        Measure::Alternatives { overlaps, doubtful }
    })
}

/// The rule whose one match is the longest of `body`.
fn longest_of(grammar: &Grammar, body: RuleId) -> Rule {
    let rule = &grammar[body];
    let call = Alternative::forwarding(Expr::call(body), rule.ty.is_some(), rule.span);
    Rule { is_longest: true, ..rule.variant("longest", vec![call]) }
}

/// Adds the rule, and gives a use of its first match, or of its longest.
fn piece(grammar: &mut Grammar, rule: Rule, is_longest: bool) -> Expr {
    let first = grammar.add(rule);
    Expr::piece(if is_longest { grammar.add(longest_of(grammar, first)) } else { first })
}

fn overlaps(rule: &Rule, firsts: &mut FirstSets<'_>) -> bool {
    let mut taken = ByteSet::EMPTY;
    rule.heads.alternatives.len() > 1
        && rule.heads.alternatives.iter().any(|alternative| {
            let first = firsts.of_items(&alternative.items, 0);
            let bytes = firsts.bytes(&first.firsts);
            let is_shared = bytes.meets(taken);
            taken = bytes.or(taken);
            is_shared || first.is_nullable
        })
}

/// `None` if the rule serves as it is.
fn token_version(grammar: &mut Grammar, id: RuleId, overlaps: bool, doubtful: &[bool], reach: &Reach) -> Option<Rule> {
    let mut token = grammar[id].clone();
    let written = grammar[id].clone();
    let are_literals = token.heads.alternatives.iter().all(|alternative| literal_length(alternative).is_some());
    if overlaps && are_literals {
        token.heads.alternatives.sort_by_key(|alternative| Reverse(literal_length(alternative)));
        return Some(token);
    }

    let mut is_changed = overlaps || doubtful.contains(&true);
    token.is_longest = overlaps;
    for (index, alternative) in token.heads.alternatives.iter_mut().enumerate() {
        let (span, mut is_doubtful) = (alternative.span, doubtful[index]);
        // A strict action may reject the first match, and the search then needs the next.
        let may_reject = reach.is_judged(id) && alternative.final_actions().any(|action| action.is_effect);
        if written.ty.is_some() && !may_reject && is_only_scanned(alternative, reach) {
            let scanned = Alternative::new(
                std::mem::take(&mut alternative.items),
                mimico_language::grammar::Value::Nothing,
                span,
            );
            let text = Rule { ty: None, span, ..written.variant("text", vec![scanned]) };
            alternative.items = vec![Item::unread(piece(grammar, text, std::mem::take(&mut is_doubtful)), span)];
            is_changed = true;
        }
        if overlaps || is_doubtful {
            let own = Rule { span, ..written.variant(&(index + 1).to_string(), vec![alternative.clone()]) };
            *alternative = Alternative::forwarding(piece(grammar, own, is_doubtful), written.ty.is_some(), span);
        }
    }
    is_changed.then_some(token)
}

fn literal_length(alternative: &Alternative) -> Option<usize> {
    match alternative.items.as_slice() {
        [only] => Some(only.expr.core().literal()?.text.chars().count()),
        _ => None,
    }
}

/// Whether it has choices to make, and nothing in it to read or to run.
fn is_only_scanned(alternative: &Alternative, reach: &Reach) -> bool {
    let is_plain = |item: &Item| item.binding == Binding::Unread && !reach.must_walk(&item.expr);
    alternative.items.iter().all(is_plain)
        && !alternative.items.iter().all(|item| matches!(item.expr, Expr::Terminal(_) | Expr::Token(_)))
}
