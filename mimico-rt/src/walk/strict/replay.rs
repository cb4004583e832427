//! Running one strict action in the middle of the search.

use alloc::vec::Vec;
use core::ops::Range;

use super::Rejection;
use super::state::{Copies, State};
use crate::Error;
use crate::error::Cause;
use crate::scan::{Stop, Walk};
use crate::search::derivation::Derivations;
use crate::search::effect_log::{EffectLog, Judge, Mark, Trial, Verdict, Version};
use crate::search::plan::program::{Level, RuleId};
use crate::stack::try_with_enough_stack;
use crate::walk::Cursor;
use crate::walk::cursor::Trouble;

/// What an action is charged to the budget, besides the input that it replays.
const STEPS_PER_ACTION: u64 = 4;

/// The generated function that runs the strict action with a given number.
pub type Actions<'input, S> = fn(&mut Replay<'_, '_, 'input, S>, u32) -> Walk<()>;

/// What the search has been through.
#[derive(Clone, Copy)]
struct Past<'s> {
    effect_log: &'s EffectLog,
    derivations: &'s Derivations,
}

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

    /// Where a replay has run out of stack. The state has been wrong since, and so may all be that the search found.
    pub fn out_of_stack_at(&self) -> Option<usize> {
        if let Some(Trouble::OutOfStack(pos)) = self.failure { Some(pos) } else { None }
    }

    pub fn into_troubles(self) -> (Option<(usize, Error)>, Option<Error>) {
        let input = self.cursor.input;
        let rejection = self.rejection.map(|(pos, span, why)| (pos, Error::action(input, span, why)));
        let failure = self.failure.map(|trouble| match trouble {
            Trouble::Action(span, cause) => Error::action(input, span, cause),
            Trouble::Refused(error) => error,
            Trouble::OutOfStack(pos) => Error::out_of_stack(input, pos),
        });
        (rejection, failure)
    }

    /// Runs the action on `state`, and says whether it changed it.
    fn run(&mut self, trial: &Trial, past: Past<'_>, state: &mut S) -> (Walk<()>, bool) {
        self.work += STEPS_PER_ACTION;
        if self.out_of_stack_at().is_some() {
            return (Err(Stop::Failed), false);
        }
        let actions = self.actions;
        let mut replay = Replay { replayer: self, past, marks: &trial.marks, state, is_changed: false };
        let result = try_with_enough_stack(|| actions(&mut replay, trial.action));
        let is_changed = replay.is_changed;
        let result = result.unwrap_or_else(|_| Err(self.cursor.refuse_stack()));
        if let Some(Trouble::OutOfStack(_)) = self.cursor.trouble {
            self.failure = self.cursor.trouble.take();
        }
        (result, is_changed)
    }

    /// Goes on from the latest state or the nearest copy, and keeps ever closer copies for the backtracking to come.
    fn restore(&mut self, version: Version, past: Past<'_>) -> S {
        let mut changes = Vec::new();
        let mut nearest = version;
        let (mut state, has_gone_back) = loop {
            if let Some((_, state)) = self.current.take_if(|(current, _)| *current == nearest) {
                break (state, false);
            }
            if let Some(copy) = self.copies.get(nearest) {
                break (copy.clone(), true);
            }
            changes.push(nearest);
            nearest = past.effect_log.change(nearest).marks[0].version;
        };
        while let Some(change) = changes.pop() {
            // It succeeded before, and whatever went wrong with it has been noted.
            let _ = self.run(past.effect_log.change(change), past, &mut state);
            if has_gone_back && (changes.is_empty() || changes.len().is_power_of_two()) {
                self.copies.keep(change, &state);
            }
        }
        state
    }
}

impl<S: Clone> Judge for Replayer<'_, '_, S> {
    fn judge(&mut self, trial: &Trial, effect_log: &EffectLog, derivations: &Derivations, work: &mut u64) -> Verdict {
        let (past, place) = (Past { effect_log, derivations }, trial.marks[0]);
        let (version, mut state) = (place.version, self.restore(place.version, past));
        let (result, changes_state) = self.run(trial, past, &mut state);
        *work += core::mem::take(&mut self.work);

        match self.cursor.trouble.take().filter(|_| result.is_err()) {
            Some(Trouble::Action(span, cause)) if cause.is::<Rejection>() => {
                if self.rejection.as_ref().is_none_or(|(furthest, ..)| place.pos > *furthest) {
                    self.rejection = Some((place.pos, span, cause));
                }
                self.current = (!changes_state).then_some((version, state));
                return Verdict::Rejected;
            }
            // The search goes on, since a syntax error would outrank this one.
            Some(trouble) => drop(self.failure.get_or_insert(trouble)),
            None => {}
        }
        self.current = Some((if changes_state { effect_log.next_version() } else { version }, state));
        Verdict::Accepted { changes_state }
    }
}

/// What the generated code of one strict action works with. Marks are counted from the latest.
pub struct Replay<'r, 'a, 'input, S> {
    replayer: &'r mut Replayer<'a, 'input, S>,
    past: Past<'r>,
    /// Where the action stands, and the marks before that.
    marks: &'r [Mark],
    state: &'r mut S,
    is_changed: bool,
}

impl<'input, S: Clone> Replay<'_, '_, 'input, S> {
    /// The value of the symbol that starts at this mark, and ends at the next.
    pub fn value<T>(
        &mut self,
        mark: usize,
        has_effects: bool,
        walk: impl FnOnce(&mut Cursor<'input>, &mut State<'_, S>) -> Walk<T>,
    ) -> Walk<T> {
        let version = self.marks[mark + 1].version;
        // Its own actions must not change the state a second time.
        let mut earlier =
            (has_effects && version != self.marks[0].version).then(|| self.replayer.restore(version, self.past));
        self.seek(mark + 1, mark);
        walk(&mut self.replayer.cursor, &mut State::new(earlier.as_mut().unwrap_or(self.state), None))
    }

    /// Where the alternative that starts at this mark starts.
    pub fn start(&self, mark: usize) -> usize {
        self.marks[mark + 1].pos
    }

    /// Where the left-recursive rule around the action starts.
    pub fn rule_start(&self) -> usize {
        self.marks[self.marks.len() - 1].pos
    }

    /// Runs the action itself, once the values that it reads are there.
    pub fn act(&mut self, action: impl FnOnce(&mut Cursor<'input>, &mut State<'_, S>) -> Walk<()>) -> Walk<()> {
        self.seek(0, 0);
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
        let (start, end) = (self.marks[self.marks.len() - 1], self.marks[0]);
        let (rule, min_power, prefix_power) =
            start.anchor.expect("the program marks the start of each left-recursive rule");
        if start.version != end.version {
            *self.state = self.replayer.restore(start.version, self.past);
        }
        self.seek(self.marks.len() - 1, 0);
        let mut state = State::new(self.state, Some(end.actions - start.actions + 1));
        let result = walk(&mut self.replayer.cursor, &mut state, rule, min_power, prefix_power);
        self.is_changed = state.is_changed;
        if result == Err(Stop::Finished) { Ok(()) } else { result }
    }

    /// Sets the cursor at one of `marks`, with the tape from there to a later one.
    fn seek(&mut self, from: usize, to: usize) {
        let (start, cursor) = (self.marks[from], &mut self.replayer.cursor);
        self.replayer.work += (self.marks[to].pos - start.pos) as u64 / 2;
        (cursor.pos, cursor.gap, cursor.context) = (start.pos, start.gap_start..start.pos, start.context);
        cursor.depth_left = cursor.program.max_depth;
        let tape = cursor.tape.get_or_insert_default();
        tape.clear();
        self.marks[to..from].iter().rev().for_each(|mark| self.past.derivations.write(mark.derivation, tape));
    }
}
