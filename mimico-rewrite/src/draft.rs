//! A grammar while a pass rewrites it.
//!
//! Passes work on the lowered grammar, where white space, tokens and the names in actions are
//! explicit.

use std::collections::BTreeSet;

use mimico_language::diagnostics::nearest;
use mimico_language::grammar::{Grammar, Rule, RuleId};
use mimico_language::graph::Graph;

use super::Error;
use super::source::Source;

pub(super) struct Draft<'a> {
    pub source: &'a Source,
    pub grammar: Grammar,
    /// The user's rules, in the order of the text.
    pub written: Vec<RuleId>,
    /// Rules from this index on are the pass's own.
    pub first_new: usize,
    /// The user's rules that have been changed.
    pub edited: BTreeSet<RuleId>,
    /// Rules that nothing reached to begin with. They stay, while one that the pass leaves unused goes.
    pub spare: BTreeSet<RuleId>,
    pub keeps_unused_definitions: bool,
    /// The pass removes operators or left recursion. Any other must leave them as they are.
    pub reshapes: bool,
}

/// What a pass has done to the order of parses.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Order {
    Kept,
    /// The edited rules have the same parses, perhaps in another order.
    Shuffled,
    /// The edited rules match the same text, with other values.
    Regrouped,
}

impl<'a> Draft<'a> {
    pub fn new(source: &'a Source) -> Self {
        let grammar = source.lowered();
        let written = written_rules(&grammar);
        let reached = Graph::of_uses(&grammar).reach(grammar.roots());
        let spare = written.iter().copied().filter(|&id| !reached[id.0] && !is_instance(&grammar[id])).collect();
        let first_new = grammar.rules.len();
        let edited = BTreeSet::new();
        Self { source, grammar, written, first_new, edited, spare, keeps_unused_definitions: true, reshapes: false }
    }

    pub fn find(&self, name: &str) -> Result<RuleId, Error> {
        self.written.iter().copied().find(|&id| self.grammar[id].name == name).ok_or_else(|| {
            let names = || self.written.iter().map(|&id| self.grammar[id].name.as_str());
            let instance = names().find(|one| one.strip_prefix(name).is_some_and(|rest| rest.starts_with('<')));
            let near = instance.map(str::to_owned).or_else(|| nearest(name, names()));
            let hint = near.map_or(String::new(), |near| format!("; did you mean `{near}`?"));
            Error::argument(format!("there is no rule `{name}`{hint}"))
        })
    }

    pub fn replace(&mut self, id: RuleId, rule: Rule) {
        self.grammar[id] = rule;
        if id.0 < self.first_new {
            self.edited.insert(id);
        }
    }

    pub fn drop_unreachable(&mut self) {
        self.spare.clear();
        self.keeps_unused_definitions = false;
    }

    /// The rules of the result: each of the user's, and then those that were made from it.
    pub fn kept_rules(&self) -> Vec<RuleId> {
        let mut is_own: Vec<bool> = self.grammar.ids().map(|id| id.0 >= self.first_new).collect();
        self.written.iter().for_each(|id| is_own[id.0] = true);
        let mut kept: Vec<RuleId> = self.reached().into_iter().filter(|id| is_own[id.0]).collect();
        kept.sort_by_key(|&id| self.grammar[id].span);
        kept
    }

    /// The rules that the result needs, the generator's own among them.
    pub fn reached(&self) -> Vec<RuleId> {
        let reached = Graph::of_uses(&self.grammar).reach(self.grammar.roots().chain(self.spare.iter().copied()));
        self.grammar.ids().filter(|id| reached[id.0]).collect()
    }

    /// For each rule, whether `%skip` reaches it.
    pub fn in_white_space(&self) -> Vec<bool> {
        Graph::of_uses(&self.grammar).reach(self.grammar.white_space)
    }

    /// A variable that no action mentions, and that is not given out again.
    pub fn fresh(&mut self, wish: &str) -> String {
        let name = self.unused(wish);
        self.grammar.vocabulary.identifiers.insert(name.clone());
        name
    }

    /// A variable that none of the user's actions mentions.
    pub fn unused(&self, wish: &str) -> String {
        numbered(wish, |name| !self.grammar.vocabulary.identifiers.contains(name))
    }
}

/// The first of `wish`, `wish2`, `wish3`, ... that is free.
pub(super) fn numbered(wish: &str, mut is_free: impl FnMut(&str) -> bool) -> String {
    let gap = if wish.ends_with(|c: char| c.is_ascii_digit()) { "_" } else { "" };
    let mut names = (1..).map(|number| if number == 1 { wish.to_owned() } else { format!("{wish}{gap}{number}") });
    names.find(|name| is_free(name)).expect("there is no end to the names")
}

/// The user's rules, in the order of the text.
pub(super) fn written_rules(grammar: &Grammar) -> Vec<RuleId> {
    let mut ids: Vec<RuleId> =
        grammar.ids().filter(|&id| grammar[id].alternatives().any(|one| one.origin.is_some())).collect();
    ids.sort_by_key(|&id| grammar[id].span);
    ids
}

/// Whether it is a rule with parameters, for one set of arguments.
pub(super) fn is_instance(rule: &Rule) -> bool {
    rule.name.contains('<')
}
