//! Without `std` there is only the thread's own stack, whose end is not known.

pub fn limit() -> usize {
    0
}

pub fn is_in_own() -> bool {
    false
}

pub fn widened<T>(_bytes: usize, work: impl FnOnce() -> T) -> T {
    work()
}

pub fn on_next<T>(work: impl FnOnce() -> T) -> T {
    work()
}

pub use on_next as on_fresh;
