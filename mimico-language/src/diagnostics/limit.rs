//! What the generator refuses, so that no grammar can exhaust its stack or its time.

use super::Words;

pub const FILE_BYTES: usize = 2 * 1024 * 1024;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Limit {
    /// Groups, arguments and prefixes within each other. `grammar.pest` holds this number too.
    Nesting,
    Iterations,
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
            Limit::Iterations => u16::MAX as usize,
            Limit::Files => 256,
            Limit::Rules | Limit::Alternatives | Limit::RustTokens => 10_000,
            Limit::Symbols => 60_000,
            Limit::TypeBytes => 20_000,
        }
    }
}

impl Words for Limit {
    fn words(&self) -> (String, String) {
        let (what, help) = match self {
            Limit::Nesting => ("levels of nesting", "move the inner part into a rule of its own"),
            Limit::Iterations => ("iterations in a count", "write `*` or `+`, and check the length in an action"),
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
