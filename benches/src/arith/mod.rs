//! Workload (b): evaluate `+`, `-`, `*` and parentheses over wrapping `i64`.
//!
//! Operators are left-associative and `*` binds tighter. Literals are unsigned decimal, and any
//! number of spaces may surround a token.

#[cfg(feature = "libraries")]
mod chumsky;
mod generate;
mod hand;
#[cfg(feature = "libraries")]
mod lalrpop_ascent;
#[cfg(feature = "libraries")]
mod lalrpop_builtin;
#[cfg(feature = "libraries")]
mod lalrpop_logos;
mod mimico;
#[cfg(feature = "libraries")]
mod peg;
#[cfg(feature = "libraries")]
mod peg_precedence;
#[cfg(feature = "libraries")]
mod pest;
#[cfg(feature = "libraries")]
mod winnow;

#[cfg(feature = "libraries")]
pub use self::chumsky::eval as chumsky;
pub use self::generate::{BENCH_LEN, BENCH_SEED, MAX_DEPTH, generate};
pub use self::hand::eval as hand;
#[cfg(feature = "libraries")]
pub use self::lalrpop_ascent::eval as lalrpop_ascent;
#[cfg(feature = "libraries")]
pub use self::lalrpop_builtin::eval as lalrpop_builtin;
#[cfg(feature = "libraries")]
pub use self::lalrpop_logos::eval as lalrpop_logos;
pub use self::mimico::eval as mimico;
#[cfg(feature = "libraries")]
pub use self::peg::eval as peg;
#[cfg(feature = "libraries")]
pub use self::peg_precedence::eval as peg_precedence;
#[cfg(feature = "libraries")]
pub use self::pest::eval as pest;
#[cfg(feature = "libraries")]
pub use self::winnow::eval as winnow;

/// The signature shared by the evaluators.
pub type Parser = fn(&str) -> Option<i64>;

/// Every evaluator, by name; the hand-written reference comes first.
pub const PARSERS: &[(&str, Parser)] = &[
    ("hand", hand),
    ("mimico", mimico),
    #[cfg(feature = "libraries")]
    ("winnow", winnow),
    #[cfg(feature = "libraries")]
    ("peg", peg),
    #[cfg(feature = "libraries")]
    ("peg_precedence", peg_precedence),
    #[cfg(feature = "libraries")]
    ("chumsky", chumsky),
    #[cfg(feature = "libraries")]
    ("lalrpop_ascent", lalrpop_ascent),
    #[cfg(feature = "libraries")]
    ("lalrpop_logos", lalrpop_logos),
    #[cfg(feature = "libraries")]
    ("lalrpop_builtin", lalrpop_builtin),
    #[cfg(feature = "libraries")]
    ("pest", pest),
];

/// Appends one ASCII digit to a literal.
#[inline]
fn push_digit(value: i64, digit: u8) -> i64 {
    value.wrapping_mul(10).wrapping_add(i64::from(digit - b'0'))
}

/// The value of a run of ASCII digits.
#[cfg(feature = "libraries")]
#[inline]
fn literal(digits: &[u8]) -> i64 {
    digits.iter().copied().fold(0, push_digit)
}
