//! A parser allocates what its actions ask for. This also counts memory for the other tests.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use crate::json;

#[derive(Clone, Copy, Default)]
pub struct Usage {
    pub allocations: usize,
    pub peak: isize,
    held: isize,
}

thread_local! {
    static USAGE: Cell<Usage> = const { Cell::new(Usage { allocations: 0, peak: 0, held: 0 }) };
}

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

// SAFETY: each call goes on to the system's allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let Usage { allocations, peak, held } = USAGE.get();
        let held = held + layout.size() as isize;
        USAGE.set(Usage { allocations: allocations + 1, peak: peak.max(held), held });
        System.alloc(layout)
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        USAGE.set(Usage { held: USAGE.get().held - layout.size() as isize, ..USAGE.get() });
        System.dealloc(pointer, layout)
    }
}

/// What this thread allocates while it does the work.
pub fn usage<T>(work: impl FnOnce() -> T) -> Usage {
    USAGE.set(Usage::default());
    let _result = work();
    USAGE.get()
}

#[test]
fn one_pass_allocates_nothing_of_its_own() {
    for scalar in ["-12.5e3", r#""a \u00e9 string""#, " true ", "[]", "{ }"] {
        assert_eq!(usage(|| json::parse(scalar).unwrap()).allocations, 0, "{scalar}");
    }
    // Three lists, each short enough for its first allocation.
    assert_eq!(usage(|| json::parse(r#"{"a": [1, 2], "b": [[], "c"]}"#).unwrap()).allocations, 3);
}
