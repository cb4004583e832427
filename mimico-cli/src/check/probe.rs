//! Watches the search on one input: what it gave up on the way to the parse, and whether there is a second.

use mimico_build::internal::grammar::{DecisionId, Expr};
use mimico_build::internal::{Event, Note, Observer};

use crate::tree::is_leaf;

#[derive(Default)]
pub struct Probe<'a> {
    /// The first two.
    pub parses: Vec<Vec<Event<'a>>>,
    /// On the way to the first.
    pub retreats: Vec<Retreat<'a>>,
    /// How many events it has seen.
    pub work: u64,
    path: Vec<Step<'a>>,
}

/// Two ways of a decision at one position, in the order in which they are tried.
#[derive(Clone, Copy)]
pub struct Parting {
    pub decision: DecisionId,
    pub pos: usize,
    pub earlier: usize,
    pub later: usize,
}

/// The earlier way took input and failed, and the later one is part of the parse.
#[derive(Clone, Copy)]
pub struct Retreat<'a> {
    pub parting: Parting,
    pub lost: Progress<'a>,
    /// The first terminal or token of the later way.
    pub lead: Option<&'a Expr>,
}

/// How far the search has come from an event.
#[derive(Clone, Copy, Default)]
pub struct Progress<'a> {
    pub end: usize,
    /// The first terminal or token that it matched.
    pub lead: Option<&'a Expr>,
}

struct Step<'a> {
    event: Event<'a>,
    /// Of this event, and of those after it that have been given up.
    progress: Progress<'a>,
    /// For a way: the earlier ways of its decision that took input.
    lost: Vec<(usize, Progress<'a>)>,
}

impl<'a> Observer<'a> for Probe<'a> {
    fn event(&mut self, event: Event<'a>, kept: usize) {
        self.work += 1;
        let mut lost = Vec::new();
        while self.path.len() > kept
            && let Some(step) = self.path.pop()
        {
            if let Some(before) = self.path.last_mut() {
                before.progress.end = before.progress.end.max(step.progress.end);
                before.progress.lead = before.progress.lead.or(step.progress.lead);
            }
            // The oldest step that is given up is the way that this event replaces.
            if let Note::Way(_, way) = step.event.note {
                lost = step.lost;
                lost.extend((step.progress.end > step.event.pos).then_some((way, step.progress)));
            }
        }
        let progress = leaf(&event).map(|lead| Progress { end: event.pos, lead: Some(lead) }).unwrap_or_default();
        self.path.push(Step { event, progress, lost });
    }

    fn parse(&mut self) -> bool {
        if self.parses.is_empty() {
            self.find_retreats();
        }
        self.parses.push(self.path.iter().map(|step| step.event).collect());
        self.parses.len() < 2
    }
}

impl Probe<'_> {
    /// Where the two parses part, if there are two.
    pub fn ambiguity(&self) -> Option<Parting> {
        let [first, second] = self.parses.as_slice() else { return None };
        first.iter().zip(second).find_map(|(one, other)| match (one.note, other.note) {
            (Note::Way(decision, earlier), Note::Way(_, later)) if earlier != later => {
                Some(Parting { decision, pos: one.pos, earlier, later })
            }
            _ => None,
        })
    }

    fn find_retreats(&mut self) {
        let mut lead = None;
        for Step { event, lost, .. } in self.path.iter().rev() {
            lead = leaf(event).or(lead);
            let Note::Way(decision, later) = event.note else { continue };
            self.retreats.extend(lost.iter().map(|&(earlier, lost)| Retreat {
                parting: Parting { decision, pos: event.pos, earlier, later },
                lost,
                lead,
            }));
        }
    }
}

fn leaf<'a>(event: &Event<'a>) -> Option<&'a Expr> {
    if let Note::Match(expr) = event.note { Some(expr).filter(|expr| is_leaf(expr)) } else { None }
}
