//! The stacks that a thread goes on with, and where the current one ends.

extern crate std;

use core::cell::Cell;

use super::stack_address;
use super::wasm::{ALLOWANCE, HAS_ENGINE_STACK};

/// The least that must be left: for a few small frames, and for the user's actions.
const RED_ZONE: usize = 128 * 1024;
/// What a segment holds beyond its red zone, at the least.
const SEGMENT: usize = 8 * 1024 * 1024;

#[derive(Clone, Copy)]
struct Stack {
    red_zone: usize,
    /// The addresses of the spare segment while it is in use, or of WebAssembly's one. `stacker` knows every other
    /// stack.
    low: usize,
    high: usize,
}

std::thread_local! {
    static STACK: Cell<Stack> = const { Cell::new(Stack { red_zone: RED_ZONE, low: 0, high: 0 }) };
}

/// The address at which the red zone starts.
#[inline]
pub fn limit() -> usize {
    let Stack { red_zone, low, .. } = STACK.get();
    let end = match is_in_own() {
        true => low,
        false if HAS_ENGINE_STACK => usize::MAX,
        false => end_of_stack(),
    };
    end.saturating_add(red_zone)
}

/// Whether the current stack is the segment whose addresses are kept here.
#[inline]
pub fn is_in_own() -> bool {
    let Stack { low, high, .. } = STACK.get();
    (low..high).contains(&stack_address::<1>())
}

/// A stack of unknown size counts as low at once: the next one's size is known.
#[inline]
fn end_of_stack() -> usize {
    stack_address::<1>().saturating_sub(stacker::remaining_stack().unwrap_or(0))
}

/// Runs `work` with room for `bytes` of frames in the red zone.
pub fn widened<T>(bytes: usize, work: impl FnOnce() -> T) -> T {
    let stack = STACK.get();
    with(Stack { red_zone: stack.red_zone.max(RED_ZONE.saturating_add(bytes)), ..stack }, work)
}

/// Maps a segment for this call alone. Actions that ask `stacker` how much is left get the truth there.
pub fn on_fresh<T>(work: impl FnOnce() -> T) -> T {
    let bytes = segment_bytes();
    if !HAS_ENGINE_STACK {
        return stacker::grow(bytes, work);
    }
    stacker::grow(bytes, || {
        let low = end_of_stack();
        with(Stack { low, high: low + bytes, ..STACK.get() }, || super::in_own_frame(work))
    })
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

/// WebAssembly's segment is left only by work that cannot be refused, once that is far into the red zone.
#[cfg(not(all(
    any(target_os = "linux", target_os = "macos"),
    any(target_arch = "x86_64", target_arch = "aarch64"),
    not(miri)
)))]
pub fn on_next<T>(work: impl FnOnce() -> T) -> T {
    let has_room = HAS_ENGINE_STACK && is_in_own() && !super::is_past_allowance(super::wasm::ROOM_TO_DROP + 4096);
    if has_room { work() } else { on_fresh(work) }
}

fn segment_bytes() -> usize {
    let red_zone = STACK.get().red_zone;
    red_zone.saturating_add(if HAS_ENGINE_STACK { ALLOWANCE } else { red_zone.saturating_add(SEGMENT) })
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
