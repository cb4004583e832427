//! What would settle a conflict.

use mimico_build::internal::grammar::{Expr, Grammar, Terminal};

use super::Fork;
use crate::words::symbol;

/// Where some input needs the later way after the earlier one has begun, so that a cut would reject
/// it. `leads` are the terminals or tokens that the two began with, if they are known.
pub fn for_retreat(fork: &Fork, ways: [usize; 2], leads: Option<(&Expr, &Expr)>, grammar: &Grammar) -> String {
    if let Some(leads) = leads
        && let (Expr::Terminal(Terminal::Literal(word)), token @ Expr::Token(_))
        | (token @ Expr::Token(_), Expr::Terminal(Terminal::Literal(word))) = leads
        && word.is_word
    {
        let (token, word) = (symbol(token, grammar), &word.text);
        return format!("if {word:?} need not be a `{token}`, reserve it: `%reserved {token} = {word:?}`");
    }
    match ways.iter().any(|&way| fork.ways[way].is_stop) {
        true => {
            "what follows can start as this does: write that start once and choose after it, \
                 or make the whole a token (an Uppercase rule, under `%skip`)"
        }
        false => {
            "write what they share once and choose after it, as in `x (y | z)`, \
             or make each start a token (an Uppercase rule, under `%skip`)"
        }
    }
    .to_owned()
}

/// Where no input is known to need a later way once the way `earlier` has begun.
pub fn for_winner(fork: &Fork, earlier: usize) -> String {
    let way = &fork.ways[earlier];
    if way.is_stop {
        "name what must not come next, as in `(!end x)* end`, in place of the shortest match".to_owned()
    } else if fork.is_in_token {
        "spell it so that the next character tells the ways apart, as in `x (y | z)` for `x y | x z`".to_owned()
    } else if way.has_cut {
        "the choice is still open before its cut: write what the ways share once, and choose after it".to_owned()
    } else if way.is_borrowed {
        "a cut would not reach out of that rule: write what the ways share once, and choose after it".to_owned()
    } else if fork.ways.iter().any(|way| way.is_stop) {
        "if it should go on whenever it can, put a cut after its first symbol, as in `(\"else\" ~ x)?`".to_owned()
    } else {
        format!("if {} should win once its first symbol has matched, put a cut, `~`, after that symbol", way.name)
    }
}
