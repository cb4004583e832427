//! With a rule for each level, `a && b` is read as `a & &b`: the tighter rule gets there first.
//!
//! Within one rule with right operands that cannot happen, as only the longest operator is tried.
//! This is for grammars with no tokens. `split_readings` is for the everyday form.

use std::collections::{HashMap, HashSet};

use super::{Survey, Warnings, lone};
use crate::diagnostics::Warning;
use crate::facts::can_extend;
use crate::grammar::{Alternative, Expr, Item, Literal, RuleId, Terminal};
use crate::source::Span;

/// Each pair of operators costs a walk through the grammar. Real ones have a handful.
const MOST_PAIRS: usize = 200;

/// A literal that stands right after an operand.
struct Operator<'a> {
    rule: RuleId,
    left: RuleId,
    literal: &'a Literal,
    right: Option<&'a Expr>,
    span: Span,
}

pub(super) fn find(survey: &Survey<'_>) -> Warnings {
    let mut operators = Vec::new();
    for &rule in &survey.used {
        let mut finder = Finder { survey, rule, found: &mut operators };
        survey.alternatives(rule).iter().for_each(|alternative| finder.items(&alternative.items, None));
    }
    let mut by_first_character: HashMap<char, Vec<(usize, &Operator<'_>)>> = HashMap::new();
    for (index, operator) in operators.iter().enumerate().filter(|(_, operator)| !operator.literal.is_word) {
        let alike = operator.literal.text.chars().next().map(|first| by_first_character.entry(first).or_default());
        alike.filter(|alike| alike.len() < MOST_PAIRS).into_iter().for_each(|alike| alike.push((index, operator)));
    }
    let mut pairs = Vec::new();
    for alike in by_first_character.values() {
        for &long in alike {
            let shorter = alike.iter().filter(|(_, short)| long.1.literal.text.starts_with(&*short.literal.text));
            pairs.extend(
                shorter.filter(|(_, short)| can_extend(short.literal, long.1.literal)).map(|&short| (long, short)),
            );
        }
    }
    pairs.sort_by_key(|((long, _), (short, _))| (*long, *short));

    let split = |((long_index, long), (short_index, short)): ((usize, &Operator<'_>), (usize, &Operator<'_>))| {
        let (whole, first) = (long.literal.text.to_string(), short.literal.text.to_string());
        let second = whole[first.len()..].to_owned();
        let rule = survey.grammar[short.rule].name.clone();
        let is_split = can_start(survey, short.right?, &second, &mut HashSet::new())
            && is_tried_first(survey, short, long, short_index < long_index);
        is_split.then(|| Warning::SplitLiteral { whole, first, second, rule }.at(long.span))
    };
    pairs.into_iter().take(MOST_PAIRS).filter_map(split).collect()
}

fn is_tried_first(survey: &Survey<'_>, short: &Operator<'_>, long: &Operator<'_>, is_written_first: bool) -> bool {
    if short.rule == long.rule {
        let has_right_operands =
            survey.alternatives(short.rule).iter().any(|one| survey.closes_with_operand(short.rule, one));
        return is_written_first && short.left == long.left && !has_right_operands;
    }
    !survey.share_left_cycle(short.rule, long.rule) && survey.corners.reach([long.left])[short.rule.0]
}

/// Whether `text` is a terminal that the expression can start with.
fn can_start(survey: &Survey<'_>, expr: &Expr, text: &str, seen: &mut HashSet<RuleId>) -> bool {
    let alternatives = match expr.core() {
        Expr::Terminal(Terminal::Literal(literal)) => return *literal.text == *text,
        Expr::Terminal(Terminal::Class(class)) => return text.parse().is_ok_and(|c| class.contains(c)),
        Expr::Repeat(repeat) => return can_start(survey, &repeat.body, text, seen),
        Expr::Group(choice) => &choice.alternatives,
        other => match other.rule() {
            Some(rule) if seen.insert(rule) => survey.alternatives(rule),
            _ => return false,
        },
    };
    alternatives.iter().any(|one| {
        let opening = one.items[..survey.nullable.opening_count(&one.items)].iter();
        // Lookahead may well be there to rule this out.
        opening.take_while(|item| !is_lookahead(item)).any(|item| can_start(survey, &item.expr, text, seen))
    })
}

fn is_lookahead(item: &Item) -> bool {
    matches!(item.expr.core(), Expr::Lookahead { .. })
}

struct Finder<'s, 'a> {
    survey: &'s Survey<'a>,
    rule: RuleId,
    found: &'s mut Vec<Operator<'a>>,
}

impl<'a> Finder<'_, 'a> {
    /// `left` is the rule that has just matched.
    fn items(&mut self, items: &'a [Item], mut left: Option<RuleId>) {
        let items: Vec<&Item> = items.iter().filter(|item| !matches!(item.expr, Expr::Cut | Expr::Effect(_))).collect();
        for (index, item) in items.iter().enumerate() {
            self.expr(&item.expr, left, items.get(index + 1).map(|next| &next.expr), item.span);
            left = item.expr.core().rule();
        }
    }

    fn expr(&mut self, expr: &'a Expr, left: Option<RuleId>, right: Option<&'a Expr>, span: Span) {
        if let Some(left) = left {
            let rule = self.rule;
            let literals = self.literals(expr).into_iter();
            self.found.extend(literals.map(|literal| Operator { rule, left, literal, right, span }));
        }
        match expr.core() {
            Expr::Group(choice) => {
                let longer = choice.alternatives.iter().filter(|branch| lone_literal(branch).is_none());
                longer.for_each(|branch| self.items(&branch.items, left));
            }
            Expr::Repeat(repeat) => {
                self.expr(&repeat.body, left, None, span);
                if let Some(separator) = &repeat.separator {
                    self.expr(separator, repeat.body.core().rule(), Some(&repeat.body), span);
                }
            }
            _ => {}
        }
    }

    /// The literals that the expression can be: itself, in a group, or in a rule of operators.
    fn literals(&self, expr: &'a Expr) -> Vec<&'a Literal> {
        let alternatives = match expr.core() {
            Expr::Terminal(Terminal::Literal(literal)) => return vec![literal],
            Expr::Group(choice) => &choice.alternatives,
            other => other.rule().map_or(&[][..], |rule| self.survey.alternatives(rule)),
        };
        let mut literals: Vec<&Literal> = alternatives.iter().take(MOST_PAIRS).filter_map(lone_literal).collect();
        if matches!(expr.core(), Expr::Token(_)) {
            // A token takes the longest.
            literals.sort_by_key(|literal| std::cmp::Reverse(literal.text.len()));
        }
        literals
    }
}

fn lone_literal(alternative: &Alternative) -> Option<&Literal> {
    if let Expr::Terminal(Terminal::Literal(literal)) = lone(alternative)? { Some(literal) } else { None }
}
