//! The search that is at most cubic.
//!
//! Each (code, position) is called once. The call keeps the list of its distinct ends, in the order
//! found and each with its first derivation, and its own open choices. A caller that has used up
//! the list resumes the call, whoever suspended it. Within a call no state is visited twice.

use alloc::vec::Vec;

use hashbrown::HashMap;

use super::program::{Address, LookaheadId, Op};
use super::strategy::{Callee, NO_BRANCH, Next, Strategy};
use super::thread::{End, Registers, Thread};
use crate::bytes_of;
use crate::search::derivation::{Derivation, Derivations};
use crate::search::{Search, Tape};

const NONE: u32 = u32::MAX;
/// The `pc` under which a call's ends count as visited.
const RETURNED: Address = Address::MAX;

type Visited = HashMap<(u32, Address, Registers, usize), u64>;

#[derive(Default)]
pub(super) struct Memo {
    call_ids: HashMap<(Address, usize, Registers), u32>,
    calls: Vec<Call>,
    /// Every call's list of ends, each with the index of the next.
    ends: Vec<(End, u32)>,
    /// Every call's stack of tasks, and the slots that are free.
    tasks: Vec<Task>,
    free_tasks: Vec<u32>,
    /// For (call, pc, registers, position / 64), a bit for each position.
    visited: Visited,
    /// What had been visited when a goal began to insist on its next end, and how many goals were open.
    set_aside: Vec<(Visited, usize)>,
    /// The calls at work. Each has been resumed by the one before, or by a goal.
    running: Vec<u32>,
    /// For each open goal, where its calls start in `running`, and the derivation of the thread that waits.
    goals: Vec<(usize, Derivation)>,
}

struct Call {
    code: Address,
    start: usize,
    follow: LookaheadId,
    depth: u32,
    end_count: u32,
    first_end: u32,
    last_end: u32,
    top_task: u32,
    is_running: bool,
}

#[derive(Clone, Copy)]
struct Task {
    thread: Thread,
    kind: TaskKind,
    below: u32,
}

#[derive(Clone, Copy)]
enum TaskKind {
    Start,
    Branch(u32),
    /// Go on from each end of `callee` after the one that is `used`.
    Ends {
        callee: u32,
        used: u32,
    },
}

pub(super) struct Goal {
    call: u32,
    outer_running: usize,
    /// It looks for the end after this one.
    passed: u32,
}

impl Memo {
    fn wanted_end(&self, goal: &Goal) -> u32 {
        if goal.passed == NONE { self.calls[goal.call as usize].first_end } else { self.ends[goal.passed as usize].1 }
    }

    fn stop_insisting(&mut self) {
        if let Some((visited, _)) = self.set_aside.pop_if(|(_, goals)| *goals == self.goals.len()) {
            self.visited = visited;
        }
    }

    fn find_call(&mut self, caller: &Thread, callee: Callee<'_>, depth: u32, is_shared: bool) -> u32 {
        let (Callee { start: code, registers, follow, known: (ends, is_complete), .. }, pos) = (callee, caller.pos);
        let call = self.calls.len() as u32;
        let mut thread = Thread { call, ..Thread::new(code, pos, registers) };
        if registers.has_marks() {
            (thread.gap_start, thread.derivation, thread.actions) =
                (caller.gap_start, caller.derivation, caller.actions);
        } else if is_shared
            && let known = *self.call_ids.entry((code, pos, registers)).or_insert(call)
            && known != call
        {
            return known;
        }
        let (first_end, last_end, top_task, is_running) = (NONE, NONE, NONE, false);
        self.calls.push(Call {
            code,
            start: pos,
            follow,
            depth,
            end_count: 0,
            first_end,
            last_end,
            top_task,
            is_running,
        });
        // A search of the call would find those again first, and under a reader it would not merge them.
        if is_complete || registers.readers == 0 {
            ends.iter().for_each(|&end| _ = self.add_end(call, end));
        }
        if !is_complete {
            self.push_task(thread, TaskKind::Start);
        }
        call
    }

    /// Says whether it is new.
    fn add_end(&mut self, call: u32, end: End) -> bool {
        if !self.mark(&Thread { call, ..Thread::new(RETURNED, end.pos, end.registers) }, RETURNED) {
            return false;
        }
        let (index, call) = (self.ends.len() as u32, &mut self.calls[call as usize]);
        self.ends.push((end, NONE));
        match call.last_end {
            NONE => call.first_end = index,
            last => self.ends[last as usize].1 = index,
        }
        call.last_end = index;
        call.end_count += 1;
        true
    }

    fn push_task(&mut self, thread: Thread, kind: TaskKind) {
        let call = &mut self.calls[thread.call as usize];
        let task = Task { thread, kind, below: call.top_task };
        if let Some(slot) = self.free_tasks.pop() {
            call.top_task = slot;
            self.tasks[slot as usize] = task;
        } else {
            call.top_task = self.tasks.len() as u32;
            self.tasks.push(task);
        }
    }

    fn pop_task(&mut self, call: u32) {
        let top = &mut self.calls[call as usize].top_task;
        self.free_tasks.push(*top);
        *top = self.tasks[*top as usize].below;
    }

    /// Only a hand-written parser that takes nothing can bring a call back to itself. That way
    /// leads nowhere, so the call is not resumed.
    fn resume(&mut self, call: u32) -> bool {
        let was_running = core::mem::replace(&mut self.calls[call as usize].is_running, true);
        if !was_running {
            self.running.push(call);
        }
        !was_running
    }

    fn suspend(&mut self) {
        if let Some(call) = self.running.pop() {
            self.calls[call as usize].is_running = false;
        }
    }

    /// Marks the state, and says whether it is new.
    fn mark(&mut self, thread: &Thread, pc: Address) -> bool {
        if thread.registers.readers > 0 {
            return true;
        }
        let word = self.visited.entry((thread.call, pc, thread.registers, thread.pos / 64)).or_insert(0);
        let bit = 1 << (thread.pos % 64);
        let is_new = *word & bit == 0;
        *word |= bit;
        is_new
    }

    /// The caller as it goes on from the callee's next end that it has not yet been at.
    fn next_end(&mut self, slot: u32, search: &mut Search<'_, '_>) -> Option<Thread> {
        let Task { thread: caller, kind: TaskKind::Ends { callee, mut used }, .. } = self.tasks[slot as usize] else {
            return None;
        };
        let ends = &self.ends[..];
        let mut next = if used == NONE { self.calls[callee as usize].first_end } else { ends[used as usize].1 };
        let mut found = None;
        // An ambiguous grammar spends its cubic time in this loop, mostly on ends that are no
        // news, so one look at `visited` serves all the ends that share its word.
        let (mut block, mut state, mut known) = (usize::MAX, (0, 0), 0u64);
        let is_part = matches!(search.program.code[caller.pc as usize], Op::Part(_));
        while next != NONE {
            let (end, after) = &ends[next as usize];
            (used, next) = (next, *after);
            search.budget.spent += 1;
            if end.pos / 64 == block
                && (end.registers.max_power, end.registers.history) == state
                && known >> (end.pos % 64) & 1 == 1
                && end.pos > caller.pos
            {
                continue;
            }
            let mut thread = caller;
            thread.finish_call(end, search);
            let key = (thread.call, caller.pc, thread.registers, end.pos / 64);
            let word = self.visited.entry(key).or_insert(0);
            if *word >> (end.pos % 64) & 1 == 0 || thread.registers.readers > 0 {
                *word |= 1 << (end.pos % 64);
                thread.derivation = joined(caller.derivation, end, &mut search.derivations);
                found = Some(thread);
                break;
            }
            if end.pos > caller.pos && !is_part {
                (block, state, known) = (end.pos / 64, (end.registers.max_power, end.registers.history), *word);
            }
        }
        self.tasks[slot as usize].kind = TaskKind::Ends { callee, used };
        found
    }
}

impl Strategy for Memo {
    type Goal = Goal;

    fn begin(&mut self, thread: Thread, follow: LookaheadId, depth: u32) -> Goal {
        let callee =
            Callee { start: thread.pc, registers: thread.registers, follow, nests: false, known: (&[], false) };
        let call = self.find_call(&thread, callee, depth, true);
        let outer_running = self.running.len();
        self.goals.push((outer_running, thread.derivation));
        self.resume(call);
        Goal { call, outer_running, passed: NONE }
    }

    fn next(&mut self, goal: &Goal, search: &mut Search<'_, '_>) -> Next {
        if let Some(&(end, _)) = self.ends.get(self.wanted_end(goal) as usize) {
            return Next::Found(end);
        }
        while self.running.len() > goal.outer_running {
            search.budget.spent += 1;
            let call = self.running[self.running.len() - 1];
            let slot = self.calls[call as usize].top_task;
            if slot == NONE {
                self.suspend();
                continue;
            }
            let Task { thread, kind, .. } = self.tasks[slot as usize];
            if let TaskKind::Ends { callee, .. } = kind {
                if let Some(thread) = self.next_end(slot, search) {
                    return Next::Run(thread);
                }
                if self.calls[callee as usize].top_task != NONE && self.resume(callee) {
                    continue;
                }
            }
            self.pop_task(call);
            match kind {
                TaskKind::Start => return Next::Run(thread),
                TaskKind::Branch(branch) if branch != NO_BRANCH => return Next::Retry(thread, branch),
                _ => {}
            }
        }
        Next::Exhausted
    }

    fn pass_end(&mut self, goal: &mut Goal) {
        goal.passed = self.wanted_end(goal);
        self.stop_insisting();
        self.resume(goal.call);
    }

    fn insist_on_next_end(&mut self) {
        if self.set_aside.last().is_none_or(|(_, goals)| *goals < self.goals.len()) {
            self.set_aside.push((core::mem::take(&mut self.visited), self.goals.len()));
        }
    }

    fn finish(&mut self, goal: Goal) {
        self.stop_insisting();
        self.goals.pop();
        while self.running.len() > goal.outer_running {
            self.suspend();
        }
    }

    fn call(&mut self, thread: &mut Thread, callee: Callee<'_>) -> bool {
        let callee = self.find_call(thread, callee, self.depth(thread) + u32::from(callee.nests), true);
        self.push_task(*thread, TaskKind::Ends { callee, used: NONE });
        false
    }

    fn call_unshared(&mut self, thread: &mut Thread, callee: Callee<'_>) -> bool {
        let callee = self.find_call(thread, callee, self.depth(thread) + u32::from(callee.nests), false);
        self.push_task(*thread, TaskKind::Ends { callee, used: NONE });
        false
    }

    fn leave(&mut self, thread: &mut Thread, _: &mut Search<'_, '_>) -> bool {
        if self.add_end(thread.call, thread.end()) {
            self.suspend();
        }
        false
    }

    fn visit(&mut self, thread: &Thread) -> bool {
        self.mark(thread, thread.pc)
    }

    fn open(&mut self, thread: &Thread, branch: u32) {
        self.push_task(*thread, TaskKind::Branch(branch));
    }

    fn drop_choices(&mut self, thread: &Thread, count: u8) {
        for _ in 0..count {
            // Recovery goes on in the middle of a call, without the choices that were open before.
            if self.calls[thread.call as usize].top_task != NONE {
                self.pop_task(thread.call);
            }
        }
    }

    fn join(&self, before: Derivation, found: &End, derivations: &mut Derivations) -> Derivation {
        joined(before, found, derivations)
    }

    fn tape_of(&self, thread: &Thread, derivations: &Derivations) -> Tape {
        let waiting = |index: usize| match self.goals.binary_search_by_key(&index, |&(first, _)| first) {
            Ok(goal) => self.goals[goal].1,
            Err(_) => self.tasks[self.calls[self.running[index - 1] as usize].top_task as usize].thread.derivation,
        };
        let mut tape = Tape::default();
        (0..self.running.len())
            .map(waiting)
            .chain([thread.derivation])
            .for_each(|derivation| derivations.write(derivation, &mut tape));
        tape
    }

    fn follow(&self, thread: &Thread) -> LookaheadId {
        self.calls[thread.call as usize].follow
    }

    fn call_start(&self, thread: &Thread) -> usize {
        self.calls[thread.call as usize].start
    }

    fn depth(&self, thread: &Thread) -> u32 {
        self.calls[thread.call as usize].depth
    }

    fn bytes_held(&self) -> usize {
        let lists = bytes_of(&self.calls) + bytes_of(&self.ends) + bytes_of(&self.tasks);
        lists + self.call_ids.allocation_size() + self.visited.allocation_size()
    }

    fn most_ambiguous(&self) -> Option<Address> {
        let call = self.calls.iter().rev().max_by_key(|call| call.end_count)?;
        (call.end_count > 1).then_some(call.code)
    }
}

fn joined(before: Derivation, end: &End, derivations: &mut Derivations) -> Derivation {
    if end.registers.has_marks() { end.derivation } else { derivations.join(before, end.derivation) }
}
