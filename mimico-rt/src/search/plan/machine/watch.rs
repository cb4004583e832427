//! The instructions that no generated module holds, and the searches that the `mimico` command can watch.

use alloc::boxed::Box;
use core::fmt;

use super::{Halt, Machine, Objective, go_on};
use crate::Error;
use crate::search::derivation::Derivation;
use crate::search::plan::Refusal;
use crate::search::plan::backtrack::Backtrack;
use crate::search::plan::program::{ANYTHING, RuleId};
use crate::search::plan::strategy::{Next, Strategy};
use crate::search::plan::thread::{Registers, Thread};
use crate::search::{Search, Tape};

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
pub fn watch(search: &mut Search<'_, '_>, entry: RuleId, watcher: &mut dyn Watcher) -> Result<(), Error> {
    let start = Thread::new(search.program.rule(entry).start, 0, Registers::START);
    search.is_given_up = true;
    let mut backtrack = Backtrack::default();
    let mut machine = Machine::new(search, &mut backtrack);
    machine.watcher = Some(watcher);
    machine.depth_cap = u32::MAX;
    let goal = machine.strategy.begin(start, ANYTHING, 0);
    loop {
        match machine.pursue(&goal) {
            Ok(Some(end)) if machine.watcher.as_mut().is_some_and(|watcher| watcher.parse()) => {
                // The next parse may be a step away, but the watcher has read the whole of this one.
                machine.search.budget.spent += u64::from(end.derivation.0);
            }
            Ok(_) => return Ok(()),
            Err(halt) => return Err(halt.into_refusal().into_error(search)),
        }
    }
}

/// Passes the notes of the one parse that a tape of every choice stands for.
pub fn follow(
    search: &mut Search<'_, '_>,
    entry: RuleId,
    mut tape: Tape,
    watcher: &mut dyn Watcher,
) -> Result<(), Error> {
    let (program, mut backtrack) = (search.program, Backtrack::default());
    let mut machine = Machine::new(search, &mut backtrack);
    machine.watcher = Some(watcher);
    (machine.objective, machine.depth_cap) = (Objective::Script, u32::MAX);
    let goal = machine.strategy.begin(Thread::new(program.rule(entry).start, 0, Registers::START), ANYTHING, 0);
    let Next::Run(mut thread) = machine.strategy.next(&goal, machine.search) else {
        unreachable!("a goal starts with its thread")
    };
    loop {
        if let Some(count) = program.code[thread.pc as usize].branch_count() {
            let branch = if count == 1 { 0 } else { tape.next().expect("the tape has every choice") };
            machine.take_branch(&mut thread, branch);
            continue;
        }
        // The search has been charged for all this.
        machine.search.budget.spent = 0;
        match machine.single_step(&mut thread) {
            Ok(true) => {}
            Ok(false) => return Ok(()),
            Err(halt) => return Err(halt.into_refusal().into_error(search)),
        }
    }
}

impl<S: Strategy> Machine<'_, '_, '_, S> {
    #[inline(always)]
    pub(super) fn note(&mut self, thread: &mut Thread, number: u32) -> bool {
        thread.derivation = self.derivation_with_note(thread.derivation, thread.pos, number);
        go_on(thread)
    }

    fn derivation_with_note(&mut self, derivation: Derivation, pos: usize, number: u32) -> Derivation {
        if let Some(watcher) = &mut self.watcher {
            // The watcher keeps the notes, so the derivation need only count them.
            watcher.note(number, pos, derivation.0 as usize);
            return Derivation(derivation.0.wrapping_add(1));
        }
        let derivation = self.search.derivations.push(derivation, number);
        self.search.derivations.push(derivation, pos as u32)
    }

    #[cold]
    pub(super) fn abort(&self, pos: usize, number: u32) -> Halt {
        Halt::Refused(Refusal::Other(Error::action(self.search.scanner.input, pos..pos, Box::new(Aborted(number)))))
    }
}

impl fmt::Display for Aborted {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("only the compiled parser can go on from here")
    }
}

impl core::error::Error for Aborted {}
