//! Stacks that are large enough for any grammar within the limits.

use crate::diagnostics::Limit;

/// The stack that the generator starts on. A huge grammar gets more once it is lowered, and deeply nested
/// Rust while it is parsed.
const STACK_BYTES: usize = 64 * 1024 * 1024;
/// An analysis may follow calls through every symbol of the grammar, each within the last.
const STACK_BYTES_PER_SYMBOL: usize = 8 * 1024;
/// Ordinary grammars need less than this.
const LEAST_STACK_BYTES: usize = 1024 * 1024;

/// The stages recurse as deep as the limits allow, which is more than a thread usually has.
pub fn on_large_stack<T>(work: impl FnOnce() -> T) -> T {
    on_stack(STACK_BYTES, work)
}

/// The stack for the stages that work on a grammar with this many symbols.
pub fn stack_for_symbols(symbols: usize) -> usize {
    STACK_BYTES.max(symbols.min(Limit::Symbols.most()) * STACK_BYTES_PER_SYMBOL)
}

/// Where memory is short, `work` gets what there is.
pub fn on_stack<T>(mut bytes: usize, mut work: impl FnOnce() -> T) -> T {
    // The stages call each other, and need no second stack for that.
    let left = stacker::remaining_stack().unwrap_or(0);
    while bytes >= LEAST_STACK_BYTES && left < bytes - bytes / 8 {
        match try_on_stack(bytes, work) {
            Ok(value) => return value,
            Err(undone) => (work, bytes) = (undone, bytes / 2),
        }
    }
    work()
}

/// Runs `work` with `bytes` of stack, or gives it back if they cannot be had.
pub fn try_on_stack<T, F: FnOnce() -> T>(bytes: usize, work: F) -> Result<T, F> {
    const MARGIN: usize = 256 * 1024;
    let bytes = bytes + MARGIN;
    if stacker::remaining_stack().is_some_and(|left| left >= bytes) {
        return Ok(work());
    }
    // `stacker` panics if it cannot map a stack, so ask the allocator first: for some heap as well.
    let mut trial = Vec::<u8>::new();
    let is_there = trial.try_reserve_exact(bytes + (bytes / 2).max(8 * LEAST_STACK_BYTES)).is_ok();
    drop(std::hint::black_box(trial));
    if is_there { Ok(stacker::grow(bytes, work)) } else { Err(work) }
}
