//! Workload (b): evaluate `+`, `-`, `*` and parentheses over wrapping `i64`.
//!
//! Operators are left-associative and `*` binds tighter. Literals are unsigned decimal, and any
//! number of spaces may surround a token.

mod chumsky;
mod generate;
mod hand;
mod lalrpop_ascent;
mod lalrpop_builtin;
mod lalrpop_logos;
mod mimico;
mod peg;
mod peg_precedence;
mod pest;
mod winnow;

pub use self::chumsky::eval as chumsky;
pub use self::generate::{BENCH_LEN, BENCH_SEED, MAX_DEPTH, generate};
pub use self::hand::eval as hand;
pub use self::lalrpop_ascent::eval as lalrpop_ascent;
pub use self::lalrpop_builtin::eval as lalrpop_builtin;
pub use self::lalrpop_logos::eval as lalrpop_logos;
pub use self::mimico::eval as mimico;
pub use self::peg::eval as peg;
pub use self::peg_precedence::eval as peg_precedence;
pub use self::pest::eval as pest;
pub use self::winnow::eval as winnow;

/// The signature shared by the evaluators.
pub type Parser = fn(&str) -> Option<i64>;

/// Every evaluator, by name; the hand-written reference comes first.
pub const PARSERS: &[(&str, Parser)] = &[
    ("hand", hand),
    ("mimico", mimico),
    ("winnow", winnow),
    ("peg", peg),
    ("peg_precedence", peg_precedence),
    ("chumsky", chumsky),
    ("lalrpop_ascent", lalrpop_ascent),
    ("lalrpop_logos", lalrpop_logos),
    ("lalrpop_builtin", lalrpop_builtin),
    ("pest", pest),
];

/// Appends one ASCII digit to a literal.
#[inline]
fn push_digit(value: i64, digit: u8) -> i64 {
    value.wrapping_mul(10).wrapping_add(i64::from(digit - b'0'))
}

/// The value of a run of ASCII digits.
#[inline]
fn literal(digits: &[u8]) -> i64 {
    digits.iter().copied().fold(0, push_digit)
}
