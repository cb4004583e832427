//! Watches the search on one input: what it gave up on the way to the parse, and where others part from it.

use mimico_generator::interpret::{Event, Note, Observer};
use mimico_language::grammar::{DecisionId, Expr};

use crate::tree::is_leaf;

/// One ambiguity may hide behind the parses of others in the same input, so the search goes on to this many.
const MOST_PARSES: usize = 64;

#[derive(Default)]
pub struct Watch<'a> {
    pub first: Option<Vec<Event<'a>>>,
    /// For each decision, the next parse that parts from the first there.
    pub others: Vec<(Parting, Vec<Event<'a>>)>,
    parses: usize,
    /// On the way to the first.
    pub retreats: Vec<Retreat<'a>>,
    /// After the first.
    pub rivalries: Vec<Rivalry>,
    /// How many events it has seen.
    pub work: u64,
    path: Vec<Step<'a>>,
}

/// Two branches of a decision at one position, in the order in which they are tried.
#[derive(Clone, Copy)]
pub struct Parting {
    pub decision: DecisionId,
    pub pos: usize,
    pub earlier: usize,
    pub later: usize,
}

/// The earlier branch took input and failed, and the later one is part of the parse.
#[derive(Clone, Copy)]
pub struct Retreat<'a> {
    pub parting: Parting,
    pub lost: Progress<'a>,
    /// The first terminal or token of the later branch.
    pub first_symbol: Option<&'a Expr>,
}

/// The earlier branch is part of the parse, but the later one takes input too, up to `end`.
#[derive(Clone, Copy)]
pub struct Rivalry {
    pub parting: Parting,
    pub end: usize,
}

/// How far the search has come from an event.
#[derive(Clone, Copy, Default)]
pub struct Progress<'a> {
    pub end: usize,
    /// The first terminal or token that it matched.
    pub first_symbol: Option<&'a Expr>,
}

struct Step<'a> {
    event: Event<'a>,
    /// Of this event, and of those after it that have been given up.
    progress: Progress<'a>,
    /// For a branch: the earlier branches of its decision that took input.
    lost: Vec<(usize, Progress<'a>)>,
    /// For a branch: the one that the first parse took here.
    winner: Option<usize>,
}

impl<'a> Observer<'a> for Watch<'a> {
    fn event(&mut self, event: Event<'a>, kept: usize) {
        self.work += 1;
        // The oldest step that is given up is the branch that this event replaces.
        let (lost, winner) = self.give_up(kept).map(|replaced| (replaced.lost, replaced.winner)).unwrap_or_default();
        let progress = leaf(&event)
            .map(|first_symbol| Progress { end: event.pos, first_symbol: Some(first_symbol) })
            .unwrap_or_default();
        self.path.push(Step { event, progress, lost, winner });
    }

    fn parse(&mut self) -> bool {
        self.parses += 1;
        if self.first.is_none() {
            self.find_retreats();
            self.first = Some(self.events());
        } else if let Some(parting) = self.parting()
            && self.others.iter().all(|(known, _)| known.decision.0 != parting.decision.0)
        {
            self.others.push((parting, self.events()));
        }
        self.parses < MOST_PARSES
    }
}

impl<'a> Watch<'a> {
    /// To be called when the search is over.
    pub fn finish(&mut self) {
        self.give_up(0);
    }

    fn events(&self) -> Vec<Event<'a>> {
        self.path.iter().map(|step| step.event).collect()
    }

    /// Where the path parts from the first parse.
    fn parting(&self) -> Option<Parting> {
        self.first.as_ref()?.iter().zip(&self.path).find_map(|(one, other)| match (one.note, other.event.note) {
            (Note::Branch(decision, earlier), Note::Branch(_, later)) if earlier != later => {
                Some(Parting { decision, pos: one.pos, earlier, later })
            }
            _ => None,
        })
    }

    /// Gives the oldest of the steps that are not kept.
    fn give_up(&mut self, kept: usize) -> Option<Step<'a>> {
        let mut oldest = None;
        while self.path.len() > kept
            && let Some(mut step) = self.path.pop()
        {
            let (Event { note, pos }, progress) = (step.event, step.progress);
            if let Some(before) = self.path.last_mut() {
                before.progress.end = before.progress.end.max(progress.end);
                before.progress.first_symbol = before.progress.first_symbol.or(progress.first_symbol);
            }
            if let Note::Branch(decision, branch) = note
                && progress.end > pos
            {
                step.lost.push((branch, progress));
                self.rivalries.extend(step.winner.filter(|&winner| winner < branch).map(|earlier| Rivalry {
                    parting: Parting { decision, pos, earlier, later: branch },
                    end: progress.end,
                }));
            }
            oldest = Some(step);
        }
        oldest
    }

    fn find_retreats(&mut self) {
        let mut first_symbol = None;
        for Step { event, lost, winner, .. } in self.path.iter_mut().rev() {
            first_symbol = leaf(event).or(first_symbol);
            let Note::Branch(decision, later) = event.note else { continue };
            *winner = Some(later);
            self.retreats.extend(lost.iter().map(|&(earlier, lost)| Retreat {
                parting: Parting { decision, pos: event.pos, earlier, later },
                lost,
                first_symbol,
            }));
        }
    }
}

fn leaf<'a>(event: &Event<'a>) -> Option<&'a Expr> {
    if let Note::Match(expr) = event.note { Some(expr).filter(|expr| is_leaf(expr)) } else { None }
}
