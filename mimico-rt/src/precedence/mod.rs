//! An operator-precedence parser, for notations whose operators no finite grammar can list.
//!
//! [`parse`] takes [`Token`]s, asks a function for the [`Relation`] of two operators, and hands each
//! [`Reduction`] to another function, which builds the value.
//!
//! ```
//! use mimico_rt::precedence::{self, Reduction, Relation, Token};
//!
//! // The more blanks stand before an operator, the looser it binds.
//! let input = "1 + 2  *  3";
//! let tokens = [
//!     (Token::Operand(1), 0..1),
//!     (Token::Infix(('+', 1)), 2..3),
//!     (Token::Operand(2), 4..5),
//!     (Token::Infix(('*', 2)), 7..8),
//!     (Token::Operand(3), 10..11),
//! ];
//! let value = precedence::parse(
//!     input,
//!     tokens,
//!     |(_, left), (_, right)| Some(if left > right { Relation::Yields } else { Relation::Takes }),
//!     |reduction| match reduction {
//!         Reduction::Infix(a, ('+', _), b) => a + b,
//!         Reduction::Infix(a, _, b) => a * b,
//!         Reduction::Prefix(_, a) | Reduction::Brackets(_, a, _) => a,
//!     },
//! )?;
//! assert_eq!(value, 9);
//! # Ok::<(), mimico_rt::Error>(())
//! ```

mod machine;

use core::ops::Range;

use machine::Machine;

use crate::Error;

/// Parses `tokens` as one expression, in linear time and with no recursion.
///
/// Each token comes with its bytes in `input`, which serves only to word and place an error.
///
/// `relation(left, right)` is asked about an operator that waits for its right operand and the
/// next operator, and about an opening bracket and the closing one that meets it. `reduce` is
/// called from left to right, operands first. It may have been called before an error is found.
///
/// # Errors
///
/// The error is of the kind [`Syntax`](crate::ErrorKind::Syntax). It stands at the second of two
/// operators that have no relation, at a bracket without its partner, or where an operand or an
/// operator is missing.
///
/// ```
/// use mimico_rt::precedence::{self, Token};
///
/// let input = "a<b<c";
/// let tokens = input.char_indices().map(|(at, c)| {
///     (if c == '<' { Token::Infix(c) } else { Token::Operand(()) }, at..at + 1)
/// });
/// let error = precedence::parse(input, tokens, |_, _| None, |_| ()).unwrap_err();
/// assert_eq!(error.to_string(), r#"1:4: "<" cannot follow the "<" at 1:2 without brackets"#);
/// ```
pub fn parse<V, O>(
    input: &str,
    tokens: impl IntoIterator<Item = (Token<V, O>, Range<usize>)>,
    mut relation: impl FnMut(&O, &O) -> Option<Relation>,
    mut reduce: impl FnMut(Reduction<V, O>) -> V,
) -> Result<V, Error> {
    Machine::new(input, &mut relation, &mut reduce).run(tokens.into_iter())
}

/// A piece of the input: an operand with a value `V`, or an operator or a bracket `O`.
///
/// ```
/// use mimico_rt::precedence::Token;
///
/// fn token(c: char) -> Token<u32, char> {
///     match (c, c.to_digit(10)) {
///         (_, Some(digit)) => Token::Operand(digit),
///         ('(', _) => Token::Open(c),
///         (')', _) => Token::Close(c),
///         ('!', _) => Token::Prefix(c),
///         ('-', _) => Token::PrefixOrInfix('~', '-'),
///         _ => Token::Infix(c),
///     }
/// }
/// assert_eq!(token('7'), Token::Operand(7));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Token<V, O> {
    /// A variable, a number or the like.
    Operand(V),
    /// An operator before its operand.
    Prefix(O),
    /// An operator between two operands.
    Infix(O),
    /// The first operator where an operand must start, and the second after an operand.
    PrefixOrInfix(O, O),
    /// An opening bracket.
    Open(O),
    /// A closing bracket.
    Close(O),
}

/// Which of two operators gets the operand between them.
///
/// A prefix operator has no operand to its left. When it is the right one of the two, any relation
/// lets it stand there, and only the lack of one is an error.
///
/// ```
/// use mimico_rt::precedence::Relation;
///
/// fn relation(left: &char, right: &char) -> Option<Relation> {
///     match (left, right) {
///         ('(', ')') => Some(Relation::Equal),
///         ('+', '*') | (_, '^') => Some(Relation::Yields),
///         ('+' | '*' | '^', '+' | '*') => Some(Relation::Takes),
///         _ => None,
///     }
/// }
/// // `^` groups to the right, and `+` to the left.
/// assert_eq!(relation(&'^', &'^'), Some(Relation::Yields));
/// assert_eq!(relation(&'+', &'+'), Some(Relation::Takes));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Relation {
    /// `left ⋖ right`: the right one binds tighter.
    Yields,
    /// `left ≐ right`: two brackets are a pair. Two operators share a level, and group to the left.
    Equal,
    /// `left ⋗ right`: the left one binds tighter.
    Takes,
}

/// An operator with its operands, in the order of the input.
///
/// There will be no further variants, so a `match` needs no arm for them.
///
/// ```
/// use mimico_rt::precedence::Reduction;
///
/// fn lisp(reduction: Reduction<String, char>) -> String {
///     match reduction {
///         Reduction::Prefix(operator, operand) => format!("({operator} {operand})"),
///         Reduction::Infix(left, operator, right) => format!("({operator} {left} {right})"),
///         Reduction::Brackets(_, inner, _) => inner,
///     }
/// }
/// assert_eq!(lisp(Reduction::Infix("a".into(), '+', "b".into())), "(+ a b)");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reduction<V, O> {
    /// A prefix operator and its operand.
    Prefix(O, V),
    /// An infix operator between its operands.
    Infix(V, O, V),
    /// A pair of brackets around what they hold.
    Brackets(O, V, O),
}
