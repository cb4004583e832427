//! Labels, and where a `goto` may lead.

use std::collections::HashMap;

use super::Checker;
use crate::lua::tree::{Block, Stat};

/// The labels of one block, all known before its first statement is walked.
pub(super) struct Labels<'a> {
    /// The first label of each name.
    by_name: HashMap<&'a str, Label<'a>>,
    /// The index of the statement that the walk is in.
    current: usize,
}

#[derive(Clone, Copy)]
struct Label<'a> {
    index: usize,
    /// The block's latest local that is in scope at the label, and the index of its statement.
    local: Option<(&'a str, usize)>,
}

impl<'a> Labels<'a> {
    pub fn of(block: &Block<'a>, has_until: bool) -> Self {
        // A local's scope ends with the last statement that is not void, or else with `until`'s condition.
        let void_ending = block.iter().rev().take_while(|statement| !has_until && is_void(&statement.stat));
        let scope_end = block.len() - void_ending.count();
        let (mut by_name, mut local) = (HashMap::new(), None);
        for (index, statement) in block.iter().enumerate() {
            match &statement.stat {
                Stat::Local(locals, _) => local = Some((locals[0].name, index)),
                Stat::LocalFunction(name, _) => local = Some((*name, index)),
                Stat::Label(name) => {
                    by_name.entry(*name).or_insert(Label { index, local: local.filter(|_| index < scope_end) });
                }
                _ => {}
            }
        }
        Self { by_name, current: 0 }
    }

    pub fn advance(&mut self) {
        self.current += 1;
    }

    /// The label, and the index of the statement that the walk is in.
    fn find(&self, name: &str) -> Option<(Label<'a>, usize)> {
        Some((*self.by_name.get(name)?, self.current))
    }
}

pub(super) fn is_void(stat: &Stat<'_>) -> bool {
    matches!(stat, Stat::Empty | Stat::Label(_))
}

impl Checker<'_> {
    pub(super) fn label(&mut self, name: &str) {
        let mut namesakes = self.function().blocks.iter().filter_map(|block| block.find(name));
        if namesakes.any(|(label, current)| label.index < current) {
            self.report(name, format!("the label `{name}` is already defined"));
        }
    }

    pub(super) fn goto(&mut self, name: &str) {
        match self.function().blocks.iter().rev().find_map(|block| block.find(name)) {
            None => self.report(name, format!("no label `{name}` is visible from this `goto`")),
            Some((Label { local: Some((local, declared)), .. }, current)) if declared > current => {
                self.report(name, format!("`goto {name}` jumps into the scope of the local `{local}`"));
            }
            Some(_) => {}
        }
    }
}
