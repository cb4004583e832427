//! Recursion that continues on the heap when the thread's stack runs low. Without `std` it cannot.
//!
//! A check passes while the *red zone* is left, which must hold all the frames up to the next check.
//! Without optimisation a rule's frame has room for the values of all its alternatives at once, so
//! a large grammar widens the zone for as long as it parses.
//!
//! On WebAssembly the stack can run out for good, as `wasm.rs` explains. A parser then refuses its input.

#[cfg_attr(not(feature = "std"), path = "one_stack.rs")]
mod segments;
mod wasm;

use core::mem::{self, MaybeUninit};

use wasm::{HAS_ENGINE_STACK, ONE_CALL, ROOM_TO_DROP, SEARCH_CALLS, WALKER_CALLS};

/// How much of the least red zone the frames of a parser may take.
const SMALL_FRAMES: usize = 48 * 1024;

/// The address under which the current stack counts as low. Its checks differ only in their charge.
#[derive(Clone, Copy)]
pub(crate) struct StackLimit(usize);

impl StackLimit {
    #[inline]
    pub(crate) fn measure() -> Self {
        Self(segments::limit())
    }

    #[inline(always)]
    pub(crate) fn is_reached(self) -> bool {
        cfg!(feature = "std") && stack_address::<ONE_CALL>() < self.0
    }

    #[inline(always)]
    pub(crate) fn is_reached_by_walker(self) -> bool {
        cfg!(feature = "std") && stack_address::<WALKER_CALLS>() < self.0
    }

    #[inline(always)]
    pub(crate) fn is_reached_by_search(self) -> bool {
        cfg!(feature = "std") && stack_address::<SEARCH_CALLS>() < self.0
    }
}

/// There is no more stack to be had, so the work has not been done.
pub(crate) struct OutOfStack;

pub(crate) fn on_new_stack<T>(work: impl FnOnce() -> T) -> Result<T, OutOfStack> {
    if is_past_allowance(0) { Err(OutOfStack) } else { Ok(segments::on_next(work)) }
}

/// For a search within another.
#[inline]
pub(crate) fn try_with_enough_stack<T>(work: impl FnOnce() -> T) -> Result<T, OutOfStack> {
    if StackLimit::measure().is_reached_by_search() { on_new_stack(work) } else { Ok(work()) }
}

/// For work that has no way to fail. On WebAssembly it goes on for as long as the engine lets it.
#[inline]
pub(crate) fn with_enough_stack<T>(work: impl FnOnce() -> T) -> T {
    if StackLimit::measure().is_reached() { segments::on_next(work) } else { work() }
}

/// Drops a link of a long chain. With no stack left for that, the rest of the chain is leaked.
#[inline]
pub(crate) fn drop_with_enough_stack<T>(link: &mut Option<T>) {
    if !StackLimit::measure().is_reached() {
        *link = None;
    } else if is_past_allowance(ROOM_TO_DROP) {
        mem::forget(link.take());
    } else {
        segments::on_next(|| *link = None);
    }
}

#[inline(always)]
fn is_past_allowance(bytes: usize) -> bool {
    HAS_ENGINE_STACK && segments::is_in_own() && stack_address::<1>() + bytes < segments::limit()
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
    const MOST_LEVELS: usize = if HAS_ENGINE_STACK { wasm::ALLOWANCE / WALKER_CALLS } else { 1 << 19 };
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
fn stack_address<const CHARGE: usize>() -> usize {
    let marker = const { MaybeUninit::<[u8; CHARGE]>::uninit() };
    (&raw const marker).addr()
}
