//! Whether two first symbols can never match at the same place. In doubt, they can.

use std::collections::HashMap;

use mimico_language::facts::{ByteSetExt, can_match_beside, fold, implies};
use mimico_language::grammar::{Class, Expr, Grammar, Literal, Longest, Rule, RuleId, Terminal};

use super::first::{FirstSets, Start, SymbolId};
use super::lines;

#[derive(Default)]
pub(super) struct Exclusion {
    known: HashMap<(SymbolId, SymbolId), bool>,
    word_characters: Option<Class>,
    /// For the class of a name's later characters: whether it holds word characters alone.
    is_wordlike: HashMap<String, bool>,
}

impl Exclusion {
    pub fn excludes(&mut self, firsts: &mut FirstSets<'_>, one: SymbolId, other: SymbolId) -> bool {
        if !firsts.bytes_of(one).meets(firsts.bytes_of(other)) {
            return true;
        }
        let key = (one.min(other), one.max(other));
        if let Some(&known) = self.known.get(&key) {
            return known;
        }
        let excludes = one != other && (self.keeps_out(firsts, one, other) || self.keeps_out(firsts, other, one));
        self.known.insert(key, excludes);
        excludes
    }

    fn keeps_out(&mut self, firsts: &mut FirstSets<'_>, one: SymbolId, other: SymbolId) -> bool {
        let first_symbol = firsts.first_symbol(one).clone();
        let other_start = firsts.first_symbol(other).start.clone();
        if let Start::Terminal(Terminal::Literal(literal)) = &other_start
            && (first_symbol.unless.iter().any(|guard| implies(literal, guard))
                || matches!(first_symbol.start, Start::Token(token) if self.is_reserved(firsts.grammar, token, literal)))
        {
            return true;
        }
        match (&first_symbol.start, &other_start) {
            (Start::Terminal(one), Start::Terminal(other)) => terminals_differ(one, other),
            (Start::Token(token), _) => {
                firsts.of_rule(*token).firsts.ids().into_iter().all(|inner| self.excludes(firsts, inner, other))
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
        (Terminal::Line(one, region), Terminal::Line(other, same)) => region == same && lines::differ(*one, *other),
        (Terminal::Class(one), Terminal::Class(other)) => {
            let mut shared = one.chars.clone();
            shared.intersect(&other.chars);
            shared.ranges().is_empty()
        }
        // Under `%bytes` these may share the byte that stands for the end.
        (Terminal::End, Terminal::Literal(_) | Terminal::Class(_)) => true,
        _ => false,
    }
}
