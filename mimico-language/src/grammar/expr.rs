//! What an item of an alternative matches.

use std::rc::Rc;

use super::{Action, Alternative, Choice, DecisionId, Item, Literal, RuleId, Terminal};
use crate::source::Span;

#[derive(Clone)]
pub enum Expr {
    Terminal(Terminal),
    Call(Call),
    Token(Token),
    Group(Choice),
    Repeat(Box<Repeat>),
    /// Yields the text that the expression matched.
    Text(Box<Expr>),
    /// White space is skipped after the expression.
    Lexeme(Box<Expr>),
    Described(Box<Expr>, String),
    /// The expression, unless it matched exactly one of the words.
    Except(Box<Expr>, Rc<[Literal]>),
    Lookahead {
        expr: Box<Expr>,
        is_negative: bool,
    },
    Cut,
    Effect(Rc<Action>),
    /// Matches nothing, and yields what has been parsed of a left-recursive rule so far.
    Left,
}

#[derive(Clone, Copy)]
pub struct Call {
    pub rule: RuleId,
    pub operand: Option<Operand>,
    /// Set by the analysis.
    pub depth: Depth,
}

/// The first match of a rule.
#[derive(Clone, Copy)]
pub struct Token {
    pub rule: RuleId,
    /// Errors name it, unless it is only a piece of another.
    pub is_named: bool,
    /// Set by the analysis.
    pub depth: Depth,
}

#[derive(Clone, Copy)]
pub struct Operand {
    /// The loosest level that it may hold.
    pub min_power: u16,
    /// It can be the last thing that its alternative matches.
    pub is_right: bool,
    /// It is the second branch of a right operand with this minimum binding power. It must hold an operator below that
    /// minimum binding power, and its rule's alternative must take more input after it.
    pub looser_than: Option<u16>,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Depth {
    /// A few frames of stack are enough for the call.
    #[default]
    Shallow,
    /// It may go deep, as a list does, and so needs room on the stack.
    Deep,
    /// It is recursive with input still to match after it, and so counts towards `%max_depth`.
    Nested,
}

#[derive(Clone)]
pub struct Repeat {
    pub body: Expr,
    pub separator: Option<Expr>,
    pub min: u16,
    pub max: Option<u16>,
    pub is_lazy: bool,
    /// It yields an `Option`, and not a `Vec`.
    pub is_option: bool,
    /// Whether to do one more iteration. With a separator, whether to do the first.
    pub iteration: DecisionId,
    /// With a separator, whether to do a later iteration.
    pub later_iteration: DecisionId,
}

impl Expr {
    pub fn literal(&self) -> Option<&Literal> {
        if let Expr::Terminal(Terminal::Literal(literal)) = self { Some(literal) } else { None }
    }

    pub fn call(rule: RuleId) -> Self {
        Self::Call(Call { rule, operand: None, depth: Depth::default() })
    }

    pub fn token(rule: RuleId) -> Self {
        Self::Token(Token { rule, is_named: true, depth: Depth::default() })
    }

    /// A token that errors do not name.
    pub fn piece(rule: RuleId) -> Self {
        Self::Token(Token { rule, is_named: false, depth: Depth::default() })
    }

    /// A group of one branch.
    pub fn sequence(branch: Alternative) -> Self {
        Self::Group(Choice::of(vec![branch]))
    }

    /// Skips white space.
    pub fn skip() -> Self {
        Self::Lexeme(Box::new(Self::Terminal(Terminal::Empty)))
    }

    pub fn many(body: Expr, min: u16) -> Self {
        Self::Repeat(Box::new(Repeat::new(body, min)))
    }
}

impl Repeat {
    pub fn new(body: Expr, min: u16) -> Self {
        let (iteration, later_iteration) = Default::default();
        Self { body, separator: None, min, max: None, is_lazy: false, is_option: false, iteration, later_iteration }
    }

    /// The same type with no iteration at all: each starts with what never matches.
    pub fn without_iterations(&self, is_wanted: bool, span: Span) -> Self {
        let mut iteration = Alternative::forwarding(self.body.clone(), is_wanted, span);
        iteration.items.insert(0, Item::unread(Expr::Terminal(Terminal::Never("()".into())), span));
        let max = self.is_option.then_some(1);
        Self { max, is_option: self.is_option, ..Self::new(Expr::sequence(iteration), 0) }
    }

    /// Whether it is one [`Self::without_iterations`].
    pub fn is_never(&self) -> bool {
        let Expr::Group(choice) = &self.body else { return false };
        let [Alternative { items, .. }] = choice.alternatives.as_slice() else { return false };
        self.min == 0 && matches!(items.first(), Some(Item { expr: Expr::Terminal(Terminal::Never(_)), .. }))
    }

    pub fn can_repeat(&self) -> bool {
        self.max != Some(1)
    }

    /// Which branch of its decisions is an iteration.
    pub fn iterating_branch(&self) -> usize {
        self.is_lazy.into()
    }
}
