//! `Num = digit+` matches `1 2`, since a lowercase rule skips white space wherever it is used.
//!
//! A token may hold a whole phrase on purpose, as a string holds `${ expression }`. So only rules
//! that spell out characters count as helpers.

use super::{Survey, Warnings, lone, repeated, walk_alternatives};
use crate::diagnostics::Warning;
use crate::grammar::{Expr, RuleId, Terminal};
use crate::syntax::{File, capitalized, is_uppercase};

pub(super) fn find(survey: &Survey<'_>, root: &File) -> Warnings {
    if !root.is_everyday() {
        return Vec::new();
    }
    let grammar = survey.grammar;
    let skips_nothing = survey.uses.reach(grammar.white_spaces());
    let is_phrase = phrases(survey);
    let helper = |expr: &Expr| match expr {
        Expr::Call(call) if !skips_nothing[call.rule.0] && !is_phrase[call.rule.0] && !grammar[call.rule].is_abnf => {
            Some(grammar[call.rule].name.clone())
        }
        // Only `Predef`'s lowercase rules are lexemes in a token.
        Expr::Lexeme(inner) => match inner.core() {
            Expr::Terminal(Terminal::Class(class)) => Some(class.name.clone()),
            Expr::Token(token) => Some(grammar[token.rule].name.clone()),
            _ => None,
        },
        _ => None,
    };

    let mut warnings = Vec::new();
    for &id in survey.used.iter().filter(|id| is_uppercase(&grammar[**id].name) && !skips_nothing[id.0]) {
        let mut seen: Vec<String> = Vec::new();
        walk_alternatives(survey.alternatives(id), &mut |alternative| {
            for item in &alternative.items {
                for helper in outside_groups(&item.expr).into_iter().filter_map(helper) {
                    if !is_uppercase(&helper) && !seen.contains(&helper) {
                        seen.push(helper.clone());
                        let (token, renamed) = (grammar[id].name.clone(), capitalized(helper.trim_start_matches('_')));
                        warnings.push(Warning::LowercaseHelper { token, helper, renamed }.at(item.span));
                    }
                }
            }
        });
    }
    warnings
}

/// For each rule, whether it is made of tokens or nests, and is not just a character in some cases.
fn phrases(survey: &Survey<'_>) -> Vec<bool> {
    let is_character = |id: RuleId| {
        survey
            .alternatives(id)
            .iter()
            .any(|one| matches!(lone(one).map(repeated), Some(Expr::Terminal(Terminal::Class(_)))))
    };
    let is_one_character = |id: RuleId| {
        survey.alternatives(id).iter().all(|one| matches!(lone(one), Some(Expr::Terminal(Terminal::Class(_)))))
    };
    survey.uses.least_set(|id, known| {
        let mut holds_phrase = false;
        survey.grammar[id].walk(&mut |expr| {
            holds_phrase |= match expr {
                Expr::Token(token) => !is_one_character(token.rule),
                Expr::Call(call) => known[call.rule.0],
                Expr::Terminal(Terminal::Number(_) | Terminal::Extern(_)) => true,
                Expr::Terminal(Terminal::Literal(_)) => survey.is_recursive[id.0],
                _ => false,
            }
        });
        holds_phrase && !is_character(id)
    })
}

/// The expression and all within it but the items of groups, which have places of their own.
fn outside_groups(expr: &Expr) -> Vec<&Expr> {
    match expr {
        Expr::Group(_) => Vec::new(),
        _ => [expr].into_iter().chain(expr.children().into_iter().flat_map(outside_groups)).collect(),
    }
}
