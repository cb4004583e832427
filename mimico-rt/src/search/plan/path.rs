//! The one path of the search that recovery has settled on, and what is open at its end.

use alloc::vec::Vec;

use super::backtrack::Backtrack;
use super::machine::{Halt, Machine, Objective};
use super::program::{ANYTHING, Op, Program, Recovers, RuleId};
use super::strategy::{NO_BRANCH, Next, Strategy};
use super::thread::{Registers, Thread};
use crate::Error;
use crate::input::Input;
use crate::search::{Search, Tape, Taping};

pub(super) struct Path<'a, 'input> {
    /// It leaves no choice open, so its frames are just the open calls.
    calls: Backtrack,
    search: Search<'a, 'input>,
    pub thread: Thread,
    tape: Tape,
    /// For each open alternative that has or stands beside an `error`, where it was chosen.
    forks: Vec<Fork>,
    /// The same for those that have ended at `closed_at`, innermost first. An empty choice keeps the
    /// frames of each.
    closed: Vec<Fork>,
    closed_at: usize,
}

#[derive(Clone, Copy)]
pub(super) struct Fork {
    /// At the choice, or at the alternative if it is the only one.
    pub thread: Thread,
    tape_length: usize,
    pub outer_forks: usize,
}

impl<'a, 'input> Path<'a, 'input> {
    pub fn new(program: &'a Program<'a>, entry: RuleId, input: Input<'input>) -> Self {
        let (mut search, mut calls) = (Search::new(program, input, Taping::Nothing), Backtrack::default());
        let goal = calls.begin(Thread::new(program.rule(entry).start, 0, Registers::START), ANYTHING, 0);
        let Next::Run(thread) = calls.next(&goal, &mut search) else { unreachable!("a goal starts with its thread") };
        Self { calls, search, thread, tape: Tape::default(), forks: Vec::new(), closed: Vec::new(), closed_at: 0 }
    }

    /// A thread for each open call, outermost first, and then the path's own.
    pub fn stack(&self) -> Vec<Thread> {
        self.calls.stack(&self.thread)
    }

    /// The caller of one of the path's threads, as it would go on if the call ended there.
    pub fn after_call(&mut self, mut thread: Thread) -> Option<Thread> {
        self.calls.leave(&mut thread, &mut self.search).then_some(thread)
    }

    /// Takes these branches, and goes on up to the next choice, uncovered `error` or failure.
    pub fn follow(&mut self, branches: &Tape) -> Result<(), Error> {
        self.tape.bytes.extend(&branches.bytes);
        let mut choice = None;
        loop {
            if self.thread.pos != self.closed_at {
                self.forget_closed();
            }
            let here = Fork { thread: self.thread, tape_length: self.tape.read, outer_forks: self.forks.len() };
            let op = self.search.program.code[self.thread.pc as usize];
            if let Some(count) = op.branch_count() {
                let Some(branch) = (if count == 1 { Some(0) } else { self.tape.next() }) else { return Ok(()) };
                self.with_machine(|machine, thread| machine.take_branch(thread, branch));
                choice = Some(here);
                continue;
            }
            match op {
                Op::Open(_) => self.forks.push(choice.unwrap_or(here)),
                Op::Close => self.close(),
                Op::Error(_) => {
                    if let Some(length) = self.tape.next_length() {
                        self.thread.advance_to(self.thread.pos + length);
                        self.thread.pc += 1;
                        continue;
                    }
                }
                _ => {}
            }
            choice = None;
            let step = self.with_machine(|machine, thread| machine.single_step(thread));
            if !self.unless_refused(step)? {
                return Ok(());
            }
        }
    }

    fn close(&mut self) {
        let Some(fork) = self.forks.pop() else { return };
        if self.closed.last().is_some_and(|inner| inner.outer_forks != fork.outer_forks + 1) {
            self.forget_closed();
        }
        self.calls.open(&self.thread, NO_BRANCH);
        self.closed.push(fork);
        self.closed_at = self.thread.pos;
    }

    fn forget_closed(&mut self) {
        self.closed.drain(..).for_each(|_| self.calls.drop_choices(&self.thread, 1));
    }

    /// The alternatives that have ended just where the path stands, innermost first.
    pub fn take_closed(&mut self) -> Vec<Fork> {
        core::mem::take(&mut self.closed)
    }

    pub fn reopen(&mut self, closed: Vec<Fork>) {
        self.forks.extend(closed.into_iter().rev());
    }

    /// Leaves the innermost fork, unless it is one of the `kept` outermost.
    pub fn innermost_fork(&mut self, kept: usize) -> Option<Fork> {
        if self.forks.len() > kept { self.forks.pop() } else { None }
    }

    /// The innermost fork that has taken input before `pos`.
    pub fn fork_before(&self, pos: usize) -> Option<Fork> {
        self.forks.iter().rev().find(|fork| fork.thread.pos < pos).copied()
    }

    /// As `stack` was when the path came to the fork.
    pub fn stack_at(&self, fork: &Fork) -> Vec<Thread> {
        self.calls.stack(&fork.thread)
    }

    /// The branches of the fork that hold an `error`: the number for the tape, and a thread just inside.
    pub fn recovering_branches(&mut self, fork: &Fork) -> Vec<(Option<u32>, Thread)> {
        let code = self.search.program.code;
        let mut branches = match code[fork.thread.pc as usize].branch_count() {
            Some(count) => {
                let allowed = self.with_machine(|machine, _| machine.allowed_branches(&fork.thread));
                allowed.into_iter().map(|(branch, thread)| ((count > 1).then_some(branch), thread)).collect()
            }
            None => Vec::from([(None, fork.thread)]),
        };
        branches.retain(|(_, start)| matches!(code[start.pc as usize], Op::Open(Recovers::Itself | Recovers::Always)));
        branches.iter_mut().for_each(|(_, start)| start.pc += 1);
        branches
    }

    /// Goes back to the fork, where the path will take this branch.
    pub fn turn(&mut self, fork: &Fork, branch: Option<u32>) {
        self.forget_closed();
        self.thread = fork.thread;
        self.forks.truncate(fork.outer_forks);
        self.tape.bytes.truncate(fork.tape_length);
        self.tape.read = fork.tape_length;
        branch.into_iter().for_each(|branch| self.tape.push(branch));
    }

    /// Tells the walker how many bytes the `error` that the path has just passed takes.
    pub fn note_skip(&mut self, length: usize) {
        self.tape.push_length(length);
        self.tape.read = self.tape.bytes.len();
    }

    pub fn after_white_space(&mut self, rule: RuleId, pos: usize) -> Result<usize, Error> {
        let mut thread = Thread { pos, ..self.thread };
        let step = self.with_machine(|machine, _| machine.skip(&mut thread, rule));
        self.unless_refused(step)?;
        Ok(thread.pos)
    }

    /// The branches that the path has taken, to be read from the first.
    pub fn tape(&self) -> Tape {
        Tape { bytes: self.tape.bytes.clone(), read: 0 }
    }

    fn with_machine<T>(&mut self, work: impl FnOnce(&mut Machine<'_, 'a, 'input, Backtrack>, &mut Thread) -> T) -> T {
        let mut machine = Machine::new(&mut self.search, &mut self.calls);
        (machine.objective, machine.depth_cap) = (Objective::Script, u32::MAX);
        work(&mut machine, &mut self.thread)
    }

    fn unless_refused(&self, step: Result<bool, Halt>) -> Result<bool, Error> {
        step.map_err(|halt| halt.into_refusal().into_error(&self.search))
    }
}
