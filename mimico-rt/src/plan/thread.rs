//! One line of the search.

use super::program::{Address, Level, Op};

const NO_LEVEL: Level = Level::MAX;

#[derive(Clone, Copy)]
pub(super) struct Thread {
    pub pc: Address,
    /// The current call, as the search numbers it.
    pub call: u32,
    pub pos: usize,
    /// What is on the tape so far, as the search numbers it.
    pub trail: usize,
    /// The marks and the state that strict actions have left, as the ledger numbers them.
    pub history: u32,
    /// How far below the current call those that it has finished nested.
    pub deepest: u32,
    /// The steps that led here, without those of the ways that failed.
    pub cost: u64,
    pub registers: Registers,
}

/// All that decides how a thread goes on within its call, besides `pc` and `pos`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Registers {
    /// The loosest operator that this call may take.
    pub floor: Level,
    /// An operand that has just ended could have taken the operators from here up.
    pub ceiling: Level,
    /// The level that does not chain, just after one of its operators.
    pub banned: Level,
    /// The loosest prefix that may stand here: just after an empty operator, its level.
    pub prefix_floor: Level,
    /// The rounds done by a counted repetition.
    pub count: u16,
    /// How many `<?>` labels speak for what fails here.
    pub labels: u16,
    /// Whose report hears of failures. Calls for different reports must not share a memo.
    pub audience: u32,
}

impl Registers {
    pub const START: Self =
        Self { floor: 0, ceiling: NO_LEVEL, banned: NO_LEVEL, prefix_floor: 0, count: 0, labels: 0, audience: 0 };

    /// What any call starts with.
    #[inline]
    pub fn for_call(self) -> Self {
        Self { labels: self.labels, audience: self.audience, ..Self::START }
    }

    #[inline]
    pub fn allow_operator(self, level: Level) -> bool {
        self.floor <= level && level < self.ceiling && level != self.banned
    }

    #[inline]
    pub fn take_operator(&mut self, level: Level) {
        self.banned = NO_LEVEL;
        self.prefix_floor = level;
    }

    #[inline]
    pub fn end_operand(&mut self) {
        *self = Self { ceiling: self.ceiling.min(self.floor), ..self.for_call() };
    }
}

/// Where a call ended.
#[derive(Clone, Copy)]
pub(super) struct End {
    pub pos: usize,
    pub trail: usize,
    pub history: u32,
    pub deepest: u32,
    pub registers: Registers,
}

impl Thread {
    pub fn new(pc: Address, pos: usize, registers: Registers) -> Self {
        Self { pc, call: 0, pos, trail: 0, history: 0, deepest: 0, cost: 0, registers }
    }

    /// Input that is taken closes the operand, fills the operator, and passes the start of the
    /// labels that came before.
    #[inline]
    pub fn advance_to(&mut self, pos: usize) {
        if pos > self.pos {
            self.pos = pos;
            self.registers.ceiling = NO_LEVEL;
            self.registers.prefix_floor = 0;
            self.registers.labels = 0;
        }
    }

    /// Goes on after the call at `pc`, given where it ended. The trail is the search's to join.
    #[inline]
    pub fn finish_call(&mut self, code: &[Op<'_>], end: &End) {
        let call = code[self.pc as usize];
        self.advance_to(end.pos);
        match call {
            Op::Operand(..) | Op::LastOperand(..) => self.registers.ceiling = end.registers.ceiling,
            Op::Part(_) | Op::Cut(..) => self.registers = Registers { count: self.registers.count, ..end.registers },
            _ => {}
        }
        self.deepest = self.deepest.max(end.deepest + u32::from(call.nests()));
        self.history = end.history;
        self.pc += 1;
    }

    #[inline]
    pub fn end(&self) -> End {
        End {
            pos: self.pos,
            trail: self.trail,
            history: self.history,
            deepest: self.deepest,
            registers: self.registers,
        }
    }
}
