//! Alternatives that can never win, since an earlier one is there first wherever they match.

use std::collections::HashMap;

use super::automaton::{ACCEPT, Automaton, Bound, may_be_refused};
use super::coverage::Coverage;
use super::{Survey, Warnings};
use crate::diagnostics::Warning;
use crate::grammar::{Alternative, Expr, RuleId};
use crate::syntax::is_uppercase;

/// How the winner of a choice is found.
#[derive(Clone, Copy, PartialEq)]
enum Selection {
    /// The first with which the whole input parses.
    Backtracking,
    /// The first that matches, as in `%skip`.
    FirstMatch,
    /// The longest first match, as in a token.
    Longest,
}

struct Finder<'s, 'a> {
    survey: &'s Survey<'a>,
    coverage: Coverage<'s, 'a>,
    /// For each rule, how often it is called, and how often it is taken as a token.
    uses: Vec<(usize, usize)>,
    is_done: Vec<bool>,
    warnings: Warnings,
}

/// An earlier alternative, and the text on which it is sure to win.
struct Rival<'a> {
    alternative: &'a Alternative,
    automaton: Automaton<'a>,
    by_cut: bool,
}

pub(super) fn find(survey: &Survey<'_>) -> Warnings {
    let grammar = survey.grammar;
    let mut uses = vec![(0, 0); grammar.rules.len()];
    for &id in &survey.used {
        grammar[id].walk(&mut |expr| match expr {
            Expr::Call(call) => uses[call.rule.0].0 += 1,
            Expr::Token(token) => uses[token.rule.0].1 += 1,
            _ => {}
        });
    }
    let is_done = vec![false; uses.len()];
    let mut finder = Finder { survey, coverage: Coverage::new(survey), uses, is_done, warnings: Vec::new() };
    // Tokens first: they pass on to the rules that end them that only the first match counts.
    for &id in &survey.used {
        match is_uppercase(&grammar[id].name) {
            _ if finder.uses[id.0].1 == 0 => {}
            // Every match of such a token counts.
            true if grammar.settings.longest_match.is_some() => {}
            true => finder.rule(id, Selection::Longest),
            false => finder.rule(id, Selection::FirstMatch),
        }
    }
    survey.used.iter().for_each(|&id| finder.rule(id, Selection::Backtracking));
    finder.warnings
}

impl<'a> Finder<'_, 'a> {
    fn rule(&mut self, id: RuleId, selection: Selection) {
        // What holds for one set of arguments need not hold for the next.
        if std::mem::replace(&mut self.is_done[id.0], true) || self.survey.grammar[id].name.contains('<') {
            return;
        }
        let is_left_recursive = self.survey.left_cycles[id.0].is_some();
        let selection = if is_left_recursive { Selection::Backtracking } else { selection };
        let is_only_first =
            selection == Selection::FirstMatch || (selection == Selection::Longest && self.uses[id.0].0 == 0);
        self.choice(id, self.survey.alternatives(id), selection, is_only_first);
    }

    fn choice(&mut self, rule: RuleId, alternatives: &'a [Alternative], selection: Selection, is_only_first: bool) {
        // A strict action further on may refuse one value, and take another for the same text.
        if alternatives.len() > 1 && (is_only_first || !self.survey.grammar.settings.is_strict) {
            self.compare(rule, alternatives, selection);
        }
        for alternative in alternatives {
            let is_only_first = is_only_first && !may_be_refused(self.survey, alternative);
            for (index, item) in alternative.items.iter().enumerate() {
                self.expr(rule, &item.expr, is_only_first && index + 1 == alternative.items.len());
            }
        }
    }

    fn expr(&mut self, rule: RuleId, expr: &'a Expr, is_only_first: bool) {
        match expr.core() {
            Expr::Group(choice) if is_only_first => {
                self.choice(rule, &choice.alternatives, Selection::FirstMatch, true)
            }
            Expr::Group(choice) => self.choice(rule, &choice.alternatives, Selection::Backtracking, false),
            Expr::Call(call) if is_only_first && self.uses[call.rule.0] == (1, 0) => {
                self.rule(call.rule, Selection::FirstMatch)
            }
            // A repetition that nothing follows has no cause to go back.
            Expr::Repeat(repeat) if repeat.separator.is_none() => {
                self.expr(rule, &repeat.body, is_only_first && repeat.min <= 1)
            }
            other => other.children().into_iter().for_each(|child| self.expr(rule, child, false)),
        }
    }

    fn compare(&mut self, rule: RuleId, alternatives: &'a [Alternative], selection: Selection) {
        let survey = self.survey;
        let mut written: HashMap<Vec<&str>, &Alternative> = HashMap::new();
        let mut rivals: Vec<Rival<'a>> = Vec::new();
        for (index, alternative) in alternatives.iter().enumerate() {
            let symbols = symbols(survey, alternative);
            if let Some(first) = written.get(&symbols).filter(|_| !survey.grammar.settings.is_strict) {
                let line = survey.sources.line(first.span);
                self.warnings.push(Warning::RepeatedAlternative { line }.at(alternative.span));
                continue;
            }
            written.insert(symbols, alternative);
            // Precedence, and not only their order, decides between operators.
            let is_operator =
                survey.opens_with_operand(rule, alternative) || survey.closes_with_operand(rule, alternative);
            if is_operator || self.coverage.is_spent() {
                continue;
            }
            if let Some(warning) = self.defeat(rule, alternative, &rivals, selection) {
                self.warnings.push(warning.at(alternative.span));
            } else if index + 1 < alternatives.len() {
                rivals.extend(self.rival(rule, alternative, selection));
            }
        }
    }

    fn rival(&mut self, rule: RuleId, alternative: &'a Alternative, selection: Selection) -> Option<Rival<'a>> {
        let items = alternative.items.as_slice();
        let cut = items.iter().position(|item| matches!(item.expr, Expr::Cut));
        let (items, bound) = match (selection, cut) {
            (Selection::Backtracking | Selection::FirstMatch, Some(cut)) => (&items[..cut], Bound::Prefix),
            _ if may_be_refused(self.survey, alternative) => return None,
            (Selection::Backtracking, _) => (items, Bound::Lower),
            (Selection::FirstMatch, _) => (items, Bound::Prefix),
            (Selection::Longest, _) => (items, Bound::Greedy),
        };
        let by_cut = cut.is_some() && bound == Bound::Prefix;
        Some(Rival { alternative, automaton: self.coverage.automaton(items, bound, rule), by_cut })
    }

    fn defeat(
        &mut self,
        rule: RuleId,
        loser: &'a Alternative,
        rivals: &[Rival<'a>],
        selection: Selection,
    ) -> Option<Warning> {
        if rivals.is_empty() {
            return None;
        }
        let is_first_match = selection == Selection::FirstMatch;
        let own = self.coverage.automaton(&loser.items, Bound::Upper { opens_tokens: is_first_match }, rule);
        let winner =
            rivals.iter().find(|rival| self.coverage.covers(&rival.automaton, &own, rival.by_cut || is_first_match))?;

        let earlier = symbols(self.survey, winner.alternative).join(" ");
        let is_empty = winner.automaton.closure(vec![winner.automaton.start]).contains(&ACCEPT);
        Some(match self.coverage.taken_keyword {
            Some((token, keyword)) => Warning::ShadowedKeyword {
                token: self.survey.grammar[token].name.clone(),
                keyword: keyword.text.to_string(),
            },
            None if winner.by_cut => Warning::ShadowedByCut { earlier },
            None if is_first_match && is_empty => Warning::ShadowedByEmpty { earlier },
            None if is_first_match => Warning::ShadowedByPrefix { earlier },
            None => Warning::ShadowedAlternative { earlier },
        })
    }
}

/// As they are written.
fn symbols<'a>(survey: &Survey<'a>, alternative: &Alternative) -> Vec<&'a str> {
    let symbols: Vec<&str> = alternative.items.iter().map(|item| survey.sources.slice(item.span)).collect();
    if symbols.is_empty() { vec!["epsilon"] } else { symbols }
}
