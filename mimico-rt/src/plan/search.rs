//! What the machine asks of a way to search.

use super::Tape;
use super::program::{Address, Op};
use super::thread::{End, Registers, Thread};

/// The way of an open choice that is there only to be dropped by a cut.
pub(super) const NO_WAY: u32 = u32::MAX;

pub(super) enum Next {
    Run(Thread),
    /// Take this way of the choice at the thread's `pc`.
    Retry(Thread, u32),
    Found(End),
    Exhausted,
}

/// Keeps the calls, the open choices and the tape. Every search finds the same first match.
pub(super) trait Search {
    /// A look for one first match. Goals nest.
    type Goal;
    /// Whether it can take exponential time, and so must be given up when it wastes too much.
    const IS_RECKLESS: bool;

    /// Starts to look for the first match of the code at the thread's `pc`.
    fn begin(&mut self, thread: Thread, depth: u32) -> Self::Goal;
    /// What to do now that a thread has stopped.
    fn next(&mut self, goal: &Self::Goal, code: &[Op<'_>], work: &mut u64) -> Next;
    fn finish(&mut self, goal: Self::Goal);

    /// Each of these three says whether the thread runs on.
    fn call(&mut self, thread: &mut Thread, target: Address, registers: Registers, nests: bool) -> bool;
    fn leave(&mut self, thread: &mut Thread, code: &[Op<'_>]) -> bool;
    fn visit(&mut self, thread: &Thread) -> bool;

    fn open(&mut self, thread: &Thread, way: u32);
    fn drop_choices(&mut self, thread: &Thread, count: u8);

    fn record(&mut self, thread: &mut Thread, number: u32);
    /// The trail of a thread that goes on with a goal's match.
    fn join(&mut self, before: usize, found: usize) -> usize;
    fn take_tape(&mut self, trail: usize) -> Tape;
    /// The ways that the running thread has taken since the outermost goal began.
    fn tape_of(&self, thread: &Thread) -> Tape;
    /// The tape that a trail is a length of, if the search has one.
    fn tape(&mut self) -> Option<&mut Tape>;

    /// A number that no other call of this search has.
    fn call_number(&self, thread: &Thread) -> u32;
    fn call_start(&self, thread: &Thread) -> usize;
    fn depth(&self, thread: &Thread) -> u32;
    fn bytes_held(&self) -> usize;
    /// The code and the position of the call with the most ends, if the search knows.
    fn most_ambiguous(&self) -> Option<(Address, usize)>;
}
