//! The description of a normalized grammar that the planner runs.

use crate::scan::{Scanner, Walk};
use crate::walk::Cursor;

pub struct Program<'a> {
    pub code: &'a [Op<'a>],
    /// In the order of their code.
    pub rules: &'a [Rule<'a>],
    pub classes: &'a [Class<'a>],
    pub sets: &'a [ByteSet],
    pub max_depth: u32,
    pub max_work: u64,
}

pub struct Rule<'a> {
    /// What errors call it.
    pub name: &'a str,
    pub start: Address,
    /// Generated code for the rule's first match.
    pub scanner: Option<Scan>,
    /// For an entry point or a token: generated code that guesses each contested choice.
    pub scout: Option<Scout>,
    /// As a token it has no tape of its own, but writes to that of the whole input.
    pub shares_tape: bool,
}

pub type Scan = fn(&mut Scanner<'_>) -> Walk<()>;
pub type Scout = fn(&mut Cursor<'_>) -> Walk<()>;

impl<'a> Rule<'a> {
    pub const fn new(name: &'a str, start: Address) -> Self {
        Self { name, start, scanner: None, scout: None, shares_tape: false }
    }

    pub const fn scanned_by(self, scanner: Scan) -> Self {
        Self { scanner: Some(scanner), ..self }
    }

    pub const fn scouted_by(self, scout: Scout) -> Self {
        Self { scout: Some(scout), ..self }
    }

    pub const fn sharing_tape(self) -> Self {
        Self { shares_tape: true, ..self }
    }
}

/// An index into [`Program::code`].
pub type Address = u32;
/// An index into [`Program::rules`].
pub type RuleId = u32;
/// An index into [`Program::sets`].
pub type SetId = u32;
/// An operator's level: the higher, the tighter it binds.
pub type Level = u16;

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
    End,
    Never,
    ByteOrderMark,
    /// Fails if the terminal that follows matches, and else goes on after that instruction.
    Unless,
    /// Fails if the current call has matched exactly this word.
    Except(&'a str),
    ExceptAnyCase(&'a str),

    /// Tries the ways that follow, in order. Where the next byte is in the set, the way taken
    /// goes on the tape.
    Choose(u32, SetId),
    /// The same, where a cut may drop the choice: it always leaves one open for the cut to drop.
    ChooseOrCut(u32, SetId),
    /// A `ChooseOrCut` that also answers for the repetition around it.
    ChooseInLoop(u32, SetId),
    /// The same as `Choose`, or as `ChooseOrCut` if the flag is set, among operators. The last
    /// way is to stop.
    Operators(u32, SetId, bool),
    /// The bytes with which a way can start, and its code.
    Way(SetId, Address),
    /// A way that is a prefix, infix or postfix operator of this level.
    Operator(SetId, Address, Level),
    /// Leaves a choice open that has no way, in place of a decision that a cut expects.
    Placeholder,
    /// Goes to the address while fewer rounds than this are done.
    IfFewer(u16, Address),
    /// Goes to the address once this many rounds are done.
    IfDone(u16, Address),
    /// Counts a round, up to this many.
    Count(u16),
    Jump(Address),

    Call(RuleId),
    /// A recursive call with input still to match after it.
    Nest(RuleId),
    TailCall(RuleId),
    /// A call that holds only operators from this level up. The flag says that it nests.
    Operand(RuleId, Level, bool),
    /// An `Operand` that ends its alternative.
    LastOperand(RuleId, Level),
    /// Calls a part of the current rule, with a count of its own.
    Part(Address),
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
    /// The first match of the white space rule.
    Skip(RuleId),
    /// The first match of a part of the current rule; then drops this many open choices.
    Cut(Address, u8),
    Ahead(RuleId),
    NotAhead(RuleId),

    /// Remembers this place, for a strict action to replay from.
    Mark,
    /// A `Mark` at the start of a rule, which can be replayed whole.
    Anchor(RuleId),
    /// Forgets this many marks.
    Unmark(u32),
    /// Runs the strict action with this number, and fails if it does.
    Judge(u32),

    /// Starts an alternative of a choice that holds an `error`.
    Open(Recovers),
    Close,
    /// The predefined `error`, and the address of its alternative's `Close`.
    Error(Address),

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
    /// How many ways follow, if it is a choice.
    pub(crate) fn way_count(self) -> Option<u32> {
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

pub struct Class<'a> {
    pub(crate) name: &'a str,
    ranges: &'a [(char, char)],
    ascii: u128,
}

impl<'a> Class<'a> {
    /// `ranges` are sorted and apart.
    pub const fn new(name: &'a str, ranges: &'a [(char, char)]) -> Self {
        let mut ascii = 0;
        let mut index = 0;
        while index < ranges.len() && ranges[index].0.is_ascii() {
            let (low, high) = (ranges[index].0 as u32, ranges[index].1 as u32);
            ascii |= (u128::MAX << low) & (u128::MAX >> 127u32.saturating_sub(high));
            index += 1;
        }
        Self { name, ranges, ascii }
    }

    #[inline(always)]
    pub(crate) fn contains(&self, c: char) -> bool {
        if c.is_ascii() {
            return self.ascii >> c as u32 & 1 == 1;
        }
        let after = self.ranges.partition_point(|&(_, high)| high < c);
        self.ranges.get(after).is_some_and(|&(low, _)| low <= c)
    }
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct ByteSet(pub [u64; 4]);

impl ByteSet {
    pub const fn new(ranges: &[(u8, u8)]) -> Self {
        let mut words = [0; 4];
        let mut index = 0;
        while index < ranges.len() {
            let mut byte = ranges[index].0 as usize;
            while byte <= ranges[index].1 as usize {
                words[byte / 64] |= 1 << (byte % 64);
                byte += 1;
            }
            index += 1;
        }
        Self(words)
    }

    #[inline(always)]
    pub fn contains(&self, byte: u8) -> bool {
        self.0[byte as usize / 64] >> (byte % 64) & 1 == 1
    }
}

impl<'a> Program<'a> {
    pub(crate) fn rule(&self, id: RuleId) -> &'a Rule<'a> {
        &self.rules[id as usize]
    }

    pub(crate) fn name_at(&self, address: Address) -> &'a str {
        self.rules[self.rules.partition_point(|rule| rule.start <= address) - 1].name
    }
}
