//! From a path, or from a tape of every choice, to the leaves and nodes of a tree.

use alloc::vec::Vec;
use core::ops::Range;

use super::builder::{Builder, Leaf, Mark};
use super::explorer::{Aim, Explorer};
use super::graph::{Event, Path};
use super::stepper::Stepper;
use crate::Error;
use crate::layout::Context;
use crate::search::Tape;
use crate::search::plan::program::{Address, Op, RuleId};
use crate::search::plan::thread::{Registers, Thread};

/// A match that the compiled search has found.
pub(crate) struct Subtree {
    pub rule: RuleId,
    pub span: Range<usize>,
    pub context: Context,
    /// Where its nodes start.
    pub mark: Mark,
    pub tape: Tape,
}

/// Generated code that builds a subtree, and says whether it has found the same match.
pub(crate) type Walker<'w> = &'w dyn Fn(&mut Builder, Subtree) -> bool;

enum Work {
    Event(Event),
    /// A call ends. Its caller has this mark, and had this many tail calls open.
    Leave(Mark, usize),
}

impl Explorer<'_, '_, '_> {
    /// The path with all its calls ended where it stands.
    pub(super) fn cut_short(&mut self, mut path: Path) -> Path {
        loop {
            let event = Event::CutShort(path.thread.pc);
            self.graph.note(&mut path, event);
            let Some((_, first)) = self.graph.callers_of(path.thread.call).last() else { return path };
            let (mut caller, event) = (first.path, Event::Call(first.path.thread.pc, path.trail));
            self.graph.note(&mut caller, event);
            path = caller;
        }
    }

    /// Gives the builder all that a whole path has matched. With no `walker`, the tapes have every choice.
    pub(super) fn replay(
        &mut self,
        path: Path,
        mut mark: Mark,
        builder: &mut Builder,
        walker: Option<Walker<'_>>,
    ) -> Result<(), Error> {
        let (mut work, mut tail_calls) = (Vec::from([Work::Leave(mark, 0)]), Vec::new());
        self.push_trail(path.trail, &mut work);
        while let Some(next) = work.pop() {
            let mark_of = |continues: bool| if continues { mark } else { builder.mark() };
            match next {
                Work::Event(Event::Leaf(leaf)) => builder.leaf(leaf),
                Work::Event(Event::Covered(start, end)) => builder.covered(start, end),
                Work::Event(Event::Node(pc)) => _ = self.stepper.end_node(pc, mark, builder),
                Work::Event(Event::CutShort(pc)) => self.stepper.end_alternative(pc, mark, builder),
                Work::Event(Event::Call(pc, trail)) => {
                    work.push(Work::Leave(mark, tail_calls.len()));
                    self.push_trail(trail, &mut work);
                    mark = mark_of(self.stepper.continues(pc));
                }
                Work::Event(Event::TailCall(pc)) => {
                    tail_calls.push((pc, mark));
                    mark = mark_of(self.stepper.continues(pc));
                }
                Work::Event(Event::Answer(rule, [start, end], context, derivation)) => {
                    let tape = self.stepper.machine.search.derivations.to_tape(derivation);
                    let mark = mark_of(self.stepper.program.rule(rule).continues);
                    self.subtree(
                        Subtree { rule, span: start as usize..end as usize, context, mark, tape },
                        builder,
                        walker,
                    )?;
                }
                Work::Leave(outer, open) => {
                    let ended = tail_calls.drain(open..).rev();
                    ended.for_each(|(pc, mark)| self.stepper.end_alternative(pc, mark, builder));
                    mark = outer;
                }
            }
        }
        Ok(())
    }

    fn push_trail(&self, mut trail: u32, work: &mut Vec<Work>) {
        while let Some(&(event, earlier)) = self.graph.events.get(trail as usize) {
            work.push(Work::Event(event));
            trail = earlier;
        }
    }

    fn subtree(&mut self, subtree: Subtree, builder: &mut Builder, walker: Option<Walker<'_>>) -> Result<(), Error> {
        let Some(walk) = walker else { return self.stepper.follow_tape(subtree, builder) };
        let Subtree { rule, span: Range { start, end }, context, mark, .. } = subtree;
        let checkpoint = builder.checkpoint();
        if walk(builder, subtree) {
            return Ok(());
        }
        // A builder looks up to four tokens ahead, and so may have been misled by the mistake.
        builder.go_back(&checkpoint, mark);
        let (size, path) = (self.graph.size(), self.begin(rule, start, context));
        let found = self.search(&[path], Aim::Match(start, end))?.parse;
        self.replay(found.ok_or_else(|| Error::impure(self.stepper.input, start))?, mark, builder, None)?;
        self.graph.truncate(size);
        Ok(())
    }
}

impl Stepper<'_, '_, '_> {
    pub(super) fn follow_tape(&mut self, subtree: Subtree, builder: &mut Builder) -> Result<(), Error> {
        let Subtree { rule, span, context, mut mark, mut tape } = subtree;
        let (mut thread, mut callers) =
            (Thread::new(self.start_of(rule), span.start, Registers { context, ..Registers::START }), Vec::new());
        loop {
            let (Thread { pc, pos, .. }, op) = (thread, self.op(thread.pc));
            if let Some(count) = op.branch_count() {
                let branch = if count == 1 { 0 } else { tape.next().expect("the tape has every choice") };
                self.machine.take_branch(&mut thread, branch);
            } else if let Some(callee) = self.callee(&thread) {
                callers.push((thread, mark));
                mark = if self.continues(pc) { mark } else { builder.mark() };
                (thread.pc, thread.registers) = (callee.start, callee.registers);
            } else if self.end_node(pc, mark, builder) || matches!(op, Op::Except(_)) {
                thread.pc += 1;
            } else if matches!(op, Op::Return) {
                let (end, Some(caller)) = (thread.end(), callers.pop()) else { return Ok(()) };
                (thread, mark) = caller;
                thread.finish_call(&end, self.machine.search);
            } else if !if matches!(op, Op::Leaf(..)) { self.take_leaf(&mut thread)? } else { self.step(&mut thread)? } {
                return Err(Error::impure(self.input, pos));
            } else if let (Op::Leaf(symbol, _), true) = (op, thread.pos > pos) {
                builder.leaf(Leaf { symbol, start: pos as u32, end: thread.pos as u32 });
            }
        }
    }

    /// Says whether the instruction at `pc` is a `Node`.
    fn end_node(&self, pc: Address, mark: Mark, builder: &mut Builder) -> bool {
        let Op::Node(symbol, is_kept) = self.op(pc) else { return false };
        builder.node(symbol, is_kept, mark);
        true
    }

    /// Ends the nodes of the alternative around `pc`, whose instructions are the last of its code.
    fn end_alternative(&self, mut pc: Address, mark: Mark, builder: &mut Builder) {
        loop {
            pc = match self.op(pc) {
                Op::Node(..) | Op::Return => break,
                Op::Jump(target) if target > pc => target,
                _ => pc + 1,
            }
        }
        while self.end_node(pc, mark, builder) {
            pc += 1;
        }
    }
}
