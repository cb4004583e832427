//! Finishes what is open with the fewest leaves, one after another.

use alloc::vec::Vec;

use super::explorer::{Explorer, Outcome};
use super::graph::Path;
use super::site::{Repair, Site};
use crate::Error;
use crate::search::plan::machine::Shortest;
use crate::search::plan::program::{Address, Op};

/// The lengths know nothing of counts and of precedence. After this many leaves that bring the end no nearer,
/// the rest is left open.
const MOST_IN_VAIN: usize = 256;

pub(super) struct Closers(Shortest);

impl Closers {
    pub fn of(explorer: &Explorer<'_, '_, '_>) -> Result<Self, Error> {
        let stepper = &explorer.stepper;
        let next = |pc: Address| match stepper.op(pc) {
            Op::Never | Op::Message(_) | Op::Error(_) => Ok(None),
            Op::Rivals(count) => Ok(Some(pc + 1 + count)),
            _ => Ok(Some(stepper.past_lookahead(pc).unwrap_or(pc + 1))),
        };
        Shortest::of(stepper.program, 1, next).map(Self)
    }

    /// The repair at the end of the input.
    pub fn at_the_end(&self, explorer: &mut Explorer<'_, '_, '_>, site: Site<'_>) -> Result<Repair, Error> {
        let Site { pos, mut paths, ahead: Outcome { mut stopped, mut parse, .. }, .. } = site;
        let (mut missing, mut least, mut in_vain) = (Vec::new(), u32::MAX, 0);
        while parse.is_none()
            && in_vain < MOST_IN_VAIN
            && let Some((length, group)) = self.nearest(explorer, &stopped)
        {
            (least, in_vain) = if length < least { (length, 0) } else { (least, in_vain + 1) };
            missing.push(group[0].thread.pc);
            paths = explorer.assume(group);
            explorer.graph.collect(&mut paths);
            Outcome { stopped, parse, .. } = explorer.leaves_ahead(&paths)?;
        }
        let parse = Some(parse.unwrap_or_else(|| explorer.cut_short(paths[0])));
        Ok(Repair { pos, skipped: Vec::new(), missing, resume: pos, paths, furthest: pos, parse })
    }

    /// Of paths that stand at leaves, those at the symbol that leads to the end soonest, and how soon.
    pub fn nearest<'p>(&self, explorer: &mut Explorer<'_, '_, '_>, paths: &'p [Path]) -> Option<(u32, &'p [Path])> {
        let groups = explorer.by_symbol(paths);
        let mut length = |path: &Path| self.0.from(path.thread.pc)?.checked_add(self.rest(explorer, path.thread.call));
        let lengths = groups.into_iter().filter_map(|group| Some((group.iter().filter_map(&mut length).min()?, group)));
        lengths.filter(|&(length, _)| length < u32::MAX).min_by_key(|&(length, _)| length)
    }

    /// The fewest leaves that are needed after a call.
    fn rest(&self, explorer: &mut Explorer<'_, '_, '_>, call: u32) -> u32 {
        let graph = &mut explorer.graph;
        let mut pending = Vec::from([(call, false)]);
        while let Some((call, has_callers)) = pending.pop() {
            if has_callers {
                let through = |caller: &Path| {
                    let rest = graph.calls[caller.thread.call as usize].rest.unwrap_or(u32::MAX);
                    self.0.from(caller.thread.pc + 1).map_or(u32::MAX, |length| length.saturating_add(rest))
                };
                let rest = graph.callers_of(call).map(|(_, caller)| through(&caller.path)).min();
                graph.calls[call as usize].rest = Some(rest.unwrap_or(0));
            } else if graph.calls[call as usize].rest.is_none() {
                graph.calls[call as usize].rest = Some(u32::MAX);
                pending.push((call, true));
                pending.extend(graph.callers_of(call).map(|(_, caller)| (caller.path.thread.call, false)));
            }
        }
        graph.calls[call as usize].rest.unwrap_or(u32::MAX)
    }
}
