//! Settles a run of characters that only other runs can follow.
//!
//! ```text
//! list = "[" ws value (ws "," ws value)* ws "]"
//! value = ws "x" ws
//! ws = " "*
//! ```
//!
//! A blank after `x` may go to either `ws`. But whatever the first gives back, the second must take, and it
//! could as well take less. So the longest run is part of the first parse if there is any.

use mimico_language::facts::{ByteSetExt, one_byte};
use mimico_language::grammar::{Expr, Grammar, Repeat, Terminal, Unit};
use mimico_rt::internal::{ByteSet, END};

use super::certainty::Certainty;
use super::follow::{Fork, forks};
use super::{Decision, FirstSets, Reach};

pub(super) fn settle(grammar: &Grammar, reach: &Reach, decisions: &mut [Decision]) {
    let (mut is_needed, mut heeds_position) = (false, grammar.settings.is_strict);
    for rule in &grammar.rules {
        heeds_position |= rule.has_levels();
        rule.walk(&mut |expr| match expr {
            Expr::Repeat(repeat) => {
                is_needed |= is_run(repeat, decisions) && !decisions[repeat.iteration.0].conflicting.is_empty()
            }
            // These take nothing, so FOLLOW does not show them, and yet they care where a run has stopped.
            Expr::Lookahead { .. } | Expr::Except(..) | Expr::Terminal(Terminal::Error) => heeds_position = true,
            Expr::Terminal(Terminal::Line(..) | Terminal::Capture(..)) => heeds_position = true,
            _ => {}
        });
    }
    if heeds_position || !is_needed {
        return;
    }

    // Where the runs that may be empty take nothing, FOLLOW holds only what cannot take less.
    let mut without_runs = grammar.clone();
    for rule in &mut without_runs.rules {
        rule.walk_mut(&mut |expr| {
            if let Expr::Repeat(repeat) = expr
                && repeat.min == 0
                && is_run(repeat, decisions)
            {
                repeat.body = Expr::Terminal(Terminal::Never("()".into()));
            }
        });
    }
    let mut firsts = FirstSets::new(&without_runs, reach);
    for (fork, follow) in forks(&mut firsts, &Certainty::of(&without_runs)).0 {
        let Fork::Iteration(repeat) = fork else { continue };
        let end = if grammar.settings.unit == Unit::Byte { ByteSet::EMPTY } else { one_byte(END) };
        let run = decisions[repeat.iteration.0].run.without(end);
        if is_run(repeat, decisions) && !follow.accepts && !firsts.bytes(&follow.firsts).meets(run) {
            let decision = &mut decisions[repeat.iteration.0];
            (decision.conflicting, decision.doubtful) = (ByteSet::EMPTY, ByteSet::EMPTY);
            decision.absorbed = decision.branches[1].bytes.and(run);
            decision.branches[1].bytes = decision.branches[1].bytes.without(run);
        }
    }
}

/// Whether it is greedy, and each iteration is any one character of a set.
fn is_run(repeat: &Repeat, decisions: &[Decision]) -> bool {
    let Decision { branches, run, .. } = &decisions[repeat.iteration.0];
    let is_plain = !repeat.is_lazy && repeat.max.is_none() && repeat.min <= 1 && repeat.separator.is_none();
    is_plain && branches[0].bytes.without(*run).is_empty()
}
