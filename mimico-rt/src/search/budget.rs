//! How much work and memory a parse may take, in all its searches together.

/// What each byte of input adds to the budget.
const STEPS_PER_BYTE: u64 = 100;
const MEMORY_PER_BYTE: u64 = 600;
/// What each step of `%max_work` adds to the memory that may be held.
const MEMORY_PER_STEP: u64 = 16;
/// So that tables which have only just been made do not use up a small `%max_work`.
const LEAST_MEMORY: u64 = 1 << 17;
/// Less than the address space, whatever the input.
const MOST_MEMORY: u64 = if usize::BITS < 64 { 1 << 30 } else { 1 << 46 };

/// The compiled search is given up past this much work, and past half as much as the interpreter may do.
const COMPILED_STEPS: u64 = 1_000_000;
const COMPILED_STEPS_PER_BYTE: u64 = 50;

/// In a small address space, a search weighs what it holds after this many steps.
const STEPS_BETWEEN_WEIGHINGS: u64 = 1 << 16;

/// How many bytes a scanner reads for the cost of one step.
pub(crate) const BYTES_PER_STEP: usize = 8;

pub(crate) struct Budget {
    pub spent: u64,
    /// What the interpreter may take, and what all the searches together may.
    interpreter_steps: u64,
    limit: u64,
    compiled_steps: u64,
    memory: u64,
    next_weighing: u64,
}

impl Budget {
    #[inline]
    pub fn new(max_work: u64, input_length: usize) -> Self {
        let total = |fixed: u64, per_byte: u64| fixed.saturating_add((input_length as u64).saturating_mul(per_byte));
        let steps = total(max_work, STEPS_PER_BYTE);
        let compiled_steps = total(COMPILED_STEPS, COMPILED_STEPS_PER_BYTE).min(steps / 2);
        let memory = total(max_work.saturating_mul(MEMORY_PER_STEP), MEMORY_PER_BYTE).clamp(LEAST_MEMORY, MOST_MEMORY);
        let limit = steps.saturating_add(compiled_steps);
        Self {
            spent: 0,
            interpreter_steps: steps,
            limit,
            compiled_steps,
            memory,
            next_weighing: STEPS_BETWEEN_WEIGHINGS,
        }
    }

    /// To find what an error expected may take as much as the search did. After a refusal it gets a little.
    pub fn allow_diagnosis(&mut self, is_refused: bool) {
        let steps = self.interpreter_steps;
        self.limit = self.limit.saturating_add(if is_refused { steps / 8 } else { steps });
    }

    #[inline(always)]
    pub fn is_compiled_share_spent(&self) -> bool {
        self.spent > self.compiled_steps
    }

    /// With 64 bits, the steps bound the memory well enough between the interpreter's own checks.
    #[inline(always)]
    pub fn is_weighing_due(&self) -> bool {
        usize::BITS < 64 && self.spent >= self.next_weighing
    }

    /// Ends the compiled search's share if it holds too much of the address space.
    #[cold]
    pub fn weigh(&mut self, bytes_held: usize) {
        self.next_weighing = self.spent + STEPS_BETWEEN_WEIGHINGS;
        if 2 * bytes_held as u64 > MOST_MEMORY {
            self.compiled_steps = 0;
        }
    }

    /// A table that grows is held twice for a moment, so what is held counts double.
    #[inline]
    pub fn is_exceeded(&self, bytes_held: usize) -> bool {
        self.spent > self.limit || 2 * bytes_held as u64 > self.memory
    }
}
