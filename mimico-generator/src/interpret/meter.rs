//! What the search tells `mimico profile` of its work.

use mimico_language::grammar::{DecisionId, RuleId};

pub trait Meter {
    /// `steps` is what the search has spent of its budget so far.
    fn hear(&self, _progress: Progress, _steps: u64) {}

    /// A token with no automaton is left to the interpreter.
    fn interpreted_token(&self, _rule: RuleId) {}
}

impl Meter for () {}

#[derive(Clone, Copy)]
pub enum Progress {
    /// It lasts until its `Return`.
    Call(RuleId),
    Return,
    /// The memo lacks this call, so it is searched, until its `Close`.
    Miss {
        rule: RuleId,
        pos: usize,
    },
    /// An alternative or an iteration is tried, until its `Close`.
    Attempt {
        decision: DecisionId,
        branch: usize,
        pos: usize,
    },
    Close,
    /// The memo has answered this call.
    Hit {
        rule: RuleId,
        pos: usize,
    },
    /// The interpreter has had to finish this call.
    Handover {
        rule: RuleId,
        pos: usize,
    },
    /// A terminal or a token is tried.
    Symbol,
    End,
}
