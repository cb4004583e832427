//! The stacks that a thread goes on with, and where the current one ends.

extern crate std;

use core::cell::Cell;

use super::stack_address;

/// The least that must be left: for a few small frames, and for the user's actions.
const RED_ZONE: usize = 128 * 1024;
/// What a segment holds beyond its red zone, at the least.
const SEGMENT: usize = 8 * 1024 * 1024;

#[derive(Clone, Copy)]
struct Stack {
    red_zone: usize,
    /// The addresses of the spare segment while it is in use. `stacker` knows every other stack.
    low: usize,
    high: usize,
}

std::thread_local! {
    static STACK: Cell<Stack> = const { Cell::new(Stack { red_zone: RED_ZONE, low: 0, high: 0 }) };
}

/// The address at which the red zone starts.
#[inline]
pub fn limit() -> usize {
    let (Stack { red_zone, low, high }, here) = (STACK.get(), stack_address());
    // A stack of unknown size counts as low at once: the next one's size is known.
    let end =
        if (low..high).contains(&here) { low } else { here.saturating_sub(stacker::remaining_stack().unwrap_or(0)) };
    end.saturating_add(red_zone)
}

/// Runs `work` with room for `bytes` of frames in the red zone.
pub fn widened<T>(bytes: usize, work: impl FnOnce() -> T) -> T {
    let stack = STACK.get();
    with(Stack { red_zone: stack.red_zone.max(RED_ZONE.saturating_add(bytes)), ..stack }, work)
}

/// Maps a segment for this call alone. Actions that ask `stacker` how much is left get the truth there.
pub fn on_fresh<T>(work: impl FnOnce() -> T) -> T {
    stacker::grow(segment_bytes(), work)
}

/// Each thread keeps the segment that it left last. Without that, a loop at the very end of a stack
/// would map one for each iteration.
#[cfg(all(
    any(target_os = "linux", target_os = "macos"),
    any(target_arch = "x86_64", target_arch = "aarch64"),
    not(miri)
))]
#[cold]
#[inline(never)]
pub fn on_next<T>(work: impl FnOnce() -> T) -> T {
    use corosensei::stack::{DefaultStack, Stack as _};

    std::thread_local! {
        static SPARE: Cell<Option<(DefaultStack, usize)>> = const { Cell::new(None) };
    }
    let needed = segment_bytes();
    // The spare is gone once the thread has begun to end.
    let spare = SPARE.try_with(Cell::take).ok().flatten().filter(|(_, bytes)| *bytes >= needed);
    let (mut segment, bytes) =
        spare.unwrap_or_else(|| (DefaultStack::new(needed).expect("there is memory for more stack"), needed));
    let high = segment.base().get();
    let stack = Stack { low: high - bytes, high, ..STACK.get() };
    let value = with(stack, || corosensei::on_stack(&mut segment, work));
    let _ = SPARE.try_with(|spare| spare.set(Some((segment, bytes))));
    value
}

#[cfg(not(all(
    any(target_os = "linux", target_os = "macos"),
    any(target_arch = "x86_64", target_arch = "aarch64"),
    not(miri)
)))]
pub use on_fresh as on_next;

fn segment_bytes() -> usize {
    STACK.get().red_zone.saturating_mul(2).saturating_add(SEGMENT)
}

fn with<T>(stack: Stack, work: impl FnOnce() -> T) -> T {
    /// Also when an action panics.
    struct Restore(Stack);

    impl Drop for Restore {
        fn drop(&mut self) {
            STACK.set(self.0);
        }
    }

    let _restore = Restore(STACK.replace(stack));
    work()
}
