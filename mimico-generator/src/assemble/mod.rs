//! From an analysed grammar to the program that the interpreter runs.

mod longest;
mod notes;
mod outline;
mod recovery;
mod repeat;
mod rule;
mod strict;

use std::collections::HashMap;
use std::rc::Rc;

use mimico_language::facts::ByteSetExt;
use mimico_language::grammar::{Action, Alternative, Class, DecisionId, Extern, Literal, RuleId};
use mimico_rt::internal::{self as rt, ByteSet, Op};
pub use notes::{Note, Obstacle};
pub use outline::Outline;
pub use strict::{Anchors, Trial, has_effect, is_read};

use crate::analyse::{Analysis, Lookahead};

/// What the tape is for.
#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    /// The branch taken at each conflicting choice, for the walker.
    Walk,
    /// Each of the user's alternatives as it ends, also within tokens, for tests.
    Derivation,
    /// All that the `mimico` command shows.
    Command,
}

impl Purpose {
    /// Whether the search runs strict actions of the rule.
    pub fn judges(self, analysis: &Analysis, rule: RuleId) -> bool {
        self == Purpose::Walk && analysis.reach.is_judged(rule)
    }

    /// The minimum binding power of the operand that ends the alternative, if the search may jump to it. A note could
    /// not follow it.
    pub fn last_operand(self, analysis: &Analysis, rule: RuleId, alternative: &Alternative) -> Option<u16> {
        analysis.last_operand(rule, alternative).filter(|_| self == Purpose::Walk)
    }
}

/// The parts of a program, borrowed from the grammar.
#[derive(Default)]
pub struct Assembly<'a> {
    pub code: Vec<Op<'a>>,
    pub rules: Vec<rt::Rule<'a>>,
    pub classes: Vec<&'a Class>,
    pub sets: Vec<ByteSet>,
    pub lookaheads: Vec<Lookahead>,
    /// What each `Except` refuses.
    pub words: Vec<Rc<[Literal]>>,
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
    pub anchoring: Anchors,
    pub outline: Option<Outline>,
    /// The address of the choice at the top of each loop.
    pub loops: HashMap<DecisionId, u32>,
    /// The address of the `Judge` for each strict action, by where the grammar holds that.
    judges: HashMap<*const Rc<Action>, u32>,
    set_ids: HashMap<ByteSet, u32>,
    lookahead_ids: HashMap<Lookahead, u32>,
}

pub fn assemble(analysis: &Analysis, purpose: Purpose) -> Assembly<'_> {
    // Which anchors the strict actions need shows only once they have been assembled.
    let assembly = assemble_with(analysis, purpose, Anchors::None);
    match Anchors::needed_by(&assembly.trials) {
        Anchors::None => assembly,
        anchoring => assemble_with(analysis, purpose, anchoring),
    }
}

fn assemble_with(analysis: &Analysis, purpose: Purpose, anchoring: Anchors) -> Assembly<'_> {
    let mut assembler = Assembler {
        analysis,
        purpose,
        rule: RuleId(0),
        out: Assembly { anchoring, ..Assembly::default() },
        marks: Vec::new(),
        errors: Vec::new(),
        is_noted: false,
        is_outlined: false,
        is_lazy: longest::lazy_rules(&analysis.grammar),
    };
    assembler.out.lookahead_id(&analysis.lexicon.starting_with(ByteSet::ALL));
    assembler.rules();
    if purpose == Purpose::Command {
        assembler.noted_rules();
    }
    if purpose == Purpose::Command || (purpose == Purpose::Walk && analysis.grammar.settings.has_syntax_tree) {
        assembler.outline();
    }
    assembler.out
}

impl Assembly<'_> {
    pub fn class_index(&self, class: &Class) -> Option<usize> {
        self.classes.iter().position(|known| *known == class)
    }

    pub fn set_id(&mut self, bytes: ByteSet) -> u32 {
        *self.set_ids.entry(bytes).or_insert_with(|| {
            self.sets.push(bytes);
            self.sets.len() as u32 - 1
        })
    }

    pub fn lookahead_id(&mut self, set: &Lookahead) -> u32 {
        *self.lookahead_ids.entry(set.clone()).or_insert_with(|| {
            self.lookaheads.push(set.clone());
            self.lookaheads.len() as u32 - 1
        })
    }

    pub fn words_index(&self, words: &Rc<[Literal]>) -> Option<usize> {
        self.words.iter().position(|known| known == words)
    }

    pub fn words_id(&mut self, words: &Rc<[Literal]>) -> u32 {
        let index = self.words_index(words).unwrap_or_else(|| {
            self.words.push(words.clone());
            self.words.len() - 1
        });
        index as u32
    }

    /// The number of a strict action, and how many marks it needs.
    pub fn judged(&self, action: &Rc<Action>) -> Option<(u32, Option<u32>)> {
        match self.code[*self.judges.get(&std::ptr::from_ref(action))? as usize] {
            Op::Judge(number, marks) => Some((number, marks)),
            _ => None,
        }
    }
}

struct Assembler<'a> {
    analysis: &'a Analysis,
    purpose: Purpose,
    rule: RuleId,
    out: Assembly<'a>,
    /// The marks that the current rule has set and not yet forgotten, oldest first.
    marks: Vec<strict::Mark<'a>>,
    /// The `error` symbols of the alternatives that are not closed yet.
    errors: Vec<Pending>,
    /// It is at the second copy of the rules: see `notes`.
    is_noted: bool,
    /// It is at the copy for syntax trees: see `outline`.
    is_outlined: bool,
    /// For each rule, whether a longest match may call it and meet a lazy repetition within.
    is_lazy: Vec<bool>,
}

/// An instruction whose target is not known yet.
#[must_use]
struct Pending(usize);

impl<'a> Assembler<'a> {
    fn rules(&mut self) {
        for id in self.analysis.grammar.ids() {
            let (analysis, rule) = (self.analysis, &self.analysis.grammar[id]);
            // What may follow an operand depends on its minimum binding power, and so is left to its loop.
            let follow = if rule.has_levels() { rt::ANYTHING } else { self.out.lookahead_id(analysis.follow(id)) };
            self.out.rules.push(rt::Rule {
                shares_tape: self.purpose == Purpose::Derivation || self.purpose.judges(analysis, id),
                has_levels: rule.has_levels(),
                has_value: analysis.grammar.settings.is_strict && rule.value_type() != "()",
                continues: rule.left.is_some(),
                is_part: rule.is_layout_part(),
                is_balanced: analysis.brackets.is_rule_balanced(id),
                ..rt::Rule::new(&rule.name, self.here(), follow)
            });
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
            Op::Branch(_, target)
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
        self.unshare_if_lazy();
        body(self);
        self.push(Op::Return);
        self.land(after);
    }

    fn class(&mut self, class: &'a Class) -> u32 {
        let index = self.out.class_index(class).unwrap_or_else(|| {
            self.out.classes.push(class);
            self.out.classes.len() - 1
        });
        index as u32
    }
}
