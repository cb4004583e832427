//! A grammar as it is lowered: names are indices, white space is explicit, and every value that
//! an action reads has a binding. The transformations rewrite it in place.

mod action;
mod expr;
mod kinds;
mod layout;
mod print;
mod terminal;
mod unit;
mod visit;

use std::ops::{Index, IndexMut};
use std::rc::Rc;

pub use action::{Action, Piece};
pub use expr::{Call, Depth, Expr, Operand, Repeat, Token};
pub use kinds::{Kinds, Sort, Symbol};
pub use layout::{closes_block, opens_block};
pub use terminal::{Class, Extern, Literal, Region, Rivals, Terminal};
pub use unit::Unit;

use crate::rust::{Monad, Vocabulary};
use crate::source::Span;
use crate::syntax::{Grouping, Mark, Text};

pub const TEXT_TYPE: &str = "&'input str";

#[derive(Clone)]
pub struct Grammar {
    pub rules: Vec<Rule>,
    pub entries: Vec<Entry>,
    /// The rule for a whole run of white space, if any is ever skipped.
    pub white_space: Option<RuleId>,
    /// The same for each [`Region`] but the first.
    pub regions: Vec<RuleId>,
    /// The tokens that a literal may lose to: see [`Rivals`].
    pub names: Vec<RuleId>,
    pub kinds: Rc<Kinds>,
    pub settings: Settings,
    pub preludes: Vec<Text>,
    pub vocabulary: Vocabulary,
}

#[derive(Clone)]
pub struct Settings {
    pub state: Option<String>,
    pub monad: Option<Monad>,
    pub is_strict: bool,
    pub has_tree: bool,
    pub has_syntax_tree: bool,
    pub unit: Unit,
    /// It is in the everyday form.
    pub has_tokens: bool,
    pub max_depth: u32,
    pub max_work: u64,
    pub max_record: u64,
    pub longest_match: Option<LongestMatch>,
    /// A use of `skipping`, `indented`, `next_line` or `%same`.
    pub layout: Option<Span>,
}

/// What `%longest_match` says. The rules are numbered as they were lowered.
#[derive(Clone, Default)]
pub struct LongestMatch {
    /// The tokens that `%reserved` names, as they would be without that.
    pub names: Vec<RuleId>,
    pub excepted_tokens: Vec<RuleId>,
    pub excepted_literals: Vec<Rc<str>>,
}

/// A public function, and the rule that matches an input for it.
#[derive(Clone)]
pub struct Entry {
    pub function: String,
    pub rule: RuleId,
    pub extent: Extent,
}

/// How much of the input an entry point takes.
#[derive(Clone, Copy, PartialEq)]
pub enum Extent {
    Whole,
    /// For `%prefix`: the first match, whatever follows.
    Prefix,
    /// For `%records`: the same for one record, and any number of those to the end of the input.
    Record,
    Records,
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
    /// Matches are measured against each other: see [`Longest`].
    pub is_longest: bool,
    /// It is from an ABNF file, so it skips nothing and is no token, whatever its name.
    pub is_abnf: bool,
    /// Which white space it skips.
    pub region: Region,
}

/// What a rule measures. Such a rule is only ever used as a token.
#[derive(Clone, Copy, PartialEq)]
pub enum Longest {
    /// Each head is one token, and the longest wins.
    OfHeads,
    /// The only head calls this rule, and the longest of all its matches wins.
    OfCall(RuleId),
    /// The only head is a token, and then a `!` for each token that must not match more from the same start.
    Unrivalled,
}

#[derive(Clone, Default)]
pub struct Choice {
    pub alternatives: Vec<Alternative>,
    pub decision: DecisionId,
}

/// Set by the analysis: an index into its decisions.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct DecisionId(pub usize);

#[derive(Clone)]
pub struct Alternative {
    pub items: Vec<Item>,
    pub value: Value,
    /// The alternatives that it stands in for, innermost first. Their actions run after its own.
    pub outers: Vec<Outer>,
    pub mark: Mark,
    /// It is written as one symbol with no `$`, so a rule there may stand for its alternatives.
    pub is_unit: bool,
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

impl Grammar {
    /// The stack that the stages need to work on it.
    pub fn stack_bytes(&self) -> usize {
        let mut symbols = 0;
        self.rules.iter().for_each(|rule| rule.walk(&mut |_| symbols += 1));
        crate::stack::stack_for_symbols(symbols)
    }

    pub fn add(&mut self, rule: Rule) -> RuleId {
        self.rules.push(rule);
        RuleId(self.rules.len() - 1)
    }

    pub fn ids(&self) -> impl Iterator<Item = RuleId> + use<> {
        (0..self.rules.len()).map(RuleId)
    }

    pub fn entry_rules(&self) -> impl Iterator<Item = RuleId> {
        self.entries.iter().map(|entry| entry.rule)
    }

    /// The entry points of `parse` and its like.
    pub fn whole_entries(&self) -> impl Iterator<Item = &Entry> {
        self.entries.iter().filter(|entry| entry.extent == Extent::Whole)
    }

    /// Those of `%prefix` and `%records`.
    pub fn partial_entry_rules(&self) -> impl Iterator<Item = RuleId> {
        self.entries.iter().filter(|entry| entry.extent != Extent::Whole).map(|entry| entry.rule)
    }

    /// The first entry point with this extent.
    pub fn entry(&self, extent: Extent) -> Option<&Entry> {
        self.entries.iter().find(|entry| entry.extent == extent)
    }

    /// The rules that are needed though no rule uses them: the entry points, white space, and the names.
    pub fn roots(&self) -> impl Iterator<Item = RuleId> {
        self.entry_rules().chain(self.white_spaces()).chain(self.names.iter().copied())
    }
}

impl Settings {
    /// Whether a lowercase rule of the everyday form takes this literal only as a whole word.
    pub fn is_keyword(&self, literal: &str) -> bool {
        Literal::is_wordlike(literal) && !self.longest_match.as_ref().is_some_and(|longest| longest.excepts(literal))
    }
}

impl LongestMatch {
    pub fn excepts(&self, literal: &str) -> bool {
        self.excepted_literals.iter().any(|text| **text == *literal)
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
    pub fn decisions(&self) -> Vec<DecisionId> {
        let mut ids = if self.is_longest { Vec::new() } else { vec![self.heads.decision, self.tails.decision] };
        self.walk(&mut |expr| match expr {
            Expr::Group(choice) => ids.push(choice.decision),
            Expr::Repeat(repeat) => ids.extend([repeat.iteration, repeat.later_iteration]),
            _ => {}
        });
        ids
    }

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
            is_abnf: false,
            region: Region::default(),
        }
    }

    /// A rule that is made from this one, and has its name and its type.
    pub fn variant(&self, role: &str, alternatives: Vec<Alternative>) -> Self {
        let role = format!("{} {role}", self.role).trim().to_owned();
        Self {
            role,
            left: self.left.clone(),
            region: self.region,
            is_abnf: self.is_abnf,
            ..Self::new(&self.name, self.span, self.ty.clone(), alternatives)
        }
    }

    pub fn longest(&self) -> Option<Longest> {
        self.is_longest.then(|| match self.heads.alternatives.as_slice() {
            [only] => match only.items[0].expr {
                Expr::Call(call) => Longest::OfCall(call.rule),
                _ => Longest::Unrivalled,
            },
            _ => Longest::OfHeads,
        })
    }

    /// The token of a rule that is [`Longest::Unrivalled`], and then its rivals.
    pub fn contestants(&self) -> Vec<RuleId> {
        let mut tokens = Vec::new();
        self.walk(&mut |expr| tokens.extend(expr.rule()));
        tokens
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
        Self {
            items,
            value,
            outers: Vec::new(),
            mark: Mark::default(),
            is_unit: false,
            level: None,
            origin: None,
            span,
        }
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

impl Binding {
    /// Whether the value is one of [`Value::Parts`].
    pub fn is_part(&self) -> bool {
        matches!(self, Binding::Part | Binding::Name { is_part: true, .. })
    }
}
