//! The smallest repairs: one token is assumed, skipped, or both, at the mistake or a little before it.
//!
//! A mistake may show only some tokens later. Without the `}` of a method in Java, `public` starts a local class,
//! and the error is at `void`. So earlier places are tried too, unless a repair has gone far by then.

use alloc::vec::Vec;

use super::explorer::{Aim, Explorer};
use super::graph::Path;
use super::site::{CONVINCING, Repair, Site};
use super::tokens::Token;
use crate::error::{Error, Expected};

/// How many tokens before the mistake an edit may be.
const MOST_BACK: usize = 12;
/// A repair after which this many tokens match is taken with no look at earlier places.
const FAR: usize = 24;
/// Each trial may run up to the next mistake. This many of the longest are not counted as effort.
const FREE_TRIALS: u64 = 4;

/// A search for the best edit.
pub(super) struct Edits<'e, 's, 'a, 'input> {
    explorer: &'e mut Explorer<'s, 'a, 'input>,
    /// The first that comes furthest, of those that convince and of the others.
    best: Option<Repair>,
    best_weak: Option<Repair>,
    /// The place of the mistake, and how far an edit must come to convince, if it keeps or skips the token there.
    mistake: usize,
    convincing: [usize; 2],
    /// Whether a trial that fails soon is followed right up to its mistake.
    is_exact: bool,
    last_step: u64,
    longest_trial: u64,
}

impl<'e, 's, 'a, 'input> Edits<'e, 's, 'a, 'input> {
    pub fn new(explorer: &'e mut Explorer<'s, 'a, 'input>, site: &mut Site<'a>, effort: u64) -> Result<Self, Error> {
        let stepper = &mut explorer.stepper;
        let convincing = [site.tokens.after(CONVINCING, stepper)?, site.tokens.after(CONVINCING + 1, stepper)?];
        let (mistake, last_step) = (site.pos, stepper.steps + effort);
        Ok(Self {
            explorer,
            best: None,
            best_weak: None,
            mistake,
            convincing,
            is_exact: false,
            last_step,
            longest_trial: 0,
        })
    }

    /// An edit that convinces. `paths` are those from which the site was found.
    pub fn convincing(&mut self, site: &mut Site<'a>, paths: &[Path]) -> Result<Option<Repair>, Error> {
        self.try_all(site)?;
        if !self.is_over() {
            let far = site.tokens.after(FAR, &mut self.explorer.stepper)?;
            self.try_earlier(&site.starts, paths, far)?;
        }
        if self.best.is_none() {
            self.is_exact = true;
            self.try_all(site)?;
        }
        Ok(self.best.take())
    }

    /// An edit after which a token or two match, and then another mistake that one edit repairs.
    pub fn first_of_two(&mut self) -> Result<Option<Repair>, Error> {
        let Some(first) = self.best_weak.take().filter(|_| !self.is_over()) else { return Ok(None) };
        let Ok(mut next) = self.explorer.next_site(&first.paths, first.furthest)? else { return Ok(Some(first)) };
        let effort = self.last_step.saturating_sub(self.explorer.stepper.steps);
        let mut second = Edits { is_exact: true, ..Edits::new(self.explorer, &mut next, effort)? };
        second.try_all(&mut next)?;
        Ok(second.best.map(|_| first))
    }

    fn try_earlier(&mut self, starts: &[usize], paths: &[Path], far: usize) -> Result<(), Error> {
        let end = self.explorer.stepper.input.len();
        // One that fails only at the end has probably left a bracket open.
        let is_far = |this: &Self| this.best.as_ref().is_some_and(|best| (far..end).contains(&best.furthest));
        let Some(&earliest) = starts.get(starts.len().saturating_sub(MOST_BACK)).filter(|_| !is_far(self)) else {
            return Ok(());
        };
        let base = self.explorer.search(paths, Aim::Place(earliest))?.stopped;
        let mut previous = starts.last().copied();
        for _ in 0..MOST_BACK {
            let Some(pos) = previous.filter(|_| !self.is_over() && !is_far(self)) else { break };
            // The leaves within a call that was answered show only as the place moves back into that call.
            let known = starts[..starts.partition_point(|&start| start < pos)].last().copied();
            previous = match self.explorer.site_at(&base, pos)? {
                Some(mut site) => self.try_all(&mut site).map(|()| site.starts.last().copied().max(known))?,
                None => known,
            };
        }
        Ok(())
    }

    /// Of edits that come equally far, the one that is tried first wins.
    fn try_all(&mut self, site: &mut Site<'a>) -> Result<(), Error> {
        let stepper = &mut self.explorer.stepper;
        let tokens: Vec<Token> =
            site.tokens.get(0, stepper)?.into_iter().chain(site.tokens.shorter_first(stepper)?).collect();
        let groups = self.explorer.by_symbol(&site.ahead.stopped);
        let input = self.explorer.stepper.input.as_bytes();
        let is_doubled = tokens.first().is_some_and(|token| {
            let text = &input[site.pos..token.leaf.end as usize];
            site.starts.last().is_some_and(|&start| input[start..site.pos].trim_ascii_end() == text)
        });

        // A closer that closes nothing is more often one too many than the end of an empty pair.
        let opens =
            |path: &Path| matches!(self.explorer.stepper.expected(path.thread.pc), Expected::Literal("(" | "[" | "{"));
        let (openers, plain): (Vec<&[Path]>, Vec<&[Path]>) = groups.iter().partition(|group| opens(&group[0]));
        let (doubled, others) = tokens.split_at(is_doubled.into());
        doubled.iter().try_for_each(|&token| self.try_one(site, None, Some(token)))?;
        plain.iter().try_for_each(|&group| self.try_one(site, Some(group), None))?;
        others.iter().try_for_each(|&token| self.try_one(site, None, Some(token)))?;
        openers.iter().try_for_each(|&group| self.try_one(site, Some(group), None))?;
        for &token in &tokens {
            groups.iter().try_for_each(|&group| self.try_one(site, Some(group), Some(token)))?;
        }
        Ok(())
    }

    /// `assumed` are the paths that stand at one symbol.
    fn try_one(&mut self, site: &Site<'a>, assumed: Option<&[Path]>, skipped: Option<Token>) -> Result<(), Error> {
        if self.is_over() {
            return Ok(());
        }
        let (steps, resume) = (self.explorer.stepper.steps, skipped.map_or(site.pos, |token| token.next));
        let past = assumed.map(|paths| self.explorer.assume(paths));
        let mut repair = self.explorer.trial(site.pos, past.as_deref().unwrap_or(&site.paths), resume)?;
        let convincing = self.convincing[usize::from(resume > self.mistake)];
        if self.is_exact && repair.reach() < convincing {
            let near = repair.furthest;
            self.explorer.measure(&mut repair, Aim::ExactlyFrom(near))?;
        }
        self.longest_trial = self.longest_trial.max(self.explorer.stepper.steps - steps);

        let best = if repair.reach() >= convincing { &mut self.best } else { &mut self.best_weak };
        if repair.reach() > best.as_ref().map_or(resume.max(self.mistake), Repair::reach)
            || (best.is_none() && repair.reach() >= convincing)
        {
            repair.missing.extend(assumed.map(|paths| paths[0].thread.pc));
            repair.skipped.extend(skipped.map(|token| token.leaf));
            *best = Some(repair);
        }
        Ok(())
    }

    fn is_over(&self) -> bool {
        self.best.as_ref().is_some_and(|best| best.parse.is_some())
            || self.explorer.stepper.steps > self.last_step + FREE_TRIALS * self.longest_trial
    }
}
