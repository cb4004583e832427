//! The description of a normalized grammar that the interpreter runs, and the tables that it shares with
//! the compiled search.

pub use crate::ids::{ANYTHING, Address, Level, LookaheadId, RuleId, SetId};
use crate::layout::{Capture, Line};
use crate::scan::Words;
pub use crate::scan::{ByteSet, Class, Scan};
use crate::search::Function;
use crate::search::lookahead::{self, Lexicon};

pub struct Program<'a> {
    pub code: &'a [Op<'a>],
    /// In the order of their code.
    pub rules: &'a [Rule<'a>],
    pub classes: &'a [Class<'a>],
    pub sets: &'a [ByteSet],
    /// The lookahead sets, one after another, each of `lookahead_words`.
    pub lookaheads: &'a [u64],
    pub lookahead_words: usize,
    pub lexicon: Lexicon<'a>,
    /// What each `Except` refuses.
    pub words: &'a [Words<'a>],
    pub white_space_starts: ByteSet,
    /// Whether the compiled search has a loop that is deferred.
    pub defers: bool,
    pub max_depth: u32,
    pub max_work: u64,
}

#[derive(Clone, Copy)]
pub struct Rule<'a> {
    /// What errors call it.
    pub name: &'a str,
    pub start: Address,
    /// What may come after it.
    pub follow: LookaheadId,
    /// Generated code for the rule's first match, and for all its ends.
    pub scanner: Option<Scan>,
    pub search: Option<Function>,
    /// For an entry point that is a regular language: whether the whole input matches.
    pub recognizer: Option<fn(&str) -> bool>,
    /// The interpreter may ask the compiled search for its ends.
    pub is_searched: bool,
    /// As a token it has no tape of its own, but writes to that of the whole input.
    pub shares_tape: bool,
    pub has_levels: bool,
    /// Two derivations of one text may give it different values.
    pub has_value: bool,
    /// It goes on from what its caller has matched.
    pub continues: bool,
    /// It is only a part of the rule whose name it has, so an error does not say that it could start.
    pub is_part: bool,
    /// It closes as many brackets as it opens.
    pub is_balanced: bool,
}

impl<'a> Rule<'a> {
    pub const fn new(name: &'a str, start: Address, follow: LookaheadId) -> Self {
        Self {
            name,
            start,
            follow,
            scanner: None,
            search: None,
            recognizer: None,
            is_searched: false,
            shares_tape: false,
            has_levels: false,
            has_value: false,
            continues: false,
            is_part: false,
            is_balanced: true,
        }
    }

    pub const fn scanned_by(self, scanner: Scan) -> Self {
        Self { scanner: Some(scanner), ..self }
    }

    pub const fn searched_by(self, search: Function) -> Self {
        Self { search: Some(search), is_searched: true, ..self }
    }

    pub const fn recognized_by(self, recognizer: fn(&str) -> bool) -> Self {
        Self { recognizer: Some(recognizer), ..self }
    }

    pub const fn sharing_tape(self) -> Self {
        Self { shares_tape: true, ..self }
    }

    pub const fn with_levels(self) -> Self {
        Self { has_levels: true, ..self }
    }

    pub const fn with_value(self) -> Self {
        Self { has_value: true, ..self }
    }

    pub const fn continuing(self) -> Self {
        Self { continues: true, ..self }
    }

    pub const fn being_part(self) -> Self {
        Self { is_part: true, ..self }
    }

    pub const fn unbalanced(self) -> Self {
        Self { is_balanced: false, ..self }
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Op<'a> {
    Literal(&'a str),
    Word(&'a str),
    AnyCase(&'a str),
    AnyCaseWord(&'a str),
    /// One character of the class with this index.
    Class(u32),
    /// A run of digits, and the name that errors give it.
    Digits(&'a str),
    /// A hand-written parser: its name, and how many bytes it takes.
    Extern(&'a str, fn(&str) -> Option<usize>),
    /// The same under `%bytes`.
    ByteExtern(&'a str, fn(&[u8]) -> Option<usize>),
    End,
    Never,
    /// Starts an alternative that has a `Message`.
    Begin,
    /// `%error`: fails, and words the error if no failure lies further on.
    Message(&'a str),
    ByteOrderMark,
    /// Fails if the terminal that follows matches, and else goes on after that instruction.
    Unless,
    /// Fails if the current call has matched exactly one of the words with this index.
    Except(u32),
    /// The way to the next line, with the rule for the white space on that way.
    Line(Line, RuleId),
    /// A step of `%same`, for the label with this number.
    Capture(Capture, u32),

    /// Tries the branches that follow, in order. Where the next byte is in the set, the branch taken
    /// goes on the tape.
    Choose(u32, SetId),
    /// The same, where a cut may drop the choice: it always leaves one open for the cut to drop.
    ChooseOrCut(u32, SetId),
    /// A `ChooseOrCut` that also answers for the repetition around it.
    ChooseInLoop(u32, SetId),
    /// The same as `Choose`, or as `ChooseOrCut` if the flag is set, among operators. The last
    /// branch is to stop.
    Operators(u32, SetId, bool),
    /// What a branch can start with, and its code.
    Branch(LookaheadId, Address),
    /// A branch that is a prefix, infix or postfix operator of this level.
    Operator(LookaheadId, Address, Level),
    /// Leaves a choice open that has no way, in place of a decision that a cut expects.
    Placeholder,
    /// Goes to the address while fewer iterations than this are done.
    IfFewer(u16, Address),
    /// Goes to the address once this many iterations are done.
    IfDone(u16, Address),
    /// Counts an iteration, up to this many.
    Count(u16),
    Jump(Address),

    Call(RuleId),
    /// A recursive call with input still to match after it.
    Nest(RuleId),
    TailCall(RuleId),
    /// A tail call, but for a search that must see its alternative close.
    LastCall(RuleId),
    /// A call that holds only operators from this level up. The flag says that it nests.
    Operand(RuleId, Level, bool),
    /// An `Operand` that ends its alternative.
    LastOperand(RuleId, Level),
    /// Calls a part of the current rule, with a count of its own.
    Part(Address),
    /// Follows an `Operand` that must hold an operator below this level, and that input must follow.
    Looser(Level),
    /// Fails if no input has followed a `Looser` operand.
    Followed,
    /// Forbids this level for the next operator.
    Ban(Level),
    /// Ends an operand: its callers may not take the operators that it could have taken.
    EndOperand,
    Return,

    /// The first match of a rule, which has a tape of its own.
    Token(RuleId),
    /// A `Token` that errors do not name, as it is only a piece of one.
    First(RuleId),
    /// The longest of this many `First`s that follow. The flag puts which it is on the tape.
    Longest(u32, bool),
    /// The longest of all the matches of a part of the current rule, the earliest on a tie.
    LongestOf(Address),
    /// Comes before a lazy repetition's choice, for a `LongestOf`.
    Lazy,
    /// Starts its iteration, and fails if stopping has led to a match of the `LongestOf`.
    LazyIteration,
    /// Starts code that may come to a `Lazy`, whose matches therefore depend on its caller.
    Unshared,
    /// This many literals and `First`s follow, and then one that matches only if none of them matches more.
    Rivals(u32),
    /// The first match of the white space rule.
    Skip(RuleId),
    /// The first match of a part of the current rule; then drops this many open choices.
    Cut(Address, u8),
    Ahead(RuleId),
    NotAhead(RuleId),

    /// Remembers this place, for a strict action to replay from.
    Mark,
    /// A `Mark` at the start of a rule. The flag says that an action may replay the rule whole.
    Anchor(RuleId, bool),
    /// Starts what a strict action may read the value of.
    Read,
    EndRead,
    /// Forgets this many marks.
    Unmark(u32),
    /// Runs the strict action with this number, and fails if it does. It needs this many marks, or else
    /// all from the latest `Anchor` on.
    Judge(u32, Option<u32>),

    /// Starts an alternative of a choice that holds an `error`.
    Open(Recovers),
    Close,
    /// The predefined `error`, and the address of its alternative's `Close`.
    Error(Address),

    /// In the outline of syntax trees: this many instructions follow, and match a leaf with this symbol.
    Leaf(u32, u32),
    /// Ends a node with this symbol. The flag keeps it even if its only child is a node.
    Node(u32, bool),

    /// Starts what errors call by this label.
    Label(&'a str),
    EndLabel,
    /// Puts a number and the position on the tape, for a caller that wants the whole derivation.
    Note(u32),
    /// Ends the `mimico` command's search at what only compiled Rust can decide.
    Abort(u32),
}

/// Which alternatives of a choice cannot match without an `error`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Recovers {
    /// Another than this one.
    Sibling,
    /// This one, but not all.
    Itself,
    Always,
}

impl Op<'_> {
    /// How many branches follow, if it is a choice.
    pub(crate) fn branch_count(self) -> Option<u32> {
        match self {
            Op::Choose(count, _)
            | Op::ChooseOrCut(count, _)
            | Op::ChooseInLoop(count, _)
            | Op::Operators(count, ..) => Some(count),
            _ => None,
        }
    }

    /// Whether it is a call that counts towards `%max_depth`.
    #[inline]
    pub(crate) fn nests(self) -> bool {
        matches!(self, Op::Nest(_) | Op::Operand(_, _, true))
    }
}

impl<'a> Program<'a> {
    #[inline(always)]
    pub(crate) fn rule(&self, id: RuleId) -> &'a Rule<'a> {
        &self.rules[id as usize]
    }

    #[inline(always)]
    pub fn lookahead(&self, id: LookaheadId) -> &'a [u64] {
        &self.lookaheads[id as usize * self.lookahead_words..][..self.lookahead_words]
    }

    #[inline(always)]
    pub(crate) fn allows(&self, id: LookaheadId, next: usize) -> bool {
        lookahead::contains(self.lookahead(id), next)
    }

    pub(crate) fn name_at(&self, address: Address) -> &'a str {
        self.rules[self.rules.partition_point(|rule| rule.start <= address) - 1].name
    }
}
