//! The search that can stop at a place, and later go on from there any number of times.
//!
//! It is depth first, as the interpreter is, and interprets only the calls that are open at the place. The
//! compiled search answers for all the others, and its memo serves every trial.

mod calls;

use alloc::collections::BinaryHeap;
use alloc::vec::Vec;
use core::cmp::Reverse;

use hashbrown::{HashMap, HashSet};

use super::graph::{Call, Event, Graph, NONE, Path};
use super::stepper::Stepper;
use crate::Error;
use crate::error::Expected;
use crate::layout::{Context, Line};
use crate::search::budget::Budget;
use crate::search::plan::program::{ANYTHING, Address, Op, RuleId};
use crate::search::plan::repair::builder::Leaf;
use crate::search::plan::thread::{End, Registers, Thread};

/// Larger tables are not kept for the next search, which would have to clear them.
const MOST_KEPT: usize = 4096;

/// How far a search goes.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Aim {
    /// To the first whole parse. Lookahead may stop a path a few tokens before its mistake.
    Parse,
    /// The same, but from this place on each path goes right up to its mistake.
    ExactlyFrom(usize),
    /// Every path as far as this place, with no look at what stands there.
    Place(usize),
    /// Any one path as far as this place.
    Anyhow(usize),
    /// Every path as far as its next leaf, whatever the input holds.
    Leaves,
    /// To the first match between these places, with no help from the compiled search.
    Match(usize, usize),
}

#[derive(Default)]
pub(super) struct Outcome<'a> {
    pub parse: Option<Path>,
    /// The paths that have come to the place, or to a leaf, in the depth-first order.
    pub stopped: Vec<Path>,
    /// Those that have come to an `error` symbol.
    pub covers: Vec<Path>,
    pub furthest: usize,
    pub too_deep_at: Option<usize>,
    /// On the way to a place: where leaves and answered calls have started.
    pub starts: Vec<usize>,
    /// On the way to the leaves: what errors call them, and the first `%error`.
    pub expected: Vec<Expected<'a>>,
    pub message: Option<(&'a str, Thread)>,
    /// The lines that could have come next, each with the place of its refusal if that is past a line end.
    pub refused_lines: Vec<(Line, Option<usize>)>,
    /// Whether something that is no leaf has failed on the way to the leaves, and so may hide more of them.
    pub is_partial: bool,
}

enum Task {
    Run(Path),
    /// Take this branch of the path's choice. With none, the choice is open only for a cut to drop it.
    Retry(Path, Option<u32>),
}

pub(super) struct Explorer<'s, 'a, 'input> {
    pub stepper: Stepper<'s, 'a, 'input>,
    pub graph: Graph,
    pub budget: Budget,
    /// The first path that has come furthest in the latest search.
    pub leader: Option<Path>,
    /// The rest is the state of the current search, which has this number.
    number: u32,
    aim: Aim,
    /// Nothing may look at the input from here on before a path has come there.
    sight: usize,
    outcome: Outcome<'a>,
    tasks: Vec<Task>,
    /// Each caller but the first goes on only when no task is left: the innermost first, and then by age.
    /// That is the depth-first order again. The last number is that of the end.
    later: BinaryHeap<(u32, Reverse<u32>, Reverse<u32>)>,
    call_ids: HashMap<(Address, usize, Registers), u32>,
    visited: HashSet<(u32, Address, usize, Registers)>,
    /// The paths at which calls have ended, each with the one before of the same call.
    ends: Vec<(Path, u32)>,
    answers: Vec<End>,
}

impl<'s, 'a, 'input> Explorer<'s, 'a, 'input> {
    pub fn new(stepper: Stepper<'s, 'a, 'input>) -> Self {
        Self {
            budget: Budget::new(stepper.program.max_work, stepper.input.len()),
            stepper,
            graph: Graph::default(),
            leader: None,
            number: 0,
            aim: Aim::Parse,
            sight: 0,
            outcome: Outcome::default(),
            tasks: Vec::new(),
            later: BinaryHeap::new(),
            call_ids: HashMap::new(),
            visited: HashSet::new(),
            ends: Vec::new(),
            answers: Vec::new(),
        }
    }

    /// A path at the start of a rule that has no caller.
    pub fn begin(&mut self, rule: RuleId, pos: usize, context: Context) -> Path {
        let thread = Thread::new(self.stepper.start_of(rule), pos, Registers { context, ..Registers::START });
        let call = self.add_call(pos, ANYTHING, 0);
        Path { thread: Thread { call, ..thread }, trail: NONE, white_space: None }
    }

    /// Goes on from these paths. The error is that of a limit.
    pub fn search(&mut self, paths: &[Path], aim: Aim) -> Result<Outcome<'a>, Error> {
        self.reset(aim);
        self.tasks.extend(paths.iter().rev().map(|&path| Task::Run(path)));
        while let Some(task) = self.tasks.pop().or_else(|| self.next_caller().map(Task::Run)) {
            let (mut path, mut runs_on) = match task {
                Task::Run(path) => (path, true),
                Task::Retry(mut path, branch) => {
                    let runs_on = branch.is_some_and(|branch| self.choose(&mut path, branch));
                    (path, runs_on)
                }
            };
            while runs_on {
                runs_on = self.step(&mut path)?;
            }
            self.check_budget(&path)?;
            if self.outcome.parse.is_some() || (matches!(aim, Aim::Anyhow(_)) && !self.outcome.stopped.is_empty()) {
                break;
            }
        }
        Ok(core::mem::take(&mut self.outcome))
    }

    fn reset(&mut self, aim: Aim) {
        self.sight = match aim {
            Aim::Parse => usize::MAX,
            Aim::ExactlyFrom(pos) | Aim::Place(pos) | Aim::Anyhow(pos) | Aim::Match(pos, _) => pos,
            Aim::Leaves => 0,
        };
        (self.number, self.aim, self.leader, self.outcome) = (self.number + 1, aim, None, Outcome::default());
        if self.visited.capacity() > MOST_KEPT {
            (self.visited, self.call_ids) = Default::default();
        }
        self.visited.clear();
        self.call_ids.clear();
        self.tasks.clear();
        self.later.clear();
        self.ends.clear();
    }

    /// Runs one instruction, and says whether the path runs on.
    #[inline(always)]
    fn step(&mut self, path: &mut Path) -> Result<bool, Error> {
        self.stepper.steps += 1;
        let Thread { pc, pos, .. } = path.thread;
        if self.leader.as_ref().is_none_or(|leader| pos > leader.thread.pos) {
            (self.leader, self.outcome.furthest) = (Some(*path), self.outcome.furthest.max(pos));
            self.check_budget(path)?;
        }
        if matches!(self.aim, Aim::Place(place) | Aim::Anyhow(place) if pos >= place) {
            self.outcome.stopped.push(*path);
            return Ok(false);
        }
        let op = self.stepper.op(pc);
        match op {
            Op::Choose(..) | Op::ChooseOrCut(..) | Op::ChooseInLoop(..) | Op::Operators(..) => {
                return Ok(self.choose(path, 0));
            }
            Op::Return => return Ok(self.leave(path)),
            Op::Jump(target) => path.thread.pc = target - 1,
            Op::Node(..) => self.graph.note(path, Event::Node(pc)),
            Op::Placeholder => self.tasks.push(Task::Retry(*path, None)),
            Op::Error(_) => {
                self.outcome.covers.push(*path);
                return Ok(false);
            }
            Op::Except(words) => {
                let span = self.graph.calls[path.thread.call as usize].start..pos;
                if !span.is_empty()
                    && self.stepper.program.words[words as usize].find_in(&self.stepper.input, span).is_some()
                {
                    return Ok(false);
                }
            }
            _ => {
                return match self.stepper.callee(&path.thread) {
                    Some(callee) => Ok(self.call(path, callee)),
                    None if self.aim == Aim::Leaves => self.step_to_leaves(path, op),
                    None => self.step_on_input(path, op),
                };
            }
        }
        path.thread.pc += 1;
        Ok(true)
    }

    fn step_on_input(&mut self, path: &mut Path, op: Op<'a>) -> Result<bool, Error> {
        let Op::Leaf(symbol, _) = op else {
            path.white_space = if let Op::Skip(rule) = op { Some(rule) } else { path.white_space };
            return self.stepper.step(&mut path.thread);
        };
        let start = path.thread.pos;
        let matches = self.stepper.take_leaf(&mut path.thread)?;
        if matches && path.thread.pos > start {
            self.graph.note(path, Event::Leaf(Leaf { symbol, start: start as u32, end: path.thread.pos as u32 }));
            self.note_start(start);
            path.white_space = None;
        }
        Ok(matches)
    }

    fn step_to_leaves(&mut self, path: &mut Path, op: Op<'a>) -> Result<bool, Error> {
        let (thread, outcome) = (&mut path.thread, &mut self.outcome);
        let is_heard = thread.registers.labels == 0;
        match op {
            Op::Leaf(..) => {
                outcome.expected.extend(is_heard.then(|| self.stepper.expected(thread.pc)));
                outcome.stopped.push(*path);
                return Ok(false);
            }
            Op::Label(label) => {
                outcome.expected.extend(is_heard.then_some(Expected::Named(label)));
                thread.registers.labels = thread.registers.labels.saturating_add(1);
            }
            Op::End => outcome.expected.extend(is_heard.then_some(Expected::End)),
            Op::Message(words) => _ = outcome.message.get_or_insert((words, *thread)),
            _ => {}
        }
        // What it would look at is yet to be chosen.
        if let Some(after) = self.stepper.past_lookahead(thread.pc) {
            thread.pc = after;
            return Ok(true);
        }
        let (pos, runs_on) = (thread.pos, self.stepper.step(thread)?);
        if let (Op::Line(line, _), false) = (op, runs_on) {
            outcome.refused_lines.push((line, Some(thread.pos).filter(|&refused| refused > pos)));
        }
        outcome.is_partial |=
            !runs_on && !matches!(op, Op::End | Op::Message(_) | Op::Never | Op::Followed | Op::EndOperand);
        Ok(runs_on)
    }

    /// Takes the first viable branch from `from` on, and says whether there is one.
    fn choose(&mut self, path: &mut Path, from: u32) -> bool {
        let next = self.next(path.thread.pos);
        let machine = &self.stepper.machine;
        let Some(branch) = machine.first_viable(&path.thread, next, from) else { return false };
        let other = machine.first_viable(&path.thread, next, branch + 1);
        let op = self.stepper.op(path.thread.pc);
        // A second visit within a loop has a new choice of the repetition to drop, so it is not in vain.
        if from == 0 && other.is_some() && !matches!(op, Op::ChooseInLoop(..)) && !self.visit(&path.thread) {
            return false;
        }
        if other.is_some() || matches!(op, Op::ChooseOrCut(..) | Op::ChooseInLoop(..) | Op::Operators(.., true)) {
            self.tasks.push(Task::Retry(*path, other));
        }
        self.stepper.machine.take_branch(&mut path.thread, branch);
        true
    }

    /// What lookahead sees at `pos`, if it has a say.
    #[inline]
    fn next(&mut self, pos: usize) -> Option<usize> {
        (self.aim != Aim::Leaves).then(|| self.stepper.machine.search.next_before(pos, self.sight.max(1)))
    }

    /// Marks the state, and says whether it is new.
    #[inline]
    fn visit(&mut self, thread: &Thread) -> bool {
        self.visited.insert((thread.call, thread.pc, thread.pos, thread.registers))
    }

    fn note_start(&mut self, pos: usize) {
        if matches!(self.aim, Aim::Place(_)) && self.outcome.starts.last() != Some(&pos) {
            self.outcome.starts.push(pos);
        }
    }

    fn add_call(&mut self, start: usize, follow: u32, depth: u32) -> u32 {
        let (tasks, search) = (self.tasks.len() as u32, self.number);
        let call = Call { start, follow, depth, caller: NONE, end: NONE, rest: None, tasks, ended_in: 0, search };
        self.graph.calls.push(call);
        self.graph.calls.len() as u32 - 1
    }

    #[inline]
    fn check_budget(&mut self, path: &Path) -> Result<(), Error> {
        self.budget.spent = self.stepper.steps;
        let held = self.graph.bytes_held() + self.visited.allocation_size() + self.call_ids.allocation_size();
        if self.budget.is_exceeded(held) { Err(self.too_much_work(path)) } else { Ok(()) }
    }

    #[cold]
    fn too_much_work(&self, path: &Path) -> Error {
        let Stepper { program, outline, input, .. } = &self.stepper;
        let starts = (0..).zip(outline.rules).filter(|(_, (start, _))| *start <= path.thread.pc);
        let rule = starts.max_by_key(|(_, (start, _))| *start).map_or(0, |(rule, _)| rule);
        Error::too_much_work(*input, self.outcome.furthest, program.rule(rule).name)
    }
}
