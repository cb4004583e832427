//! Keeps only those ways of matching an alternative that start with certain calls.
//!
//! The leading call may stand in a group or under a repetition: `(e "+" | e "-") n`.

use mimico_language::grammar::{Alternative, Binding, Choice, Expr, Grammar, Item, Repeat, RuleId, Terminal, Value};
use mimico_language::source::Span;

/// What becomes of leading calls of a cycle's rules, and of every other start.
pub(super) struct Restriction<'a> {
    /// Sorted.
    pub cycle: &'a [RuleId],
    /// What stands in place of a leading call of each of these. The other calls are dropped.
    pub replacements: Vec<(RuleId, Expr)>,
    pub keeps_other_starts: bool,
}

/// The rules of `cycle` that the alternatives can start with, in order.
pub fn leading_calls(alternatives: &[Alternative], cycle: &[RuleId]) -> Vec<RuleId> {
    alternatives
        .iter()
        .filter_map(|alternative| alternative.items.first())
        .flat_map(|first| leading_calls_in(&first.expr, cycle))
        .collect()
}

fn leading_calls_in(expr: &Expr, cycle: &[RuleId]) -> Vec<RuleId> {
    match expr.core() {
        Expr::Call(call) if cycle.binary_search(&call.rule).is_ok() => vec![call.rule],
        Expr::Group(choice) => leading_calls(&choice.alternatives, cycle),
        Expr::Repeat(repeat) => leading_calls_in(&repeat.body, cycle),
        _ => Vec::new(),
    }
}

impl Restriction<'_> {
    pub fn apply(&self, alternatives: &[Alternative], grammar: &Grammar) -> Vec<Alternative> {
        alternatives.iter().filter_map(|alternative| self.alternative(alternative, grammar)).collect()
    }

    fn alternative(&self, alternative: &Alternative, grammar: &Grammar) -> Option<Alternative> {
        let Some(first) = alternative.items.first() else {
            return self.keeps_other_starts.then(|| alternative.clone());
        };
        let expr = self.expr(&first.expr, first.binding != Binding::Unread, first.span, grammar)?;
        let mut restricted = alternative.clone();
        restricted.items[0].expr = expr;
        Some(restricted)
    }

    fn expr(&self, expr: &Expr, is_wanted: bool, span: Span, grammar: &Grammar) -> Option<Expr> {
        if leading_calls_in(expr, self.cycle).is_empty() {
            return self.keeps_other_starts.then(|| expr.clone());
        }
        let inner = |inner: &Expr, is_wanted: bool| self.expr(inner, is_wanted, span, grammar).map(Box::new);
        match expr {
            Expr::Call(call) => self
                .replacements
                .iter()
                .find(|(rule, _)| *rule == call.rule)
                .map(|(_, replacement)| replacement.clone()),
            Expr::Text(text) => inner(text, false).map(Expr::Text),
            Expr::Lexeme(lexeme) => inner(lexeme, is_wanted).map(Expr::Lexeme),
            Expr::Described(described, label) if self.keeps_other_starts => {
                inner(described, is_wanted).map(|kept| Expr::Described(kept, label.clone()))
            }
            // What the label describes has been parsed already.
            Expr::Described(described, _) => self.expr(described, is_wanted, span, grammar),
            Expr::Group(choice) => Some(self.apply(&choice.alternatives, grammar))
                .filter(|kept| !kept.is_empty())
                .map(|kept| Expr::Group(Choice::of(kept))),
            Expr::Repeat(repeat) => self.repeat(repeat, is_wanted, span, grammar),
            _ => unreachable!("nothing else has a leading call"),
        }
    }

    /// Only the first round leads.
    fn repeat(&self, repeat: &Repeat, is_wanted: bool, span: Span, grammar: &Grammar) -> Option<Expr> {
        let may_skip = repeat.min == 0 && self.keeps_other_starts;
        let first = self.expr(&repeat.body, is_wanted, span, grammar);
        let first =
            first.or_else(|| may_skip.then(|| self.impossible(&repeat.body, is_wanted, span, grammar)).flatten())?;
        if !repeat.can_repeat() {
            return Some(Expr::Repeat(Box::new(Repeat { body: first, min: (!may_skip).into(), ..repeat.clone() })));
        }

        let mut iteration = Alternative::forwarding(repeat.body.clone(), is_wanted, span);
        iteration.items.splice(0..0, repeat.separator.iter().map(|separator| Item::unread(separator.clone(), span)));
        let (min, max) = (repeat.min.saturating_sub(1), repeat.max.map(|max| max - 1));
        let rest = Expr::Repeat(Box::new(Repeat {
            body: Expr::sequence(iteration),
            separator: None,
            min,
            max,
            ..repeat.clone()
        }));
        let (binding, some, none) = if is_wanted {
            (Binding::Part, Value::Prepend, Value::NoParts)
        } else {
            (Binding::Unread, Value::Nothing, Value::Nothing)
        };
        let mut branches = vec![Alternative::new(
            [first, rest].map(|expr| Item { expr, binding: binding.clone(), span }).into(),
            some,
            span,
        )];
        if may_skip {
            branches.insert(if repeat.is_lazy { 0 } else { 1 }, Alternative::new(Vec::new(), none, span));
        }
        Some(Expr::Group(Choice::of(branches)))
    }

    /// The expression as one that never matches, but still has its type.
    fn impossible(&self, expr: &Expr, is_wanted: bool, span: Span, grammar: &Grammar) -> Option<Expr> {
        let never = |&rule: &RuleId| (rule, Expr::Terminal(Terminal::Never(grammar[rule].value_type().into())));
        Restriction { replacements: self.cycle.iter().map(never).collect(), ..*self }
            .expr(expr, is_wanted, span, grammar)
    }
}
