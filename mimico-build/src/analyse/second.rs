//! A second symbol of lookahead, after a name. Most conflicts of a real grammar start with one:
//!
//! ```text
//! stmt = Name ":" stmt | Name "=" e | e      after a name: ":", then "=", then what goes on with or follows e
//! ```

use super::Nullable;
use super::follow::later_round;
use super::leads::{First, Leads};
use super::lexicon::Lexicon;
use crate::grammar::{Action, Alternative, Expr, Repeat, RuleId, Terminal};

/// For the matches that start with a name: FIRST of what comes after it. That is nullable if the name may
/// be all of the match.
pub(super) struct AfterName<'a> {
    lexicon: &'a Lexicon,
    nullable: Nullable,
    rules: Vec<Option<First>>,
}

impl<'a> AfterName<'a> {
    pub fn new(lexicon: &'a Lexicon, leads: &Leads<'_>) -> Self {
        Self { lexicon, nullable: Nullable::of(leads.grammar), rules: vec![None; leads.grammar.rules.len()] }
    }

    pub fn of_alternative(&mut self, alternative: &Alternative, leads: &mut Leads<'_>) -> First {
        let ends_search = |action: &Action| action.ends_search(leads.grammar);
        let items = &alternative.items;
        if alternative.final_actions().chain(items.iter().flat_map(|item| item.expr.actions())).any(ends_search) {
            return leads.anything();
        }
        self.of_sequence(items.iter().map(|item| &item.expr), leads)
    }

    /// One iteration, with its separator if it is a later one.
    pub fn of_iteration(&mut self, repeat: &Repeat, is_later: bool, leads: &mut Leads<'_>) -> First {
        if self.nullable.expr(&repeat.body) && !is_later {
            return leads.anything();
        }
        let after = self.of_sequence(repeat.separator.iter().filter(|_| is_later).chain([&repeat.body]), leads);
        after.then(|| if repeat.can_repeat() { later_round(repeat, leads).or(First::empty()) } else { First::empty() })
    }

    fn of_sequence<'e>(&mut self, exprs: impl Iterator<Item = &'e Expr>, leads: &mut Leads<'_>) -> First {
        let (mut after, mut is_at_start) = (First::default(), true);
        for expr in exprs {
            after = after.then(|| leads.of_expr(expr, 0));
            if is_at_start {
                after = after.or(self.of_expr(expr, leads));
                is_at_start = self.nullable.expr(expr);
            } else if !after.is_nullable {
                break;
            }
        }
        after
    }

    fn of_alternatives(&mut self, alternatives: &[Alternative], leads: &mut Leads<'_>) -> First {
        alternatives.iter().fold(First::default(), |all, one| all.or(self.of_alternative(one, leads)))
    }

    fn of_expr(&mut self, expr: &Expr, leads: &mut Leads<'_>) -> First {
        let is_name = |expr: &Expr| matches!(expr.core(), Expr::Token(token) if self.lexicon.is_name(token.rule));
        match expr {
            Expr::Lexeme(inner) if is_name(inner) => First::empty(),
            Expr::Text(inner) | Expr::Lexeme(inner) | Expr::Described(inner, _) | Expr::Except(inner, _) => {
                self.of_expr(inner, leads)
            }
            Expr::Call(call) => self.of_rule(call.rule, leads),
            Expr::Group(choice) => self.of_alternatives(&choice.alternatives, leads),
            Expr::Repeat(repeat) => self.of_iteration(repeat, false, leads),
            Expr::Token(_) if !is_name(expr) && leads.exact_start(expr).is_some() => First::default(),
            Expr::Token(_) | Expr::Cut | Expr::Terminal(Terminal::Extern(_)) => leads.anything(),
            Expr::Terminal(_) | Expr::Lookahead { .. } | Expr::Effect(_) | Expr::Left => First::default(),
        }
    }

    fn of_rule(&mut self, id: RuleId, leads: &mut Leads<'_>) -> First {
        if let Some(known) = &self.rules[id.0] {
            return known.clone();
        }
        let rule = &leads.grammar[id];
        let mut after = self.of_alternatives(&rule.heads.alternatives, leads);
        if rule.heads.alternatives.iter().any(|head| self.nullable.alternative(head)) {
            after = after.or(self.of_alternatives(&rule.tails.alternatives, leads));
        }
        let after = after.then(|| leads.of_tails(id));
        self.rules[id.0].insert(after).clone()
    }
}
