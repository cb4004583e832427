//! What a parse amounts to: the value that the printed actions compute, and the order they run in.

use std::ops::Range;
use std::rc::Rc;

use crate::grammar::{Grammar, RuleId, Symbol};

#[derive(Debug)]
pub struct Derivation {
    /// What the compiled parser returns.
    pub value: String,
    /// Each rule's name and the index of its alternative, children before parents.
    pub steps: Vec<(String, usize)>,
}

/// How one symbol matched.
pub struct Tree {
    /// The alternative of a rule or the branch of a group.
    pub choice: usize,
    /// Without the white space after it.
    pub span: Range<usize>,
    /// One for each symbol of that choice, or for each item of a repetition.
    pub children: Vec<Rc<Tree>>,
    /// This many are empty and stand before a left operand, whose actions run before theirs.
    pub late: usize,
}

/// The Rust type of a symbol, or of the items of a repetition.
#[derive(Clone, Copy, PartialEq)]
pub enum Type {
    Char,
    /// A slice of the input.
    Str,
    /// A derivation, as an action spelled it.
    String,
}

/// Stands between repeated slices, which would otherwise not show where each one ends.
pub const SLICE_SEPARATOR: &str = "/";

/// Whether the action of the sequence that holds `symbol` reads it.
pub fn is_read(symbol: &Symbol) -> bool {
    !matches!(symbol, Symbol::Literal(_) | Symbol::Epsilon | Symbol::Eoi | Symbol::Cut | Symbol::Lookahead { .. })
}

pub fn type_of(grammar: &Grammar, symbol: &Symbol) -> Type {
    match symbol {
        Symbol::Class { .. } | Symbol::AnyChar => Type::Char,
        Symbol::Call(rule) if grammar.rules[*rule].typed => Type::String,
        // A group with nothing to read gets no actions, and so yields its text.
        Symbol::Group(branches) if branches.iter().flatten().any(is_read) => Type::String,
        Symbol::Repeat(item, _) => type_of(grammar, item),
        _ => Type::Str,
    }
}

pub fn derivation(grammar: &Grammar, input: &str, tree: &Tree) -> Derivation {
    let mut walk = Walk { grammar, input, steps: Vec::new() };
    let value = walk.symbol(&Symbol::Call(0), tree);
    Derivation { value, steps: walk.steps }
}

struct Walk<'a> {
    grammar: &'a Grammar,
    input: &'a str,
    steps: Vec<(String, usize)>,
}

impl Walk<'_> {
    fn symbol(&mut self, symbol: &Symbol, tree: &Tree) -> String {
        let yields = type_of(self.grammar, symbol);
        // Children are walked for their steps, even where only the text is kept.
        let spelled = match symbol {
            Symbol::Call(rule) => self.rule(*rule, tree),
            Symbol::Group(branches) => {
                format!("g{}({})", tree.choice, self.sequence(&branches[tree.choice], tree))
            }
            Symbol::Text(inner) => self.symbol(inner, &tree.children[0]),
            Symbol::Repeat(item, _) => {
                let items: Vec<_> = tree.children.iter().map(|it| self.symbol(item, it)).collect();
                return items.join(if yields == Type::Str { SLICE_SEPARATOR } else { "" });
            }
            _ => String::new(),
        };
        match yields {
            Type::String => spelled,
            Type::Char | Type::Str => self.input[tree.span.clone()].to_string(),
        }
    }

    fn rule(&mut self, rule: RuleId, tree: &Tree) -> String {
        let rule = &self.grammar.rules[rule];
        let alternative = &rule.alternatives[tree.choice];
        let values = self.sequence(&alternative.symbols, tree);
        self.steps.push((rule.name.clone(), tree.choice));

        let spelled = format!("{}{}({values})", rule.name, tree.choice);
        if alternative.shows_extent {
            format!("{spelled}@{:?}'{}'", tree.span, &self.input[tree.span.clone()])
        } else {
            spelled
        }
    }

    fn sequence(&mut self, symbols: &[Symbol], tree: &Tree) -> String {
        let mut order: Vec<usize> = (0..symbols.len()).collect();
        order[..=tree.late].rotate_right(1);
        let mut values = vec![None; symbols.len()];
        for index in order.into_iter().filter(|&index| is_read(&symbols[index])) {
            values[index] = Some(self.symbol(&symbols[index], &tree.children[index]));
        }
        values.into_iter().flatten().collect::<Vec<_>>().join(",")
    }
}
