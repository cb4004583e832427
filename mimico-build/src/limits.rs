//! What the generator refuses, so that no grammar can exhaust its stack or its time.

use crate::diagnostics::{Diagnostic, Problem, Words};
use crate::grammar::Grammar;
use crate::source::Span;

pub const FILE_BYTES: usize = 2 * 1024 * 1024;
/// The stack that the generator starts on. A huge grammar gets more once it is lowered, and deeply nested
/// Rust while it is parsed.
const STACK_BYTES: usize = 64 * 1024 * 1024;
/// An analysis may follow calls through every symbol of the grammar, each within the last.
const STACK_BYTES_PER_SYMBOL: usize = 8 * 1024;
/// Ordinary grammars need less than this.
const LEAST_STACK_BYTES: usize = 1024 * 1024;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Limit {
    /// Groups, arguments and prefixes within each other. `grammar.pest` holds this number too.
    Nesting,
    Rounds,
    Files,
    /// Rules, with one for each set of arguments.
    Rules,
    /// Rules that are left-recursive through other rules, in all cycles together.
    IndirectRules,
    /// Symbols, once parameters are replaced. That also keeps the levels of a rule within a `u16`.
    Symbols,
    Alternatives,
    /// Symbols in one alternative.
    Sequence,
    Parameters,
    /// A rule's name with its arguments, once parameters are replaced.
    ArgumentBytes,
    /// Tokens in one action or type. Rust's parser recurses on each at worst.
    RustTokens,
    /// A type, once parameters are replaced.
    TypeBytes,
}

impl Limit {
    pub const fn most(self) -> usize {
        match self {
            Limit::Nesting | Limit::Parameters => 100,
            Limit::IndirectRules => 250,
            Limit::ArgumentBytes => 1_000,
            Limit::Sequence => 5_000,
            Limit::Rounds => u16::MAX as usize,
            Limit::Files => 256,
            Limit::Rules | Limit::Alternatives | Limit::RustTokens => 10_000,
            Limit::Symbols => 60_000,
            Limit::TypeBytes => 20_000,
        }
    }

    pub fn at(self, span: Span) -> Diagnostic {
        Problem::Limit(self).at(span)
    }
}

impl Words for Limit {
    fn words(&self) -> (String, String) {
        let (what, help) = match self {
            Limit::Nesting => ("levels of nesting", "move the inner part into a rule of its own"),
            Limit::Rounds => ("rounds in a count", "write `*` or `+`, and check the length in an action"),
            Limit::Files => ("files in a grammar", "join some of the files"),
            Limit::Rules => ("rules in a grammar", "split the grammar into several parsers"),
            Limit::IndirectRules => {
                ("rules in indirect left recursion", "make the operators alternatives of one left-recursive rule")
            }
            Limit::Sequence => ("symbols in an alternative", "move some of them into a rule of their own"),
            Limit::Parameters => ("parameters of a rule", "split the rule, so that each part needs fewer"),
            Limit::ArgumentBytes => ("bytes in a rule's arguments", "move the argument into a rule of its own"),
            Limit::Symbols => ("symbols in a grammar", "split the grammar into several parsers"),
            Limit::Alternatives => ("alternatives in a choice", "match a wider token, and look it up in an action"),
            Limit::RustTokens => ("Rust tokens in an action or a type", "move the code into `%{ %}`, and name it here"),
            Limit::TypeBytes => ("bytes in a type", "give the type a name in `%{ %}`"),
        };
        (format!("this is past the generator's limit of {} {what}", self.most()), help.to_owned())
    }
}

/// The stages recurse as deep as the limits allow, which is more than a thread usually has.
pub fn on_large_stack<T>(work: impl FnOnce() -> T) -> T {
    on_stack(STACK_BYTES, work)
}

/// The stack for the stages that work on this grammar.
pub fn stack_for(grammar: &Grammar) -> usize {
    let mut symbols = 0;
    grammar.rules.iter().for_each(|rule| rule.walk(&mut |_| symbols += 1));
    STACK_BYTES.max(symbols.min(Limit::Symbols.most()) * STACK_BYTES_PER_SYMBOL)
}

/// Where memory is short, `work` gets what there is.
pub fn on_stack<T>(mut bytes: usize, mut work: impl FnOnce() -> T) -> T {
    // The stages call each other, and need no second stack for that.
    let left = stacker::remaining_stack().unwrap_or(0);
    while bytes >= LEAST_STACK_BYTES && left < bytes - bytes / 8 {
        match try_on_stack(bytes, work) {
            Ok(value) => return value,
            Err(undone) => (work, bytes) = (undone, bytes / 2),
        }
    }
    work()
}

/// Runs `work` with `bytes` of stack, or gives it back if they cannot be had.
pub fn try_on_stack<T, F: FnOnce() -> T>(bytes: usize, work: F) -> Result<T, F> {
    const MARGIN: usize = 256 * 1024;
    let bytes = bytes + MARGIN;
    if stacker::remaining_stack().is_some_and(|left| left >= bytes) {
        return Ok(work());
    }
    // `stacker` panics if it cannot map a stack, so ask the allocator first: for some heap as well.
    let mut probe = Vec::<u8>::new();
    let is_there = probe.try_reserve_exact(bytes + (bytes / 2).max(8 * LEAST_STACK_BYTES)).is_ok();
    drop(std::hint::black_box(probe));
    if is_there { Ok(stacker::grow(bytes, work)) } else { Err(work) }
}
