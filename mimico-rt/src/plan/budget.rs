//! How much work and memory a parse may take.

/// What each byte of input adds to the budget, so that no ordinary large file meets it.
const STEPS_PER_BYTE: u64 = 100;
const MEMORY_PER_BYTE: u64 = 600;
/// What each step of `%max_work` adds to the memory that may be held.
const MEMORY_PER_STEP: u64 = 16;
/// Backtracking is given up when its work is this many times its longest line.
const WASTE_FACTOR: u64 = 12;
const FREE_WASTE: u64 = 4096;

pub(super) struct Budget {
    pub spent: u64,
    steps: u64,
    memory: u64,
    /// What had been spent when the current plan began, and its longest line so far.
    plan_start: u64,
    longest_line: u64,
}

pub fn steps_allowed(max_work: u64, input_length: usize) -> u64 {
    max_work.saturating_add((input_length as u64).saturating_mul(STEPS_PER_BYTE))
}

impl Budget {
    pub fn new(max_work: u64, input_length: usize) -> Self {
        let length = input_length as u64;
        Self {
            spent: 0,
            steps: steps_allowed(max_work, input_length),
            memory: max_work.saturating_mul(MEMORY_PER_STEP).saturating_add(length.saturating_mul(MEMORY_PER_BYTE)),
            plan_start: 0,
            longest_line: 0,
        }
    }

    pub fn begin_plan(&mut self) {
        (self.plan_start, self.longest_line) = (self.spent, 0);
    }

    #[inline]
    pub fn is_exceeded(&self, bytes_held: usize) -> bool {
        self.spent > self.steps || bytes_held as u64 > self.memory
    }

    /// Called when a line of this cost has failed.
    #[inline]
    pub fn is_mostly_wasted(&mut self, line_cost: u64) -> bool {
        self.longest_line = self.longest_line.max(line_cost);
        self.spent - self.plan_start > WASTE_FACTOR * self.longest_line + FREE_WASTE
    }
}
