//! Calls and returns. A call passes each of its ends on to all its callers.

use core::cmp::Reverse;

use super::{Aim, Explorer, Task};
use crate::search::Question;
use crate::search::plan::program::{Op, RuleId};
use crate::search::plan::repair::graph::{Caller, Event, NONE, Path};
use crate::search::plan::repair::stepper::Callee;
use crate::search::plan::thread::{Registers, Thread};

impl Explorer<'_, '_, '_> {
    /// Says whether the path runs on.
    pub(super) fn call(&mut self, path: &mut Path, callee: Callee) -> bool {
        let Thread { pc, pos, registers, .. } = path.thread;
        let op = self.stepper.op(pc);
        let is_cut = matches!(op, Op::Cut(..));
        if !is_cut && !self.visit(&path.thread) {
            return false;
        }
        // Each mistake in a right-recursive list would otherwise have to return through all the items before it.
        let is_last =
            matches!(op, Op::LastOperand(_, power) if power <= registers.min_power && registers.looser_than == 0);
        if is_last || matches!(op, Op::TailCall(_)) {
            self.graph.note(path, Event::TailCall(pc));
            (path.thread.pc, path.thread.registers) = (callee.start, callee.registers);
            return true;
        }
        let depth = self.graph.calls[path.thread.call as usize].depth + u32::from(op.nests());
        if depth > self.stepper.program.max_depth {
            self.outcome.too_deep_at.get_or_insert(pos);
            return false;
        }
        if callee.rule.is_some_and(|rule| self.ask(path, rule, callee.registers, depth)) {
            return false;
        }

        let new = self.graph.calls.len() as u32;
        let call =
            if is_cut { new } else { *self.call_ids.entry((callee.start, pos, callee.registers)).or_insert(new) };
        if call == new {
            self.add_call(pos, callee.follow, depth);
        }
        let index = self.graph.callers.len() as u32;
        let earlier = core::mem::replace(&mut self.graph.calls[call as usize].caller, index);
        self.graph.callers.push(Caller { path: *path, earlier });
        if call == new {
            let thread = Thread { call, pc: callee.start, registers: callee.registers, ..path.thread };
            *path = Path { thread, trail: NONE, ..*path };
            return true;
        }
        let mut end = self.graph.calls[call as usize].end;
        while let Some(&(ended, earlier)) = self.ends.get(end as usize) {
            let resumed = self.resumed(index, &ended);
            self.tasks.push(Task::Run(resumed));
            end = earlier;
        }
        false
    }

    /// Leaves a task for each end that the compiled search finds, and says whether those are to be trusted.
    fn ask(&mut self, path: &Path, rule: RuleId, registers: Registers, depth: u32) -> bool {
        let (pos, search) = (path.thread.pos, &mut *self.stepper.machine.search);
        // A builder can be started only on a whole expression.
        let is_whole = (registers.min_power, registers.prefix_power, registers.looser_than) == (0, 0, 0);
        if pos >= self.sight || !is_whole || !search.can_ask(rule) || !self.stepper.outline.rules[rule as usize].1 {
            return false;
        }
        let answer = search.ask(Question { rule, pos, registers, depth }, &mut self.answers);
        if !search.note_depth(depth) || !answer.is_complete || answer.reach >= self.sight {
            return false;
        }
        self.outcome.furthest = self.outcome.furthest.max(answer.furthest);
        for end in self.answers.iter().rev() {
            let mut path = *path;
            if end.pos > pos || search.program.rule(rule).continues {
                let span = [pos as u32, end.pos as u32];
                self.graph.note(&mut path, Event::Answer(rule, span, registers.context, end.derivation));
            }
            path.thread.finish_call(end, search);
            self.tasks.push(Task::Run(path));
        }
        if self.answers.iter().any(|end| end.pos > pos) {
            self.note_start(pos);
        }
        true
    }

    /// Says whether the path runs on, as its first caller.
    pub(super) fn leave(&mut self, path: &mut Path) -> bool {
        let Thread { call, pos, .. } = path.thread;
        let follow = self.graph.calls[call as usize].follow;
        if self.next(pos).is_some_and(|next| !self.stepper.program.allows(follow, next)) || !self.visit(&path.thread) {
            return false;
        }
        let (end, own) = (self.ends.len() as u32, &mut self.graph.calls[call as usize]);
        let (is_new, search) = (own.search == self.number, own.search);
        self.ends.push((*path, if is_new { core::mem::replace(&mut own.end, end) } else { NONE }));

        let mut first = None;
        for (index, caller) in self.graph.callers_of(call) {
            match caller.earlier {
                NONE => first = Some(index),
                _ => self.later.push((search, Reverse(index), Reverse(end))),
            }
        }
        let Some(first) = first else {
            let is_wanted = !matches!(self.aim, Aim::Match(_, end) if end != pos);
            self.outcome.parse = is_wanted.then_some(*path);
            return false;
        };
        if !self.passes_cut(call, first) {
            return false;
        }
        *path = self.resumed(first, path);
        true
    }

    /// Only the first end of what comes before a cut counts. It drops the choices that are still open.
    fn passes_cut(&mut self, call: u32, caller: u32) -> bool {
        let (own, caller) = (&mut self.graph.calls[call as usize], &self.graph.callers[caller as usize].path.thread);
        let Op::Cut(_, drops) = self.stepper.op(caller.pc) else { return true };
        if self.aim == Aim::Leaves {
            return true;
        }
        if core::mem::replace(&mut own.ended_in, self.number) == self.number {
            return false;
        }
        if own.search == self.number {
            self.tasks.truncate(own.tasks as usize);
            for _ in 0..drops {
                self.tasks.pop_if(|task| matches!(task, Task::Retry(open, _) if open.thread.call == caller.call));
            }
        }
        true
    }

    pub(super) fn next_caller(&mut self) -> Option<Path> {
        let (_, Reverse(caller), Reverse(end)) = self.later.pop()?;
        let ended = self.ends[end as usize].0;
        Some(self.resumed(caller, &ended))
    }

    /// The caller with this index, as it goes on from the end of its call.
    fn resumed(&mut self, caller: u32, ended: &Path) -> Path {
        let mut path = self.graph.callers[caller as usize].path;
        if ended.trail != NONE {
            let event = Event::Call(path.thread.pc, ended.trail);
            self.graph.note(&mut path, event);
        }
        path.thread.finish_call(&ended.thread.end(), self.stepper.machine.search);
        Path { white_space: ended.white_space, ..path }
    }
}
