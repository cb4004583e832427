//! In a grammar that has lines, `%skip` does not match a bare line end.
//!
//! An alternative that is a class, or a run of one, loses its `\n`. The `\r` before a `\n` may still be skipped,
//! which leaves a line end all the same. Any other match is refused if it is just a line end.

use std::rc::Rc;

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

use crate::grammar::{Alternative, Class, Expr, Grammar, Literal, RuleId, Terminal};

pub(super) fn keep_from_skip(grammar: &mut Grammar) {
    let Some(white_space) = grammar.white_space else { return };
    let mut run = grammar[white_space].heads.alternatives[0].items[0].expr.clone();
    let Expr::Repeat(repeat) = &mut run else { unreachable!("white space is a run") };
    let mut may_match_one = false;
    match &mut repeat.body {
        Expr::Except(piece, _) => {
            let once = piece.rule().expect("each match of `%skip` is that of a rule");
            let mut alternatives = grammar[once].heads.alternatives.clone();
            for alternative in &mut alternatives {
                let is_narrowed = alternative.items.len() == 1 && narrow(&mut alternative.items[0].expr);
                may_match_one |= !is_narrowed && opens_with_line_end(alternative, grammar, &mut Vec::new());
            }
            grammar[once].heads.alternatives = alternatives;
        }
        terminal => may_match_one = !narrow(terminal),
    }
    if may_match_one {
        let piece =
            if let Expr::Except(piece, _) = &repeat.body { piece.clone() } else { Box::new(repeat.body.clone()) };
        repeat.body = Expr::Except(piece, ["", "\n", "\r\n"].map(Literal::exact).into());
    }
    grammar[white_space].heads.alternatives[0].items[0].expr = run;
}

/// Says whether it is now sure to match no bare line end.
fn narrow(expr: &mut Expr) -> bool {
    match expr {
        Expr::Terminal(Terminal::Literal(literal)) => !matches!(&*literal.text, "\n" | "\r\n"),
        Expr::Terminal(Terminal::Class(class)) if class.contains('\n') => {
            let mut chars = class.chars.clone();
            chars.difference(&ClassUnicode::new([ClassUnicodeRange::new('\n', '\n')]));
            let is_left = !chars.ranges().is_empty();
            if is_left {
                *class = Rc::new(Class { name: format!("[{}--\\n]", class.name), chars });
            }
            is_left
        }
        Expr::Terminal(Terminal::Class(_)) => true,
        Expr::Repeat(repeat) if repeat.min <= 1 && repeat.separator.is_none() => {
            matches!(repeat.body, Expr::Terminal(Terminal::Class(_))) && narrow(&mut repeat.body)
        }
        _ => false,
    }
}

/// In doubt, it does.
fn opens_with_line_end(alternative: &Alternative, grammar: &Grammar, seen: &mut Vec<RuleId>) -> bool {
    let alternatives = match alternative.items.first().map(|first| first.expr.core()) {
        Some(Expr::Terminal(Terminal::Literal(literal))) => return literal.text.starts_with(['\n', '\r']),
        Some(Expr::Terminal(Terminal::Class(class))) => return class.contains('\n') || class.contains('\r'),
        Some(Expr::Group(choice)) => &choice.alternatives,
        Some(Expr::Call(call)) if !seen.contains(&call.rule) => {
            seen.push(call.rule);
            &grammar[call.rule].heads.alternatives
        }
        _ => return true,
    };
    alternatives.iter().any(|inner| opens_with_line_end(inner, grammar, seen))
}
