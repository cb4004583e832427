//! The results of calls. A small table that stays in the processor's cache holds the latest, and loses
//! them to newer ones. A result that was costly to find is kept for good, so a loss costs little.

use alloc::boxed::Box;
use alloc::vec::Vec;

use hashbrown::HashMap;

use super::choice::MOST_ENDS;
use super::derivation::Derivation;
use super::{Ends, Function, Search, Step};
use crate::ids::{Level, RuleId};
use crate::stack::{StackLimit, on_new_stack};

/// A result is kept if it took this many steps, besides those of the results within it that are kept.
const COSTLY: u64 = 128;
/// Past this many open calls the interpreter goes on, which needs no stack for a right-recursive list.
pub(super) const MOST_OPEN_CALLS: u32 = 20_000;

#[derive(Default)]
pub(super) struct Memo {
    latest: Vec<Entry>,
    /// A ring of the lists of `latest`, with room for one to run over its end, and how many ends have ever gone into
    /// it.
    lists: Vec<Ends>,
    listed: u64,
    kept: HashMap<Key, (Outcome, Box<[Ends]>)>,
    /// One more than the last position at which a kept call starts.
    kept_until: usize,
    /// The steps that the kept results have taken.
    covered: u64,
}

/// The position, and all else that the result depends on.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Key(u32, u64);

#[derive(Clone, Copy)]
struct Entry {
    key: Key,
    outcome: Outcome,
}

#[derive(Clone, Copy)]
struct Outcome {
    ends: Ends,
    /// How far the call came, how far its tokens read, and how deep it nested at most.
    furthest: u32,
    reach: u32,
    height: u32,
    /// It holds only while an earlier end is in hand, since the search has held back for that.
    is_guessed: bool,
    /// A second attempt would find more ends.
    is_deferred: bool,
}

const RULE_SHIFT: u32 = 7;
/// A key has room for this many.
pub(super) const MOST_RULES: usize = 1 << 21;

impl Key {
    #[inline(always)]
    fn new(start: Ends, rule: RuleId, min_power: Level, is_read: bool) -> Self {
        Self(
            start.pos() as u32,
            start.state() | u64::from(rule) << RULE_SHIFT | u64::from(min_power) << 1 | u64::from(is_read),
        )
    }

    #[inline(always)]
    fn slot(self, slots: usize) -> usize {
        let scattered = (self.1 >> RULE_SHIFT ^ self.1 >> 33 ^ self.1 << 5).wrapping_mul(73);
        (self.0 as usize).wrapping_mul(5).wrapping_add(scattered as usize) & slots.wrapping_sub(1)
    }
}

impl Memo {
    /// A list is put into `several`.
    #[inline(always)]
    fn get(&self, key: Key, several: &mut Vec<Ends>) -> Option<&Outcome> {
        if let Some(entry) = self.latest.get(key.slot(self.latest.len()))
            && entry.key == key
            && (!entry.outcome.ends.is_several() || self.read_list(entry.outcome.ends.listed(), several))
        {
            return Some(&entry.outcome);
        }
        if (key.0 as usize) < self.kept_until { self.get_kept(key, several) } else { None }
    }

    #[inline(never)]
    fn read_list(&self, (start, length): (u64, u8), several: &mut Vec<Ends>) -> bool {
        let first = start as usize & (self.lists.len() - MOST_ENDS - 1);
        several.clear();
        self.lists[first..first + usize::from(length)].iter().for_each(|&end| several.push(end));
        self.listed - start <= (self.lists.len() - 2 * MOST_ENDS) as u64
    }

    #[inline(never)]
    fn get_kept(&self, key: Key, several: &mut Vec<Ends>) -> Option<&Outcome> {
        let (outcome, list) = self.kept.get(&key)?;
        several.clear();
        several.extend_from_slice(list);
        Some(outcome)
    }

    #[inline(always)]
    fn set(&mut self, key: Key, mut outcome: Outcome, several: &[Ends], input_length: usize) {
        if self.latest.is_empty() {
            self.allocate(input_length);
        }
        if outcome.ends.is_several() {
            outcome.ends = outcome.ends.listed_at(self.write_list(several), several.len() as u8);
        }
        let slot = key.slot(self.latest.len());
        self.latest[slot] = Entry { key, outcome };
    }

    #[inline(never)]
    fn write_list(&mut self, list: &[Ends]) -> u64 {
        let first = self.listed as usize & (self.lists.len() - MOST_ENDS - 1);
        self.lists[first..first + list.len()].copy_from_slice(list);
        self.listed += list.len() as u64;
        self.listed - list.len() as u64
    }

    #[cold]
    fn keep(&mut self, key: Key, outcome: Outcome, several: &[Ends], cost: u64) {
        self.kept.insert(key, (outcome, if outcome.ends.is_several() { several.into() } else { Box::default() }));
        self.kept_until = self.kept_until.max(key.0 as usize + 1);
        self.covered += cost;
    }

    #[cold]
    fn allocate(&mut self, input_length: usize) {
        let size = (input_length / 32).next_power_of_two().clamp(128, 2048);
        let outcome =
            Outcome { ends: Ends::NONE, furthest: 0, reach: 0, height: 0, is_guessed: false, is_deferred: false };
        self.latest.resize(size, Entry { key: Key(u32::MAX, 0), outcome });
        self.lists.resize(size + MOST_ENDS, Ends::NONE);
    }

    /// The table of the latest is left out: its size is bounded, and it would use up a small `%max_work` alone.
    pub fn bytes_held(&self) -> usize {
        self.kept.allocation_size()
    }
}

impl Search<'_, '_> {
    /// The ends of a rule, whose `body` runs only if they are not known. The rule has no operators and no lines,
    /// and the grammar no strict actions.
    #[inline(never)]
    pub fn memoized(&mut self, at: Ends, rule: RuleId, body: Function) -> Ends {
        let key = Key::new(at.for_call(0), rule, 0, false);
        match self.memo.latest.get(key.slot(self.memo.latest.len())) {
            // The commonest case, apart from the others so that it needs no frame.
            Some(Entry { key: known, outcome }) if *known == key && outcome.ends.is_none() && outcome.height == 0 => {
                self.note_progress(outcome.furthest as usize, outcome.reach as usize);
                Ends::NONE
            }
            _ => self.plain_call(at, rule, body),
        }
    }

    #[inline(never)]
    fn plain_call(&mut self, at: Ends, rule: RuleId, body: Function) -> Ends {
        self.call::<true>(at, rule, body)
    }

    /// The same for any rule.
    pub fn memoized_step(&mut self, at: Ends, rule: RuleId, body: Step<'_>) -> Ends {
        self.call::<false>(at, rule, body)
    }

    /// A recursive call with input still to match after it.
    #[inline(always)]
    pub fn nested(&mut self, at: Ends, step: impl FnOnce(&mut Self, Ends) -> Ends) -> Ends {
        self.depth += 1;
        let ends = if self.note_depth(self.depth) { step(self, at) } else { Ends::UNKNOWN };
        self.depth -= 1;
        ends
    }

    #[inline(always)]
    pub(crate) fn note_progress(&mut self, furthest: usize, reach: usize) {
        (self.furthest, self.reach) = (self.furthest.max(furthest), self.reach.max(reach));
    }

    /// Only the interpreter knows whether the parse that wins is too deep. Says whether the search goes on.
    #[inline(always)]
    pub(crate) fn note_depth(&mut self, depth: u32) -> bool {
        self.deepest = self.deepest.max(depth);
        self.is_given_up |= depth > self.program.max_depth;
        !self.is_given_up
    }

    #[inline(always)]
    fn call<const IS_PLAIN: bool>(
        &mut self,
        at: Ends,
        rule: RuleId,
        body: impl Fn(&mut Search<'_, '_>, Ends) -> Ends + Copy,
    ) -> Ends {
        let has_levels = !IS_PLAIN && self.program.rule(rule).has_levels;
        let version = if IS_PLAIN { 0 } else { self.effect_log.version(at.history()) };
        let (start, is_read) = (at.for_call(version), !IS_PLAIN && self.is_read && self.program.rule(rule).has_value);
        let (start, min_power) = if has_levels { (start.with_levels_of(at), self.min_power) } else { (start, 0) };
        let key = Key::new(start, if IS_PLAIN { rule } else { self.first_rule + rule }, min_power, is_read);
        let is_usable = |outcome: &&Outcome| {
            (!outcome.is_guessed || !self.found.is_empty()) && (!outcome.is_deferred || self.defers)
        };
        let ends = match self.memo.get(key, &mut self.several).filter(is_usable) {
            Some(&Outcome { ends, furthest, reach, height, .. }) => {
                self.note_progress(furthest as usize, reach as usize);
                if height > 0 && !self.note_depth(self.depth + height) {
                    return Ends::UNKNOWN;
                }
                ends
            }
            None => self.find::<IS_PLAIN>(key, start, rule, is_read, body),
        };
        if ends.is_empty()
            || (IS_PLAIN && ends.is_one() && at.derivation() == Derivation::EMPTY && ends.pos() > at.pos())
        {
            return ends;
        }
        self.after_call::<IS_PLAIN>(at, ends, has_levels, version)
    }

    /// The ends of a call as its caller goes on with them.
    #[inline(never)]
    fn after_call<const IS_PLAIN: bool>(&mut self, at: Ends, ends: Ends, has_levels: bool, version: u32) -> Ends {
        self.map(ends, |this, mut end| {
            if end.pos() == at.pos() {
                end = if has_levels { end.after(at) } else { end.after(at).with_levels_of(at) };
            }
            if !IS_PLAIN && version != at.history() {
                end = this.with_version(end.with_history(at.history()), end.history());
            }
            end.with_derivation(this.derivations.join(at.derivation(), end.derivation()))
        })
    }

    #[inline(always)]
    fn find<const IS_PLAIN: bool>(
        &mut self,
        key: Key,
        start: Ends,
        rule: RuleId,
        is_read: bool,
        body: impl Fn(&mut Search<'_, '_>, Ends) -> Ends + Copy,
    ) -> Ends {
        let (furthest, reach, deepest, was_read) = (self.furthest, self.reach, self.deepest, self.is_read);
        let uncovered = self.budget.spent - self.memo.covered;
        (self.furthest, self.reach, self.deepest) = (start.pos(), 0, self.depth);
        self.is_read = is_read;
        self.open_calls += 1;
        let ends = if self.may_go_on() && self.open_calls <= MOST_OPEN_CALLS {
            self.attempt(start, |this, start| this.with_stack(start, body))
        } else {
            Ends::UNKNOWN
        };
        let ends = self.finished(start, rule, ends);
        self.open_calls -= 1;
        let is_guessed = if IS_PLAIN { ends.is_unfinished() && self.is_holding() } else { self.has_guess(ends) };
        let (height, cost) = (self.deepest - self.depth, self.budget.spent - self.memo.covered - uncovered);
        let outcome = Outcome {
            ends,
            furthest: self.furthest as u32,
            reach: self.reach as u32,
            height,
            is_guessed,
            is_deferred: self.defers && ends.is_unfinished(),
        };
        self.note_progress(furthest, reach);
        (self.deepest, self.is_read) = (self.deepest.max(deepest), was_read);

        self.memo.set(key, outcome, &self.several, self.scanner.input.likely_length);
        if cost >= COSTLY {
            self.memo.keep(key, outcome, &self.several, cost);
        }
        ends
    }

    /// Whether the search would find other ends with no earlier one in hand.
    fn has_guess(&self, ends: Ends) -> bool {
        let listed = if ends.is_several() { &self.several[..] } else { &[ends] };
        self.is_holding() && (ends.is_unfinished() || listed.iter().any(|end| self.is_guessed(end.history())))
    }

    #[cold]
    pub(super) fn on_new_stack(&mut self, at: Ends, step: Step<'_>) -> Ends {
        let outer = self.stack_limit;
        let ends = on_new_stack(|| {
            self.stack_limit = StackLimit::measure();
            step(self, at)
        });
        self.stack_limit = outer;
        // The interpreter keeps its calls on the heap.
        ends.unwrap_or_else(|_| self.give_up())
    }

    #[inline(always)]
    pub fn with_stack(&mut self, at: Ends, step: impl Fn(&mut Search<'_, '_>, Ends) -> Ends) -> Ends {
        if self.stack_limit.is_reached_by_search() { self.on_new_stack(at, &step) } else { step(self, at) }
    }
}
