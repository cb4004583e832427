//! The state of writing one function: a rule's walker or its scanner.

use std::collections::HashMap;

use mimico_language::grammar::RuleId;

use super::Emitter;
use super::names::Names;
use crate::analyse::Analysis;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    /// Runs actions and builds values. It never backtracks.
    Walker,
    /// Finds a first match and nothing more. It backtracks where that cannot go wrong, and else
    /// gives up.
    Scanner,
    /// Decides as the walker does, and notes the leaves and nodes of a syntax tree.
    Builder,
}

pub(super) struct Writer<'a> {
    pub emitter: &'a Emitter<'a>,
    pub analysis: &'a Analysis,
    pub names: &'a Names,
    pub kind: Kind,
    pub rule: RuleId,
    /// Whether anything has asked for the position at which the rule started.
    pub uses_start: bool,
    /// For each alternative around the code being written, the variable that holds its start.
    pub starts: Vec<Start>,
    /// The loosest prefix that the next operand may open with, after an operator that may be empty.
    pub prefix_power: Option<String>,
    counts: HashMap<&'static str, usize>,
}

pub(super) enum Start {
    OfRule,
    /// It gets a name when it is first asked for.
    Own(Option<String>),
}

impl<'a> Writer<'a> {
    pub fn new(emitter: &'a Emitter<'a>, kind: Kind, rule: RuleId) -> Self {
        let Emitter { analysis, names, .. } = emitter;
        Self {
            emitter,
            analysis,
            names,
            kind,
            rule,
            uses_start: false,
            starts: Vec::new(),
            prefix_power: None,
            counts: HashMap::from([("start", 1)]),
        }
    }

    pub fn is_walker(&self) -> bool {
        self.kind == Kind::Walker
    }

    pub fn is_builder(&self) -> bool {
        self.kind == Kind::Builder
    }

    pub fn is_scanner(&self) -> bool {
        self.kind == Kind::Scanner
    }

    /// The test for a walk that reads every choice from the tape, if this function can be in one.
    pub fn is_recovering(&self) -> Option<String> {
        let may_be = self.is_walker() && self.analysis.role(self.rule).follows_recovery;
        may_be.then(|| format!("{}.is_recovering()", self.names.p))
    }

    /// A variable that nothing else in the function has.
    pub fn temporary(&mut self, base: &'static str) -> String {
        let count = self.counts.entry(base).and_modify(|count| *count += 1).or_insert(1);
        self.names.fresh(&if *count == 1 { base.to_owned() } else { format!("{base}_{count}") })
    }

    pub fn rule_start(&mut self) -> String {
        self.uses_start = true;
        self.names.start.clone()
    }

    /// The start of the innermost alternative.
    pub fn start(&mut self) -> String {
        match self.starts.last() {
            None | Some(Start::OfRule) => self.rule_start(),
            Some(Start::Own(Some(name))) => name.clone(),
            Some(Start::Own(None)) => {
                let name = self.temporary("start");
                self.starts.pop();
                self.starts.push(Start::Own(Some(name.clone())));
                name
            }
        }
    }
}
