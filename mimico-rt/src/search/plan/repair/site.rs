//! The place of a mistake, with every path that comes to it, and the repairs that are tried there.

use alloc::vec::Vec;

use super::builder::Leaf;
use super::explorer::{Aim, Explorer, Outcome};
use super::graph::{Event, Path};
use super::tokens::Tokens;
use crate::Error;
use crate::search::plan::program::{Address, Op};

/// A repair is believed once this many tokens have matched after it.
pub(super) const CONVINCING: usize = 3;

pub(super) struct Site<'a> {
    pub pos: usize,
    /// As they come there.
    pub paths: Vec<Path>,
    /// As each goes on to its next leaf. They are sorted by its symbol.
    pub ahead: Outcome<'a>,
    pub covers: Vec<Path>,
    /// Places before it at which a leaf starts, in order.
    pub starts: Vec<usize>,
    pub tokens: Tokens,
}

#[derive(Clone)]
pub(super) struct Repair {
    pub pos: usize,
    pub skipped: Vec<Leaf>,
    /// The instruction of each leaf that is assumed.
    pub missing: Vec<Address>,
    /// Where the input goes on, and the paths that go on there.
    pub resume: usize,
    pub paths: Vec<Path>,
    /// How far those come, and the whole parse if there is no further mistake.
    pub furthest: usize,
    pub parse: Option<Path>,
}

impl Repair {
    /// A whole parse goes further than any place.
    pub fn reach(&self) -> usize {
        if self.parse.is_some() { usize::MAX } else { self.furthest }
    }
}

impl<'a> Explorer<'_, 'a, '_> {
    /// The site of the next mistake, or else the whole parse. These paths come at least as far as `near`.
    pub(super) fn next_site(&mut self, paths: &[Path], near: usize) -> Result<Result<Site<'a>, Path>, Error> {
        let size = self.graph.size();
        let Outcome { parse, furthest: mut pos, too_deep_at, .. } = self.search(paths, Aim::ExactlyFrom(near))?;
        match (parse, too_deep_at) {
            (Some(parse), _) => return Ok(Err(parse)),
            (None, Some(pos)) => return Err(Error::too_deep(self.stepper.input, pos, self.stepper.program.max_depth)),
            (None, None) => {}
        }
        loop {
            self.graph.truncate(size);
            let arrived = self.search(paths, Aim::Place(pos))?;
            match arrived.stopped.iter().map(|path| path.thread.pos).min() {
                Some(pos) => return self.site(arrived, pos).map(Ok),
                // The compiled search may have gone further than a cut lets the depth-first one go.
                None => pos = arrived.furthest,
            }
        }
    }

    /// The site at `pos`, if a leaf may start there.
    pub(super) fn site_at(&mut self, paths: &[Path], pos: usize) -> Result<Option<Site<'a>>, Error> {
        let arrived = self.search(paths, Aim::Place(pos))?;
        arrived.stopped.iter().any(|path| path.thread.pos == pos).then(|| self.site(arrived, pos)).transpose()
    }

    fn site(&mut self, arrived: Outcome<'a>, pos: usize) -> Result<Site<'a>, Error> {
        let Outcome { stopped: mut paths, mut covers, mut starts, .. } = arrived;
        paths.retain(|path| path.thread.pos == pos);
        starts.sort_unstable();
        starts.dedup();
        let mut ahead = self.leaves_ahead(&paths)?;
        covers.append(&mut ahead.covers);
        let skips = |path: &Path| match self.stepper.op(path.thread.pc) {
            Op::Skip(rule) => Some(rule),
            _ => path.white_space,
        };
        let white_space = paths.iter().find_map(skips).or(self.stepper.outline.white_space);
        Ok(Site { pos, paths, ahead, covers, starts, tokens: Tokens::from(pos, white_space) })
    }

    pub(super) fn leaves_ahead(&mut self, paths: &[Path]) -> Result<Outcome<'a>, Error> {
        let mut ahead = self.search(paths, Aim::Leaves)?;
        ahead.stopped.sort_by_cached_key(|path| self.stepper.leaf(path.thread.pc).0);
        Ok(ahead)
    }

    /// The paths of `leaves_ahead`, in a group for each symbol.
    pub(super) fn by_symbol<'p>(&self, paths: &'p [Path]) -> Vec<&'p [Path]> {
        let symbol = |path: &Path| self.stepper.leaf(path.thread.pc).0;
        paths.chunk_by(|one, other| symbol(one) == symbol(other)).collect()
    }

    /// These paths, past the leaves that they stand at, though the input lacks them.
    pub(super) fn assume(&mut self, paths: &[Path]) -> Vec<Path> {
        let past = |&(mut path): &Path| {
            let (symbol, after) = self.stepper.leaf(path.thread.pc);
            self.graph.note(&mut path, Event::Leaf(Leaf { symbol, start: 0, end: 0 }));
            let pos = path.thread.pos;
            path.thread.advance_to(pos + 1);
            (path.thread.pc, path.thread.pos, path.thread.gap_start) = (after, pos, pos);
            path
        };
        paths.iter().map(past).collect()
    }

    /// Finds how far these paths come if the input goes on at `resume`. It is left to say what that assumes.
    pub(super) fn trial(&mut self, pos: usize, paths: &[Path], resume: usize) -> Result<Repair, Error> {
        let mut paths = paths.to_vec();
        for Path { thread, .. } in paths.iter_mut().filter(|path| path.thread.pos < resume) {
            (thread.pos, thread.gap_start) = (resume, resume);
        }
        let mut repair =
            Repair { pos, skipped: Vec::new(), missing: Vec::new(), resume, paths, furthest: 0, parse: None };
        self.measure(&mut repair, Aim::Parse)?;
        Ok(repair)
    }

    pub(super) fn measure(&mut self, repair: &mut Repair, aim: Aim) -> Result<(), Error> {
        let size = self.graph.size();
        let outcome = self.search(&repair.paths, aim)?;
        (repair.furthest, repair.parse) = (outcome.furthest, outcome.parse);
        if repair.parse.is_none() {
            self.graph.truncate(size);
        }
        Ok(())
    }
}
