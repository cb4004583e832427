//! A rule's alternatives as left recursion and precedence see them.

use crate::analysis::{Analysis, Reach};
use crate::grammar::{Grammar, Mark, RuleId, Symbol};

/// An alternative of a rule, or of another that a unit alternative stands for.
pub struct Form<'g> {
    /// The indices of the unit alternatives that lead here, then that of the alternative itself.
    pub path: Vec<usize>,
    /// The symbols before the others, which here match nothing.
    pub empty: &'g [Symbol],
    /// The first symbol of the body could be empty too, but here it takes input.
    pub must_take: bool,
    /// The next symbol, if it calls a rule of the same left-recursive cycle.
    pub leading: Option<RuleId>,
    /// The other symbols.
    pub body: &'g [Symbol],
    /// Higher levels bind tighter.
    pub level: usize,
    pub grouping: Grouping,
    pub has_right_operand: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Grouping {
    Left,
    Right,
    NonAssoc,
}

/// The forms of a rule, in textual order. The grammar must have no rule that derives just itself.
pub fn forms<'g>(analysis: &Analysis<'g>, rule: RuleId) -> Vec<Form<'g>> {
    let mut forms: Vec<Form> = Vec::new();
    for (path, mark, symbols) in expand(analysis, rule, rule) {
        let (level, grouping) = match (mark, forms.last()) {
            (Mark::Same, Some(before)) => (before.level, before.grouping),
            (Mark::SameRight, Some(before)) => (before.level, Grouping::Right),
            (Mark::Right, _) => (forms.len(), Grouping::Right),
            (Mark::NonAssoc, _) => (forms.len(), Grouping::NonAssoc),
            _ => (forms.len(), Grouping::Left),
        };
        for peer in forms.iter_mut().filter(|form| form.level == level) {
            peer.grouping = grouping;
        }
        let recursion = recursion(analysis, rule, symbols);
        // Each symbol before the left recursion may be the first to take input, or none does.
        for count in 0..=recursion.unwrap_or(0) {
            let (empty, rest) = symbols.split_at(count);
            let (leading, body) = match rest {
                [Symbol::Call(first), body @ ..] if recursion == Some(count) => (Some(*first), body),
                _ => (None, rest),
            };
            let must_take = recursion.is_some() && leading.is_none();
            let closing = if must_take { &body[1..] } else { body };
            let has_right_operand = analysis.is_left_recursive(rule) && analysis.last_calls(closing).contains(&rule);
            forms.push(Form {
                path: path.clone(),
                empty,
                must_take,
                leading,
                body,
                level,
                grouping,
                has_right_operand,
            });
        }
    }
    forms
}

/// The index of a call of the rule's cycle before which nothing need be matched.
pub fn recursion(analysis: &Analysis, rule: RuleId, symbols: &[Symbol]) -> Option<usize> {
    let recurs = |symbol: &Symbol| matches!(symbol, Symbol::Call(called) if analysis.share_a_cycle(rule, *called));
    symbols.iter().position(recurs).filter(|&index| analysis.is_nullable(&symbols[..index]))
}

/// The alternatives of `rule`, with those that stand for another rule's within `host` replaced.
fn expand<'g>(analysis: &Analysis<'g>, host: RuleId, rule: RuleId) -> Vec<(Vec<usize>, Mark, &'g [Symbol])> {
    let mut expanded = Vec::new();
    for (index, alternative) in analysis.grammar.rules[rule].alternatives.iter().enumerate() {
        match alternative.symbols[..] {
            [Symbol::Call(unit)] if is_expanded_in(analysis, host, unit) => {
                for (mut path, _, symbols) in expand(analysis, host, unit) {
                    path.insert(0, index);
                    expanded.push((path, Mark::None, symbols));
                }
            }
            _ => expanded.push((vec![index], alternative.mark, &alternative.symbols[..])),
        }
    }
    expanded
}

/// Whether an alternative of `host` that is only `unit` stands for the alternatives of `unit`.
pub fn is_expanded_in(analysis: &Analysis, host: RuleId, unit: RuleId) -> bool {
    let ends_in_host = analysis.grammar.rules[unit].sequences().any(|it| analysis.last_calls(it).contains(&host));
    analysis.is_left_recursive(host)
        && (ends_in_host || analysis.share_a_cycle(host, unit))
        && !has_cut_loop(analysis, host, unit)
}

/// Whether `unit` has a cut, and is left-recursive in another way than by starting with `host`.
pub fn has_cut_loop(analysis: &Analysis, host: RuleId, unit: RuleId) -> bool {
    if !analysis.grammar.rules[unit].sequences().any(|symbols| symbols.contains(&Symbol::Cut)) {
        return false;
    }
    let first_calls = |symbols: &[Symbol]| analysis.first_calls(symbols).into_iter().filter(|&it| it != host).collect();
    let is_indirect =
        |symbols: &[Symbol]| recursion(analysis, host, symbols).is_some_and(|at| symbols[at] != Symbol::Call(host));
    Reach::new(analysis.grammar, first_calls).leads(unit, unit)
        || expand(analysis, host, unit).into_iter().any(|(.., symbols)| is_indirect(symbols))
}

impl<'g> Form<'g> {
    pub fn is_prefix(&self) -> bool {
        self.leading.is_none() && self.has_right_operand
    }

    pub fn is_infix(&self) -> bool {
        self.leading.is_some() && self.has_right_operand
    }

    /// Whether this is `e e`.
    pub fn is_juxtaposition(&self) -> bool {
        self.is_infix() && matches!(self.body, [Symbol::Call(_)])
    }

    /// The literals that open an infix or postfix operator: itself, or those of its group or its
    /// operator rule. Empty for anything else.
    pub fn openers(&self, grammar: &'g Grammar) -> Vec<&'g str> {
        let spellings = match (self.leading, self.body.first()) {
            (Some(_), Some(Symbol::Literal(text))) => return vec![text],
            (Some(_), Some(group @ Symbol::Group(_))) => group.parts(),
            (Some(_), Some(Symbol::Call(rule))) if !grammar.is_token(*rule) => {
                grammar.rules[*rule].sequences().collect()
            }
            _ => Vec::new(),
        };
        let openers: Option<_> = spellings.into_iter().map(opener).collect();
        openers.unwrap_or_default()
    }
}

/// The first word of one spelling of an operator, such as `"not" "in"`.
fn opener(spelling: &[Symbol]) -> Option<&str> {
    let is_plain = |symbol: &Symbol| matches!(symbol, Symbol::Literal(_) | Symbol::Cut);
    match spelling {
        [Symbol::Literal(text), rest @ ..] if rest.iter().all(is_plain) => Some(text),
        _ => None,
    }
}
