//! Parses with the planner alone: no Rust is compiled, and no action runs.

use std::error::Error as _;

use mimico_rt::internal::{self as rt, Aborted, Class, Planner, Program};
use mimico_rt::{Error, ErrorKind};

use crate::analyse::Analysis;
use crate::assemble::{Assembly, Note, Obstacle, Purpose, assemble};
use crate::grammar::{Grammar, RuleId};
use crate::pipeline::on_large_stack;

/// A grammar that is assembled once, for any number of inputs. Each is under 4 GiB, as the tape
/// holds a position in 32 bits.
pub struct Interpreter<'a> {
    grammar: &'a Grammar,
    assembly: Assembly<'a>,
    /// Those of each class of the assembly.
    ranges: Vec<Vec<(char, char)>>,
    /// The budget for each input. It starts as the grammar's `%max_work`.
    pub max_work: u64,
}

/// A note, and the position in the input at which the search passed it.
#[derive(Clone, Copy)]
pub struct Event<'a> {
    pub note: Note<'a>,
    pub pos: usize,
}

pub enum Failure<'a> {
    /// The compiled parser gives this error too.
    Refused(Error),
    NeedsRust {
        obstacle: Obstacle<'a>,
        pos: usize,
    },
}

/// Follows a search for every parse.
pub trait Observer<'a> {
    /// Of the earlier events, the search has given up all but the first `kept`.
    fn event(&mut self, event: Event<'a>, kept: usize);
    /// The events that are kept make a whole parse. Says whether to look for the next.
    fn parse(&mut self) -> bool;
}

impl<'a> Interpreter<'a> {
    pub(super) fn new(analysis: &'a Analysis, purpose: Purpose) -> Self {
        let assembly = on_large_stack(|| assemble(analysis, purpose));
        let ranges = assembly.classes.iter().map(|class| class.ranges().collect()).collect();
        Self { grammar: &analysis.grammar, assembly, ranges, max_work: analysis.grammar.settings.max_work }
    }

    /// The events of the parse that wins.
    pub fn parse(&self, entry: RuleId, input: &str) -> Result<impl Iterator<Item = Event<'a>>, Failure<'a>> {
        /// At most this many times the steps are needed with notes.
        const COST_OF_NOTES: u64 = 8;
        let plan = |entry, max_work| self.run(max_work, |program| Planner::new(program, input).plan_whole(entry));
        let tape = match plan(self.noted(entry), self.max_work) {
            // Notes are no work of the compiled parser's, so the silent rules have the last word.
            Err(error) if error.kind() == ErrorKind::TooMuchWork => {
                plan(entry.0 as u32, self.max_work).and_then(|_| {
                    let budget = rt::steps_allowed(self.max_work, input.len());
                    plan(self.noted(entry), budget.saturating_mul(COST_OF_NOTES))
                })
            }
            planned => planned,
        };
        tape.map(|tape| self.events(tape)).map_err(|error| self.failure(error))
    }

    /// Looks for each parse in turn, by plain backtracking. It is no failure that there is none.
    pub fn explore(&self, entry: RuleId, input: &str, observer: &mut impl Observer<'a>) -> Result<(), Failure<'a>> {
        let mut relay = Relay { notes: &self.assembly.notes, observer };
        self.run(self.max_work, |program| rt::watch(program, input, self.noted(entry), &mut relay))
            .map_err(|error| self.failure(error))
    }

    pub fn is_white_space(&self, text: &str) -> bool {
        self.grammar.white_space.is_some_and(|rule| {
            let plan = self.run(self.max_work, |program| Planner::new(program, text).plan(rule.0 as u32, 0));
            matches!(plan, Ok(Some(plan)) if plan.end == text.len())
        })
    }

    pub(super) fn run<T>(&self, max_work: u64, search: impl FnOnce(&Program<'_>) -> T) -> T {
        let Assembly { code, rules, classes, sets, .. } = &self.assembly;
        let classes: Vec<Class<'_>> =
            classes.iter().zip(&self.ranges).map(|(class, ranges)| Class::new(&class.name, ranges)).collect();
        search(&Program { code, rules, classes: &classes, sets, max_depth: self.grammar.settings.max_depth, max_work })
    }

    pub(super) fn events(&self, mut tape: rt::Tape) -> impl Iterator<Item = Event<'a>> {
        let notes = &self.assembly.notes;
        std::iter::from_fn(move || Some(Event { note: notes[tape.next()? as usize], pos: tape.next()? as usize }))
    }

    fn noted(&self, rule: RuleId) -> u32 {
        (self.grammar.rules.len() + rule.0) as u32
    }

    fn failure(&self, error: Error) -> Failure<'a> {
        match error.source().and_then(|source| source.downcast_ref()) {
            Some(&Aborted(number)) => {
                Failure::NeedsRust { obstacle: self.assembly.obstacles[number as usize], pos: error.span().start }
            }
            None => Failure::Refused(error),
        }
    }
}

/// Turns the planner's numbers into notes.
struct Relay<'a, 'b, O> {
    notes: &'b [Note<'a>],
    observer: &'b mut O,
}

impl<'a, O: Observer<'a>> rt::Watcher for Relay<'a, '_, O> {
    fn note(&mut self, number: u32, pos: usize, kept: usize) {
        self.observer.event(Event { note: self.notes[number as usize], pos }, kept);
    }

    fn parse(&mut self) -> bool {
        self.observer.parse()
    }
}
