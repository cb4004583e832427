//! From an analysed grammar to the program that the planner runs.

mod notes;
mod recovery;
mod repeat;
mod rule;
mod strict;

use std::collections::HashMap;

use mimico_rt::internal::{self as rt, ByteSet, Op};

pub use notes::{Note, Obstacle};
pub use strict::Trial;

use crate::analyse::Analysis;
use crate::grammar::{Class, Extern, RuleId};

/// What the tape is for.
#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    /// The way taken at each contested choice, for the walker.
    Walk,
    /// Each of the user's alternatives as it ends, also within tokens, for tests.
    Derivation,
    /// All that the `mimico` command shows.
    Command,
}

/// The parts of a program, borrowed from the grammar.
#[derive(Default)]
pub struct Assembly<'a> {
    pub code: Vec<Op<'a>>,
    pub rules: Vec<rt::Rule<'a>>,
    pub classes: Vec<&'a Class>,
    pub sets: Vec<ByteSet>,
    /// Each `Extern` instruction's address. Its function is a stand-in that never matches.
    pub externs: Vec<(u32, &'a Extern)>,
    /// What each `Note` stands for.
    pub notes: Vec<Note<'a>>,
    /// What each `Abort` stands for.
    pub obstacles: Vec<Obstacle<'a>>,
    /// What each `Judge` stands for.
    pub trials: Vec<Trial<'a>>,
    /// The rules that start with an `Anchor`.
    pub anchors: Vec<RuleId>,
}

pub fn assemble(analysis: &Analysis, purpose: Purpose) -> Assembly<'_> {
    let mut assembler = Assembler {
        analysis,
        purpose,
        rule: RuleId(0),
        out: Assembly::default(),
        set_ids: HashMap::new(),
        marks: Vec::new(),
        errors: Vec::new(),
        is_noted: false,
    };
    assembler.rules();
    if purpose == Purpose::Command {
        assembler.noted_rules();
    }
    assembler.out
}

impl Assembly<'_> {
    pub fn class_index(&self, class: &Class) -> Option<usize> {
        self.classes.iter().position(|known| *known == class)
    }
}

struct Assembler<'a> {
    analysis: &'a Analysis,
    purpose: Purpose,
    rule: RuleId,
    out: Assembly<'a>,
    set_ids: HashMap<ByteSet, u32>,
    /// The marks that the current rule has set and not yet forgotten, oldest first.
    marks: Vec<strict::Mark<'a>>,
    /// The `error` symbols of the alternatives that are not closed yet.
    errors: Vec<Pending>,
    /// It is at the second copy of the rules: see `notes`.
    is_noted: bool,
}

/// An instruction whose target is not known yet.
#[must_use]
struct Pending(usize);

impl<'a> Assembler<'a> {
    fn rules(&mut self) {
        for id in self.analysis.grammar.ids() {
            let mut rule = rt::Rule::new(&self.analysis.grammar[id].name, self.here());
            rule.shares_tape = self.purpose == Purpose::Derivation || self.analysis.reach.is_judged(id);
            self.out.rules.push(rule);
            self.rule(id);
        }
    }

    fn here(&self) -> u32 {
        self.out.code.len() as u32
    }

    fn push(&mut self, op: Op<'a>) {
        self.out.code.push(op);
    }

    fn push_pending(&mut self, op: Op<'a>) -> Pending {
        self.push(op);
        Pending(self.out.code.len() - 1)
    }

    fn point(&mut self, Pending(index): Pending, address: u32) {
        match &mut self.out.code[index] {
            Op::Way(_, target)
            | Op::Operator(_, target, _)
            | Op::Jump(target)
            | Op::Error(target)
            | Op::IfFewer(_, target)
            | Op::IfDone(_, target) => *target = address,
            _ => unreachable!("only an instruction with a target is pending"),
        }
    }

    /// Makes the instruction go to the next one that is pushed.
    fn land(&mut self, pending: Pending) {
        self.point(pending, self.here());
    }

    /// Calls `body` through the instruction that `call` makes of its address.
    fn part(&mut self, call: impl FnOnce(u32) -> Op<'a>, body: impl FnOnce(&mut Self)) {
        self.push(call(self.here() + 2));
        let after = self.push_pending(Op::Jump(0));
        body(self);
        self.push(Op::Return);
        self.land(after);
    }

    fn set(&mut self, bytes: ByteSet) -> u32 {
        *self.set_ids.entry(bytes).or_insert_with(|| {
            self.out.sets.push(bytes);
            self.out.sets.len() as u32 - 1
        })
    }

    fn class(&mut self, class: &'a Class) -> u32 {
        let index = self.out.class_index(class).unwrap_or_else(|| {
            self.out.classes.push(class);
            self.out.classes.len() - 1
        });
        index as u32
    }
}
