//! A `pub` rule must not take the name of the function that `error` brings.

use crate::diagnostics::{Diagnostic, Problem};
use crate::grammar::{Expr, Grammar, Terminal};

pub(super) fn check(grammar: &Grammar) -> Option<Diagnostic> {
    let entry = grammar.entries.iter().find(|entry| entry.function == "parse_recover")?;
    let mut recovers = false;
    for rule in &grammar.rules {
        rule.walk(&mut |expr| recovers |= matches!(expr, Expr::Terminal(Terminal::Error)));
    }
    recovers.then(|| Problem::RecoverIsTaken.at(grammar[entry.rule].span))
}
