//! What the generator refuses, so that no grammar can exhaust its stack or its time.

use crate::diagnostics::{Diagnostic, Problem, Words};
use crate::source::Span;

pub const FILE_BYTES: usize = 2 * 1024 * 1024;
/// The length of a rule's name with its arguments. Parameters that expand without end reach it.
pub const INSTANCE_NAME: usize = 1_000;
/// The stack that the generator runs on, which is enough for a grammar within the limits.
pub const STACK_BYTES: usize = 512 * 1024 * 1024;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Limit {
    /// Groups, arguments and prefixes within each other. `grammar.pest` holds this number too.
    Nesting,
    Rounds,
    Files,
    /// Rules, with one for each set of arguments.
    Rules,
    /// Symbols, once parameters are replaced.
    Symbols,
    Alternatives,
    /// Tokens in one action or type. Rust's parser recurses on each at worst.
    RustTokens,
    /// A type, once parameters are replaced.
    TypeBytes,
}

impl Limit {
    pub const fn most(self) -> usize {
        match self {
            Limit::Nesting => 100,
            Limit::Rounds => u16::MAX as usize,
            Limit::Files => 256,
            Limit::Rules | Limit::Alternatives | Limit::RustTokens => 10_000,
            Limit::Symbols => 200_000,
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
            Limit::Symbols => ("symbols in a grammar", "split the grammar into several parsers"),
            Limit::Alternatives => ("alternatives in a choice", "match a wider token, and look it up in an action"),
            Limit::RustTokens => ("Rust tokens in an action or a type", "move the code into `%{ %}`, and name it here"),
            Limit::TypeBytes => ("bytes in a type", "give the type a name in `%{ %}`"),
        };
        (format!("this is past the generator's limit of {} {what}", self.most()), help.to_owned())
    }
}
