//! Parses with no Rust compiled, and no action run.

mod evaluator;
mod meter;
mod syntax_tree;

use std::cell::OnceCell;
use std::error::Error as _;
use std::rc::Rc;

use mimico_language::grammar::{Grammar, Literal, RuleId};
use mimico_language::stack::on_stack;
use mimico_rt::Error;
use mimico_rt::internal::{self as rt, Aborted, Class, Program, Search, Taping, Words};

use self::evaluator::Evaluator;
pub use self::meter::{Meter, Progress};
use crate::analyse::Analysis;
use crate::assemble::{Assembly, Purpose, assemble};
pub use crate::assemble::{Note, Obstacle};
use crate::automaton::Dfa;
use crate::search::{Steps, steps};

/// A grammar that is assembled once, for any number of inputs. Each is under 4 GiB, as the tape
/// holds a position in 32 bits. Under `%bytes`, an input is spelled with stand-ins.
pub struct Interpreter<'a> {
    analysis: &'a Analysis,
    grammar: &'a Grammar,
    assembly: Assembly<'a>,
    steps: Steps,
    automata: Vec<OnceCell<Option<Dfa>>>,
    /// Those of each class of the assembly.
    ranges: Vec<Vec<(char, char)>>,
    /// Those of the keywords, and then of each list of words of the assembly.
    slots: Vec<Vec<u16>>,
    lookaheads: Vec<u64>,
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

/// Which search is tried first.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Engine {
    /// As in a generated parser.
    Compiled,
    Interpreted,
}

/// Follows a search for every parse.
pub trait Observer<'a> {
    /// Of the earlier events, the search has given up all but the first `kept`.
    fn event(&mut self, event: Event<'a>, kept: usize);
    /// The events that are kept make a whole parse. Says whether to look for the next.
    fn parse(&mut self) -> bool;
}

impl<'a> Interpreter<'a> {
    pub(crate) fn new(analysis: &'a Analysis, purpose: Purpose) -> Self {
        let analysis = analysis.for_text();
        let (assembly, steps) = on_stack(analysis.grammar.stack_bytes(), || {
            let mut assembly = assemble(analysis, purpose);
            let steps = steps(analysis, &mut assembly, purpose);
            (assembly, steps)
        });
        let ranges = assembly.classes.iter().map(|class| class.ranges().collect()).collect();
        let slots = word_lists(analysis, &assembly).map(|words| Words::slots(&words)).collect();
        let lookaheads = assembly.lookaheads.iter().flat_map(|set| &set.0).copied().collect();
        let (grammar, max_work) = (&analysis.grammar, analysis.grammar.settings.max_work);
        let automata = grammar.ids().filter(|_| purpose == Purpose::Command).map(|_| OnceCell::new()).collect();
        Self { analysis, grammar, assembly, steps, automata, ranges, slots, lookaheads, max_work }
    }

    /// The events of the parse that wins. The search finds its choices, which the noted rules then follow.
    pub fn parse(&self, entry: RuleId, input: &str) -> Result<impl Iterator<Item = Event<'a>> + Clone, Failure<'a>> {
        self.parse_with(entry, input, Engine::Compiled)
    }

    pub fn parse_with(
        &self,
        entry: RuleId,
        input: &str,
        engine: Engine,
    ) -> Result<impl Iterator<Item = Event<'a>> + Clone, Failure<'a>> {
        let mut notes = Notes(Vec::new());
        let followed = self.search(input, Taping::Everything, engine, &(), |search| {
            let found = search.whole(entry.0 as u32)?;
            rt::follow(search, self.noted(entry), search.tape(&found), &mut notes)
        });
        followed.map_err(|error| self.failure(error))?;
        let notes = Rc::new(notes.0);
        Ok((0..notes.len()).map(move |index| self.event(notes[index].0, notes[index].1)))
    }

    /// Searches as the generated parser would, and tells `meter`. Says whether the compiled search
    /// lasted to the end, or left the whole input to the interpreter.
    pub fn measure(&self, entry: RuleId, input: &str, meter: &impl Meter) -> (Result<(), Failure<'a>>, bool) {
        self.search(input, Taping::Nothing, Engine::Compiled, meter, |search| {
            let result = search.whole(entry.0 as u32).map(drop).map_err(|error| self.failure(error));
            meter.hear(Progress::End, search.steps());
            (result, search.is_compiled())
        })
    }

    /// Looks for each parse in turn, by plain backtracking. It is no failure that there is none.
    pub fn explore(&self, entry: RuleId, input: &str, observer: &mut impl Observer<'a>) -> Result<(), Failure<'a>> {
        let mut relay = Relay { notes: &self.assembly.notes, observer };
        self.search(input, Taping::Nothing, Engine::Interpreted, &(), |search| {
            rt::watch(search, self.noted(entry), &mut relay)
        })
        .map_err(|error| self.failure(error))
    }

    pub fn is_white_space(&self, text: &str) -> bool {
        self.grammar.white_space.is_some_and(|rule| {
            let found = self
                .search(text, Taping::Nothing, Engine::Interpreted, &(), |search| search.first_match(rule.0 as u32, 0));
            matches!(found, Ok(Some(found)) if found.end == text.len())
        })
    }

    /// The events that a program for `Purpose::Derivation` puts on its tape.
    pub(super) fn derive(&self, entry: RuleId, input: &str) -> Result<impl Iterator<Item = Event<'a>>, Error> {
        let mut tape = self.search(input, Taping::Nothing, Engine::Interpreted, &(), |search| {
            search.whole(entry.0 as u32).map(|found| search.tape(&found))
        })?;
        Ok(std::iter::from_fn(move || Some(self.event(tape.next()?, tape.next()?))))
    }

    pub(crate) fn search<T>(
        &self,
        input: &str,
        taping: Taping,
        engine: Engine,
        meter: &impl Meter,
        work: impl FnOnce(&mut Search<'_, '_>) -> T,
    ) -> T {
        let Assembly { code, rules, classes, sets, .. } = &self.assembly;
        let classes: Vec<Class<'_>> =
            classes.iter().zip(&self.ranges).map(|(class, ranges)| Class::new(&class.name, ranges)).collect();
        let lists: Vec<Vec<(&str, bool)>> = word_lists(self.analysis, &self.assembly).collect();
        let words: Vec<Words<'_>> =
            lists.iter().zip(&self.slots).map(|(words, slots)| Words::new(words, slots)).collect();
        let (lexicon, numbers) =
            (&self.analysis.lexicon, |rules: &[RuleId]| rules.iter().map(|rule| rule.0 as u32).collect());
        let (reserving, rivals): (Vec<u32>, Vec<u32>) =
            (numbers(&lexicon.reserving), lexicon.name.as_ref().map_or(Vec::new(), |name| numbers(&name.rivals)));
        let name = lexicon.name.as_ref().zip(self.grammar.white_space).map(|(name, white_space)| rt::Name {
            rule: name.rule.0 as u32,
            starts: name.starts,
            rivals: &rivals,
            joint: lexicon.joint().unwrap_or(""),
            white_space: white_space.0 as u32,
            offset: lexicon.part() * 64,
        });
        let program = &Program {
            code,
            rules,
            classes: &classes,
            sets,
            lookaheads: &self.lookaheads,
            lookahead_words: self.assembly.lookaheads[0].0.len(),
            lexicon: rt::Lexicon { starts: lexicon.starts(), keywords: words[0], reserving: &reserving, name },
            words: &words[1..],
            white_space_starts: self.analysis.white_space_starts,
            defers: self.steps.defers,
            max_depth: self.grammar.settings.max_depth,
            max_work: self.max_work,
        };
        let evaluator =
            Evaluator { analysis: self.analysis, automata: &self.automata, steps: &self.steps, program, meter };
        let search = Search::new(program, input, taping).with_rules(&evaluator);
        work(&mut if engine == Engine::Compiled { search } else { search.interpreted() })
    }

    fn event(&self, number: u32, pos: u32) -> Event<'a> {
        Event { note: self.assembly.notes[number as usize], pos: pos as usize }
    }

    fn noted(&self, rule: RuleId) -> u32 {
        (self.grammar.rules.len() + rule.0) as u32
    }

    fn failure(&self, error: Error) -> Failure<'a> {
        self.obstacle(&error).unwrap_or(Failure::Refused(error))
    }

    fn obstacle(&self, error: &Error) -> Option<Failure<'a>> {
        let &Aborted(number) = error.source()?.downcast_ref()?;
        Some(Failure::NeedsRust { obstacle: self.assembly.obstacles[number as usize], pos: error.span().start })
    }
}

fn word_lists<'w>(analysis: &'w Analysis, assembly: &'w Assembly<'_>) -> impl Iterator<Item = Vec<(&'w str, bool)>> {
    let lists = [&analysis.lexicon.keywords[..]].into_iter().chain(assembly.words.iter().map(|words| &**words));
    lists.map(|words: &[Literal]| words.iter().map(|word| (&*word.text, word.ignores_case)).collect())
}

/// The number and the position of each note.
struct Notes(Vec<(u32, u32)>);

impl rt::Watcher for Notes {
    fn note(&mut self, number: u32, pos: usize, _: usize) {
        self.0.push((number, pos as u32));
    }

    fn parse(&mut self) -> bool {
        false
    }
}

/// Turns the search's numbers into notes.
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
