//! A grammar as it is lowered: names are indices, white space is explicit, and every value that
//! an action reads has a binding. The transformations rewrite it in place.

mod print;
mod terminal;
mod visit;

use std::ops::{Index, IndexMut};
use std::rc::Rc;

pub use terminal::{Class, Extern, Literal, Terminal};

use crate::rust::{Monad, Placeholder, Vocabulary};
use crate::source::Span;
use crate::syntax::{Grouping, Mark, Text};

pub const TEXT_TYPE: &str = "&'input str";

#[derive(Clone)]
pub struct Grammar {
    pub rules: Vec<Rule>,
    pub entries: Vec<Entry>,
    /// The rule for a whole run of white space, if any is ever skipped.
    pub white_space: Option<RuleId>,
    pub settings: Settings,
    pub preludes: Vec<Text>,
    pub vocabulary: Vocabulary,
}

#[derive(Clone)]
pub struct Settings {
    pub state: Option<String>,
    pub monad: Option<Monad>,
    pub is_strict: bool,
    pub max_depth: u32,
    pub max_work: u64,
}

/// A public function, and the rule that matches a whole input for it.
#[derive(Clone)]
pub struct Entry {
    pub function: String,
    pub rule: RuleId,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct RuleId(pub usize);

#[derive(Clone)]
pub struct Rule {
    /// What errors call it: the name of the user's rule that it is, or is made from.
    pub name: String,
    /// What sets it apart from that rule, if it is made from one.
    pub role: String,
    pub docs: Vec<String>,
    pub span: Span,
    /// `None` yields nothing. Whoever wants its text takes it from the input.
    pub ty: Option<String>,
    /// It goes on from a value of this type that its caller has parsed: see [`Expr::Left`].
    pub left: Option<String>,
    pub heads: Choice,
    /// The left-recursive alternatives, which repeat after a head.
    pub tails: Choice,
    /// Each head is one token, and the longest wins.
    pub is_longest: bool,
}

#[derive(Clone, Default)]
pub struct Choice {
    pub alternatives: Vec<Alternative>,
    pub decision: DecisionId,
}

/// Set by the analysis: an index into its decisions.
#[derive(Clone, Copy, Default)]
pub struct DecisionId(pub usize);

#[derive(Clone)]
pub struct Alternative {
    pub items: Vec<Item>,
    pub value: Value,
    /// The alternatives that it stands in for, innermost first. Their actions run after its own.
    pub outers: Vec<Outer>,
    pub mark: Mark,
    /// Only the operators of a left-recursive rule have one.
    pub level: Option<Level>,
    pub origin: Option<Origin>,
    pub span: Span,
}

/// An alternative that is only the name of a rule, whose place that rule's alternatives took.
#[derive(Clone)]
pub struct Outer {
    pub binding: Binding,
    /// The type of the inner rule. `None` if the binding takes its text.
    pub inner_type: Option<String>,
    pub value: Value,
    pub origin: Option<Origin>,
}

/// The user's rule that an alternative was written in, and its number there, from 0.
#[derive(Clone)]
pub struct Origin {
    pub rule: Rc<str>,
    pub alternative: usize,
}

#[derive(Clone, Copy)]
pub struct Level {
    /// The higher, the tighter.
    pub number: u16,
    pub grouping: Grouping,
}

#[derive(Clone)]
pub struct Item {
    pub expr: Expr,
    pub binding: Binding,
    pub span: Span,
}

#[derive(Clone, PartialEq)]
pub enum Binding {
    /// Nothing reads the value, so none is built.
    Unread,
    /// An action reads it. It may be one of [`Value::Parts`] as well.
    Name { name: String, is_mutable: bool, is_part: bool },
    /// One of [`Value::Parts`].
    Part,
    /// The value becomes [`Expr::Left`] for the items after it.
    Left,
}

#[derive(Clone)]
pub enum Value {
    Nothing,
    Text,
    /// The one item that is a part, or a tuple of several.
    Parts,
    /// The first part, put before the `Vec` that is the second.
    Prepend,
    /// A `Vec` with nothing in it.
    NoParts,
    Action(Rc<Action>),
}

#[derive(Default)]
pub struct Action {
    /// The code, with each name as its binding spells it.
    pub pieces: Vec<Piece>,
    /// The same, as it could stand in a grammar again.
    pub spelled: String,
    pub span: Span,
    pub is_effect: bool,
    pub may_fail: bool,
    pub returns: bool,
    pub is_plain_expression: bool,
    pub uses_state: bool,
    /// The bindings that it reads.
    pub reads: Vec<String>,
}

pub enum Piece {
    Code(String),
    Placeholder(Placeholder),
}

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
    pub floor: u16,
    /// It can be the last thing that its alternative matches.
    pub is_right: bool,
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
    /// Whether to do one more round. With a separator, whether to do the first.
    pub round: DecisionId,
    /// With a separator, whether to do a later round.
    pub later_round: DecisionId,
}

impl Grammar {
    pub fn add(&mut self, rule: Rule) -> RuleId {
        self.rules.push(rule);
        RuleId(self.rules.len() - 1)
    }

    pub fn ids(&self) -> impl Iterator<Item = RuleId> + use<> {
        (0..self.rules.len()).map(RuleId)
    }
}

impl Index<RuleId> for Grammar {
    type Output = Rule;

    fn index(&self, id: RuleId) -> &Rule {
        &self.rules[id.0]
    }
}

impl IndexMut<RuleId> for Grammar {
    fn index_mut(&mut self, id: RuleId) -> &mut Rule {
        &mut self.rules[id.0]
    }
}

impl Rule {
    pub fn new(name: &str, span: Span, ty: Option<String>, alternatives: Vec<Alternative>) -> Self {
        let (heads, tails) = (Choice::of(alternatives), Choice::default());
        Self {
            name: name.to_owned(),
            role: String::new(),
            docs: Vec::new(),
            span,
            ty,
            left: None,
            heads,
            tails,
            is_longest: false,
        }
    }

    /// A rule that is made from this one, and has its name and its type.
    pub fn variant(&self, role: &str, alternatives: Vec<Alternative>) -> Self {
        let role = format!("{} {role}", self.role).trim().to_owned();
        Self { role, left: self.left.clone(), ..Self::new(&self.name, self.span, self.ty.clone(), alternatives) }
    }

    /// The Rust type of its function's value.
    pub fn value_type(&self) -> &str {
        self.ty.as_deref().unwrap_or("()")
    }
}

impl Choice {
    pub fn of(alternatives: Vec<Alternative>) -> Self {
        Self { alternatives, decision: DecisionId::default() }
    }
}

impl Alternative {
    pub fn new(items: Vec<Item>, value: Value, span: Span) -> Self {
        Self { items, value, outers: Vec::new(), mark: Mark::default(), level: None, origin: None, span }
    }

    /// An alternative that is just `expr`, and yields its value if `is_wanted`.
    pub fn forwarding(expr: Expr, is_wanted: bool, span: Span) -> Self {
        let (binding, value) =
            if is_wanted { (Binding::Part, Value::Parts) } else { (Binding::Unread, Value::Nothing) };
        Self::new(vec![Item { expr, binding, span }], value, span)
    }
}

impl Item {
    pub fn unread(expr: Expr, span: Span) -> Self {
        Self { expr, binding: Binding::Unread, span }
    }
}

impl Expr {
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
        let (round, later_round) = Default::default();
        Self { body, separator: None, min, max: None, is_lazy: false, is_option: false, round, later_round }
    }

    pub fn can_repeat(&self) -> bool {
        self.max != Some(1)
    }
}

impl Action {
    pub fn uses(&self, placeholder: Placeholder) -> bool {
        self.pieces.iter().any(|piece| matches!(piece, Piece::Placeholder(used) if *used == placeholder))
    }

    pub fn code(&self, text: &str, span: &str) -> String {
        let spell = |piece: &Piece| match piece {
            Piece::Code(code) => code.clone(),
            Piece::Placeholder(Placeholder::Text) => text.to_owned(),
            Piece::Placeholder(Placeholder::Span) => span.to_owned(),
        };
        self.pieces.iter().map(spell).collect()
    }
}
