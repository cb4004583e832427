//! One path of the interpreter's search.

use core::hash::{Hash, Hasher};

use super::program::{Address, Level, Op, Rule, RuleId};
use crate::layout::Context;
use crate::search::Search;
use crate::search::derivation::Derivation;

const NO_LEVEL: Level = Level::MAX;
/// The maximum binding power after a looser operand, until input follows it.
pub(super) const UNFOLLOWED: Level = Level::MAX - 1;
pub(super) const NO_RULE: RuleId = RuleId::MAX;

#[derive(Clone, Copy)]
pub(super) struct Thread {
    pub pc: Address,
    /// The current call, as the strategy numbers it.
    pub call: u32,
    pub pos: usize,
    /// Where the white space just before `pos` starts.
    pub gap_start: usize,
    /// Where the alternative starts that a `Message` would be about.
    pub began: usize,
    pub derivation: Derivation,
    /// How many strict actions have run in the current call.
    pub actions: u32,
    /// How far below the current call those that it has finished nested.
    pub deepest: u32,
    /// What a longest match had counted at the latest lazy choice.
    pub matches: u32,
    pub registers: Registers,
}

/// All that decides how a thread goes on within its call, besides `pc` and `pos`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Registers {
    /// The loosest operator that this call may take.
    pub min_power: Level,
    /// An operand that has just ended could have taken the operators from here up.
    pub max_power: Level,
    /// The level that does not chain, just after one of its operators.
    pub banned: Level,
    /// The loosest prefix that may stand here: just after an empty operator, its level.
    pub prefix_power: Level,
    /// This call has yet to take an operator below this level, unless that is 0.
    pub looser_than: Level,
    /// The iterations done by a counted repetition.
    pub count: u16,
    /// How many `<?>` labels speak for what fails here.
    pub labels: u16,
    /// Whose report hears of failures. Calls for different reports must not share a memo.
    pub audience: u32,
    /// The outermost rule that has begun just where an error may stand.
    pub opening: RuleId,
    /// The state and the marks of strict actions, as the effect log numbers them.
    pub history: u32,
    /// The indentation, and the texts for `%same`. A call inherits it.
    pub context: Context,
    /// How many strict actions may read the value of what is being matched. Then no derivations are merged.
    pub readers: u8,
    pub effects: Effects,
}

/// What becomes of strict actions.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Effects {
    Run,
    /// They are counted too, for an action that replays a whole rule.
    Counted,
    /// As in white space.
    Skipped,
}

impl Registers {
    pub const START: Self = Self {
        min_power: 0,
        max_power: NO_LEVEL,
        banned: NO_LEVEL,
        prefix_power: 0,
        looser_than: 0,
        count: 0,
        labels: 0,
        audience: 0,
        opening: NO_RULE,
        history: 0,
        context: Context::NONE,
        readers: 0,
        effects: Effects::Run,
    };

    /// With nothing left of operators and repetitions.
    #[inline]
    pub fn plain(self) -> Self {
        Self { min_power: 0, max_power: NO_LEVEL, banned: NO_LEVEL, prefix_power: 0, looser_than: 0, count: 0, ..self }
    }

    /// What a call of this rule starts with.
    #[inline]
    pub(super) fn for_call(self, rule: &Rule<'_>, search: &Search<'_, '_>) -> Self {
        let history = if rule.continues { self.history } else { search.effect_log.version(self.history) };
        Self { history, readers: (self.readers > 0 && (rule.has_value || rule.continues)).into(), ..self.plain() }
    }

    pub fn max_power(self) -> Option<Level> {
        (self.max_power != NO_LEVEL).then_some(self.max_power)
    }

    pub fn has_ban(self) -> bool {
        self.banned != NO_LEVEL
    }

    /// A call that starts with marks goes on with its caller's derivation, and is not shared.
    #[inline]
    pub fn has_marks(self) -> bool {
        self.history & 1 == 1
    }

    #[inline]
    pub(super) fn allow_operator(self, level: Level) -> bool {
        self.min_power <= level && level < self.max_power && level != self.banned
    }

    #[inline]
    pub(super) fn take_operator(&mut self, level: Level) {
        self.banned = NO_LEVEL;
        self.prefix_power = level;
        if level < self.looser_than {
            self.looser_than = 0;
        }
    }

    #[inline]
    pub(super) fn end_operand(&mut self) {
        *self = Self { max_power: self.max_power.min(self.min_power), ..self.plain() };
    }
}

/// One word of the fields that differ most often, since the memo spends its time hashing these.
impl Hash for Registers {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        let levels = u32::from(self.min_power) << 8 ^ u32::from(self.max_power) << 16 ^ u32::from(self.count);
        state.write_u64(u64::from(self.history ^ self.context.0) << 32 | u64::from(levels ^ self.audience << 20));
    }
}

/// Where a call ended.
#[derive(Clone, Copy)]
pub(crate) struct End {
    pub pos: usize,
    pub gap_start: usize,
    pub derivation: Derivation,
    pub actions: u32,
    pub deepest: u32,
    pub registers: Registers,
}

impl Thread {
    pub fn new(pc: Address, pos: usize, registers: Registers) -> Self {
        Self {
            pc,
            call: 0,
            pos,
            gap_start: pos,
            began: pos,
            derivation: Derivation::EMPTY,
            actions: 0,
            deepest: 0,
            matches: 0,
            registers,
        }
    }

    /// Input that is taken closes the operand, fills the operator, and passes the start of the
    /// labels and rules that came before.
    #[inline]
    pub fn advance_to(&mut self, pos: usize) {
        if pos > self.pos {
            (self.pos, self.gap_start) = (pos, pos);
            self.registers.max_power = NO_LEVEL;
            self.registers.prefix_power = 0;
            self.registers.labels = 0;
            self.registers.opening = NO_RULE;
        }
    }

    /// Goes on after the call at `pc`, given where it ended. The derivation is the strategy's to join.
    #[inline]
    pub fn finish_call(&mut self, end: &End, search: &mut Search<'_, '_>) {
        let call = search.program.code[self.pc as usize];
        self.take_end(end, search);
        match call {
            Op::Operand(..) | Op::LastOperand(..) => self.registers.max_power = end.registers.max_power,
            Op::Part(_) | Op::Cut(..) => self.registers = Registers { count: self.registers.count, ..end.registers },
            _ => {}
        }
        self.deepest = self.deepest.max(end.deepest + u32::from(call.nests()));
        self.pc += 1;
    }

    /// Takes over the place of an end, and what its strict actions have done.
    #[inline]
    pub fn take_end(&mut self, end: &End, search: &mut Search<'_, '_>) {
        if end.pos > self.pos {
            self.advance_to(end.pos);
            self.gap_start = end.gap_start;
        }
        (self.registers.history, self.actions) = match end.registers.has_marks() {
            true => (end.registers.history, end.actions),
            false => (
                search.effect_log.with_version(self.registers.history, end.registers.history),
                self.actions + end.actions,
            ),
        };
    }

    #[inline]
    pub fn end(&self) -> End {
        let Self { pos, gap_start, derivation, actions, deepest, registers, .. } = *self;
        End { pos, gap_start, derivation, actions, deepest, registers }
    }
}
