//! From an analysed grammar to the steps of its compiled search.
//!
//! A step is a function from one end to the ends of what it matches there, and each kind is one method of
//! `mimico_rt::internal::Search`. `emit` writes the steps as Rust; the `mimico` command runs them as they are.
//!
//! ```text
//! list = "[" item* "]"      list: Sequence of Match "[", Loop over item, Match "]"
//! item = list | Name        item: Memoized Choice of Nested list, Match Name
//! ```

mod choices;
mod memo;
mod rules;

use std::collections::HashMap;

use mimico_language::facts::ByteSetExt;
use mimico_language::grammar::{DecisionId, Expr, Region, RuleId, Terminal};
use mimico_rt::internal::{ByteSet, GivesBack, Line, LoopKind};

use crate::analyse::Analysis;
use crate::assemble::{Assembly, Purpose};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct StepId(pub usize);

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Step {
    Rule(RuleId),
    Sequence(Vec<StepId>),
    Match {
        symbol: Symbol,
        /// Whose white space is skipped after it.
        skips: Option<Region>,
    },
    /// The way to the next line.
    Line(Line, Region),
    /// The same, and then the lines of the block that it opens.
    Block(Line, Region, StepId),
    Ahead {
        symbol: Symbol,
        is_wanted: bool,
    },
    /// Lookahead at a rule with strict actions.
    AheadOf {
        step: StepId,
        is_wanted: bool,
    },
    /// Iterations that are one byte each.
    Run(ByteSet),
    Choice(Choice),
    Loop(Loop),
    UpTo(u16, Loop),
    Exactly(u16, StepId),
    Cut {
        before: StepId,
        after: StepId,
    },
    First(StepId),
    Except {
        step: StepId,
        words: u32,
    },
    Nested(StepId),
    Operand {
        min_power: u16,
        step: StepId,
        is_last: bool,
    },
    LooserOperand(StepId),
    /// After an alternative that has one.
    Followed,
    WholeExpression(StepId),
    /// After an operator that does not chain.
    Ban(u16),
    /// Where something of `unless` comes next, the rule calls no other, and needs no memo.
    Memoized {
        rule: RuleId,
        step: StepId,
        unless: Option<u32>,
    },
    /// Where the interpreter may finish a rule that is not memoized.
    Finished(RuleId, StepId),
    WithStack(StepId),
    Marked {
        marks: u32,
        step: StepId,
    },
    Anchored(RuleId, StepId),
    Value(StepId),
    Judge {
        action: u32,
        marks: Option<u32>,
    },
    /// Before a strict action with a `?`, whose error would end the parse wherever it ran.
    Certain,
    Never,
    /// What only the interpreter can match.
    Unknown,
}

/// What has one end at most.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Symbol {
    Terminal(Terminal),
    /// It is cached if many alternatives may try it at one place.
    Token {
        rule: RuleId,
        is_cached: bool,
    },
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Choice {
    pub decision: DecisionId,
    /// The bytes at which the alternative goes on the tape. `None` if it never does.
    pub conflicts: Option<u32>,
    pub follow: u32,
    pub alternatives: Vec<Alternative>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Alternative {
    pub lookahead: u32,
    pub step: StepId,
    pub level: Option<Operator>,
    /// Lookahead tells it from all the others.
    pub is_alone: bool,
    pub has_cut: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Operator {
    Prefix(u16),
    InfixOrPostfix(u16),
}

/// The parts of a `mimico_rt::internal::Loop`, and what it repeats.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Loop {
    pub decision: DecisionId,
    pub iteration: StepId,
    /// Unless one of these comes next, the loop has nothing to do.
    pub guard: Option<u32>,
    pub lookahead: Vec<(u32, u32)>,
    pub conflicts: u32,
    pub kind: LoopKind,
    pub gives_back: GivesBack,
    pub has_cut: bool,
    pub address: Option<u32>,
}

pub enum WhiteSpace {
    /// One run of these bytes.
    Run(Vec<(u8, u8)>),
    Rule(RuleId),
}

pub struct Steps {
    /// Each with the rule that first needed it.
    steps: Vec<(Step, RuleId)>,
    /// The step of each rule that has one.
    pub rules: Vec<Option<StepId>>,
    /// That of each region.
    pub white_space: Vec<WhiteSpace>,
    /// The tokens that a literal may lose to.
    pub names: Vec<u32>,
    /// Whether a search may have to put every choice on the tape.
    pub may_tape_all: bool,
    /// Whether any loop is deferred.
    pub defers: bool,
}

/// Adds the sets that the steps need to those of the assembly.
pub fn steps<'a>(analysis: &'a Analysis, assembly: &mut Assembly<'a>, purpose: Purpose) -> Steps {
    let uses = memo::Uses::of(analysis, purpose);
    let out = Steps {
        steps: Vec::new(),
        rules: vec![None; analysis.grammar.rules.len()],
        white_space: analysis.grammar.white_spaces().map(|rule| white_space(analysis, rule)).collect(),
        names: analysis.grammar.names.iter().map(|name| name.0 as u32).collect(),
        may_tape_all: analysis.recovery.is_used || purpose == Purpose::Command,
        defers: false,
    };
    let mut builder = Builder { analysis, assembly, purpose, uses: &uses, rule: RuleId(0), ids: HashMap::new(), out };
    for id in analysis.grammar.ids().filter(|&id| uses.is_searched(id)) {
        builder.rule = id;
        builder.out.rules[id.0] = Some(builder.rule_step());
        builder.assembly.rules[id.0].is_searched = uses.may_be_asked(id);
    }
    builder.out
}

impl Steps {
    pub fn get(&self, id: StepId) -> &Step {
        &self.steps[id.0].0
    }

    pub fn owner(&self, id: StepId) -> RuleId {
        self.steps[id.0].1
    }

    pub fn of_rule(&self, rule: RuleId) -> StepId {
        self.rules[rule.0].expect("a rule that is called has a step")
    }
}

struct Builder<'a, 'b> {
    analysis: &'a Analysis,
    assembly: &'b mut Assembly<'a>,
    purpose: Purpose,
    uses: &'b memo::Uses,
    rule: RuleId,
    ids: HashMap<Step, StepId>,
    out: Steps,
}

impl Builder<'_, '_> {
    fn add(&mut self, step: Step) -> StepId {
        *self.ids.entry(step).or_insert_with_key(|step| {
            self.out.steps.push((step.clone(), self.rule));
            StepId(self.out.steps.len() - 1)
        })
    }

    fn sequence(&mut self, steps: Vec<StepId>) -> StepId {
        let parts = |&id: &StepId| if let Step::Sequence(inner) = self.out.get(id) { inner.clone() } else { vec![id] };
        match steps.iter().flat_map(parts).collect::<Vec<_>>() {
            flat if flat.len() == 1 => flat[0],
            flat => self.add(Step::Sequence(flat)),
        }
    }
}

fn white_space(analysis: &Analysis, id: RuleId) -> WhiteSpace {
    if let Expr::Repeat(run) = &analysis.grammar[id].heads.alternatives[0].items[0].expr
        && let decision = analysis.decision(run.iteration)
        && decision.branches[0].bytes.without(decision.run).is_empty()
    {
        return WhiteSpace::Run(decision.run.ranges());
    }
    WhiteSpace::Rule(id)
}
