//! Recursion that continues on the heap when the thread's stack runs low. Without `std` it cannot.
//!
//! A check passes while the *red zone* is left, which must hold all the frames up to the next check.
//! Without optimisation a rule's frame has room for the values of all its alternatives at once, so
//! a large grammar widens the zone for as long as it parses.

#[cfg_attr(not(feature = "std"), path = "one_stack.rs")]
mod segments;

/// How much of the least red zone the frames of a parser may take.
const SMALL_FRAMES: usize = 48 * 1024;

/// The address under which the current stack counts as low.
#[derive(Clone, Copy)]
pub(crate) struct StackLimit(usize);

impl StackLimit {
    #[inline]
    pub(crate) fn measure() -> Self {
        Self(segments::limit())
    }

    #[inline(always)]
    pub(crate) fn is_reached(self) -> bool {
        cfg!(feature = "std") && stack_address() < self.0
    }
}

pub(crate) fn on_new_stack<T>(work: impl FnOnce() -> T) -> T {
    segments::on_next(work)
}

#[inline]
pub(crate) fn with_enough_stack<T>(work: impl FnOnce() -> T) -> T {
    if StackLimit::measure().is_reached() { on_new_stack(work) } else { work() }
}

/// A bound on the frames between two checks, from the symbols and the values that those rules have
/// together, and the sizes of the grammar's types.
pub const fn frame_bytes(is_unoptimised: bool, symbols: usize, values: usize, sizes: &[usize]) -> usize {
    const BYTES_PER_SYMBOL: usize = 192;
    /// A value passes through a result, a `?`, a variable and an action's operand.
    const COPIES: usize = 8;
    /// An optimiser drops most copies, and lets alternatives share their room.
    const SAVING: usize = 8;
    let (mut largest, mut index) = (2 * size_of::<usize>(), 0);
    while index < sizes.len() {
        largest = if sizes[index] > largest { sizes[index] } else { largest };
        index += 1;
    }
    let bytes = values.saturating_mul(COPIES).saturating_mul(largest).saturating_add(symbols * BYTES_PER_SYMBOL);
    if is_unoptimised { bytes } else { bytes / SAVING }
}

/// Runs a parser whose frames between two checks take `frames` bytes, and which may have to drop a
/// tree with `levels` of `Vec`s within each other.
#[inline(always)]
pub fn with_room_for<T>(frames: usize, levels: usize, parse: impl FnOnce() -> T) -> T {
    const BYTES_PER_LEVEL: usize = 384;
    const MOST_LEVELS: usize = 1 << 19;
    match frames.saturating_add(levels.min(MOST_LEVELS) * BYTES_PER_LEVEL) {
        ..=SMALL_FRAMES => parse(),
        bytes => segments::widened(bytes, || match StackLimit::measure().is_reached() {
            true => segments::on_fresh(parse),
            false => in_own_frame(parse),
        }),
    }
}

/// Clones, compares or prints one level of a tree, in a frame of up to `frame` bytes.
#[inline]
pub fn tree_level<T>(frame: usize, work: impl FnOnce() -> T) -> T {
    match frame {
        ..=SMALL_FRAMES => with_enough_stack(work),
        bytes => segments::widened(bytes, || with_enough_stack(|| in_own_frame(work))),
    }
}

/// Were it inlined, its frame would be taken before the check.
#[inline(never)]
fn in_own_frame<T>(work: impl FnOnce() -> T) -> T {
    work()
}

#[inline(always)]
fn stack_address() -> usize {
    let marker = 0u8;
    (&raw const marker).addr()
}
