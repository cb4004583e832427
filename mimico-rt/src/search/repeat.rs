//! Repetition, and the loop over the left-recursive alternatives of a rule.
//!
//! The depth-first order of `x*` is: all that follows from each end of `x`, then stopping here. That is
//! a loop with a stack of its own, which stays empty while lookahead leaves one thing to do.

use alloc::vec::Vec;

use hashbrown::HashSet;

use super::choice::{List, MOST_ENDS};
use super::derivation::Derivation;
use super::{Ends, Search, Step};
use crate::ids::{Address, Level, LookaheadId, SetId};

/// How often a loop marks its way, for `dead_ends`.
const ITERATIONS_PER_MARK: u32 = 4;

/// After this many iterations in a row with no rival, the search for an error may jump over them.
const STRIDE: u32 = 32;

/// The choice between one more iteration and stopping.
#[derive(Clone, Copy)]
pub struct Loop<'a> {
    /// The lookahead of an iteration and that of stopping: for each minimum binding power, if it takes operators.
    pub lookahead: &'a [(LookaheadId, LookaheadId)],
    pub conflicts: SetId,
    pub kind: LoopKind,
    pub gives_back: GivesBack,
    pub has_cut: bool,
    /// Where the interpreter makes this choice, if it may jump over iterations.
    pub address: Option<Address>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub enum LoopKind {
    Greedy,
    Lazy,
    /// Over this many left-recursive alternatives, which put their own number on the tape.
    Tails(u32),
    Operators(u32),
}

/// Whether stopping may still win after an iteration has matched.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub enum GivesBack {
    Never,
    Always,
    /// It may, but that is left for a second attempt. The characters that start with one of this set are
    /// each an iteration.
    Deferred(SetId),
}

/// Iterations that the compiled search went through with nothing else to try.
pub(crate) struct Stride {
    address: Address,
    min_power: Level,
    from: Ends,
    to: Ends,
    reach: usize,
}

/// What a loop has still to do.
pub(super) enum Task {
    Iterate(Ends),
    Stop(Ends),
}

/// One run of a loop.
struct Progress {
    base: usize,
    ends: List,
    /// Tasks have been dropped, or an iteration has ends that are not known.
    is_partial: bool,
    /// The places that it has iterated from, once it has had more than one to go on from.
    seen: Option<HashSet<(usize, u64)>>,
}

impl<'a> Search<'a, '_> {
    pub fn repeat(&mut self, mut at: Ends, site: &Loop<'_>, iteration: Step<'_>) -> Ends {
        let (again, stop) = self.lookahead_of(site);
        let (mut stride, mut count, mut marks) = (at, 0, 0);
        let is_plain = site.kind != LoopKind::Lazy && !site.has_cut;
        // For as long as there is one thing to do, and nothing to come back to.
        let ends = loop {
            if !is_plain || self.is_deferred_run(at, site) {
                break self.branch_out(at, None, site, iteration);
            }
            let may_stop = at.is_closed() || at.sees(stop);
            let ends = match at.is_closed() || !at.sees(again) {
                true => Ends::NONE,
                false if self.is_dead_end(at, site) => break Ends::NONE,
                false if self.may_go_on() => self.one_iteration(at, site, iteration).0,
                false => Ends::UNKNOWN,
            };
            if ends.is_none() {
                break if may_stop { self.stopped(at, site) } else { ends };
            }
            if !ends.is_one()
                || (may_stop && (site.gives_back != GivesBack::Never || (self.judge.is_some() && self.is_holding())))
            {
                break self.branch_out(at, Some((ends, may_stop)), site, iteration);
            }
            (at, count) = (ends, count + 1);
            if count % ITERATIONS_PER_MARK == 0 {
                marks += usize::from(self.mark_iteration(at, marks));
                if count == STRIDE {
                    self.note_stride(site, stride, at);
                    (stride, count) = (at, 0);
                }
            }
        };
        if marks > 0 {
            self.settle_marks(marks, site, ends);
        }
        ends
    }

    /// Goes on with a stack. `tried` has the ends of the iteration at `at`, if that has been made, and
    /// whether the loop may stop there.
    #[inline(never)]
    fn branch_out(&mut self, at: Ends, tried: Option<(Ends, bool)>, site: &Loop<'_>, iteration: Step<'_>) -> Ends {
        let mut progress = Progress { base: self.tasks.len(), ends: List::new(self), is_partial: false, seen: None };
        let mut next = tried.map_or(Some(at), |(ends, may_stop)| self.go_on(at, ends, may_stop, site, &mut progress));
        while let Some(at) = next.or_else(|| self.resume(site, &mut progress)) {
            next = self.iterate(at, site, iteration, &mut progress);
        }
        self.tasks.truncate(progress.base);
        progress.ends.is_unfinished |= progress.is_partial;
        progress.ends.finish(self)
    }

    #[cold]
    fn note_stride(&mut self, site: &Loop<'_>, from: Ends, to: Ends) {
        let (min_power, reach) = (self.min_power_of(site), self.reach.max(self.furthest));
        self.strides.extend(site.address.map(|address| Stride { address, min_power, from, to, reach }));
    }

    #[inline(always)]
    fn is_deferred_run(&self, at: Ends, site: &Loop<'_>) -> bool {
        let GivesBack::Deferred(run) = site.gives_back else { return false };
        let next = self.scanner.input.as_bytes().get(at.pos());
        self.defers && !self.tapes_all && next.is_some_and(|&byte| self.program.sets[run as usize].contains(byte))
    }

    /// Up to `most` iterations. The count tells places apart, so they are not merged.
    pub fn repeat_up_to(&mut self, at: Ends, most: u16, site: &Loop<'_>, iteration: Step<'_>) -> Ends {
        if most == 0 {
            return at;
        }
        if !self.may_go_on() {
            return Ends::UNKNOWN;
        }
        let (mut ends, (again, stop)) = (List::new(self), self.options(at, site));
        let mut stop = stop.then(|| self.stopped(at, site));
        if let Some(end) = stop.take_if(|_| site.kind == LoopKind::Lazy) {
            ends.push(self, end);
        }
        if again {
            let (once, is_cut) = self.one_iteration(at, site, iteration);
            let rest = |this: &mut Search<'_, '_>, at| {
                this.with_stack(at, |this, at| this.repeat_up_to(at, most - 1, site, iteration))
            };
            let later = self.each(once, &rest);
            ends.add(self, later);
            stop = stop.filter(|_| !is_cut);
        }
        stop.into_iter().for_each(|end| ends.push(self, end));
        ends.finish(self)
    }

    /// Exactly `count` iterations.
    pub fn repeat_exactly(&mut self, at: Ends, count: u16, iteration: Step<'_>) -> Ends {
        let mut ends = at;
        for _ in 0..count {
            if ends.is_empty() {
                break;
            }
            ends = if self.may_go_on() { self.each(ends, iteration) } else { Ends::UNKNOWN };
        }
        ends
    }

    /// Where the compiled search came to from this place of a loop, without reading as far as `limit`.
    pub(crate) fn stride(&mut self, address: Address, min_power: Level, at: Ends, limit: usize) -> Option<Ends> {
        let key = |stride: &Stride| (stride.address, stride.from.pos(), stride.min_power);
        // Later searches add more, which are not needed.
        if self.sorted_strides.is_empty() {
            self.sorted_strides = core::mem::take(&mut self.strides);
            self.sorted_strides.sort_unstable_by_key(key);
        }
        let stride = &self.sorted_strides
            [self.sorted_strides.binary_search_by_key(&(address, at.pos(), min_power), key).ok()?];
        (stride.from.is_like(at) && stride.reach < limit).then_some(stride.to)
    }

    /// Gives the one place to go on from, if that is what comes next.
    #[inline(always)]
    fn iterate(&mut self, at: Ends, site: &Loop<'_>, iteration: Step<'_>, progress: &mut Progress) -> Option<Ends> {
        if !self.may_go_on() || progress.seen.as_mut().is_some_and(|seen| !seen.insert((at.pos(), at.state()))) {
            progress.ends.is_unfinished |= self.is_given_up || self.is_read;
            return None;
        }
        if let GivesBack::Deferred(run) = site.gives_back
            && self.is_deferred_run(at, site)
        {
            self.drop_tasks(progress);
            return Some(self.deferred_run(at, run, site.conflicts));
        }
        let (again, mut stop) = self.options(at, site);
        if stop && (!again || site.kind == LoopKind::Lazy) {
            let end = self.stopped(at, site);
            progress.ends.push(self, end);
            stop = false;
        }
        if !again || progress.ends.is_unfinished {
            return None;
        }
        let (ends, is_cut) = self.one_iteration(at, site, iteration);
        self.go_on(at, ends, stop && !is_cut, site, progress)
    }

    /// Takes the `ends` of the iteration at `at`.
    #[inline(always)]
    fn go_on(
        &mut self,
        at: Ends,
        ends: Ends,
        may_stop: bool,
        site: &Loop<'_>,
        progress: &mut Progress,
    ) -> Option<Ends> {
        let is_guess = self.judge.is_some() && self.is_holding();
        match site.gives_back {
            _ if ends.is_unfinished() => self.drop_tasks(progress),
            _ if !may_stop => {}
            GivesBack::Never if !ends.is_empty() && !is_guess => {}
            GivesBack::Deferred(_) if !ends.is_empty() && self.defers => self.drop_tasks(progress),
            _ => self.put_off(Task::Stop(at), progress),
        }
        if ends.is_several() {
            progress.seen.get_or_insert_default();
            (0..self.several.len()).rev().for_each(|index| self.put_off(Task::Iterate(self.several[index]), progress));
            return None;
        }
        (!ends.is_empty()).then(|| ends.unfinished_if(false))
    }

    /// Ends that are not known would come before all that waits.
    fn drop_tasks(&mut self, progress: &mut Progress) {
        self.tasks.truncate(progress.base);
        progress.is_partial = true;
    }

    /// Only the latest tasks can add to a list of ends before it is full, so the others are dropped.
    fn put_off(&mut self, task: Task, progress: &mut Progress) {
        if self.tasks.len() - progress.base == 4 * MOST_ENDS {
            self.tasks.drain(progress.base..progress.base + 2 * MOST_ENDS);
            progress.is_partial = true;
        }
        self.tasks.push(task);
    }

    #[inline(always)]
    fn resume(&mut self, site: &Loop<'_>, progress: &mut Progress) -> Option<Ends> {
        while !progress.ends.is_unfinished && self.tasks.len() > progress.base {
            match self.tasks.pop()? {
                Task::Iterate(at) => return Some(at),
                Task::Stop(at) => {
                    let end = self.stopped(at, site);
                    progress.ends.push(self, end);
                }
            }
        }
        None
    }

    /// Whether lookahead allows an iteration, and whether it allows stopping.
    #[inline(always)]
    fn options(&self, at: Ends, site: &Loop<'_>) -> (bool, bool) {
        if at.is_closed() {
            return (false, true);
        }
        let (again, stop) = self.lookahead_of(site);
        (at.sees(again), at.sees(stop))
    }

    #[inline(always)]
    fn lookahead_of(&self, site: &Loop<'_>) -> (&'a [u64], &'a [u64]) {
        let (again, stop) = site.lookahead[usize::from(self.min_power_of(site)).min(site.lookahead.len() - 1)];
        (self.program.lookahead(again), self.program.lookahead(stop))
    }

    #[inline(always)]
    fn min_power_of(&self, site: &Loop<'_>) -> Level {
        if matches!(site.kind, LoopKind::Operators(_)) { self.min_power } else { 0 }
    }

    /// Its ends, and whether it has reached a cut.
    #[inline(always)]
    fn one_iteration(&mut self, at: Ends, site: &Loop<'_>, iteration: Step<'_>) -> (Ends, bool) {
        let number = match site.kind {
            LoopKind::Greedy | LoopKind::Lazy if self.is_taped(at.pos(), site.conflicts) => {
                Derivation::of((site.kind == LoopKind::Lazy).into())
            }
            _ => Derivation::EMPTY,
        };
        // A cut in the first item of a list is for the choice around the loop to heed.
        let outer = core::mem::take(&mut self.is_cut);
        let ends = self.attempt(at.with_derivation(number), iteration);
        let is_cut = core::mem::replace(&mut self.is_cut, outer);
        (self.after_derivation(at.derivation(), ends), site.has_cut && is_cut)
    }

    #[inline(always)]
    fn stopped(&mut self, at: Ends, site: &Loop<'_>) -> Ends {
        match site.kind {
            _ if at.is_closed() => at.closed_if(false),
            LoopKind::Greedy => self.take(at, site.conflicts, 1),
            LoopKind::Lazy => self.take(at, site.conflicts, 0),
            LoopKind::Tails(count) => self.take(at, site.conflicts, count),
            LoopKind::Operators(count) => {
                let max_power = at.max_power().map_or(self.min_power, |max_power| max_power.min(self.min_power));
                self.take(at, site.conflicts, count).without_levels().with_max_power(Some(max_power))
            }
        }
    }
}

pub(super) type Strides = Vec<Stride>;
