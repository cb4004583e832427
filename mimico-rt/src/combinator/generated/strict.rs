//! `%strict`: the search runs an action when it reaches it, after reading again the pieces of its
//! derivation that hold the action's values.

use alloc::rc::Rc;
use core::cell::{Cell, RefCell};

use super::effect_log::{EffectLog, Kind};
use super::{Parser, Reader, Shape};
use crate::combinator::checkpoint::{EntryId, History};
use crate::combinator::reader::Position;
use crate::combinator::search::Backtracker;
use crate::combinator::search::shape::Flow;
use crate::scan::{Stop, Walk};
use crate::stack::try_with_enough_stack;
use crate::walk::{Rejection, State};

/// What the strict actions of a grammar share.
pub struct Strict<'a, 'input, S>(Rc<Books<'a, 'input, S>>);

type Replay<'a, 'input, S> = dyn Fn(&mut Reader<'_, 'a, 'input>, &Strict<'a, 'input, S>) -> Walk<()> + 'a;

struct Books<'a, 'input, S> {
    effect_log: RefCell<EffectLog<Replay<'a, 'input, S>, S>>,
    focus: RefCell<Focus<S>>,
    /// Gets the state of each parse that is delivered.
    callers_state: Cell<Option<&'a mut S>>,
}

/// The state for the piece of the derivation that is being read.
struct Focus<S> {
    /// As it is at the start of the piece.
    history: History,
    /// `None` until an action asks for it.
    state: Option<S>,
    is_changed: bool,
}

impl<S> Clone for Strict<'_, '_, S> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<'a, 'input: 'a> Strict<'a, 'input, ()> {
    pub fn stateless() -> Self {
        Self::starting_from((), None)
    }
}

/// The combinators.
impl<'a, 'input: 'a, S: Clone + 'a> Strict<'a, 'input, S> {
    pub fn new(state: &'a mut S) -> Self {
        Self::starting_from(state.clone(), Some(state))
    }

    /// Builds each whole parse from the state that the caller had, and leaves the caller its own.
    pub fn delivered<T: 'a>(&self, whole: Parser<'a, 'input, T>) -> Parser<'a, 'input, T> {
        let strict = self.clone();
        Parser::new(whole.shape.clone(), move |reader| {
            let (value, changed) = strict.focused(History::default(), || reader.value(&whole));
            let value = value?;
            if let Some(callers) = strict.0.callers_state.take() {
                *callers = changed.unwrap_or_else(|| strict.0.effect_log.borrow().original.clone());
                strict.0.callers_state.set(Some(callers));
            }
            Ok(value)
        })
    }

    /// Remembers where `parser` starts, until the alternative around it ends.
    pub fn mark<T: 'a>(&self, number: usize, parser: Parser<'a, 'input, T>) -> Parser<'a, 'input, T> {
        parser.reshaped(|shape| self.noting(move || Kind::Mark(number)).then(shape))
    }

    /// An alternative with strict actions in it: a [`mark`](Self::mark) that ends with it.
    pub fn alternative<T: 'a>(&self, number: usize, parser: Parser<'a, 'input, T>) -> Parser<'a, 'input, T> {
        self.mark(number, parser).reshaped(forgetting_marks)
    }

    /// A rule that folds, whose actions may read what it has folded so far.
    pub fn anchor<T: 'a>(&self, parser: Parser<'a, 'input, T>) -> Parser<'a, 'input, T> {
        let whole = parser.clone();
        let replay: Rc<Replay<'a, 'input, S>> = Rc::new(move |reader, _| reader.value(&whole).map(drop));
        parser.reshaped(|shape| forgetting_marks(self.noting(move || Kind::Anchor(Rc::downgrade(&replay))).then(shape)))
    }

    /// Matches nothing, unless the action that `trial` runs rejects the derivation.
    pub fn judge(&self, trial: impl Fn(&mut Reader<'_, 'a, 'input>, &Self) -> Walk<()> + 'a) -> Parser<'a, 'input, ()> {
        let (strict, trial): (_, Rc<Replay<'a, 'input, S>>) = (self.clone(), Rc::new(trial));
        Parser::new(Shape::test(move |search| search.place.is_only_looking || strict.accepts(search, &trial)), |_| {
            Ok(())
        })
    }

    /// The judge of an action that reads a rule's left: it replays the rule up to here.
    pub fn judge_whole_rule(&self) -> Parser<'a, 'input, ()> {
        self.judge(|reader, strict| {
            let (position, history, replay) = strict.find(|kind| matches!(kind, Kind::Anchor(_)));
            strict.0.focus.borrow_mut().history = history;
            reader.seek(position);
            replay.ok_or(Stop::Mismatch)?(reader, strict)
        })
    }

    fn starting_from(original: S, callers_state: Option<&'a mut S>) -> Self {
        let (effect_log, focus) = (RefCell::new(EffectLog::new(original)), RefCell::new(Focus::at(History::default())));
        Self(Rc::new(Books { effect_log, focus, callers_state: Cell::new(callers_state) }))
    }

    fn noting(&self, kind: impl Fn() -> Kind<Replay<'a, 'input, S>> + 'a) -> Shape<'a, 'input> {
        let strict = self.clone();
        Shape::test(move |search| {
            search.place.history =
                strict.0.effect_log.borrow_mut().add(kind(), search.point().position(), search.place.history);
            true
        })
    }
}

/// Running actions, in a trial or for a delivered parse.
impl<'a, 'input: 'a, S: Clone + 'a> Strict<'a, 'input, S> {
    /// Runs the action whose judge comes next in the derivation.
    pub fn with<'r, T>(
        &self,
        reader: &mut Reader<'r, 'a, 'input>,
        action: impl FnOnce(&mut Reader<'r, 'a, 'input>, &mut State<'_, S>) -> Walk<T>,
    ) -> Walk<T> {
        let is_last = reader.stop_at == Some(reader.at.read);
        reader.branch();
        let (held, version) = {
            let mut focus = self.0.focus.borrow_mut();
            (focus.state.take(), focus.history.version)
        };
        let mut value = held.unwrap_or_else(|| self.restore(version, reader));
        let mut state = State::new(&mut value, None);
        let result = action(reader, &mut state);
        let mut focus = self.0.focus.borrow_mut();
        focus.is_changed |= state.is_changed;
        focus.state = Some(value);
        if is_last { result.and(Err(Stop::Finished)) } else { result }
    }

    /// In a trial, the value at a mark. The actions within it do not change the state a second time.
    pub fn value<'r, T>(
        &self,
        reader: &mut Reader<'r, 'a, 'input>,
        mark: usize,
        walk: impl FnOnce(&mut Reader<'r, 'a, 'input>) -> Walk<T>,
    ) -> Walk<T> {
        let (position, history, _) = self.find(|kind| matches!(kind, Kind::Mark(number) if *number == mark));
        let here = reader.at;
        reader.seek(position);
        let (value, _) = self.focused(history, || walk(reader));
        reader.seek(here);
        value
    }

    /// In a trial, where an alternative starts.
    pub fn start(&self, mark: usize) -> usize {
        self.find(|kind| matches!(kind, Kind::Mark(number) if *number == mark)).0.pos
    }

    /// In a trial, where the rule that folds starts.
    pub fn rule_start(&self) -> usize {
        self.find(|kind| matches!(kind, Kind::Anchor(_))).0.pos
    }

    /// An action that fails in another way is accepted: its error is that of the parse, if there is one.
    fn accepts(&self, search: &mut Backtracker<'a, &'input str>, trial: &Rc<Replay<'a, 'input, S>>) -> bool {
        let (position, history) = (search.point().position(), search.place.history);
        search.derivation.push(0);
        let (is_rejected, changed) = self.run(&**trial, position, history, &mut search.reader());
        if let Some(state) = changed.filter(|_| !is_rejected) {
            let mut effect_log = self.0.effect_log.borrow_mut();
            search.place.history = effect_log.add(Kind::Change(Rc::downgrade(trial)), position, history);
            effect_log.current = Some((search.place.history.version, state));
        }
        !is_rejected
    }

    /// Says whether the action rejects, and gives the state if it has changed.
    fn run(
        &self,
        trial: &Replay<'a, 'input, S>,
        position: Position,
        history: History,
        reader: &mut Reader<'_, 'a, 'input>,
    ) -> (bool, Option<S>) {
        let outer = (reader.at, reader.start, reader.stop_at.replace(position.read));
        reader.seek(position);
        let (tried, changed) = self.focused(history, || try_with_enough_stack(|| trial(reader, self)));
        if tried.is_err() {
            reader.out_of_stack_at.set(Some(position.pos));
        }
        (reader.at, reader.start, reader.stop_at) = outer;
        (reader.trouble.take().is_some_and(|(_, cause)| cause.is::<Rejection>()), changed)
    }

    /// Does `work` on the state of that history, and gives the state too if it has changed.
    fn focused<T>(&self, history: History, work: impl FnOnce() -> T) -> (T, Option<S>) {
        let outer = self.0.focus.replace(Focus::at(history));
        let result = work();
        let Focus { history, mut state, is_changed } = self.0.focus.replace(outer);
        if let Some(unchanged) = state.take_if(|_| !is_changed) {
            self.0.effect_log.borrow_mut().current = Some((history.version, unchanged));
        }
        (result, state)
    }

    /// Runs the changes again from the nearest copy, and keeps ever closer copies for the
    /// backtracking to come.
    fn restore(&self, version: EntryId, reader: &mut Reader<'_, 'a, 'input>) -> S {
        let effect_log = &self.0.effect_log;
        let (mut state, mut changes) = effect_log.borrow_mut().nearest(version);
        while let Some(change) = changes.pop() {
            let (position, history, trial) = effect_log.borrow().entry(change).parts();
            effect_log.borrow_mut().current = Some((history.version, state));
            let changed = trial.and_then(|trial| self.run(&*trial, position, history, reader).1);
            state = changed.unwrap_or_else(|| self.restore(history.version, reader));
            if changes.is_empty() || changes.len().is_power_of_two() {
                effect_log.borrow_mut().keep_copy(change, &state);
            }
        }
        state
    }

    fn find(
        &self,
        is_wanted: impl Fn(&Kind<Replay<'a, 'input, S>>) -> bool,
    ) -> (Position, History, Option<Rc<Replay<'a, 'input, S>>>) {
        self.0.effect_log.borrow().find_mark(self.0.focus.borrow().history.mark, is_wanted).parts()
    }
}

impl<S> Focus<S> {
    fn at(history: History) -> Self {
        Self { history, state: None, is_changed: false }
    }
}

fn forgetting_marks<'a, 'input: 'a>(shape: Shape<'a, 'input>) -> Shape<'a, 'input> {
    shape.around(|search, before| {
        search.place.history.mark = before.place.history.mark;
        Flow::Matched
    })
}
