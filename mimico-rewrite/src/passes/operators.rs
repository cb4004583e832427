//! A rule's operators, as the generator's own passes have read them.

use mimico_language::facts::Nullable;
use mimico_language::grammar::{Alternative, Expr, Item, Level, Rule, Terminal};
use mimico_language::syntax::Grouping;

use crate::Error;
use crate::error::refuse;

pub(super) struct Operator {
    pub alternative: Alternative,
    pub level: Level,
    pub has_left: bool,
    /// The index of the right operand among the items.
    pub right: Option<usize>,
    /// Nothing stands between its operands.
    pub is_empty: bool,
}

impl Operator {
    /// In the order of the text, and so from the loosest to the tightest.
    pub fn all_of(rule: &Rule, nullable: &Nullable) -> Result<Vec<Self>, Error> {
        let heads = &rule.heads.alternatives;
        if heads.iter().skip_while(|head| !head.has_cut()).any(|head| head.level.is_some()) {
            return refuse("a cut drops the choice of a prefix operator");
        }
        let prefixes = heads.iter().map(|head| (head, false));
        let marked = prefixes.chain(rule.tails.alternatives.iter().map(|tail| (tail, true)));
        let operators = marked.filter_map(|(one, has_left)| Some(Self::new(one, one.level?, has_left, nullable)));
        let mut operators: Vec<Self> = operators.collect::<Result<_, _>>()?;
        operators.sort_by_key(|operator| operator.level.number);
        Ok(operators)
    }

    fn new(alternative: &Alternative, level: Level, has_left: bool, nullable: &Nullable) -> Result<Self, Error> {
        let items = &alternative.items;
        if alternative.has_cut() {
            return refuse("an operator has a cut, which drops the choice of the operators on other levels");
        }
        if has_left && !matches!(items[0].expr.core(), Expr::Left) {
            return refuse("a left operand stands in a group, or is reached through another rule");
        }
        let mut right_operands = 0;
        alternative.walk(&mut |expr| right_operands += usize::from(is_right_operand(expr)));
        let right = items.iter().rposition(takes_input).filter(|&last| is_right_operand(items[last].expr.core()));
        if right_operands != usize::from(right.is_some()) {
            return refuse("an operand is last only some of the time, so no one level fits what may follow it");
        }
        let is_empty = has_left && has_empty_operator(alternative, nullable)?;
        Ok(Self { alternative: alternative.clone(), level, has_left, right, is_empty })
    }

    pub fn is_infix(&self) -> bool {
        self.has_left && self.right.is_some()
    }

    /// The loosest level that its right operand may hold.
    pub fn min_power(&self) -> u16 {
        self.level.number + u16::from(self.level.grouping != Grouping::Right)
    }
}

/// Whether the tail is `e e`, where the second operand must not start with a looser prefix operator.
pub(super) fn has_empty_operator(tail: &Alternative, nullable: &Nullable) -> Result<bool, Error> {
    let is_operand = |expr: &Expr| matches!(expr, Expr::Call(call) if call.operand.is_some());
    if tail.items.get(1).is_some_and(|second| is_operand(second.expr.core())) {
        return Ok(true);
    }
    if opens_with(&tail.items, nullable, &is_operand) {
        return refuse("an operator can be empty but need not be, so no one rule fits its operand");
    }
    Ok(false)
}

fn opens_with(items: &[Item], nullable: &Nullable, is_it: &impl Fn(&Expr) -> bool) -> bool {
    items[..nullable.opening_count(items)].iter().any(|item| {
        let mut expr = item.expr.core();
        while let Expr::Repeat(repeat) = expr {
            expr = repeat.body.core();
        }
        match expr {
            Expr::Group(choice) => choice.alternatives.iter().any(|branch| opens_with(&branch.items, nullable, is_it)),
            _ => is_it(expr),
        }
    })
}

pub(super) fn is_right_operand(expr: &Expr) -> bool {
    matches!(expr, Expr::Call(call) if call.operand.is_some_and(|operand| operand.is_right))
}

fn takes_input(item: &Item) -> bool {
    !matches!(item.expr.core(), Expr::Lookahead { .. } | Expr::Effect(_) | Expr::Terminal(Terminal::Empty))
}
