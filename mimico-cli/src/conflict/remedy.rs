//! What would settle a conflict.

use mimico_language::grammar::{Expr, Grammar, Terminal};

use super::Fork;
use crate::words::symbol;

/// Where some input needs the later branch after the earlier one has begun, so that a cut would reject
/// it. `firsts` are the terminals or tokens that the two began with, if they are known.
pub fn for_retreat(fork: &Fork, branches: [usize; 2], firsts: Option<(&Expr, &Expr)>, grammar: &Grammar) -> String {
    if let Some(firsts) = firsts
        && let (Expr::Terminal(Terminal::Literal(word)), token @ Expr::Token(_))
        | (token @ Expr::Token(_), Expr::Terminal(Terminal::Literal(word))) = firsts
        && word.is_word
    {
        let (token, word) = (symbol(token, grammar), &word.text);
        return format!("if {word:?} need not be a `{token}`, reserve it: `%reserved {token} = {word:?}`");
    }
    match branches.iter().any(|&branch| fork.branches[branch].is_stop) {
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

/// Where no input is known to need a later branch once the branch `earlier` has begun.
pub fn for_winner(fork: &Fork, earlier: usize) -> String {
    let branch = &fork.branches[earlier];
    if branch.is_stop {
        "name what must not come next, as in `(!end x)* end`, in place of the shortest match".to_owned()
    } else if fork.is_in_token {
        "spell it so that the next character tells the branches apart, as in `x (y | z)` for `x y | x z`".to_owned()
    } else if branch.has_cut {
        "the choice is still open before its cut: write what the branches share once, and choose after it".to_owned()
    } else if branch.is_borrowed {
        "a cut would not reach out of that rule: write what the branches share once, and choose after it".to_owned()
    } else if fork.branches.iter().any(|branch| branch.is_stop) {
        "if it should go on whenever it can, put a cut after its first symbol, as in `(\"else\" ~ x)?`".to_owned()
    } else {
        format!("if {} should win once its first symbol has matched, put a cut, `~`, after that symbol", branch.name)
    }
}
