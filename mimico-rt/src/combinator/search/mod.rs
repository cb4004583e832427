//! The depth-first search behind a list of successes. It builds no values, keeps its stacks on the
//! heap, and stands still between two results.

pub(super) mod shape;

use alloc::vec::Vec;
use core::cell::Cell;
use core::mem;

use shape::{Flow, Node, Repeat, Shape};

use super::Input;
use super::checkpoint::Checkpoint;
use super::reader::{Bound, Position, Reader};
use crate::stack::try_with_enough_stack;

/// After this many calls in a row that take no input, a parser counts as left-recursive.
const MOST_IDLE_CALLS: u32 = 1 << 18;

pub(super) struct Backtracker<'a, I> {
    pub input: I,
    pub place: Checkpoint,
    /// The branches taken on the current path of the search, and the end of each terminal.
    pub derivation: Vec<usize>,
    /// The parsers that `and_then` has chosen on that path.
    pub bound: Vec<Bound<'a, I>>,
    /// What is left to do, as lists that share their tails, so that a choice can return to one.
    frames: Vec<Frame<'a, I>>,
    /// The current list's first frame, counted from 1. With 0, nothing is left to do.
    top: usize,
    choices: Vec<OpenChoice<'a, I>>,
    /// `None` once the search has begun.
    start: Option<Shape<'a, I>>,
    /// How many matches the innermost longest match has passed.
    passed: usize,
    is_deterministic: bool,
    is_stuck: bool,
    /// Where the search or one of its readers has run out of stack. Nothing that it finds from then on counts.
    pub out_of_stack_at: Cell<Option<usize>>,
}

/// The search has met left recursion.
pub(super) struct Stuck;

/// Where the search stood.
#[derive(Clone, Copy)]
pub(super) struct Point {
    pub place: Checkpoint,
    pub derivation: usize,
    pub choices: usize,
}

struct Frame<'a, I> {
    shape: Shape<'a, I>,
    task: Task,
    next: usize,
}

/// What a frame does with its shape.
#[derive(Clone, Copy)]
enum Task {
    Enter,
    /// Drops the choices above this height.
    Commit(usize),
    /// Runs the step of an `Around`.
    Leave(Point),
    EndIteration {
        done: usize,
        start: usize,
        outer_cut_height: usize,
    },
}

struct OpenChoice<'a, I> {
    retry: Retry<'a, I>,
    place: Checkpoint,
    derivation: usize,
    top: usize,
    /// How many frames must be kept for it.
    frames: usize,
}

enum Retry<'a, I> {
    Branch(Shape<'a, I>, usize),
    /// Of a lazy repetition, with the iterations done and the matches passed.
    Iteration(Shape<'a, I>, usize, usize),
    Stop,
    /// The bottom of a prediction.
    GiveUp,
}

impl<'a, I: Input + 'a> Backtracker<'a, I> {
    pub fn new(shape: &Shape<'a, I>, input: I) -> Self {
        let (place, derivation, bound, frames, choices) = Default::default();
        let start = Some(shape.clone());
        Self {
            input,
            place,
            derivation,
            bound,
            frames,
            top: 0,
            choices,
            start,
            passed: 0,
            is_deterministic: false,
            is_stuck: false,
            out_of_stack_at: Cell::new(None),
        }
    }

    pub fn deterministic(shape: &Shape<'a, I>, input: I) -> Self {
        Self { is_deterministic: true, ..Self::new(shape, input) }
    }

    /// Moves on to the next success, and says whether there is one.
    pub fn next_match(&mut self) -> Result<bool, Stuck> {
        let flow = self.start.take().map_or(Flow::Failed, Flow::Enter);
        let is_found = self.run(flow);
        if self.is_stuck { Err(Stuck) } else { Ok(is_found) }
    }

    /// Where the first match of `shape` ends. The search stays where it is.
    pub fn prediction(&mut self, shape: &Shape<'a, I>) -> Option<usize> {
        let (before, top) = (self.point(), self.top);
        self.open(Retry::GiveUp);
        self.top = 0;
        let end = self.run_within(Flow::Enter(shape.clone())).then_some(self.place.pos);
        self.commit(before.choices);
        self.rewind(before.place, before.derivation, top);
        end
    }

    /// Takes the first match of `shape` whose end is wanted, and says whether there is one. A lazy repetition
    /// takes no further iteration once stopping has led to a match.
    pub fn take_match(&mut self, shape: &Shape<'a, I>, mut is_wanted: impl FnMut(usize) -> bool) -> bool {
        let (before, top, passed) = (self.point(), self.top, self.passed);
        self.open(Retry::GiveUp);
        self.top = 0;
        let mut is_found = self.run_within(Flow::Enter(shape.clone()));
        while is_found && !is_wanted(self.place.pos) {
            self.passed += 1;
            is_found = self.run_within(Flow::Failed);
        }
        self.commit(before.choices);
        (self.top, self.passed) = (top, passed);
        is_found
    }

    /// A prediction in which no strict action runs.
    pub fn look(&mut self, shape: &Shape<'a, I>) -> Option<usize> {
        let outer = mem::replace(&mut self.place.is_only_looking, true);
        let end = self.prediction(shape);
        self.place.is_only_looking = outer;
        end
    }

    pub fn take(&mut self, end: usize) {
        self.derivation.push(end);
        if end > self.place.pos {
            self.place = Checkpoint { pos: end, solid: end, idle_calls: 0, ..self.place };
            self.place.levels.pass_input();
        }
    }

    /// Takes white space.
    pub fn skip(&mut self, end: usize) {
        self.derivation.push(end);
        self.place.pos = end;
    }

    pub fn call(&mut self, shape: &Shape<'a, I>) -> Flow<'a, I> {
        self.place.idle_calls += 1;
        self.is_stuck |= self.place.idle_calls > MOST_IDLE_CALLS || self.out_of_stack_at.get().is_some();
        if self.is_stuck { Flow::Failed } else { Flow::Enter(shape.clone()) }
    }

    /// Leaves only this many choices open.
    pub fn commit(&mut self, choices: usize) {
        self.choices.truncate(choices);
    }

    pub fn point(&self) -> Point {
        Point { place: self.place, derivation: self.derivation.len(), choices: self.choices.len() }
    }

    /// Reads the current path from its start.
    pub fn reader(&self) -> Reader<'_, 'a, I> {
        Reader::new(self.input, &self.derivation, &self.bound, &self.out_of_stack_at)
    }

    pub fn rest(&self) -> I {
        self.input.between(self.place.pos..self.input.end_offset())
    }

    /// Runs down to a `Retry::GiveUp` that has been opened for it.
    fn run_within(&mut self, flow: Flow<'a, I>) -> bool {
        try_with_enough_stack(|| self.run(flow)).unwrap_or_else(|_| {
            self.out_of_stack_at.set(Some(self.place.pos));
            false
        })
    }

    fn run(&mut self, mut flow: Flow<'a, I>) -> bool {
        loop {
            flow = match flow {
                Flow::Enter(shape) => self.enter(shape),
                Flow::Matched if self.top == 0 => return true,
                Flow::Matched => self.resume(),
                Flow::Failed => match self.backtrack() {
                    Some(flow) => flow,
                    None => return false,
                },
            }
        }
    }

    fn enter(&mut self, shape: Shape<'a, I>) -> Flow<'a, I> {
        match shape.node() {
            Node::Step(step) => step(self),
            Node::Then(first, second) => self.enter_before(first, second, Task::Enter),
            Node::Choice(_) => self.branch(&shape, 0),
            Node::Repeat(repeat) => self.decide_iteration(&shape, repeat, 0),
            Node::Around(inner, _) => self.enter_before(inner, &shape, Task::Leave(self.point())),
        }
    }

    fn enter_before(&mut self, first: &Shape<'a, I>, shape: &Shape<'a, I>, task: Task) -> Flow<'a, I> {
        self.frames.push(Frame { shape: shape.clone(), task, next: self.top });
        self.top = self.frames.len();
        Flow::Enter(first.clone())
    }

    fn resume(&mut self) -> Flow<'a, I> {
        let frame = &self.frames[self.top - 1];
        let (shape, task) = (frame.shape.clone(), frame.task);
        self.top = frame.next;
        self.frames.truncate(self.choices.last().map_or(0, |choice| choice.frames).max(self.top));
        match (task, shape.node()) {
            (Task::Enter, _) => Flow::Enter(shape),
            (Task::Commit(choices), _) => {
                self.commit(choices);
                Flow::Matched
            }
            (Task::Leave(before), Node::Around(_, after)) => after(self, before),
            (Task::EndIteration { done, start, outer_cut_height }, Node::Repeat(repeat)) => {
                if self.place.pos == start && repeat.could_go_on_for_ever(done) {
                    return Flow::Failed;
                }
                let height = mem::replace(&mut self.place.cut_height, outer_cut_height);
                if self.is_deterministic {
                    self.commit(height);
                }
                self.decide_iteration(&shape, repeat, done)
            }
            _ => unreachable!("a task is made for its shape"),
        }
    }

    fn backtrack(&mut self) -> Option<Flow<'a, I>> {
        let choice = self.choices.pop().filter(|_| !self.is_stuck)?;
        self.rewind(choice.place, choice.derivation, choice.top);
        self.frames.truncate(choice.frames);
        match choice.retry {
            Retry::Branch(shape, branch) => Some(self.branch(&shape, branch)),
            Retry::Iteration(.., passed) if passed != self.passed => Some(Flow::Failed),
            Retry::Iteration(shape, done, _) => Some(self.iteration(&shape, done, self.choices.len())),
            Retry::Stop => Some(self.stop()),
            Retry::GiveUp => None,
        }
    }

    fn branch(&mut self, shape: &Shape<'a, I>, branch: usize) -> Flow<'a, I> {
        let Node::Choice(branches) = shape.node() else { unreachable!("only a choice has branches") };
        let Some(taken) = branches.get(branch) else { return Flow::Failed };
        let (height, is_last) = (self.choices.len(), branch + 1 == branches.len());
        if !is_last {
            self.open(Retry::Branch(shape.clone(), branch + 1));
        }
        self.derivation.push(branch);
        if self.is_deterministic && !is_last {
            return self.enter_before(taken, shape, Task::Commit(height));
        }
        Flow::Enter(taken.clone())
    }

    fn decide_iteration(&mut self, shape: &Shape<'a, I>, repeat: &Repeat<'a, I>, done: usize) -> Flow<'a, I> {
        let (height, iterations) = (self.choices.len(), repeat.iterations);
        if iterations.max == Some(done) {
            return self.stop();
        }
        if done >= iterations.min && iterations.is_shortest_first {
            self.open(Retry::Iteration(shape.clone(), done, self.passed));
            return self.stop();
        }
        if done >= iterations.min {
            self.open(Retry::Stop);
        }
        self.iteration(shape, done, height)
    }

    /// A cut in the iteration drops the choice of stopping, too.
    fn iteration(&mut self, shape: &Shape<'a, I>, done: usize, cut_height: usize) -> Flow<'a, I> {
        let Node::Repeat(repeat) = shape.node() else { unreachable!("only a repetition has iterations") };
        let outer_cut_height = mem::replace(&mut self.place.cut_height, cut_height);
        let task = Task::EndIteration { done: done + 1, start: self.place.pos, outer_cut_height };
        self.derivation.push(done + 1);
        self.enter_before(repeat.later.as_ref().filter(|_| done > 0).unwrap_or(&repeat.body), shape, task)
    }

    fn stop(&mut self) -> Flow<'a, I> {
        self.derivation.push(0);
        Flow::Matched
    }

    fn open(&mut self, retry: Retry<'a, I>) {
        let (place, derivation, top, frames) = (self.place, self.derivation.len(), self.top, self.frames.len());
        self.choices.push(OpenChoice { retry, place, derivation, top, frames });
    }

    fn rewind(&mut self, place: Checkpoint, derivation: usize, top: usize) {
        (self.place, self.top) = (place, top);
        self.derivation.truncate(derivation);
        while self.bound.pop_if(|bound| bound.from.read > derivation).is_some() {}
    }
}

impl<I> Repeat<'_, I> {
    /// Whether, if this iteration takes no input, nothing keeps the next from doing the same.
    fn could_go_on_for_ever(&self, iteration: usize) -> bool {
        self.iterations.max.is_none() && iteration > self.iterations.min && (self.later.is_none() || iteration > 1)
    }
}

impl Point {
    pub fn position(self) -> Position {
        Position { read: self.derivation, pos: self.place.pos, solid: self.place.solid }
    }
}
