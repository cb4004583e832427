//! What would let one pass make a choice.

use mimico_build::internal::grammar::{Expr, Grammar, Terminal};

use super::forks::Fork;
use super::probe::Retreat;
use crate::words::symbol;

/// For an input on which the earlier way is given up. A cut there would reject that input.
pub fn for_retreat(retreat: &Retreat<'_>, fork: &Fork, grammar: &Grammar) -> String {
    let (earlier, later) = (&fork.ways[retreat.parting.earlier], &fork.ways[retreat.parting.later]);
    if let Some(leads) = retreat.lost.lead.zip(retreat.lead)
        && let (Expr::Terminal(Terminal::Literal(word)), token @ Expr::Token(_))
        | (token @ Expr::Token(_), Expr::Terminal(Terminal::Literal(word))) = leads
        && word.is_word
    {
        let (token, word) = (symbol(token, grammar), &word.text);
        return format!("if {word:?} need not be a `{token}`, reserve it: `%reserved {token} = {word:?}`");
    }
    if earlier.is_stop || later.is_stop {
        return "what follows can start as this does: write that start once and choose after it, \
                or make the whole a token (an Uppercase rule, under `%skip`)"
            .to_owned();
    }
    "write what they share once and choose after it, as in `x (y | z)`, \
     or make each start a token (an Uppercase rule, under `%skip`)"
        .to_owned()
}

/// Where no input that was found needs the later way.
pub fn for_no_retreat(fork: &Fork) -> String {
    match fork.ways.iter().position(|way| way.is_stop) {
        Some(0) => "name what must not come next, as in `(!end x)* end`, in place of the shortest match",
        Some(_) => "if it should go on whenever it can, put a cut after its first symbol, as in `(\"else\" ~ x)?`",
        None => "if an alternative should win once its first symbol has matched, put a cut, `~`, after that symbol",
    }
    .to_owned()
}
