//! Keeps a cut within its own rule, when that rule's alternatives take their place in another.
//!
//! In `e = sign | n` with `sign = "-" ~ e | "-" "x"`, the cut drops the second alternative of `sign`,
//! but not `n`. So `e` gets `("-" ~) e | !"-" "-" "x" | n`. The cut of a left-recursive alternative is
//! left alone: the choice of stopping that it drops belongs to the loop of `e`.

use mimico_language::grammar::{Alternative, Binding, Expr, Item, RuleId, Terminal, Value};

use super::leading::leading_calls;

/// The alternatives of a rule with a cut, as `host`, which is of `cycle`, can take them in. It cannot if one
/// may start with `host` but need not: that one becomes both a head and a tail.
pub(super) fn confined(mut alternatives: Vec<Alternative>, host: RuleId, cycle: &[RuleId]) -> Option<Vec<Alternative>> {
    let is_head = |one: &Alternative| leading_calls(std::slice::from_ref(one), cycle).is_empty();
    let is_mixed = |one: &Alternative| !is_head(one) && one.items[0].expr.core().rule() != Some(host);
    if alternatives.iter().any(is_mixed) {
        return None;
    }
    let mut guards: Vec<(Option<char>, Item)> = Vec::new();
    for head in alternatives.iter_mut().filter(|one| is_head(one)) {
        let is_cut = |item: &Item| matches!(item.expr, Expr::Cut);
        let cuts = head.items.iter().position(is_cut).zip(head.items.iter().rposition(is_cut));
        let initial = initial(head);
        let guard = cuts.map(|(first, _)| (initial, unless(&head.items[..first], head)));
        cuts.into_iter().for_each(|(_, last)| enclose(head, last));
        let rivals = guards.iter().filter(|(other, _)| initial.zip(*other).is_none_or(|(one, other)| one == other));
        head.items.splice(0..0, rivals.map(|(_, guard)| guard.clone()));
        guards.extend(guard);
    }
    Some(alternatives)
}

/// The character that it must start with, if that is plain to see.
fn initial(head: &Alternative) -> Option<char> {
    match head.items.first()?.expr.core() {
        Expr::Terminal(Terminal::Literal(literal)) if !literal.ignores_case => literal.text.chars().next(),
        _ => None,
    }
}

fn unless(items: &[Item], head: &Alternative) -> Item {
    let unread = |item: &Item| match item.binding {
        Binding::Part => Item::unread(item.expr.clone(), item.span),
        _ => item.clone(),
    };
    let expr = match items {
        [only] if only.binding == Binding::Unread => only.expr.clone(),
        _ => Expr::sequence(Alternative::new(items.iter().map(unread).collect(), Value::Nothing, head.span)),
    };
    Item::unread(Expr::Lookahead { expr: Box::new(expr), is_negative: true }, head.span)
}

/// Puts a group around the items up to the cut, or around the whole alternative if those have values.
fn enclose(head: &mut Alternative, last_cut: usize) {
    let span = head.span;
    if head.items[..last_cut].iter().all(|item| item.binding == Binding::Unread) {
        let group = Alternative::new(head.items.drain(..=last_cut).collect(), Value::Nothing, span);
        head.items.insert(0, Item::unread(Expr::sequence(group), span));
    } else {
        let has_value = !matches!(head.value, Value::Nothing);
        let group = Alternative::new(std::mem::take(&mut head.items), head.value.clone(), span);
        let Alternative { items, value, .. } = Alternative::forwarding(Expr::sequence(group), has_value, span);
        (head.items, head.value) = (items, value);
    }
}
