//! The syntax tree of any input, with no Rust compiled.

use std::collections::BTreeSet;
use std::sync::{Mutex, PoisonError};

use mimico_language::grammar::{RuleId, Sort};
use mimico_rt::internal::{self as rt, Taping};
use mimico_rt::syntax::Tree;

use super::{Engine, Failure, Interpreter};

impl<'a> Interpreter<'a> {
    /// The tree that the generated `syntax_tree` gives, whether the grammar has `%syntax_tree` or not. A node's kind
    /// says only what sort of symbol it is. It fails only for an input that needs Rust.
    pub fn syntax_tree<'input>(&self, entry: RuleId, input: &'input str) -> Result<Tree<'input, Sort>, Failure<'a>> {
        self.syntax_tree_and_steps(entry, input).map(|(tree, _)| tree)
    }

    /// The same, with the work that it has taken.
    pub fn syntax_tree_and_steps<'input>(
        &self,
        entry: RuleId,
        input: &'input str,
    ) -> Result<(Tree<'input, Sort>, u64), Failure<'a>> {
        let (kinds, outline) = (&self.grammar.kinds, self.assembly.outline.as_ref());
        let outline = outline.expect("the command's program has an outline").for_runtime();
        let symbols = kinds.symbols.iter().map(|symbol| (symbol.sort, interned(&symbol.name))).collect();
        let root = kinds.of_rule(&self.grammar[entry].name).expect("an entry point is one of the user's rules");
        let (tree, steps) = self.search(input, Taping::Everything, Engine::Compiled, &(), |search| {
            (rt::interpreted_tree(search, &outline, (entry.0 as u32, root), symbols, input), search.steps())
        });
        match tree.errors().last().and_then(|error| self.obstacle(error)) {
            Some(failure) => Err(failure),
            None => Ok((tree, steps)),
        }
    }
}

/// A node's name lives for ever. Each distinct one is kept once, however often its grammar is compiled.
fn interned(name: &str) -> &'static str {
    static NAMES: Mutex<BTreeSet<&'static str>> = Mutex::new(BTreeSet::new());
    let mut names = NAMES.lock().unwrap_or_else(PoisonError::into_inner);
    if !names.contains(name) {
        names.insert(name.to_owned().leak());
    }
    names.get(name).copied().unwrap_or_default()
}
