//! Running one strict action in the middle of the search.

use alloc::vec::Vec;
use core::ops::Range;

use super::Rejection;
use super::state::{Copies, State};
use crate::Error;
use crate::error::Cause;
use crate::plan::Tape;
use crate::plan::ledger::{Judge, Ledger, Mark, Place, Trial, Verdict, Version};
use crate::plan::program::{Level, RuleId};
use crate::scan::{Stop, Walk};
use crate::stack::with_enough_stack;
use crate::walk::Cursor;
use crate::walk::cursor::Trouble;

/// What an action is charged to the budget, besides the input that it replays.
const STEPS_PER_ACTION: u64 = 4;

/// The generated function that runs the strict action with a given number.
pub type Actions<'input, S> = fn(&mut Replay<'_, '_, 'input, S>, u32) -> Walk<()>;

pub(super) struct Replayer<'a, 'input, S> {
    cursor: Cursor<'input>,
    actions: Actions<'input, S>,
    /// The state that the latest action left.
    current: Option<(Version, S)>,
    copies: Copies<'a, S>,
    work: u64,
    /// The furthest `fail!`: where its alternative ended, its span and its words.
    rejection: Option<(usize, Range<usize>, Cause)>,
    /// The first action that ended the parse.
    failure: Option<Trouble>,
}

impl<'a, 'input, S: Clone> Replayer<'a, 'input, S> {
    pub fn new(cursor: Cursor<'input>, original: &'a S, actions: Actions<'input, S>) -> Self {
        Self { cursor, actions, current: None, copies: Copies::new(original), work: 0, rejection: None, failure: None }
    }

    pub fn into_troubles(self) -> (Option<(usize, Error)>, Option<Error>) {
        let input = self.cursor.input;
        let rejection = self.rejection.map(|(pos, span, why)| (pos, Error::action(input, span, why)));
        let failure = self.failure.map(|trouble| match trouble {
            Trouble::Action(span, cause) => Error::action(input, span, cause),
            Trouble::Refused(error) => error,
        });
        (rejection, failure)
    }

    /// Runs the action on `state`, and says whether it changed it.
    fn run(&mut self, trial: &Trial, ledger: &Ledger, state: &mut S) -> (Walk<()>, bool) {
        self.work += STEPS_PER_ACTION;
        let actions = self.actions;
        let mut replay = Replay { replayer: self, ledger, place: trial.place, state, is_changed: false };
        let result = with_enough_stack(|| actions(&mut replay, trial.action));
        (result, replay.is_changed)
    }

    /// Goes on from the nearest copy, and keeps ever closer copies for the backtracking to come.
    fn restore(&mut self, version: Version, ledger: &Ledger) -> S {
        let mut changes = Vec::new();
        let mut nearest = version;
        let mut state = loop {
            if let Some(copy) = self.copies.get(nearest) {
                break copy.clone();
            }
            changes.push(nearest);
            nearest = ledger.change(nearest).place.history.version;
        };
        while let Some(change) = changes.pop() {
            // It succeeded before, and whatever went wrong with it has been noted.
            let _ = self.run(ledger.change(change), ledger, &mut state);
            if changes.is_empty() || changes.len().is_power_of_two() {
                self.copies.keep(change, &state);
            }
        }
        state
    }
}

impl<S: Clone> Judge for Replayer<'_, '_, S> {
    fn judge(&mut self, trial: &Trial, ledger: &Ledger, tape: &mut Tape, work: &mut u64) -> Verdict {
        self.cursor.tape = Some(core::mem::take(tape));
        let version = trial.place.history.version;
        let mut state = match self.current.take() {
            Some((current, state)) if current == version => state,
            _ => self.restore(version, ledger),
        };
        let (result, changes_state) = self.run(trial, ledger, &mut state);
        *tape = self.cursor.tape.take().unwrap_or_default();
        *work += core::mem::take(&mut self.work);

        match self.cursor.trouble.take().filter(|_| result.is_err()) {
            Some(Trouble::Action(span, cause)) if cause.is::<Rejection>() => {
                if self.rejection.as_ref().is_none_or(|(furthest, ..)| trial.place.pos > *furthest) {
                    self.rejection = Some((trial.place.pos, span, cause));
                }
                self.current = (!changes_state).then_some((version, state));
                return Verdict::Rejected;
            }
            // The search goes on, since a syntax error would outrank this one.
            Some(trouble) => drop(self.failure.get_or_insert(trouble)),
            None => {}
        }
        self.current = Some((if changes_state { ledger.next_version() } else { version }, state));
        Verdict::Accepted { changes_state }
    }

    fn restart(&mut self) {
        self.current = None;
        self.copies.clear();
    }
}

/// What the generated code of one strict action works with. Marks are counted from the latest.
pub struct Replay<'r, 'a, 'input, S> {
    replayer: &'r mut Replayer<'a, 'input, S>,
    ledger: &'r Ledger,
    /// Where the action stands, and the state there.
    place: Place,
    state: &'r mut S,
    is_changed: bool,
}

impl<'input, S: Clone> Replay<'_, '_, 'input, S> {
    /// The value of the symbol that starts at this mark, and ends at the next.
    pub fn value<T>(
        &mut self,
        mark: usize,
        walk: impl FnOnce(&mut Cursor<'input>, &mut State<'_, S>) -> Walk<T>,
    ) -> Walk<T> {
        let (start, end) = (self.mark(mark).place, self.mark(mark - 1).place);
        // Its own actions must not change the state a second time.
        let mut earlier = (start.history.version != self.place.history.version
            && start.history.actions != end.history.actions)
            .then(|| self.replayer.restore(start.history.version, self.ledger));
        self.seek(&start, &end);
        walk(&mut self.replayer.cursor, &mut State::new(earlier.as_mut().unwrap_or(self.state), None))
    }

    /// Where the alternative that starts at this mark starts.
    pub fn start(&self, mark: usize) -> usize {
        self.mark(mark).place.pos
    }

    /// Where the left-recursive rule around the action starts.
    pub fn rule_start(&self) -> usize {
        self.anchor().0.pos
    }

    /// Runs the action itself, once the values that it reads are there.
    pub fn act(&mut self, action: impl FnOnce(&mut Cursor<'input>, &mut State<'_, S>) -> Walk<()>) -> Walk<()> {
        let place = self.place;
        self.seek(&place, &place);
        let mut state = State::new(self.state, None);
        let result = action(&mut self.replayer.cursor, &mut state);
        self.is_changed = state.is_changed;
        result
    }

    /// For an action that reads a rule's left: walks that rule from its start up to the action.
    pub fn whole_rule(
        &mut self,
        walk: impl FnOnce(&mut Cursor<'input>, &mut State<'_, S>, RuleId, Level, Level) -> Walk<()>,
    ) -> Walk<()> {
        let ((start, (rule, floor, prefix_floor)), end) = (self.anchor(), self.place);
        if start.history.version != end.history.version {
            *self.state = self.replayer.restore(start.history.version, self.ledger);
        }
        self.seek(&start, &end);
        let mut state = State::new(self.state, Some(end.history.actions - start.history.actions + 1));
        let result = walk(&mut self.replayer.cursor, &mut state, rule, floor, prefix_floor);
        self.is_changed = state.is_changed;
        if result == Err(Stop::Finished) { Ok(()) } else { result }
    }

    fn seek(&mut self, from: &Place, to: &Place) {
        self.replayer.work += (to.pos - from.pos) as u64 / 2;
        let cursor = &mut self.replayer.cursor;
        (cursor.pos, cursor.gap) = (from.pos, from.gap_start..from.pos);
        cursor.depth_left = cursor.program.max_depth;
        cursor.tape.iter_mut().for_each(|tape| tape.read = from.trail);
    }

    fn mark(&self, latest: usize) -> &Mark {
        self.ledger.marks(&self.place).nth(latest).expect("the program marks what its actions replay")
    }

    fn anchor(&self) -> (Place, (RuleId, Level, Level)) {
        let mut anchors = self.ledger.marks(&self.place).filter_map(|mark| Some((mark.place, mark.anchor?)));
        anchors.next().expect("the program marks the start of each left-recursive rule")
    }
}
