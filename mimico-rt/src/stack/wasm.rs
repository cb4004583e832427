//! WebAssembly has two stacks. One is in memory, and holds the values whose address is taken. The other is the
//! engine's, and holds the calls: a module can neither measure it nor get more of it.
//!
//! So the first stands in for the second. Each check pads its frame in memory by a *charge* for the calls up to
//! the next check, and a parse has one segment. When that is used up, the engine's stack may be nearly so.

/// Whether the calls are on a stack of the engine's. The charges and the refusals exist only then.
pub const HAS_ENGINE_STACK: bool = cfg!(all(target_arch = "wasm32", feature = "std"));

/// What the one segment holds beyond its red zone. Unoptimised, a frame of the engine's grows with the one in memory.
pub const ALLOWANCE: usize = if cfg!(debug_assertions) { 640 * 1024 } else { 1024 * 1024 };

/// The charge for one function and its helpers: a level of a tree, or a combinator.
pub const ONE_CALL: usize = charge(512, 1024);
/// The charge for the walker's longest chain of rules with no check in it.
pub const WALKER_CALLS: usize = charge(1536, 2048);
/// The same for a search, which has several functions for each rule, and for a goal of the interpreter's.
pub const SEARCH_CALLS: usize = charge(3072, 5120);

/// How far into the red zone a drop may go, so that the deepest rule can still drop its values.
pub const ROOM_TO_DROP: usize = 64 * 1024;

/// They are measured so that a parse takes about 400 KB of V8's stack at most. A worker has 500 KB.
const fn charge(optimised: usize, unoptimised: usize) -> usize {
    match HAS_ENGINE_STACK {
        false => 1,
        true if cfg!(debug_assertions) => unoptimised,
        true => optimised,
    }
}
