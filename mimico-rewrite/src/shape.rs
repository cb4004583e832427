//! When two pieces of a grammar count as the same.

use mimico_language::grammar::{Alternative, Binding, Expr, Item, Repeat, Value};

use super::code::bound_name;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Detail {
    /// As a user would name the piece: not even white space counts.
    Symbols,
    /// What it matches, and in which order.
    Matches,
    /// Also its values and actions.
    Values,
}

impl Detail {
    /// Equal for two alternatives just if they are the same in this much detail.
    pub fn alternative(self, alternative: &Alternative) -> String {
        let value = match &alternative.value {
            _ if self != Detail::Values => String::new(),
            Value::Action(action) => format!("{} {:?}", action.is_effect, action.spelled),
            Value::Text => "text".to_owned(),
            Value::Parts => "parts".to_owned(),
            _ => String::new(),
        };
        alternative.items.iter().map(|item| self.item(item) + " ").collect::<String>() + &value
    }

    fn item(self, item: &Item) -> String {
        match (&item.binding, bound_name(item)) {
            (Binding::Unread, _) => self.expr(&item.expr),
            (_, name) if self == Detail::Values => format!("{}:{}", name.unwrap_or_default(), self.expr(&item.expr)),
            _ => self.expr(&item.expr),
        }
    }

    pub fn expr(self, expr: &Expr) -> String {
        let children = || expr.children().into_iter().map(|child| self.expr(child)).collect::<Vec<_>>().join(" ");
        match expr {
            Expr::Terminal(terminal) => terminal.to_string(),
            Expr::Call(call) => format!("call({})", call.rule.0),
            Expr::Token(token) => format!("token({})", token.rule.0),
            Expr::Group(choice) => {
                let branches: Vec<String> = choice.alternatives.iter().map(|one| self.alternative(one)).collect();
                format!("({})", branches.join("|"))
            }
            Expr::Repeat(repeat) => {
                let Repeat { min, max, is_lazy, is_option, .. } = **repeat;
                format!("repeat({min} {max:?} {is_lazy} {is_option} {})", children())
            }
            Expr::Text(_) if self == Detail::Values => format!("text({})", children()),
            Expr::Lexeme(_) if self != Detail::Symbols => format!("lexeme({})", children()),
            Expr::Described(_, label) if self == Detail::Values => format!("described({label:?} {})", children()),
            Expr::Text(_) | Expr::Lexeme(_) | Expr::Described(..) => children(),
            Expr::Except(..) => format!("except({})", children()),
            Expr::Lookahead { is_negative, .. } => format!("ahead({is_negative} {})", children()),
            Expr::Cut => "~".to_owned(),
            Expr::Effect(action) => format!("effect({:?})", action.spelled),
            Expr::Left => "left()".to_owned(),
        }
    }
}
