//! Which alternatives cannot match without an `error`.

use crate::grammar::{Alternative, Choice, Expr, Grammar, Item, Terminal};
use crate::graph::Graph;

pub struct Recovery {
    /// Whether the grammar has an `error` at all.
    pub is_used: bool,
    /// For each rule, whether it can match without one.
    is_sound: Vec<bool>,
}

impl Recovery {
    pub fn of(grammar: &Grammar) -> Self {
        let mut is_used = false;
        grammar
            .rules
            .iter()
            .for_each(|rule| rule.walk(&mut |expr| is_used |= matches!(expr, Expr::Terminal(Terminal::Error))));
        let is_sound = match is_used {
            true => Graph::of_uses(grammar).least_set(|id, known| any_is_sound(&grammar[id].heads, known)),
            false => Vec::new(),
        };
        Self { is_used, is_sound }
    }

    pub fn needs_error(&self, alternative: &Alternative) -> bool {
        self.is_used && !alternative.items.iter().all(|item| is_sound(&item.expr, &self.is_sound))
    }

    /// The grammar as `parse` knows it: an alternative that needs an `error` matches nothing. One with
    /// a cut stays, since it may still drop the others.
    pub fn without_errors(&self, grammar: &Grammar) -> Grammar {
        let prune = |alternative: &mut Alternative| {
            if self.needs_error(alternative) && !alternative.has_cut() {
                alternative.items = vec![Item::unread(Expr::Terminal(Terminal::Error), alternative.span)];
            }
        };
        let mut pruned = grammar.clone();
        for rule in &mut pruned.rules {
            rule.alternatives_mut().for_each(prune);
            rule.walk_mut(&mut |expr| {
                if let Expr::Group(choice) = expr {
                    choice.alternatives.iter_mut().for_each(prune);
                }
            });
        }
        // What only recovery calls says nothing of what can follow a rule.
        let roots = grammar.roots();
        let is_reached = Graph::of_uses(&pruned).reach(roots);
        for (rule, _) in pruned.rules.iter_mut().zip(is_reached).filter(|(_, is_reached)| !is_reached) {
            (rule.heads.alternatives, rule.tails.alternatives) = (Vec::new(), Vec::new());
        }
        pruned
    }

    /// Whether a mistake within the choice can be covered by one of its alternatives.
    pub fn covers(&self, choice: &Choice) -> bool {
        choice.alternatives.iter().any(|alternative| self.needs_error(alternative))
    }
}

fn any_is_sound(choice: &Choice, rules: &[bool]) -> bool {
    choice.alternatives.iter().any(|alternative| alternative.items.iter().all(|item| is_sound(&item.expr, rules)))
}

fn is_sound(expr: &Expr, rules: &[bool]) -> bool {
    match expr.core() {
        Expr::Terminal(terminal) => *terminal != Terminal::Error,
        Expr::Call(call) => rules[call.rule.0],
        Expr::Group(choice) => any_is_sound(choice, rules),
        Expr::Repeat(repeat) => repeat.min == 0 || is_sound(&repeat.body, rules),
        _ => true,
    }
}
