//! Which rules close as many brackets as they open. The search for an error may pass over those, and
//! still know which bracket is open.

use mimico_language::grammar::{Alternative, Expr, Grammar, RuleId, Terminal};

/// How many more brackets something opens than it closes. `None` if that depends on the input.
type Surplus = Option<i32>;

pub struct Brackets(Vec<Option<Surplus>>);

impl Brackets {
    pub(super) fn of(grammar: &Grammar) -> Self {
        fn measure(grammar: &Grammar, id: RuleId, brackets: &mut Brackets) {
            if brackets.0[id.0].is_none() {
                // A rule is taken to be balanced within itself.
                brackets.0[id.0] = Some(Some(0));
                grammar.uses(id).into_iter().for_each(|used| measure(grammar, used, brackets));
                let are_tails_balanced = grammar[id].tails.alternatives.iter().all(|tail| brackets.is_balanced(tail));
                brackets.0[id.0] =
                    Some(brackets.of_choice(&grammar[id].heads.alternatives).filter(|_| are_tails_balanced));
            }
        }
        let mut brackets = Self(vec![None; grammar.rules.len()]);
        grammar.ids().for_each(|id| measure(grammar, id, &mut brackets));
        brackets
    }

    pub fn is_rule_balanced(&self, id: RuleId) -> bool {
        self.0[id.0] == Some(Some(0))
    }

    pub fn is_balanced(&self, alternative: &Alternative) -> bool {
        self.of_alternative(alternative) == Some(0)
    }

    pub fn is_expr_balanced(&self, expr: &Expr) -> bool {
        self.of_expr(expr) == Some(0)
    }

    fn of_choice(&self, alternatives: &[Alternative]) -> Surplus {
        let mut surpluses = alternatives.iter().map(|alternative| self.of_alternative(alternative));
        let first = surpluses.next().unwrap_or(Some(0));
        first.filter(|_| surpluses.all(|other| other == first))
    }

    fn of_alternative(&self, alternative: &Alternative) -> Surplus {
        alternative.items.iter().map(|item| self.of_expr(&item.expr)).sum()
    }

    fn of_expr(&self, expr: &Expr) -> Surplus {
        match expr.core() {
            Expr::Terminal(Terminal::Literal(literal)) => {
                let count = |brackets: [char; 3]| literal.text.matches(brackets).count() as i32;
                Some(count(['(', '[', '{']) - count([')', ']', '}']))
            }
            Expr::Group(choice) => self.of_choice(&choice.alternatives),
            Expr::Repeat(_) | Expr::Except(..) => {
                expr.core().children().into_iter().all(|inner| self.is_expr_balanced(inner)).then_some(0)
            }
            // One odd rule must not make all that reach it odd.
            other => Some(other.rule().and_then(|rule| self.0[rule.0]?).unwrap_or(0)),
        }
    }
}
