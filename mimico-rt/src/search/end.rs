//! Where a match ends, packed so that it travels in two registers.

use super::derivation::Derivation;
use crate::ids::Level;

/// The ends of a match, in the order of the search. Nearly always there is none or one, and one stands
/// here whole. Several stand in `Search::several`, until the next step takes them.
#[derive(Clone, Copy, PartialEq)]
pub struct Ends {
    /// The position, and the derivation above it.
    place: u64,
    /// The flags and the fields below.
    context: u64,
}

const EMPTY: u64 = 1;
const SEVERAL: u64 = 2;
/// More ends may come after these, which only the interpreter can find.
const UNFINISHED: u64 = 4;
/// An operand has ended its whole rule, which takes no more operators.
const CLOSED: u64 = 8;

/// A field of the context: its lowest bit, and how many it has.
#[derive(Clone, Copy)]
struct Field(u32, u32);

/// What the lookahead sets know the input here by.
const NEXT: Field = Field(4, 12);
/// How much white space was skipped just before.
const GAP: Field = Field(16, 12);
/// One more than the level from which up an operand that ends here could have taken the operators.
const MAX_POWER: Field = Field(28, 6);
/// One more than the level of the operator just taken, or of the one just ended if that does not chain.
const LEVEL: Field = Field(34, 6);
/// The state and the marks of strict actions.
const HISTORY: Field = Field(40, 24);

/// The search can tell this many levels, keywords and histories apart. A longer gap is looked up.
pub const MOST_LEVELS: Level = MAX_POWER.most() as Level - 2;
pub const MOST_NEXT: usize = NEXT.most() as usize;
pub(super) const LONG_GAP: usize = GAP.most() as usize;
pub(super) const MOST_HISTORY: u32 = HISTORY.most();

impl Field {
    const fn most(self) -> u32 {
        (1 << self.1) - 1
    }

    const fn mask(self) -> u64 {
        (self.most() as u64) << self.0
    }
}

impl Ends {
    pub const NONE: Self = Self { place: 0, context: EMPTY };
    /// None so far, but the interpreter may find some.
    pub const UNKNOWN: Self = Self { place: 0, context: EMPTY | UNFINISHED };
    pub(super) const SEVERAL: Self = Self { place: 0, context: SEVERAL };
    pub(super) const START: Self = Self { place: 0, context: 0 };

    /// Whether there is just one, and can be no more.
    #[inline(always)]
    pub fn is_one(self) -> bool {
        self.context & (EMPTY | SEVERAL | UNFINISHED) == 0
    }

    #[inline(always)]
    pub fn is_empty(self) -> bool {
        self.context & EMPTY != 0
    }

    /// Whether there is none, and can be none.
    #[inline(always)]
    pub(super) fn is_none(self) -> bool {
        self.context == EMPTY
    }

    #[inline(always)]
    pub(super) fn is_several(self) -> bool {
        self.context & SEVERAL != 0
    }

    #[inline(always)]
    pub(crate) fn is_unfinished(self) -> bool {
        self.context & UNFINISHED != 0
    }

    #[inline(always)]
    pub(super) fn unfinished_if(self, is_unfinished: bool) -> Self {
        self.flagged(UNFINISHED, is_unfinished)
    }

    #[inline(always)]
    fn flagged(self, flag: u64, is_set: bool) -> Self {
        Self { context: self.context & !flag | (u64::from(is_set) * flag), ..self }
    }

    /// Several ends that the memo holds: where they start there, and how many they are.
    #[inline(always)]
    pub(super) fn listed(self) -> (u64, u8) {
        (self.place >> 8, self.place as u8)
    }

    #[inline(always)]
    pub(super) fn listed_at(self, start: u64, length: u8) -> Self {
        Self { place: start << 8 | u64::from(length), ..self }
    }

    #[inline(always)]
    fn get(self, field: Field) -> u32 {
        (self.context >> field.0) as u32 & field.most()
    }

    #[inline(always)]
    fn with(self, field: Field, value: u32) -> Self {
        Self { context: self.context & !field.mask() | u64::from(value) << field.0, ..self }
    }
}

/// What one end holds.
impl Ends {
    #[inline(always)]
    pub fn pos(self) -> usize {
        self.place as u32 as usize
    }

    /// The next byte or, at a keyword, its number.
    #[inline(always)]
    pub fn next(self) -> usize {
        self.get(NEXT) as usize
    }

    /// Whether what comes next is in this lookahead set.
    #[inline(always)]
    pub fn sees(self, set: &[u64]) -> bool {
        super::lookahead::contains(set, self.next())
    }

    #[inline(always)]
    pub(crate) fn derivation(self) -> Derivation {
        Derivation((self.place >> 32) as u32)
    }

    #[inline(always)]
    pub(super) fn with_derivation(self, derivation: Derivation) -> Self {
        Self { place: self.pos() as u64 | u64::from(derivation.0) << 32, ..self }
    }

    /// At `pos`, after white space of `gap` bytes.
    #[inline(always)]
    pub(super) fn moved(self, pos: usize, gap: usize, next: usize) -> Self {
        let place = self.place >> 32 << 32 | pos as u64;
        Self { place, ..self }.with(GAP, gap as u32).with(NEXT, next as u32)
    }

    #[inline(always)]
    pub(super) fn gap(self) -> usize {
        self.get(GAP) as usize
    }

    #[inline(always)]
    pub(crate) fn history(self) -> u32 {
        self.get(HISTORY)
    }

    #[inline(always)]
    pub(super) fn with_history(self, history: u32) -> Self {
        self.with(HISTORY, history)
    }

    /// Whether whatever follows one end would follow the other alike.
    #[inline(always)]
    pub(super) fn is_like(self, other: Self) -> bool {
        self.pos() == other.pos() && self.state() == other.state()
    }

    /// All but the position that decides how the search goes on from here.
    #[inline(always)]
    pub(super) fn state(self) -> u64 {
        self.context & (CLOSED | MAX_POWER.mask() | LEVEL.mask() | HISTORY.mask())
    }

    /// As a called rule starts: with nothing of its caller's but the place and this history.
    #[inline(always)]
    pub(super) fn for_call(self, history: u32) -> Self {
        Self { place: self.pos() as u64, context: self.context & NEXT.mask() }.with_history(history)
    }

    /// With the gap of `earlier`, if nothing has been taken since.
    #[inline(always)]
    pub(super) fn after(self, earlier: Self) -> Self {
        if self.pos() == earlier.pos() { self.with(GAP, earlier.get(GAP)) } else { self }
    }
}

/// What operators leave at an end. Any input that is taken clears it.
impl Ends {
    #[inline(always)]
    pub(super) fn without_levels(self) -> Self {
        Self { context: self.context & !(MAX_POWER.mask() | LEVEL.mask() | CLOSED), ..self }
    }

    #[inline(always)]
    pub(crate) fn max_power(self) -> Option<Level> {
        (self.get(MAX_POWER) as Level).checked_sub(1)
    }

    #[inline(always)]
    pub(super) fn with_max_power(self, max_power: Option<Level>) -> Self {
        self.with(MAX_POWER, max_power.map_or(0, |level| u32::from(level) + 1))
    }

    #[inline(always)]
    pub(super) fn level(self) -> Option<Level> {
        (self.get(LEVEL) as Level).checked_sub(1)
    }

    /// Just after an operator of this level begins, or after one that does not chain has ended.
    #[inline(always)]
    pub fn at_level(self, level: Level) -> Self {
        self.with(LEVEL, u32::from(level) + 1)
    }

    #[inline(always)]
    pub(super) fn with_levels_of(self, other: Self) -> Self {
        self.with(MAX_POWER, other.get(MAX_POWER)).with(LEVEL, other.get(LEVEL))
    }

    #[inline(always)]
    pub(super) fn is_closed(self) -> bool {
        self.context & CLOSED != 0
    }

    #[inline(always)]
    pub(super) fn closed_if(self, is_closed: bool) -> Self {
        self.flagged(CLOSED, is_closed)
    }
}
