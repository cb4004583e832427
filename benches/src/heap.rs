//! An allocator that counts. A binary that wants figures makes it the global one.

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

static HELD: AtomicUsize = AtomicUsize::new(0);
static PEAK: AtomicUsize = AtomicUsize::new(0);
static ALLOCATIONS: AtomicUsize = AtomicUsize::new(0);

pub struct Counting;

pub struct Usage {
    pub allocations: usize,
    /// The most bytes held at once, and how many the result holds.
    pub peak: usize,
    pub kept: usize,
}

pub fn usage<T>(work: impl FnOnce() -> T) -> Usage {
    let (before, allocations) = (HELD.load(Relaxed), ALLOCATIONS.load(Relaxed));
    PEAK.store(before, Relaxed);
    let _result = work();
    let [peak, kept] = [&PEAK, &HELD].map(|bytes| bytes.load(Relaxed) - before);
    Usage { allocations: ALLOCATIONS.load(Relaxed) - allocations, peak, kept }
}

/// Only one thread allocates at a time, so plain loads and stores do, and cost next to nothing.
fn count(freed: usize, taken: usize) {
    let held = HELD.load(Relaxed) + taken - freed;
    HELD.store(held, Relaxed);
    PEAK.store(PEAK.load(Relaxed).max(held), Relaxed);
    ALLOCATIONS.store(ALLOCATIONS.load(Relaxed) + usize::from(taken > 0), Relaxed);
}

// SAFETY: each call goes on to the system's allocator unchanged.
#[expect(unsafe_code)]
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(0, layout.size());
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        count(layout.size(), 0);
        unsafe { System.dealloc(pointer, layout) }
    }

    unsafe fn realloc(&self, pointer: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        count(layout.size(), size);
        unsafe { System.realloc(pointer, layout, size) }
    }
}
