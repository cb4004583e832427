//! Lets a right operand hold a looser expression, where more of its alternative follows it.
//!
//! In `e = e "+" e | "if" e "then" e ("else" e)?`, the operand after `then` holds no `+`. Yet in
//! `if 1 then 2 + 3 else 4` it must, and the `else` shows where it ends. So that operand becomes a
//! choice: first the call as it was, then one that is [`Operand::looser_than`] its minimum binding power.
//!
//! Assumes heads and tails.

use mimico_language::grammar::{Alternative, Binding, Call, Choice, Expr, Grammar, Operand, Terminal};
use mimico_language::source::Span;

pub(super) fn offer(grammar: &mut Grammar) {
    let loosest = grammar.rules.iter().map(|rule| {
        let levels = rule.tails.alternatives.iter().filter_map(|tail| tail.level);
        levels.map(|level| level.number).min().unwrap_or(u16::MAX)
    });
    let offers = Offers { loosest: loosest.collect() };
    for operator in grammar.rules.iter_mut().flat_map(|rule| rule.alternatives_mut()) {
        if operator.level.is_some() {
            offers.alternative(operator, false);
        }
    }
}

struct Offers {
    /// For each rule, the level of its loosest infix or postfix operator.
    loosest: Vec<u16>,
}

/// Where an expression stands.
#[derive(Clone, Copy)]
struct Surroundings {
    /// Something after it in its operator can take input.
    is_followed: bool,
    is_wanted: bool,
    span: Span,
}

impl Offers {
    fn alternative(&self, alternative: &mut Alternative, mut is_followed: bool) {
        for item in alternative.items.iter_mut().rev() {
            let is_wanted = item.binding != Binding::Unread;
            self.expr(&mut item.expr, Surroundings { is_followed, is_wanted, span: item.span });
            is_followed |= may_take_input(&item.expr);
        }
    }

    fn expr(&self, expr: &mut Expr, place: Surroundings) {
        match expr {
            Expr::Call(call) if place.is_followed => {
                if let Some(looser) = self.looser(*call) {
                    let forwarding = |call| Alternative::forwarding(Expr::Call(call), place.is_wanted, place.span);
                    *expr = Expr::Group(Choice::of(vec![forwarding(*call), forwarding(looser)]));
                }
            }
            Expr::Group(choice) => {
                choice.alternatives.iter_mut().for_each(|branch| self.alternative(branch, place.is_followed))
            }
            Expr::Repeat(repeat) => {
                let is_followed = place.is_followed || repeat.can_repeat();
                self.expr(&mut repeat.body, Surroundings { is_followed, ..place })
            }
            Expr::Text(inner) => self.expr(inner, Surroundings { is_wanted: false, ..place }),
            Expr::Lexeme(inner) | Expr::Described(inner, _) => self.expr(inner, place),
            _ => {}
        }
    }

    /// `None` unless it is a right operand whose minimum binding power keeps some operator out.
    fn looser(&self, call: Call) -> Option<Call> {
        let tight = call.operand.filter(|operand| operand.is_right && self.loosest[call.rule.0] < operand.min_power)?;
        Some(Call {
            operand: Some(Operand { min_power: 0, is_right: false, looser_than: Some(tight.min_power) }),
            ..call
        })
    }
}

fn may_take_input(expr: &Expr) -> bool {
    match expr.core() {
        Expr::Terminal(Terminal::Empty | Terminal::End) | Expr::Lookahead { .. } | Expr::Cut | Expr::Effect(_) => false,
        group @ Expr::Group(_) => group.children().into_iter().any(may_take_input),
        _ => true,
    }
}
