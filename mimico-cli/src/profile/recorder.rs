//! Counts the work of one search. A unit is a call, a terminal or token that is tried, or a step of the budget.

use std::cell::RefCell;
use std::collections::HashMap;

use mimico_generator::interpret::{Meter, Progress};
use mimico_language::grammar::{Grammar, RuleId};

use super::waste::{Attempt, Kind, Node};

pub struct Recorder(RefCell<Record>);

pub struct Record {
    pub work: u64,
    pub rules: Vec<RuleCost>,
    /// Each before those within it. The first is the whole search.
    pub nodes: Vec<Node>,
    /// The calls that the interpreter has finished, and where they start.
    pub handovers: Vec<(RuleId, usize)>,
    steps: u64,
    open_calls: Vec<RuleId>,
    open_node: usize,
    /// The node of the latest search for each memoized call.
    searched: HashMap<(RuleId, usize), u32>,
}

#[derive(Clone, Copy, Default)]
pub struct RuleCost {
    /// Without that of the rules that it calls.
    pub work: u64,
    pub calls: u64,
    /// The calls that the memo has answered.
    pub hits: u64,
    /// For a token with no automaton.
    pub interpreted_scans: u64,
}

impl RuleCost {
    pub fn add(&mut self, other: &Self) {
        self.work += other.work;
        self.calls += other.calls;
        self.hits += other.hits;
        self.interpreted_scans += other.interpreted_scans;
    }
}

impl Recorder {
    pub fn new(grammar: &Grammar) -> Self {
        Self(RefCell::new(Record {
            work: 0,
            rules: vec![RuleCost::default(); grammar.rules.len()],
            nodes: vec![Node { kind: Kind::Call, parent: 0, end: 0, work: 0 }],
            handovers: Vec::new(),
            steps: 0,
            open_calls: Vec::new(),
            open_node: 0,
            searched: HashMap::new(),
        }))
    }

    pub fn into_record(self) -> Record {
        self.0.into_inner()
    }
}

impl Meter for Recorder {
    fn hear(&self, progress: Progress, steps: u64) {
        let record = &mut *self.0.borrow_mut();
        let earlier = std::mem::replace(&mut record.steps, steps);
        record.charge(steps - earlier);
        match progress {
            Progress::Call(rule) => {
                record.rules[rule.0].calls += 1;
                record.open_calls.push(rule);
                record.charge(1);
            }
            Progress::Return => _ = record.open_calls.pop(),
            Progress::Miss { rule, pos } => {
                record.open(Kind::Call);
                record.searched.insert((rule, pos), record.open_node as u32);
            }
            Progress::Attempt { decision, branch, pos } => {
                record.open(Kind::Attempt(Attempt::new(decision, branch, pos)))
            }
            Progress::Close | Progress::End => record.close(),
            Progress::Hit { rule, pos } => {
                record.rules[rule.0].hits += 1;
                if let Some(&node) = record.searched.get(&(rule, pos)) {
                    record.open(Kind::Hit(node));
                    record.close();
                }
            }
            Progress::Handover { rule, pos } => record.handovers.push((rule, pos)),
            Progress::Symbol => record.charge(1),
        }
    }

    fn interpreted_token(&self, rule: RuleId) {
        self.0.borrow_mut().rules[rule.0].interpreted_scans += 1;
    }
}

impl Record {
    fn charge(&mut self, work: u64) {
        self.work += work;
        self.nodes[self.open_node].work += work;
        if let Some(rule) = self.open_calls.last() {
            self.rules[rule.0].work += work;
        }
    }

    fn open(&mut self, kind: Kind) {
        self.nodes.push(Node { kind, parent: self.open_node as u32, end: 0, work: 0 });
        self.open_node = self.nodes.len() - 1;
    }

    fn close(&mut self) {
        self.nodes[self.open_node].end = self.nodes.len() as u32;
        self.open_node = self.nodes[self.open_node].parent as usize;
    }
}
