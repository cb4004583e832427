//! Plain backtracking: quick on ordinary input, exponential at worst.

use alloc::vec::Vec;

use super::Tape;
use super::program::{Address, Op};
use super::search::{NO_WAY, Next, Search};
use super::thread::{Registers, Thread};

const NO_CALLER: u32 = u32::MAX;

#[derive(Default)]
pub(super) struct Backtrack {
    /// A frame outlives its call for as long as an open choice may return into it.
    frames: Vec<Frame>,
    calls_made: u32,
    choices: Vec<Choice>,
    /// A thread's trail is a length of this.
    tape: Tape,
    /// What the innermost goal does before it tries an open choice.
    ready: Option<Next>,
}

#[derive(Clone, Copy)]
struct Frame {
    number: u32,
    caller: u32,
    call_pc: Address,
    start: usize,
    registers: Registers,
    deepest: u32,
    depth: u32,
}

struct Choice {
    thread: Thread,
    way: u32,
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
        self.calls_made = self.calls_made.wrapping_add(1);
    }
}

impl Search for Backtrack {
    /// How many choices were open before.
    type Goal = usize;
    const IS_RECKLESS: bool = true;

    fn begin(&mut self, mut thread: Thread, depth: u32) -> usize {
        let Thread { pc, pos, registers, .. } = thread;
        self.push_frame(
            &mut thread,
            Frame { number: self.calls_made, caller: NO_CALLER, call_pc: pc, start: pos, registers, deepest: 0, depth },
        );
        self.ready = Some(Next::Run(thread));
        self.choices.len()
    }

    #[inline]
    fn next(&mut self, &outer: &usize, _: &[Op<'_>], _: &mut u64) -> Next {
        if let Some(next) = self.ready.take() {
            return next;
        }
        while self.choices.len() > outer
            && let Some(Choice { thread, way, .. }) = self.choices.pop()
        {
            if way != NO_WAY {
                return Next::Retry(thread, way);
            }
        }
        Next::Exhausted
    }

    fn finish(&mut self, outer: usize) {
        self.choices.truncate(outer);
    }

    #[inline]
    fn call(&mut self, thread: &mut Thread, target: Address, registers: Registers, nests: bool) -> bool {
        let frame = Frame {
            number: self.calls_made,
            caller: thread.call,
            call_pc: thread.pc,
            start: thread.pos,
            registers: thread.registers,
            deepest: thread.deepest,
            depth: self.depth(thread) + u32::from(nests),
        };
        self.push_frame(thread, frame);
        (thread.pc, thread.registers) = (target, registers);
        true
    }

    #[inline]
    fn leave(&mut self, thread: &mut Thread, code: &[Op<'_>]) -> bool {
        let frame = self.frames[thread.call as usize];
        if frame.caller == NO_CALLER {
            self.ready = Some(Next::Found(thread.end()));
            return false;
        }
        let end = thread.end();
        (thread.call, thread.pc) = (frame.caller, frame.call_pc);
        (thread.pos, thread.registers, thread.deepest) = (frame.start, frame.registers, frame.deepest);
        thread.finish_call(code, &end);
        true
    }

    #[inline]
    fn visit(&mut self, _: &Thread) -> bool {
        true
    }

    #[inline]
    fn open(&mut self, thread: &Thread, way: u32) {
        let frames = self.frames_in_use(thread);
        self.choices.push(Choice { thread: *thread, way, frames });
    }

    fn drop_choices(&mut self, _: &Thread, count: u8) {
        self.choices.truncate(self.choices.len().saturating_sub(count.into()));
    }

    #[inline]
    fn record(&mut self, thread: &mut Thread, number: u32) {
        self.tape.bytes.truncate(thread.trail);
        self.tape.push(number);
        thread.trail = self.tape.bytes.len();
    }

    fn join(&mut self, _: usize, found: usize) -> usize {
        found
    }

    fn take_tape(&mut self, trail: usize) -> Tape {
        self.tape.bytes.truncate(trail);
        // Strict actions have read from it.
        Tape { read: 0, ..core::mem::take(&mut self.tape) }
    }

    fn tape_of(&self, thread: &Thread) -> Tape {
        Tape { bytes: self.tape.bytes[..thread.trail].to_vec(), read: 0 }
    }

    fn tape(&mut self) -> Option<&mut Tape> {
        Some(&mut self.tape)
    }

    fn call_number(&self, thread: &Thread) -> u32 {
        self.frames[thread.call as usize].number
    }

    fn call_start(&self, thread: &Thread) -> usize {
        self.frames[thread.call as usize].start
    }

    #[inline]
    fn depth(&self, thread: &Thread) -> u32 {
        self.frames[thread.call as usize].depth
    }

    fn bytes_held(&self) -> usize {
        size_of_val(&self.frames[..]) + size_of_val(&self.choices[..])
    }

    fn most_ambiguous(&self) -> Option<(Address, usize)> {
        None
    }
}
