//! The combinators that `Style::Combinators` needs besides the public ones: one for each construct
//! of the `.mim` language that a hand-written parser has no use for.

mod action;
mod effect_log;
mod first_match;
mod operators;
mod parses;
mod rule;
mod strict;
mod terminal;

pub use action::{Chain, Shared, action, text, walk};
pub use first_match::{ahead, cut, cut_scope, longest, longest_of, not_ahead, scanned, unrivalled};
pub use operators::{followed, non_associative, operator, prefix};
pub use parses::{Parses, recognize};
pub use rule::{Definition, Left, fold_left, repeat, shortest};
pub use strict::Strict;
pub use terminal::{any_case, any_case_word, byte_order_mark, class, except, external, number, word};

type Parser<'a, 'input, T> = super::Parser<'a, &'input str, T>;
type Reader<'r, 'a, 'input> = super::Reader<'r, 'a, &'input str>;
type Shape<'a, 'input> = super::Shape<'a, &'input str>;
