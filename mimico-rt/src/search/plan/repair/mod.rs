//! Repair: the tree of an input that has no parse, for any grammar.
//!
//! All the paths that come to a mistake are stopped there. Each repair is then tried by letting them go on, and
//! the winner's paths are the start for the next mistake. Nothing before them is searched again.
//!
//! ```text
//! let a = 1 let b = 2;      paths stop at the second `let`: before ";", and before each operator
//!           ^               assume ";"   comes to the end, and wins
//!                           assume "+"   fails at once, and so does skipping `let`
//! ```
//!
//! The repairs are tried in this order: one edit (`edits.rs`), the grammar's `error` symbols, and then skipping
//! input and closing what is open (`skipping.rs`). At the end of the input, what is open is closed.

pub(crate) mod builder;
mod closers;
mod edits;
mod explorer;
mod graph;
mod replay;
mod site;
mod skipping;
mod stepper;
mod tokens;
mod trivia;

use alloc::vec::Vec;

use builder::{Builder, Leaf};
use closers::Closers;
use edits::Edits;
use explorer::{Aim, Explorer};
use graph::Path;
pub(crate) use replay::{Subtree, Walker};
use site::{CONVINCING, Repair, Site};
use skipping::Care;
use stepper::Stepper;

use super::backtrack::Backtrack;
use super::indentation::{self, DEEPER, SAME};
use super::program::{Address, RuleId};
use crate::error::{Error, ErrorKind, Expectation, Expected, Locator};
use crate::layout::{Context, Line};
use crate::search::Search;
use crate::search::budget::Budget;
use crate::syntax::outline::{Outline, UNKNOWN_SYMBOL};

/// In steps: the most that the edits at one mistake may take, and the least that they get.
const MOST_EFFORT: u64 = 400_000;
const LEAST_EFFORT: u64 = 2_000;
/// Repair is thorough for as long as it has taken less than this, so that garbage takes linear time and little.
const THOROUGH_STEPS: u64 = 4_000_000;
const THOROUGH_STEPS_PER_BYTE: u64 = 40;
/// How many times the compiled search may read the input, since each trial asks it again.
const PASSES: usize = 8;

/// What the tree of an input is built from, and its errors. `first` is the error of `search`.
pub(crate) fn repair(
    search: &mut Search<'_, '_>,
    outline: &Outline<'_>,
    entry: RuleId,
    first: Error,
    walker: Option<Walker<'_>>,
) -> (Builder, Vec<Error>) {
    let (input, near, spent) = (search.scanner.input, search.furthest, search.budget.spent);
    search.budget = Budget::new(search.program.max_work, input.len().saturating_mul(PASSES));
    search.budget.spent = spent;
    let mut frames = Backtrack::default();
    let mut explorer = Explorer::new(Stepper::new(search, outline, &mut frames));
    let mut repairs = Repairs {
        paths: [explorer.begin(entry, 0, Context::NONE)].into(),
        explorer,
        locator: Locator::new(input),
        builder: Builder::default(),
        errors: Vec::new(),
        closers: None,
        hopeless: Vec::new(),
    };
    let parse = if first.kind() == ErrorKind::Syntax { repairs.whole_parse(first, near) } else { Err(first) };
    let parse = parse.unwrap_or_else(|limit| repairs.up_to(limit));

    let Repairs { mut explorer, mut builder, mut errors, .. } = repairs;
    let steps = core::mem::take(&mut explorer.stepper.steps);
    if let Err(limit) = explorer.replay(parse, 0, &mut builder, walker) {
        builder = Builder::default();
        builder.skip_rest(0, input.len());
        errors.push(limit);
    }
    search.budget.spent += steps;
    (builder, errors)
}

/// Builds the subtree of a tape that has every choice.
pub(crate) fn follow_tape(
    search: &mut Search<'_, '_>,
    outline: &Outline<'_>,
    subtree: Subtree,
    builder: &mut Builder,
) -> Result<(), Error> {
    Stepper::new(search, outline, &mut Backtrack::default()).follow_tape(subtree, builder)
}

struct Repairs<'s, 'a, 'input> {
    explorer: Explorer<'s, 'a, 'input>,
    /// As they go on after the latest repair.
    paths: Vec<Path>,
    locator: Locator<'input>,
    /// So far it has only what is skipped.
    builder: Builder,
    errors: Vec<Error>,
    closers: Option<Closers>,
    hopeless: Vec<Address>,
}

impl<'a> Repairs<'_, 'a, '_> {
    /// The error is that of a limit.
    fn whole_parse(&mut self, first: Error, mut near: usize) -> Result<Path, Error> {
        let mut reported = first.span().start;
        self.errors.push(first);
        // The first error has its place already, unless that is within a token or is the span of an `%error`.
        let mut known = if reported >= near { self.explorer.site_at(&self.paths, reported)? } else { None };
        let mut resumed = None;
        loop {
            let mut site = match known.take() {
                Some(site) => site,
                None => match self.explorer.next_site(&self.paths, near)? {
                    Ok(site) => site,
                    Err(parse) => return Ok(parse),
                },
            };
            // With nothing matched since the last repair, it is still the same mistake.
            if resumed.is_some_and(|resumed| site.pos > reported.max(resumed)) {
                let error = self.error_at(&site);
                self.errors.push(error);
                reported = site.pos;
            }
            let mut repair =
                if site.pos == self.locator.text.len() { self.at_the_end(site)? } else { self.within(&mut site)? };
            self.leave_blanks(&mut repair);
            self.note(&repair);
            self.builder.skipped.append(&mut repair.skipped);
            if let Some(parse) = repair.parse {
                return Ok(parse);
            }
            (self.paths, near, resumed) = (repair.paths, repair.furthest, Some(repair.resume));
            self.explorer.graph.collect(&mut self.paths);
        }
    }

    fn within(&mut self, site: &mut Site<'a>) -> Result<Repair, Error> {
        let allowed = THOROUGH_STEPS + THOROUGH_STEPS_PER_BYTE * site.pos as u64;
        let left = allowed.saturating_sub(self.explorer.stepper.steps);
        let mut edits = Edits::new(&mut self.explorer, site, left.clamp(LEAST_EFFORT, MOST_EFFORT))?;
        if let Some(repair) = edits.convincing(site, &self.paths)? {
            return Ok(repair);
        }
        let first_of_two = edits.first_of_two()?;
        if let Some(repair) = self.explorer.cover(site, &mut self.hopeless)? {
            return Ok(repair);
        }
        let care = match left {
            0 => Care { convincing: 3 * CONVINCING, slack: 0 },
            _ => Care { convincing: CONVINCING, slack: 6 },
        };
        let closers = closers(&mut self.closers, &self.explorer)?;
        let repair = self.explorer.skip_and_close(site, closers, care)?;
        let is_small = repair.skipped.len() + repair.missing.len() <= 2 && repair.reach() > repair.resume;
        Ok(first_of_two.filter(|_| !is_small).unwrap_or(repair))
    }

    fn at_the_end(&mut self, site: Site<'a>) -> Result<Repair, Error> {
        // The graph is collected on the way, which only the site's own paths survive.
        self.paths.clear();
        closers(&mut self.closers, &self.explorer)?.at_the_end(&mut self.explorer, site)
    }

    /// A path that ends at a limit, or as near to it as any comes. The rest of the input is skipped.
    fn up_to(&mut self, limit: Error) -> Path {
        let pos = limit.span().start;
        self.errors.push(limit);
        if !self.paths.is_empty() {
            self.explorer.stepper.steps = 0;
            // This may meet the limit too, and has a leader all the same.
            _ = self.explorer.search(&self.paths, Aim::Anyhow(pos));
        }
        let path = self.explorer.leader.expect("a search starts with a path");
        let input = self.locator.text;
        self.builder.skip_rest(path.thread.pos, input.len());
        self.explorer.cut_short(path)
    }

    fn error_at(&mut self, site: &Site<'a>) -> Error {
        let lines = &site.ahead.refused_lines;
        let is_block = |line: Line| matches!(line, Line::Deeper | Line::Outermost);
        if let Some(pos) = lines.iter().find_map(|&(_, pos)| pos).filter(|&pos| pos < self.locator.text.len()) {
            let wanted = |&(line, _): &(Line, _)| (Expected::Named(if is_block(line) { DEEPER } else { SAME }), None);
            if let Some(error) =
                indentation::error(&mut self.locator, pos, &lines.iter().map(wanted).collect::<Vec<_>>())
            {
                return error;
            }
        }
        let lines = lines
            .iter()
            .map(|&(line, _)| Expected::Named(if is_block(line) { "an indented block" } else { "a line end" }));
        let mut expected: Vec<Expectation<'a>> = Vec::new();
        for one in site.ahead.expected.iter().cloned().chain(lines) {
            if expected.iter().all(|(known, _)| *known != one) {
                expected.push((one, None));
            }
        }
        let error = Error::syntax(&mut self.locator, site.pos, &expected, None);
        match site.ahead.message {
            Some((words, thread)) => error.reworded(&mut self.locator, words, thread.began..thread.gap_start),
            None => error,
        }
    }

    /// A line end that is skipped along with more is trivia, as it is anywhere else.
    fn leave_blanks(&self, repair: &mut Repair) {
        let input = self.locator.text.as_bytes();
        let is_blank = |leaf: &Leaf| input[leaf.start as usize..leaf.end as usize].trim_ascii().is_empty();
        if self.explorer.stepper.outline.white_space.is_some() && !repair.skipped.iter().all(is_blank) {
            repair.skipped.retain(|leaf| leaf.symbol != UNKNOWN_SYMBOL || !is_blank(leaf));
        }
    }

    /// Has the latest error say what was assumed.
    fn note(&mut self, repair: &Repair) {
        let Some(error) = self.errors.last_mut() else { return };
        let ends = repair.skipped.first().zip(repair.skipped.last());
        let skipped = ends.map_or(0..0, |(first, last)| first.start as usize..last.end as usize);
        let missing: Vec<_> = repair.missing.iter().map(|&pc| self.explorer.stepper.expected(pc)).collect();
        let place = (repair.pos != error.span().start).then(|| self.locator.locate(repair.pos));
        error.add_repair(self.locator.text, skipped, &missing, place);
    }
}

/// They depend on the grammar alone, but most repairs need none.
fn closers<'c>(known: &'c mut Option<Closers>, explorer: &Explorer<'_, '_, '_>) -> Result<&'c Closers, Error> {
    match known {
        Some(closers) => Ok(closers),
        unknown => Ok(unknown.insert(Closers::of(explorer)?)),
    }
}
