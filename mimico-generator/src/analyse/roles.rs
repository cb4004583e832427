//! Which functions each rule needs, and what its callers must give it.

use mimico_language::facts::{ByteSetExt, Nullable, Recovery};
use mimico_language::grammar::{Alternative, Binding, DecisionId, Expr, Grammar, Rule, RuleId, Token};
use mimico_language::graph::Graph;

use super::{Decision, Reach};

#[derive(Clone, Default)]
pub struct Role {
    pub has_walker: bool,
    pub has_scanner: bool,
    /// It is a token that is walked, with a tape of its own.
    pub has_own_tape: bool,
    /// It is an entry point with nothing to walk: once the search has found a parse, its value is the text.
    pub is_passed_over: bool,
    /// Only such entry points reach it, so the direct style needs no walker for it.
    pub is_never_walked: bool,
    /// Its walker may read the tape.
    pub reads_tape: bool,
    /// In recovery its walker reads every choice from the tape.
    pub follows_recovery: bool,
    /// One of its choices has an `error`, and must stay open until its alternative ends.
    pub covers_mistakes: bool,
    /// It is some rule's operand, and has operators for a minimum binding power to keep out.
    pub takes_min_power: bool,
    /// It is small enough for a version for each minimum binding power, so that is a constant.
    pub has_constant_min_power: bool,
    pub is_inlined: bool,
    /// It starts with a look at the stack.
    pub checks_stack: bool,
    /// The highest binding power with which it can be called again with no lower one in between.
    pub recurring_min_power: u16,
    /// It has a prefix operator that may be too loose to stand after an empty operator.
    pub takes_prefix_power: bool,
    /// White space is skipped after every use of it, so it need not skip at its own end.
    pub is_always_lexeme: bool,
}

pub(super) fn roles(grammar: &Grammar, reach: &Reach, recovery: &Recovery, decisions: &[Decision]) -> Vec<Role> {
    let role = |is_always_lexeme| Role { is_always_lexeme, ..Role::default() };
    let mut roles: Vec<Role> = always_lexemes(grammar).into_iter().map(role).collect();
    let walked = Graph::of(grammar, |id| walked_uses(&grammar[id], reach)).reach(grammar.entry_rules());

    let nullable = Nullable::of(grammar);
    for rule in &grammar.rules {
        rule.walk(&mut |expr| {
            if let Expr::Call(call) = expr {
                roles[call.rule.0].takes_min_power |= call.operand.is_some();
            }
        });
        for (tail, operand) in
            rule.tails.alternatives.iter().filter_map(|tail| Some((tail, empty_operator_operand(tail, &nullable)?)))
        {
            let is_looser = |head: &Alternative| {
                head.level.zip(tail.level).is_some_and(|(prefix, empty)| prefix.number < empty.number)
            };
            roles[operand.0].takes_prefix_power |= grammar[operand].heads.alternatives.iter().any(is_looser);
        }
    }

    let (tokens, scanned) = (tokens(grammar), scanned(grammar));

    let is_conflicting = |id: DecisionId| !decisions[id.0].conflicting.is_empty();
    let conflicting = grammar.ids().filter(|&id| grammar[id].decisions().into_iter().any(is_conflicting));
    let on_same_tape = |id: RuleId| {
        let mut used = Vec::new();
        grammar[id].walk(&mut |expr| {
            used.extend(expr.rule().filter(|&rule| matches!(expr, Expr::Call(_)) || reach.is_judged(rule)))
        });
        used
    };
    let same_tape = Graph::of(grammar, on_same_tape);
    let tape_readers = same_tape.reversed().reach(conflicting);
    let outside_tokens = same_tape.reach(grammar.entry_rules().filter(|_| recovery.is_used));
    let recovered = same_tape.reversed().reach(grammar.ids().filter(|id| outside_tokens[id.0]));
    for token in tokens {
        roles[token.0].has_own_tape = walked[token.0] && tape_readers[token.0] && !reach.is_judged(token);
    }
    for entry in grammar.entry_rules().filter(|entry| tape_readers[entry.0] && !recovery.is_used) {
        let mut yields_text = false;
        grammar[entry].walk(&mut |expr| yields_text |= matches!(expr, Expr::Text(_)));
        roles[entry.0].is_passed_over = yields_text && !reach.computes(entry);
    }
    let uses = |id: RuleId| if roles[id.0].is_passed_over { Vec::new() } else { walked_uses(&grammar[id], reach) };
    let still_walked = Graph::of(grammar, uses).reach(grammar.entry_rules());
    for (id, role) in grammar.ids().zip(&mut roles) {
        role.is_never_walked = !still_walked[id.0];
        (role.has_walker, role.has_scanner, role.reads_tape) = (walked[id.0], scanned[id.0], tape_readers[id.0]);
        role.follows_recovery = recovered[id.0];
        role.covers_mistakes = recovery.covers(&grammar[id].heads) || recovery.covers(&grammar[id].tails);
        grammar[id]
            .walk(&mut |expr| role.covers_mistakes |= matches!(expr, Expr::Group(choice) if recovery.covers(choice)));
        role.takes_min_power &= !grammar[id].tails.is_empty();
    }
    roles
}

fn tokens(grammar: &Grammar) -> Vec<RuleId> {
    let mut tokens: Vec<RuleId> = grammar.white_spaces().chain(grammar.names.iter().copied()).collect();
    for rule in &grammar.rules {
        rule.walk(&mut |expr| tokens.extend(expr.rule().filter(|_| matches!(expr, Expr::Token(_)))));
    }
    tokens
}

/// For each rule, whether it is part of a token, of white space or of a lookahead.
pub(super) fn scanned(grammar: &Grammar) -> Vec<bool> {
    Graph::of_uses(grammar).reach(tokens(grammar))
}

/// For each rule, whether white space is skipped after every use of it.
pub fn always_lexemes(grammar: &Grammar) -> Vec<bool> {
    fn note(expr: &Expr, is_lexeme: bool, always: &mut [bool]) {
        match expr {
            Expr::Call(call) => always[call.rule.0] &= is_lexeme,
            Expr::Token(token) => always[token.rule.0] = false,
            Expr::Lexeme(inner) => note(inner, true, always),
            Expr::Text(inner) | Expr::Described(inner, _) => note(inner, is_lexeme, always),
            _ => expr.children().into_iter().for_each(|child| note(child, false, always)),
        }
    }
    let mut always = vec![true; grammar.rules.len()];
    let items = grammar.rules.iter().flat_map(Rule::alternatives).flat_map(|one| &one.items);
    items.for_each(|item| note(&item.expr, false, &mut always));
    grammar.entries.iter().for_each(|entry| always[entry.rule.0] = false);
    always
}

/// The operand's rule, if nothing need stand between the tail's left and an operand.
fn empty_operator_operand(tail: &Alternative, nullable: &Nullable) -> Option<RuleId> {
    let mut found = None;
    for item in &tail.items[..nullable.opening_count(&tail.items)] {
        item.expr.walk(&mut |expr| {
            found = found.or(if let Expr::Call(call) = expr { call.operand.map(|_| call.rule) } else { None })
        });
    }
    found
}

/// Whether a token is walked, and not just scanned.
pub fn is_walked(token: Token, is_wanted: bool, reach: &Reach) -> bool {
    is_wanted || reach.must_walk(&Expr::Token(token))
}

fn walked_uses(rule: &Rule, reach: &Reach) -> Vec<RuleId> {
    fn in_alternative(alternative: &Alternative, reach: &Reach, found: &mut Vec<RuleId>) {
        alternative.items.iter().for_each(|item| in_expr(&item.expr, item.binding != Binding::Unread, reach, found));
    }
    fn in_expr(expr: &Expr, is_wanted: bool, reach: &Reach, found: &mut Vec<RuleId>) {
        match expr {
            Expr::Call(call) => found.push(call.rule),
            Expr::Token(token) if is_walked(*token, is_wanted, reach) => found.push(token.rule),
            Expr::Group(choice) => choice.alternatives.iter().for_each(|branch| in_alternative(branch, reach, found)),
            Expr::Repeat(repeat) => {
                in_expr(&repeat.body, is_wanted, reach, found);
                repeat.separator.iter().for_each(|separator| in_expr(separator, false, reach, found));
            }
            Expr::Text(inner) => in_expr(inner, false, reach, found),
            // Its strict actions run during the search, on values that the walker makes.
            Expr::Lookahead { expr, .. } => found.extend(expr.rule().filter(|&rule| reach.is_judged(rule))),
            Expr::Lexeme(inner) | Expr::Described(inner, _) | Expr::Except(inner, _) => {
                in_expr(inner, is_wanted, reach, found)
            }
            _ => {}
        }
    }
    let mut found = Vec::new();
    rule.alternatives().for_each(|alternative| in_alternative(alternative, reach, &mut found));
    found
}
