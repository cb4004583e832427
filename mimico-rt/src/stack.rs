//! Recursion that continues on the heap when the thread's stack runs low. Without `std` it cannot.

#[cfg(not(feature = "std"))]
use one_stack as stacks;
#[cfg(feature = "std")]
use stacker as stacks;

/// What must be left for the frames between two checks, and for the user's actions.
const RED_ZONE: usize = 128 * 1024;
const SEGMENT: usize = 8 * 1024 * 1024;

/// The address under which the current stack counts as low.
#[derive(Clone, Copy)]
pub(crate) struct StackLimit(usize);

impl StackLimit {
    pub(crate) fn measure() -> Self {
        // A stack of unknown size counts as low at once: the next one's size is known.
        let remaining = stacks::remaining_stack().unwrap_or(0);
        Self(stack_address().saturating_sub(remaining) + RED_ZONE)
    }

    #[inline(always)]
    pub(crate) fn is_reached(self) -> bool {
        cfg!(feature = "std") && stack_address() < self.0
    }
}

pub(crate) fn on_new_stack<T>(work: impl FnOnce() -> T) -> T {
    stacks::grow(SEGMENT, work)
}

pub(crate) fn with_enough_stack<T>(work: impl FnOnce() -> T) -> T {
    stacks::maybe_grow(RED_ZONE, SEGMENT, work)
}

#[inline(always)]
fn stack_address() -> usize {
    let marker = 0u8;
    (&raw const marker).addr()
}

#[cfg(not(feature = "std"))]
mod one_stack {
    pub fn remaining_stack() -> Option<usize> {
        Some(usize::MAX)
    }

    pub fn grow<T>(_segment: usize, work: impl FnOnce() -> T) -> T {
        work()
    }

    pub fn maybe_grow<T>(_red_zone: usize, _segment: usize, work: impl FnOnce() -> T) -> T {
        work()
    }
}
