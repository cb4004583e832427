//! The repairs of last resort, which skip input up to a place where the parse can go on.
//!
//! Where the grammar has no `error` symbol to say where that is, the leaves that would finish what is open do.
//! In `f(a + § § § let b = 1;` the input can go on after three tokens, once a value, `)` and `;` are assumed.

use alloc::vec::Vec;

use super::builder::Leaf;
use super::closers::Closers;
use super::explorer::{Explorer, Outcome};
use super::graph::{Event, NONE, Path};
use super::site::{Repair, Site};
use super::tokens::{SymbolSet, Tokens};
use crate::Error;
use crate::search::plan::program::Address;

/// How many leaves may be assumed, and with how many of those counts each token is tried.
const MOST_ASSUMED: usize = 12;
const MOST_TRIED: usize = 4;
/// How many `error` symbols are tried, from the innermost out.
const MOST_COVERS: usize = 4;

/// How choosy the search is.
#[derive(Clone, Copy)]
pub(super) struct Care {
    /// How many tokens must match after a repair.
    pub convincing: usize,
    /// By how many tokens a repair that goes further may be larger than the smallest.
    pub slack: usize,
}

/// The paths after some leaves have been assumed, and the symbols that can come next.
struct Stage {
    paths: Vec<Path>,
    next: SymbolSet,
}

struct Candidate {
    repair: Repair,
    skipped: usize,
    assumed: usize,
    convincing: usize,
}

impl Candidate {
    fn size(&self) -> usize {
        self.skipped + self.assumed
    }

    /// To go further counts only beyond both repairs, or it would pay to skip the next mistake.
    fn beats(&self, other: &Self) -> bool {
        let (own, others) = (self.repair.reach(), other.repair.reach());
        if own != others && own.min(others) >= self.convincing.max(other.convincing) {
            return own > others;
        }
        self.size() < other.size()
    }
}

impl<'a> Explorer<'_, 'a, '_> {
    pub(super) fn skip_and_close(
        &mut self,
        site: &mut Site<'a>,
        closers: &Closers,
        care: Care,
    ) -> Result<Repair, Error> {
        let (stages, missing) = self.stages(site, closers)?;
        let (mut best, mut skipped): (Option<Candidate>, usize) = (None, 0);
        let is_wanted = |best: &Option<Candidate>, size: usize| {
            best.as_ref()
                .is_none_or(|best| size < best.size() + if best.repair.parse.is_some() { 0 } else { care.slack })
        };
        while is_wanted(&best, skipped)
            && let Some(token) = site.tokens.get(skipped, &mut self.stepper)?
        {
            let fitting = stages.iter().enumerate().filter(|(_, stage)| stage.next.meets(token.fits));
            for (assumed, stage) in fitting.take(MOST_TRIED) {
                if !is_wanted(&best, skipped + assumed) {
                    break;
                }
                let repair = self.trial(site.pos, &stage.paths, token.leaf.start as usize)?;
                if repair.reach() > repair.resume {
                    let convincing = site.tokens.after(skipped + care.convincing, &mut self.stepper)?;
                    let candidate = Candidate { repair, skipped, assumed, convincing };
                    if candidate.repair.reach() >= convincing && best.as_ref().is_none_or(|best| candidate.beats(best))
                    {
                        best = Some(candidate);
                    }
                }
            }
            skipped += 1;
        }
        let (repair, skipped, assumed) = match best {
            Some(best) => (best.repair, best.skipped, best.assumed),
            None => (self.trial(site.pos, &site.paths, self.stepper.input.len())?, skipped, 0),
        };
        Ok(Repair { skipped: site.tokens.leaves(skipped).collect(), missing: missing[..assumed].into(), ..repair })
    }

    /// One for each number of assumed leaves, and those leaves.
    fn stages(&mut self, site: &Site<'a>, closers: &Closers) -> Result<(Vec<Stage>, Vec<Address>), Error> {
        let (mut stages, mut missing) = (Vec::from([self.stage(site.paths.clone(), &site.ahead)]), Vec::new());
        let mut at_leaves = site.ahead.stopped.clone();
        while missing.len() < MOST_ASSUMED
            && let Some((length, group)) = closers.nearest(self, &at_leaves)
        {
            missing.push(group[0].thread.pc);
            let paths = self.assume(group);
            let ahead = self.leaves_ahead(&paths)?;
            stages.push(self.stage(paths, &ahead));
            at_leaves = if length > 1 { ahead.stopped } else { Vec::new() };
        }
        Ok((stages, missing))
    }

    fn stage(&self, paths: Vec<Path>, ahead: &Outcome<'a>) -> Stage {
        let mut next = if ahead.is_partial { SymbolSet::ALL } else { SymbolSet::default() };
        ahead.stopped.iter().for_each(|path| next.insert(self.stepper.leaf(path.thread.pc).0));
        Stage { paths, next }
    }

    /// The innermost `error` symbol that can cover the mistake takes the least input that lets the parse go on.
    /// One that is `hopeless` has been seen to fail at every place from here on.
    pub(super) fn cover(&mut self, site: &mut Site<'a>, hopeless: &mut Vec<Address>) -> Result<Option<Repair>, Error> {
        let mut covers = site.covers.clone();
        // One in a call that has ended belongs to an earlier item.
        covers.retain(|cover| cover.thread.pos == site.pos || self.graph.calls[cover.thread.call as usize].end == NONE);
        covers.reverse();
        covers.sort_by_key(|cover| core::cmp::Reverse(cover.thread.pos));
        for cover in covers.into_iter().take(MOST_COVERS) {
            if hopeless.contains(&cover.thread.pc) {
                continue;
            }
            match self.cover_with(cover, site)? {
                Some(repair) => return Ok(Some(repair)),
                None => hopeless.push(cover.thread.pc),
            }
        }
        Ok(None)
    }

    fn cover_with(&mut self, cover: Path, site: &mut Site<'a>) -> Result<Option<Repair>, Error> {
        let start = cover.thread.pos;
        let mut before = Tokens::from(start, self.stepper.outline.white_space);
        let mut skipped: Vec<Leaf> = Vec::new();
        while let Some(token) = before.get(skipped.len(), &mut self.stepper)?
            && (token.leaf.start as usize) < site.pos
        {
            skipped.push(Leaf { end: token.leaf.end.min(site.pos as u32), ..token.leaf });
        }
        for count in 0.. {
            let (mut path, resume) = (cover, site.tokens.after(count, &mut self.stepper)?);
            let size = self.graph.size();
            self.graph
                .note(&mut path, Event::Covered(start as u32, skipped.last().map_or(start as u32, |last| last.end)));
            path.thread.advance_to(resume);
            path.thread.pc += 1;
            let repair = self.trial(start, &[path], resume)?;
            if repair.reach() > resume {
                return Ok(Some(Repair { skipped, ..repair }));
            }
            self.graph.truncate(size);
            let Some(token) = site.tokens.get(count, &mut self.stepper)? else { break };
            skipped.push(token.leaf);
        }
        Ok(None)
    }
}
