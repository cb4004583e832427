//! The instructions that no generated module holds, and a search that the `mimico` command can watch.

use alloc::boxed::Box;
use core::fmt;

use super::{Halt, Machine, go_on};
use crate::Error;
use crate::plan::backtrack::Backtrack;
use crate::plan::program::{Program, RuleId};
use crate::plan::search::Search;
use crate::plan::thread::{Registers, Thread};

/// Follows a search for every parse.
pub trait Watcher {
    /// The search has passed a `Note`. Of the earlier notes it has given up all but the first `kept`.
    fn note(&mut self, number: u32, pos: usize, kept: usize);
    /// The notes that are kept make a whole parse. Says whether to look for the next.
    fn parse(&mut self) -> bool;
}

/// The source of the error with which an `Abort` ends a search: its number.
#[derive(Debug)]
pub struct Aborted(pub u32);

/// Finds each parse from an entry point, in order. A memo would merge those that end alike, so this
/// is plain backtracking to the end of the program's budget.
pub fn watch<'a>(
    program: &'a Program<'a>,
    input: &str,
    entry: RuleId,
    watcher: &'a mut dyn Watcher,
) -> Result<(), Error> {
    let mut machine = Machine::<Backtrack>::new(program, input);
    (machine.watcher, machine.is_strict) = (Some(watcher), true);
    machine.depth_cap = u32::MAX;
    let goal = machine.search.begin(Thread::new(program.rule(entry).start, 0, Registers::START), 0);
    loop {
        match machine.pursue(&goal) {
            Ok(Some(end)) if machine.watcher.as_mut().is_some_and(|watcher| watcher.parse()) => {
                // The next parse may be a step away, but the watcher has read the whole of this one.
                machine.budget.spent += end.trail as u64;
            }
            Ok(_) => return Ok(()),
            Err(Halt::Refused(error)) => return Err(error),
            Err(Halt::Wasteful | Halt::Sighted) => unreachable!("it has no memo to ask for, and no lookout"),
        }
    }
}

impl<S: Search> Machine<'_, '_, S> {
    #[inline(always)]
    pub(super) fn note(&mut self, thread: &mut Thread, number: u32) -> bool {
        // A copy, so that the running thread can stay in registers.
        thread.trail = self.trail_with_note(*thread, number);
        go_on(thread)
    }

    #[cold]
    fn trail_with_note(&mut self, mut thread: Thread, number: u32) -> usize {
        let Thread { pos, trail, .. } = thread;
        if let Some(watcher) = &mut self.watcher {
            // The watcher keeps the notes, so the trail need only count them.
            watcher.note(number, pos, trail);
            return trail + 1;
        }
        self.search.record(&mut thread, number);
        self.search.record(&mut thread, pos as u32);
        thread.trail
    }

    #[cold]
    pub(super) fn abort(&self, pos: usize, number: u32) -> Halt {
        Halt::Refused(Error::action(self.scanner.input, pos..pos, Box::new(Aborted(number))))
    }
}

impl fmt::Display for Aborted {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("only the compiled parser can go on from here")
    }
}

impl core::error::Error for Aborted {}
