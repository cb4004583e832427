//! The compiled search: what the generated function for each rule calls to find the first parse.
//!
//! Each function gives the distinct *ends* of its rule from one place, in the depth-first order, each
//! with its first derivation. On `ab.`:
//!
//! ```text
//! s = x "b"? "."      x gives 1, 2      "b"? gives 2 from 1, then 2 again from 2, which is dropped
//! x = "a" | "ab"      so the parse is the one in which x is "a"
//! ```
//!
//! Lookahead prunes at both sides: FIRST keeps an alternative from starting, and FOLLOW drops an end.
//! So a list has nearly always one end or none.
//!
//! A list may be left *unfinished*: where it grows long, or where going on would run a strict action
//! that the depth-first search may never reach. The ends before that point are right. Only if they all
//! fail does the interpreter in `plan` take that one call, and it asks this search for the calls within.

pub(crate) mod budget;
mod choice;
mod dead_ends;
mod deferral;
pub(crate) mod derivation;
pub(crate) mod effect_log;
mod effects;
mod end;
mod handover;
mod layout;
pub(crate) mod lookahead;
mod memo;
mod operators;
pub(crate) mod plan;
mod repeat;
mod scans;
mod tape;
mod terminal;

use alloc::boxed::Box;
use alloc::vec::Vec;

use budget::Budget;
use dead_ends::DeadEnds;
use derivation::{Derivation, Derivations};
use effect_log::{EffectLog, Judge};
pub use end::{Ends, MOST_LEVELS, MOST_NEXT};
use hashbrown::HashMap;
use memo::Memo;
pub use repeat::{GivesBack, Loop, LoopKind};
use repeat::{Strides, Task};
use scans::Scans;
pub use tape::Tape;

use crate::Error;
use crate::input::Input;
use crate::layout::{Context, Layout};
use crate::scan::{Scanner, Walk};
use crate::stack::StackLimit;
use plan::program::{Level, Program, RuleId};
use plan::{Refusal, Registers};

/// A generated function: from one end to the ends of what it matches there.
pub type Function = fn(&mut Search<'_, '_>, Ends) -> Ends;
/// The same, whether it is generated or not.
pub type Step<'s> = &'s dyn Fn(&mut Search<'_, '_>, Ends) -> Ends;

/// What stands in for generated code, for a grammar that is not compiled.
pub trait Rules {
    fn search(&self, search: &mut Search<'_, '_>, rule: RuleId, at: Ends) -> Ends;
    fn scan(&self, scanner: &mut Scanner<'_>, rule: RuleId) -> Walk<()>;
}

/// Which choices of the winning derivation go on the tape.
#[derive(Clone, Copy, PartialEq)]
pub enum Taping {
    Nothing,
    /// Those that lookahead leaves open.
    Conflicts,
    Everything,
}

/// A first match.
pub struct Found {
    pub end: usize,
    /// Where the white space at its end starts.
    pub gap_start: usize,
    pub(crate) derivation: Derivation,
    /// Where it nests past `%max_depth`, if it does.
    pub(crate) too_deep_at: Option<usize>,
}

/// A call, as the interpreter has it.
#[derive(Clone, Copy)]
pub(crate) struct Question {
    pub rule: RuleId,
    pub pos: usize,
    pub registers: Registers,
    pub depth: u32,
}

/// The compiled search has been given up.
pub(crate) struct GivenUp;

/// All the searches over one input, which share their memo and their budget.
pub struct Search<'a, 'input> {
    pub(crate) program: &'a Program<'a>,
    pub(crate) scanner: Scanner<'input>,
    pub(crate) budget: Budget,
    pub(crate) derivations: Derivations,
    pub(crate) effect_log: EffectLog,
    pub(crate) judge: Option<&'a mut dyn Judge>,
    pub(crate) tapes_any: bool,
    pub(crate) tapes_all: bool,
    /// Whether the memo must have derivations even after an error, as it must for a repair.
    pub(crate) keeps_taping: bool,
    /// From now on the interpreter works alone.
    pub(crate) is_given_up: bool,
    /// The furthest position that any path has come to: within a memoized call, any path of that call.
    pub(crate) furthest: usize,
    pub(crate) layout: Option<Box<Layout<'input>>>,
    /// What the current call has inherited, and the number that the memo has for the first rule under it.
    pub(crate) context: Context,
    first_rule: RuleId,
    rules: Option<&'a dyn Rules>,
    memo: Memo,
    dead_ends: DeadEnds,
    scans: Scans,
    /// The starts of long gaps, by their ends.
    long_gaps: HashMap<usize, usize>,
    strides: Strides,
    sorted_strides: Strides,
    /// The list that a step has just given.
    several: Vec<Ends>,
    /// Stacks: the ends that open choices and loops have in hand, the ends that sequences have still to
    /// go on from, and what loops have still to do.
    found: Vec<Ends>,
    waiting: Vec<Ends>,
    tasks: Vec<Task>,
    /// How far the tokens of the innermost memoized call have read past their ends, and how deep it has nested.
    reach: usize,
    deepest: u32,
    depth: u32,
    open_calls: u32,
    stack_limit: StackLimit,
    /// The loosest operator that the current operand may hold.
    min_power: Level,
    /// Whether loops over characters give only their longest end.
    pub(crate) defers: bool,
    /// Whether the step that has just ended reached its cut.
    is_cut: bool,
    /// Whether a strict action may read the value of what is being matched.
    is_read: bool,
}

impl<'a, 'input> Search<'a, 'input> {
    #[inline]
    pub fn new(program: &'a Program<'a>, input: impl Into<Input<'input>>, taping: Taping) -> Self {
        let input = input.into();
        Self {
            program,
            scanner: Scanner::new(input),
            budget: Budget::new(program.max_work, input.len()),
            derivations: Derivations::default(),
            effect_log: EffectLog::default(),
            judge: None,
            tapes_any: taping != Taping::Nothing,
            tapes_all: taping == Taping::Everything,
            keeps_taping: false,
            // An end holds its position in 32 bits.
            is_given_up: input.len() >= u32::MAX as usize,
            furthest: 0,
            layout: None,
            context: Context::NONE,
            first_rule: 0,
            rules: None,
            memo: Memo::default(),
            dead_ends: DeadEnds::default(),
            scans: Scans::default(),
            long_gaps: HashMap::new(),
            strides: Vec::new(),
            sorted_strides: Vec::new(),
            several: Vec::new(),
            found: Vec::new(),
            waiting: Vec::new(),
            tasks: Vec::new(),
            reach: 0,
            deepest: 0,
            depth: 0,
            open_calls: 0,
            stack_limit: StackLimit::measure(),
            min_power: 0,
            defers: program.defers,
            is_cut: false,
            is_read: false,
        }
    }

    /// Takes each rule's function from `rules`, for a grammar that is not compiled.
    pub fn with_rules(self, rules: &'a dyn Rules) -> Self {
        Self { rules: Some(rules), ..self }
    }

    /// Leaves everything to the interpreter.
    pub fn interpreted(self) -> Self {
        Self { is_given_up: true, ..self }
    }

    /// The first whole parse from an entry point, or its error.
    pub fn whole(&mut self, entry: RuleId) -> Result<Found, Error> {
        match self.first_match(entry, 0) {
            Ok(Some(Found { too_deep_at: Some(pos), .. })) => Err(Refusal::TooDeep(pos).into_error(self)),
            Ok(Some(found)) => Ok(found),
            Ok(None) => Err(plan::diagnose(self, entry, None)),
            Err(refusal @ Refusal::TooMuchWork(_)) => Err(plan::diagnose(self, entry, Some(refusal))),
            Err(refusal) => Err(refusal.into_error(self)),
        }
    }

    /// Whether there is one within the limits. No error is built.
    pub fn matches(&mut self, entry: RuleId) -> bool {
        matches!(self.first_match(entry, 0), Ok(Some(Found { too_deep_at: None, .. })))
    }

    /// The first match of `rule` at `pos`.
    pub fn first_match(&mut self, rule: RuleId, pos: usize) -> Result<Option<Found>, Refusal> {
        if self.can_ask(rule) {
            let start = self.arrive(Ends::START, pos);
            let end = self.first(start, &|this, at| this.rule(at, rule));
            if !self.is_given_up && !end.is_unfinished() {
                let found = || Found {
                    end: end.pos(),
                    gap_start: self.gap_start(end),
                    derivation: end.derivation(),
                    too_deep_at: None,
                };
                return Ok((!end.is_empty()).then(found));
            }
        }
        self.is_given_up = true;
        plan::first_match(self, rule, pos)
    }

    pub fn tape(&self, found: &Found) -> Tape {
        self.derivations.to_tape(found.derivation)
    }

    #[inline(always)]
    pub fn tapes_all(&self) -> bool {
        self.tapes_all
    }

    /// How many ends a step has just given.
    pub fn count(&self, ends: Ends) -> usize {
        if ends.is_several() { self.several.len() } else { usize::from(!ends.is_empty()) }
    }

    /// The work done so far.
    pub fn steps(&self) -> u64 {
        self.budget.spent
    }

    /// Whether the compiled search is still at work, and has not left the whole input to the interpreter.
    pub fn is_compiled(&self) -> bool {
        !self.is_given_up
    }

    /// How far any path or any token has come.
    pub(crate) fn furthest_read(&self) -> usize {
        self.furthest.max(self.reach)
    }

    pub(crate) fn bytes_held(&self) -> usize {
        self.derivations.bytes_held()
            + self.effect_log.bytes_held()
            + self.memo.bytes_held()
            + self.dead_ends.bytes_held()
            + self.layout.as_ref().map_or(0, |layout| layout.contexts.bytes_held())
    }

    /// Counts a step, and says whether the compiled search may take it.
    #[inline(always)]
    fn may_go_on(&mut self) -> bool {
        self.budget.spent += 1;
        if self.budget.is_weighing_due() {
            self.budget.weigh(self.bytes_held());
        }
        if self.budget.is_compiled_share_spent() || self.derivations.is_full() {
            self.is_given_up = true;
        }
        !self.is_given_up
    }

    fn give_up(&mut self) -> Ends {
        self.is_given_up = true;
        Ends::UNKNOWN
    }
}
