//! Which alternatives match just one character. A specification spells out a class as `"!" | "$" | Digit`,
//! and one set for them all spares the automaton a thread and a class of characters for each.

use std::collections::HashMap;

use mimico_language::grammar::{Alternative, Choice, Class, Expr, Grammar, RuleId, Terminal};

use super::alphabet::CharSet;

pub(super) struct Singles<'a> {
    grammar: &'a Grammar,
    rules: HashMap<RuleId, Option<CharSet>>,
}

impl<'a> Singles<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        Self { grammar, rules: HashMap::new() }
    }

    pub fn alternative(&mut self, alternative: &Alternative) -> Option<CharSet> {
        let ([only], None) = (alternative.items.as_slice(), alternative.level) else { return None };
        match &only.expr {
            Expr::Terminal(Terminal::Class(class)) => Some(of_class(class)),
            Expr::Terminal(Terminal::Literal(literal)) if literal.is_unconditional() => {
                of_char(literal.text.parse().ok()?, literal.ignores_case)
            }
            Expr::Group(choice) => self.choice(choice),
            Expr::Call(call) => self.rule(call.rule),
            _ => None,
        }
    }

    fn rule(&mut self, id: RuleId) -> Option<CharSet> {
        if !self.rules.contains_key(&id) {
            let rule = &self.grammar[id];
            let chars = if rule.tails.is_empty() { self.choice(&rule.heads) } else { None };
            self.rules.insert(id, chars);
        }
        self.rules[&id].clone()
    }

    fn choice(&mut self, choice: &Choice) -> Option<CharSet> {
        let sets = choice.alternatives.iter().map(|one| self.alternative(one)).collect::<Option<Vec<_>>>()?;
        let mut chars = sets.concat();
        chars.sort();
        chars.dedup();
        Some(chars)
    }
}

pub(super) fn of_class(class: &Class) -> CharSet {
    class.ranges().map(|(low, high)| (low.into(), high.into())).collect()
}

/// `None` where the cases of the character are left to the Unicode tables of the user's compiler.
pub(super) fn of_char(c: char, ignores_case: bool) -> Option<CharSet> {
    let cases = if ignores_case { vec![c.to_ascii_uppercase(), c.to_ascii_lowercase()] } else { vec![c] };
    (c.is_ascii() || !ignores_case).then(|| cases.into_iter().map(|case| (case.into(), case.into())).collect())
}
