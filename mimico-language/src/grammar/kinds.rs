//! What the nodes of a syntax tree can be.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use mimico_rt::internal::{Capture, SymbolId};

use super::{Alternative, Expr, Grammar, Origin, Rule, Terminal};

/// The symbols of a grammar's syntax trees, by their numbers.
#[derive(Default)]
pub struct Kinds {
    pub symbols: Vec<Symbol>,
    pub(crate) ids: HashMap<(Sort, Rc<str>), SymbolId>,
    /// The alternatives that have a node even if their only child is one.
    pub(crate) kept: HashSet<(Rc<str>, usize)>,
}

pub struct Symbol {
    pub sort: Sort,
    /// A rule's or a token's name, a literal's text, or a class as written.
    pub name: Rc<str>,
    /// Of the generated `Kind`. All classes have the same.
    pub variant: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Sort {
    Error,
    /// White space that no token has matched.
    Trivia,
    /// Skipped text that is no leaf of the grammar.
    Unknown,
    Rule,
    Token,
    Literal,
    Class,
}

impl Kinds {
    /// The symbol of one of the user's rules or tokens, with or without arguments.
    pub fn of_rule(&self, name: &str) -> Option<SymbolId> {
        [Sort::Rule, Sort::Token].into_iter().find_map(|sort| self.ids.get(&(sort, bare(name).into())).copied())
    }

    /// The nodes that end with an alternative, innermost first: the symbol of each, and whether it is kept.
    pub fn nodes_of(&self, alternative: &Alternative) -> impl Iterator<Item = (SymbolId, bool)> {
        let origins = [&alternative.origin].into_iter().chain(alternative.outers.iter().map(|outer| &outer.origin));
        origins.flatten().filter_map(|Origin { rule, alternative }| {
            Some((self.of_rule(rule)?, self.kept.contains(&(rule.clone(), *alternative))))
        })
    }

    /// `None` unless the expression is a leaf.
    pub fn of_leaf(&self, expr: &Expr, grammar: &Grammar) -> Option<SymbolId> {
        self.ids.get(&Self::leaf(expr, grammar)?).copied()
    }

    pub(crate) fn leaf(expr: &Expr, grammar: &Grammar) -> Option<(Sort, Rc<str>)> {
        Some(match expr {
            Expr::Token(token) => (Sort::Token, bare(&grammar[token.rule].name).into()),
            Expr::Terminal(Terminal::Literal(literal)) => (Sort::Literal, literal.text.clone()),
            Expr::Terminal(Terminal::Class(class)) => (Sort::Class, class.name.as_str().into()),
            Expr::Terminal(Terminal::Number(name)) => (Sort::Token, (*name).into()),
            Expr::Terminal(Terminal::Extern(parser)) => (Sort::Token, parser.name.as_str().into()),
            Expr::Terminal(Terminal::Capture(Capture::Same, _)) => (Sort::Class, "%same".into()),
            _ => return None,
        })
    }
}

fn bare(name: &str) -> &str {
    name.split('<').next().unwrap_or(name)
}

impl Grammar {
    /// For each rule, whether an entry point calls it outside any token or lookahead.
    pub fn outside_tokens(&self) -> Vec<bool> {
        let (mut is_called, mut pending) = (vec![false; self.rules.len()], self.entry_rules().collect::<Vec<_>>());
        while let Some(id) = pending.pop() {
            if !std::mem::replace(&mut is_called[id.0], true) {
                self[id].walk_taken(&mut |expr| pending.extend(expr.rule().filter(|_| matches!(expr, Expr::Call(_)))));
            }
        }
        is_called
    }
}

impl Rule {
    /// Like `walk`, but for what lookahead holds.
    pub fn walk_taken<'a>(&'a self, visit: &mut impl FnMut(&'a Expr)) {
        self.alternatives().flat_map(|one| &one.items).for_each(|item| item.expr.walk_taken(visit));
    }
}
