//! Sequence, choice and cut, over lists of ends.

use super::derivation::Derivation;
use super::{Ends, Function, Search, Step};
use crate::ids::SetId;

/// A longer list is cut short and left unfinished, which keeps the cost of each step bounded.
pub(super) const MOST_ENDS: usize = 32;

/// A choice whose alternatives may both match: the ends of those that have been tried.
pub struct Choice {
    at: Ends,
    ends: List,
    is_taped: bool,
    is_cut: bool,
}

/// Distinct ends in the order found, at the top of `Search::found`.
pub(super) struct List {
    base: usize,
    pub is_unfinished: bool,
}

impl Ends {
    /// The ends of `step` from each of these.
    #[inline(always)]
    pub fn then(self, search: &mut Search<'_, '_>, step: Function) -> Ends {
        if self.is_one() {
            step(search, self)
        } else if self.is_empty() {
            self
        } else {
            search.each_of_function(self, step)
        }
    }
}

impl Choice {
    /// Whether an alternative with this lookahead set is to be tried.
    #[inline(always)]
    pub fn allows(&self, lookahead: &[u64]) -> bool {
        self.at.sees(lookahead) && self.is_open()
    }

    #[inline(always)]
    pub fn is_open(&self) -> bool {
        !(self.is_cut | self.ends.is_unfinished)
    }

    /// Where the alternative with this number starts. Its derivation is joined to the earlier one only if it matches.
    #[inline(always)]
    pub fn start(&self, alternative: u32) -> Ends {
        self.at.with_derivation(if self.is_taped { Derivation::of(alternative) } else { Derivation::EMPTY })
    }

    /// Keeps those ends of an alternative at which something of `follow` comes next.
    #[inline(always)]
    pub fn add(&mut self, search: &mut Search<'_, '_>, ends: Ends, follow: &[u64]) {
        if !ends.is_none() {
            self.ends.add_followed(search, ends, follow);
        }
    }

    /// Tries an alternative that may hold a deferred loop, and keeps its ends as `add` does.
    pub fn attempt(&mut self, search: &mut Search<'_, '_>, start: Ends, alternative: Step<'_>, follow: &[u64]) {
        let ends = alternative(search, start);
        self.add(search, ends, follow);
        if self.ends.is_unfinished && search.may_try_again() {
            let ends = search.exhaustively(start, alternative);
            self.ends.is_unfinished = false;
            self.add(search, ends, follow);
        }
    }

    /// Comes after an alternative that has a cut.
    pub fn heed_cut(&mut self, search: &Search<'_, '_>) {
        self.is_cut = search.is_cut;
    }

    #[inline(always)]
    pub fn finish(self, search: &mut Search<'_, '_>) -> Ends {
        search.is_cut = self.is_cut;
        if search.found.len() == self.ends.base {
            Ends::NONE.unfinished_if(self.ends.is_unfinished)
        } else {
            self.collect(search)
        }
    }

    fn collect(self, search: &mut Search<'_, '_>) -> Ends {
        let ends = self.ends.finish(search);
        search.after_derivation(self.at.derivation(), ends)
    }
}

impl List {
    #[inline(always)]
    pub fn new(search: &Search<'_, '_>) -> Self {
        Self { base: search.found.len(), is_unfinished: false }
    }

    #[inline(always)]
    pub fn add(&mut self, search: &mut Search<'_, '_>, ends: Ends) {
        if ends.is_one() { self.push(search, ends) } else { self.add_any(search, ends, None) }
    }

    #[inline(never)]
    fn add_followed(&mut self, search: &mut Search<'_, '_>, ends: Ends, follow: &[u64]) {
        if !ends.is_one() {
            self.add_any(search, ends, Some(follow));
        } else if ends.sees(follow) {
            self.push(search, ends);
        }
    }

    #[inline(never)]
    fn add_any(&mut self, search: &mut Search<'_, '_>, ends: Ends, follow: Option<&[u64]>) {
        let is_followed = |end: &Ends| follow.is_none_or(|follow| end.sees(follow));
        if ends.is_several() {
            for index in 0..search.several.len() {
                Some(search.several[index]).filter(is_followed).into_iter().for_each(|end| self.push(search, end));
            }
        } else if !ends.is_empty() && is_followed(&ends) {
            self.push(search, ends.unfinished_if(false));
        }
        self.is_unfinished |= ends.is_unfinished();
    }

    #[inline(always)]
    pub fn push(&mut self, search: &mut Search<'_, '_>, end: Ends) {
        let found = &mut search.found;
        // The first end, which nearly always stays the only one.
        if found.len() == self.base && found.len() < found.capacity() && end.history() == 0 && !self.is_unfinished {
            return found.push(end);
        }
        self.push_another(search, end);
    }

    #[inline(never)]
    fn push_another(&mut self, search: &mut Search<'_, '_>, end: Ends) {
        let found = &search.found[self.base..];
        if found.iter().any(|known| known.is_like(end)) {
            // A strict action may tell the values of the two derivations apart.
            self.is_unfinished |= search.is_read && !search.is_guessed(end.history());
        } else if found.len() == MOST_ENDS || (self.base == 0 && search.is_guessed(end.history())) {
            self.is_unfinished = true;
        } else if !self.is_unfinished {
            search.found.push(end);
        }
    }

    #[inline(always)]
    pub fn finish(self, search: &mut Search<'_, '_>) -> Ends {
        let ends = match &search.found[self.base..] {
            [] => Ends::NONE,
            [only] => *only,
            several => {
                search.several.clear();
                several.iter().for_each(|&end| search.several.push(end));
                Ends::SEVERAL
            }
        };
        search.found.truncate(self.base);
        ends.unfinished_if(self.is_unfinished)
    }
}

impl Search<'_, '_> {
    /// Opens a choice. Which alternative wins goes on the tape if the next byte is one of `conflicts`.
    #[inline(always)]
    pub fn choice(&self, at: Ends, conflicts: Option<SetId>) -> Choice {
        let is_taped = conflicts.is_some_and(|conflicts| self.is_taped(at.pos(), conflicts));
        Choice { at, ends: List::new(self), is_taped, is_cut: false }
    }

    /// Takes an alternative that has no rival here.
    #[inline(always)]
    pub fn take(&mut self, at: Ends, conflicts: SetId, alternative: u32) -> Ends {
        if !self.is_taped(at.pos(), conflicts) {
            return at;
        }
        at.with_derivation(self.derivations.join(at.derivation(), Derivation::of(alternative)))
    }

    /// The ends of `after` from the first end of `before`. Leaves whether the cut between them was reached.
    pub fn cut(&mut self, at: Ends, before: Step<'_>, after: Step<'_>) -> Ends {
        let first = self.first(at, before);
        let ends = if first.is_empty() { first } else { after(self, first) };
        self.is_cut = !first.is_empty();
        ends
    }

    /// The first end of `step`.
    pub fn first(&mut self, at: Ends, step: Step<'_>) -> Ends {
        let first = match step(self, at) {
            ends if ends.is_empty() => return ends,
            ends if ends.is_several() => self.several[0],
            end => end.unfinished_if(false),
        };
        if self.is_guessed(first.history()) { Ends::UNKNOWN } else { first }
    }

    /// The ends of `step` from each of `ends`, in order and without repeats.
    pub fn each(&mut self, ends: Ends, step: Step<'_>) -> Ends {
        self.each_with(ends, step)
    }

    #[inline(always)]
    fn each_with(&mut self, ends: Ends, step: impl Fn(&mut Search<'_, '_>, Ends) -> Ends) -> Ends {
        if ends.is_empty() {
            return ends;
        }
        if !ends.is_several() {
            let later = step(self, ends.unfinished_if(false));
            return later.unfinished_if(later.is_unfinished() | ends.is_unfinished());
        }
        let (base, mut list) = (self.waiting.len(), List::new(self));
        self.several.iter().for_each(|&end| self.waiting.push(end));
        self.budget.spent += self.several.len() as u64;
        list.is_unfinished = !self.may_go_on();
        for index in base..self.waiting.len() {
            if list.is_unfinished {
                break;
            }
            let later = step(self, self.waiting[index]);
            if !later.is_none() {
                list.add(self, later);
            }
        }
        self.waiting.truncate(base);
        list.is_unfinished |= ends.is_unfinished();
        list.finish(self)
    }

    #[inline(never)]
    fn each_of_function(&mut self, ends: Ends, step: Function) -> Ends {
        self.each_with(ends, step)
    }

    /// Changes each end in a way that keeps distinct ones distinct.
    #[inline(always)]
    pub(super) fn map(&mut self, ends: Ends, change: impl Fn(&mut Self, Ends) -> Ends) -> Ends {
        if ends.is_several() {
            (0..self.several.len()).for_each(|index| self.several[index] = change(self, self.several[index]));
            return ends;
        }
        if ends.is_empty() { ends } else { change(self, ends).unfinished_if(ends.is_unfinished()) }
    }

    #[inline(always)]
    pub(super) fn after_derivation(&mut self, earlier: Derivation, ends: Ends) -> Ends {
        if earlier == Derivation::EMPTY {
            return ends;
        }
        self.map(ends, |this, end| end.with_derivation(this.derivations.join(earlier, end.derivation())))
    }

    #[inline(always)]
    pub(crate) fn is_taped(&self, pos: usize, conflicts: SetId) -> bool {
        self.tapes_any && (self.tapes_all || self.program.sets[conflicts as usize].contains(self.byte_at(pos)))
    }
}
