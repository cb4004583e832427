//! A stack of frames and one of open choices, with no memo. It finds no tape: it follows one that is
//! given, or goes through every parse for the `mimico` command.

use alloc::vec::Vec;

use super::program::{ANYTHING, Address, LookaheadId};
use super::strategy::{Callee, NO_BRANCH, Next, Strategy};
use super::thread::{End, Registers, Thread};
use crate::bytes_of;
use crate::search::derivation::{Derivation, Derivations};
use crate::search::{Search, Tape};

const NO_CALLER: u32 = u32::MAX;

#[derive(Default)]
pub(super) struct Backtrack {
    /// A frame outlives its call for as long as an open choice may return into it.
    frames: Vec<Frame>,
    choices: Vec<Choice>,
    /// What the innermost goal does before it tries an open choice.
    ready: Option<Next>,
}

#[derive(Clone, Copy)]
struct Frame {
    caller: u32,
    call_pc: Address,
    start: usize,
    registers: Registers,
    deepest: u32,
    depth: u32,
}

struct Choice {
    thread: Thread,
    branch: u32,
    /// How many frames it keeps alive.
    frames: u32,
}

impl Backtrack {
    /// A thread at each call that is open, outermost first, and then this one.
    pub fn stack(&self, thread: &Thread) -> Vec<Thread> {
        let callers = |thread: &Thread| {
            let frame = self.frames[thread.call as usize];
            (frame.caller != NO_CALLER)
                .then(|| Thread { call: frame.caller, ..Thread::new(frame.call_pc, frame.start, frame.registers) })
        };
        let mut stack: Vec<Thread> = core::iter::successors(Some(*thread), callers).collect();
        stack.reverse();
        stack
    }

    #[inline]
    fn frames_in_use(&self, thread: &Thread) -> u32 {
        let kept = self.choices.last().map_or(0, |choice| choice.frames);
        kept.max(thread.call + 1)
    }

    #[inline]
    fn push_frame(&mut self, thread: &mut Thread, frame: Frame) {
        self.frames.truncate(self.frames_in_use(thread) as usize);
        (thread.call, thread.deepest) = (self.frames.len() as u32, 0);
        self.frames.push(frame);
    }
}

impl Strategy for Backtrack {
    /// How many choices were open before.
    type Goal = usize;

    fn begin(&mut self, mut thread: Thread, _: LookaheadId, depth: u32) -> usize {
        let Thread { pc, pos, registers, .. } = thread;
        self.push_frame(
            &mut thread,
            Frame { caller: NO_CALLER, call_pc: pc, start: pos, registers, deepest: 0, depth },
        );
        self.ready = Some(Next::Run(thread));
        self.choices.len()
    }

    #[inline]
    fn next(&mut self, &outer: &usize, _: &mut Search<'_, '_>) -> Next {
        if let Some(next) = self.ready.take() {
            return next;
        }
        while self.choices.len() > outer
            && let Some(Choice { thread, branch, .. }) = self.choices.pop()
        {
            if branch != NO_BRANCH {
                return Next::Retry(thread, branch);
            }
        }
        Next::Exhausted
    }

    fn finish(&mut self, outer: usize) {
        self.choices.truncate(outer);
    }

    #[inline]
    fn call(&mut self, thread: &mut Thread, callee: Callee<'_>) -> bool {
        let frame = Frame {
            caller: thread.call,
            call_pc: thread.pc,
            start: thread.pos,
            registers: thread.registers,
            deepest: thread.deepest,
            depth: self.depth(thread) + u32::from(callee.nests),
        };
        self.push_frame(thread, frame);
        (thread.pc, thread.registers) = (callee.start, callee.registers);
        true
    }

    #[inline]
    fn leave(&mut self, thread: &mut Thread, search: &mut Search<'_, '_>) -> bool {
        let frame = self.frames[thread.call as usize];
        if frame.caller == NO_CALLER {
            self.ready = Some(Next::Found(thread.end()));
            return false;
        }
        let end = thread.end();
        (thread.call, thread.pc) = (frame.caller, frame.call_pc);
        (thread.pos, thread.registers, thread.deepest) = (frame.start, frame.registers, frame.deepest);
        thread.finish_call(&end, search);
        true
    }

    #[inline]
    fn visit(&mut self, _: &Thread) -> bool {
        true
    }

    #[inline]
    fn open(&mut self, thread: &Thread, branch: u32) {
        let frames = self.frames_in_use(thread);
        self.choices.push(Choice { thread: *thread, branch, frames });
    }

    fn drop_choices(&mut self, _: &Thread, count: u8) {
        self.choices.truncate(self.choices.len().saturating_sub(count.into()));
    }

    fn join(&self, _: Derivation, found: &End, _: &mut Derivations) -> Derivation {
        found.derivation
    }

    fn tape_of(&self, thread: &Thread, derivations: &Derivations) -> Tape {
        derivations.to_tape(thread.derivation)
    }

    fn follow(&self, _: &Thread) -> LookaheadId {
        ANYTHING
    }

    fn call_start(&self, thread: &Thread) -> usize {
        self.frames[thread.call as usize].start
    }

    #[inline]
    fn depth(&self, thread: &Thread) -> u32 {
        self.frames[thread.call as usize].depth
    }

    fn bytes_held(&self) -> usize {
        bytes_of(&self.frames) + bytes_of(&self.choices)
    }

    fn most_ambiguous(&self) -> Option<Address> {
        None
    }
}
