//! Leaves lookahead holding a token, or under `!` a plain terminal: only a first match counts there,
//! and a scanner can find it.

use mimico_language::grammar::{Alternative, Expr, Grammar, Rule, RuleId, Terminal};

pub(super) fn extract(grammar: &mut Grammar) {
    let mut pieces: Vec<Rule> = Vec::new();
    let first_new = grammar.rules.len();
    for rule in &mut grammar.rules {
        let model = Rule { ty: None, left: None, ..rule.variant("ahead", Vec::new()) };
        rule.walk_mut(&mut |expr| {
            let Expr::Lookahead { expr: inner, is_negative } = expr else { return };
            // Neither its value nor the white space after it changes whether it matches.
            while let Expr::Lexeme(bare) | Expr::Text(bare) = &**inner {
                *inner = bare.clone();
            }
            **inner = match &**inner {
                Expr::Terminal(Terminal::Literal(_) | Terminal::Class(_) | Terminal::End) if *is_negative => return,
                Expr::Token(token) if *is_negative || !token.is_named => return,
                Expr::Call(call) => Expr::piece(call.rule),
                other => {
                    let mut piece = model.clone();
                    piece.heads.alternatives.push(Alternative::forwarding(other.clone(), false, model.span));
                    pieces.push(piece);
                    Expr::piece(RuleId(first_new + pieces.len() - 1))
                }
            };
        });
    }
    grammar.rules.extend(pieces);
}
