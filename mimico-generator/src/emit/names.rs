//! The generator's own names, chosen so that none is one of the user's.

use mimico_language::grammar::{Grammar, RuleId};
use mimico_language::rust::{Vocabulary, identifier};

pub(super) struct Names {
    /// The runtime's module.
    pub rt: String,
    pub walkers: String,
    /// The modules of the compiled search, and of the functions that a glob exports.
    pub search: String,
    pub extras: String,
    pub scanners: String,
    pub program: String,
    /// The cursor or the scanner.
    pub p: String,
    /// The state, or the monad's effects so far.
    pub shared: String,
    pub left: String,
    pub start: String,
    pub min_power: String,
    pub prefix_power: String,
    pub last_level: String,
    /// The functions that are no rule's.
    pub perform: String,
    pub replay: String,
    functions: Vec<String>,
    vocabulary: Vocabulary,
}

impl Names {
    pub fn new(grammar: &Grammar) -> Self {
        let vocabulary = grammar.vocabulary.clone();
        let functions: Vec<String> = grammar.rule_names().iter().map(|name| identifier(name)).collect();
        let fresh = |name: &str| unlike(name, |candidate| vocabulary.identifiers.contains(candidate));
        let helper = |name: &str| unlike(name, |candidate| functions.iter().any(|function| function == candidate));
        Self {
            rt: fresh("rt"),
            walkers: fresh("Rules"),
            search: fresh("mimico_search"),
            extras: fresh("mimico_extras"),
            scanners: fresh("Scanners"),
            program: fresh("PROGRAM"),
            p: fresh("p"),
            shared: fresh("shared"),
            left: fresh("left"),
            start: fresh("start"),
            min_power: fresh("min_power"),
            prefix_power: fresh("prefix_power"),
            last_level: fresh("last_level"),
            perform: helper("perform"),
            replay: helper("replay"),
            functions,
            vocabulary,
        }
    }

    pub fn function(&self, rule: RuleId) -> &str {
        &self.functions[rule.0]
    }

    pub fn fresh(&self, name: &str) -> String {
        unlike(name, |candidate| self.vocabulary.identifiers.contains(candidate))
    }

    /// A name for a function that is no rule's.
    pub fn helper(&self, name: &str) -> String {
        unlike(name, |candidate| self.functions.iter().any(|function| function == candidate))
    }

    /// `Ok`, `Err`, `Some` or `None`, with a path if the user's items may hide it.
    pub fn standard(&self, name: &str) -> String {
        if self.vocabulary.may_shadow_prelude { format!("{}::{name}", self.rt) } else { name.to_owned() }
    }

    /// Leaves the function for this reason.
    pub fn stop(&self, reason: &str) -> String {
        format!("return {}({}::{reason})", self.standard("Err"), self.rt)
    }

    pub fn ok(&self, value: &str) -> String {
        format!("{}({value})", self.standard("Ok"))
    }
}

fn unlike(name: &str, is_taken: impl Fn(&str) -> bool) -> String {
    let mut candidate = name.to_owned();
    while is_taken(&candidate) {
        candidate.push('_');
    }
    candidate
}
