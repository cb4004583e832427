//! What the machine asks of a way to keep its calls and its open choices.

use super::program::{Address, LookaheadId};
use super::thread::{End, Registers, Thread};
use crate::search::derivation::{Derivation, Derivations};
use crate::search::{Search, Tape};

/// The branch of an open choice that is there only to be dropped by a cut.
pub(super) const NO_BRANCH: u32 = u32::MAX;

pub(super) enum Next {
    Run(Thread),
    /// Take this branch of the choice at the thread's `pc`.
    Retry(Thread, u32),
    Found(End),
    Exhausted,
}

/// The code that is called, and how.
#[derive(Clone, Copy)]
pub(super) struct Callee<'e> {
    pub start: Address,
    pub registers: Registers,
    /// What may come after it.
    pub follow: LookaheadId,
    pub nests: bool,
    /// Its first ends if they are known already, and whether it has no others.
    pub known: (&'e [End], bool),
}

pub(super) trait Strategy {
    /// A look for one first match. Goals nest.
    type Goal;

    /// Starts to look for the first match of the code at the thread's `pc`.
    fn begin(&mut self, thread: Thread, follow: LookaheadId, depth: u32) -> Self::Goal;
    /// What to do now that a thread has stopped.
    fn next(&mut self, goal: &Self::Goal, search: &mut Search<'_, '_>) -> Next;
    fn finish(&mut self, goal: Self::Goal);
    /// Has a goal that has found an end go on to the next.
    fn pass_end(&mut self, _goal: &mut Self::Goal) {}
    /// Has the innermost goal find its next end even by a branch that has led to an end before.
    fn insist_on_next_end(&mut self) {}

    /// Each of these says whether the thread runs on.
    fn call(&mut self, thread: &mut Thread, callee: Callee<'_>) -> bool;
    fn call_unshared(&mut self, thread: &mut Thread, callee: Callee<'_>) -> bool {
        self.call(thread, callee)
    }
    fn leave(&mut self, thread: &mut Thread, search: &mut Search<'_, '_>) -> bool;
    fn visit(&mut self, thread: &Thread) -> bool;

    fn open(&mut self, thread: &Thread, branch: u32);
    fn drop_choices(&mut self, thread: &Thread, count: u8);

    /// The derivation of a thread that goes on with a goal's match.
    fn join(&self, before: Derivation, found: &End, derivations: &mut Derivations) -> Derivation;
    /// The branches that the running thread has taken since the outermost goal began.
    fn tape_of(&self, thread: &Thread, derivations: &Derivations) -> Tape;

    fn call_start(&self, thread: &Thread) -> usize;
    fn follow(&self, thread: &Thread) -> LookaheadId;
    fn depth(&self, thread: &Thread) -> u32;
    fn bytes_held(&self) -> usize;
    /// The code of the call with the most ends, if the strategy knows.
    fn most_ambiguous(&self) -> Option<Address>;
}
