//! Whether two leads can never match at the same place. In doubt, they can.

use std::collections::HashMap;

use mimico_rt::internal::{fold_case, is_word_character};

use super::bytes::ByteSetExt;
use super::leads::{LeadId, Leads, Start};
use crate::grammar::{Class, Expr, Grammar, Literal, Longest, Rule, RuleId, Terminal};

#[derive(Default)]
pub(super) struct Exclusion {
    known: HashMap<(LeadId, LeadId), bool>,
    word_characters: Option<Class>,
    /// For the class of a name's later characters: whether it holds word characters alone.
    is_wordlike: HashMap<String, bool>,
}

impl Exclusion {
    pub fn excludes(&mut self, leads: &mut Leads<'_>, one: LeadId, other: LeadId) -> bool {
        if !leads.bytes_of(one).meets(leads.bytes_of(other)) {
            return true;
        }
        let key = (one.min(other), one.max(other));
        if let Some(&known) = self.known.get(&key) {
            return known;
        }
        let excludes = one != other && (self.keeps_out(leads, one, other) || self.keeps_out(leads, other, one));
        self.known.insert(key, excludes);
        excludes
    }

    fn keeps_out(&mut self, leads: &mut Leads<'_>, one: LeadId, other: LeadId) -> bool {
        let lead = leads.lead(one).clone();
        let other_start = leads.lead(other).start.clone();
        if let Start::Terminal(Terminal::Literal(literal)) = &other_start
            && (lead.unless.iter().any(|guard| implies(literal, guard))
                || matches!(lead.start, Start::Token(token) if self.is_reserved(leads.grammar, token, literal)))
        {
            return true;
        }
        match (&lead.start, &other_start) {
            (Start::Terminal(one), Start::Terminal(other)) => terminals_differ(one, other),
            (Start::Token(token), _) => {
                leads.of_rule(*token).leads.ids().into_iter().all(|inner| self.excludes(leads, inner, other))
            }
            _ => false,
        }
    }

    /// Whether the token is a name that would take exactly the keyword, and then refuses it.
    fn is_reserved(&mut self, grammar: &Grammar, token: RuleId, keyword: &Literal) -> bool {
        let Some([Expr::Except(inner, words)]) = only_items(&grammar[token]).as_deref() else { return false };
        let is_listed = |word: &Literal| {
            if word.ignores_case {
                fold(&word.text) == fold(&keyword.text)
            } else {
                word.text == keyword.text && !keyword.ignores_case
            }
        };
        let Some(mut name) = inner.rule() else { return false };
        if grammar[name].longest() == Some(Longest::Unrivalled) {
            name = grammar[name].contestants()[0];
        }
        let Some((first, later)) = name_classes(grammar, name) else { return false };
        let spellings =
            |c: char| if keyword.ignores_case { [c.to_ascii_lowercase(), c.to_ascii_uppercase()] } else { [c, c] };
        let holds = |(index, c): (usize, char)| {
            spellings(c).iter().all(|&c| if index == 0 { first.contains(c) } else { later.contains(c) })
        };
        // Beyond ASCII a keyword has spellings that the classes may lack; a name then takes less of it.
        let covers_odd_cases = !keyword.ignores_case || keyword.text.is_ascii();
        keyword.is_word
            && words.iter().any(is_listed)
            && keyword.text.chars().enumerate().all(holds)
            && covers_odd_cases
            && ((keyword.name_bytes().is_some() && grammar.names.contains(&name)) || self.is_wordlike(later))
    }

    fn is_wordlike(&mut self, class: &Class) -> bool {
        *self.is_wordlike.entry(class.name.clone()).or_insert_with(|| {
            let mut strangers = class.chars.clone();
            strangers.difference(
                &self.word_characters.get_or_insert_with(|| Class::known("", r"[\p{Alphabetic}\p{N}_]")).chars,
            );
            strangers.ranges().is_empty()
        })
    }
}

fn only_items(rule: &Rule) -> Option<Vec<&Expr>> {
    match rule.heads.alternatives.as_slice() {
        [only] if rule.tails.is_empty() => Some(only.items.iter().map(|item| item.expr.core()).collect()),
        _ => None,
    }
}

/// The two classes of a rule that is `[first] [later]*` or `[both]+`.
fn name_classes(grammar: &Grammar, id: RuleId) -> Option<(&Class, &Class)> {
    fn class<'a>(grammar: &'a Grammar, expr: &'a Expr) -> Option<&'a Class> {
        match expr.core() {
            Expr::Terminal(Terminal::Class(class)) => Some(class),
            other => only_items(&grammar[other.rule()?])
                .filter(|items| items.len() == 1)
                .and_then(|items| class(grammar, items[0])),
        }
    }
    let run = |expr: &'_ Expr, min: u16| matches!(expr, Expr::Repeat(run) if run.min == min && run.max.is_none() && !run.is_lazy && run.separator.is_none());
    match only_items(&grammar[id])?[..] {
        [first, later] if run(later, 0) => Some((class(grammar, first)?, class(grammar, later.children()[0])?)),
        [both] if run(both, 1) => class(grammar, both.children()[0]).map(|class| (class, class)),
        [piece] => name_classes(grammar, piece.rule()?),
        _ => None,
    }
}

fn terminals_differ(one: &Terminal, other: &Terminal) -> bool {
    match (one, other) {
        (Terminal::Literal(one), Terminal::Literal(other)) => {
            !can_match_beside(one, other) && !can_match_beside(other, one)
        }
        (Terminal::Literal(literal), Terminal::Class(class)) => {
            !literal.ignores_case && !literal.text.starts_with(|c| class.contains(c))
        }
        (Terminal::Class(one), Terminal::Class(other)) => {
            let mut shared = one.chars.clone();
            shared.intersect(&other.chars);
            shared.ranges().is_empty()
        }
        _ => false,
    }
}

/// Whether `long` is longer than `short`, and both can match at one place.
pub fn can_extend(short: &Literal, long: &Literal) -> bool {
    can_match_beside(short, long) && short.text.chars().count() < long.text.chars().count()
}

fn can_match_beside(short: &Literal, long: &Literal) -> bool {
    can_match_within(short, long) && !short.longer_literals().iter().any(|rival| implies(long, rival))
}

fn can_match_within(short: &Literal, long: &Literal) -> bool {
    let may_end = |rest: &str| !(short.is_word && rest.starts_with(is_word_character));
    if short.ignores_case || long.ignores_case {
        fold(&long.text).strip_prefix(&fold(&short.text)).is_some_and(may_end)
    } else {
        long.text.strip_prefix(&*short.text).is_some_and(may_end)
    }
}

/// Whether `guard` matches wherever `literal` does.
pub fn implies(literal: &Literal, guard: &Literal) -> bool {
    if guard.rivals.is_some() {
        return literal == guard;
    }
    let is_as_lax = guard.ignores_case || !literal.ignores_case;
    is_as_lax
        && can_match_within(guard, literal)
        && (!guard.is_word || literal.is_word || can_extend(guard, literal))
        && (guard.ignores_case || literal.text.starts_with(&*guard.text))
}

fn fold(text: &str) -> String {
    text.chars().map(fold_case).collect()
}
