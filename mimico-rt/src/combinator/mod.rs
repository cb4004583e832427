//! Parser combinators, for parsers that are written by hand.
//!
//! A [`Parser`] has a *list of successes*: every way in which it matches a prefix of the input, in
//! the order of its alternatives, with repetitions longest first. The list is lazy, and so are the
//! values in it: a function given to [`map`](Parser::map) runs only for a result that is delivered.
//! Values need no `Clone`, and a long list costs heap, not stack.
//!
//! ```
//! use mimico_rt::combinator::{Parser, recursive, satisfy, symbol};
//!
//! fn arithmetic<'a>() -> Parser<'a, &'a str, u32> {
//!     recursive(|sum| {
//!         let digit = satisfy(|c: char| c.is_ascii_digit()).map(|c| c as u32 - '0' as u32);
//!         let bracketed = symbol('(').ignore_then(sum).then_ignore(symbol(')'));
//!         digit.or(bracketed).operators(&[('*', |a, b| a * b)]).operators(&[('+', |a, b| a + b)])
//!     })
//! }
//!
//! assert_eq!(arithmetic().parse("2*(3+4)"), Some(14));
//! assert_eq!(arithmetic().parses("1+2").collect::<Vec<_>>(), [(3, ""), (1, "+2")]);
//! ```
//!
//! # Two monads, one vocabulary
//!
//! [`succeed`], [`and_then`](Parser::and_then), [`fail`] and [`or`](Parser::or) are return, bind,
//! zero and plus. How a parser is run decides which monad they belong to:
//!
//! | Run with | A choice that has matched | Results |
//! |---|---|---|
//! | [`parses`](Parser::parses), [`parse_all`](Parser::parse_all), [`parse`](Parser::parse) | is taken up again when what follows fails | a list |
//! | [`parse_deterministic`](Parser::parse_deterministic) | is final | at most one |
//!
//! Nothing is memoized, so backtracking may take exponential time.

mod checkpoint;
mod compose;
#[doc(hidden)]
pub(crate) mod generated;
mod input;
mod primitive;
mod reader;
mod repeat;
mod search;

use alloc::boxed::Box;
use alloc::rc::Rc;
use core::{fmt, iter};

pub use input::Input;
pub use primitive::{choice, end, epsilon, fail, literal, recursive, satisfy, succeed, symbol};
use reader::Reader;
use search::shape::{Link, Shape};
use search::{Backtracker, Stuck};

use crate::scan::Walk;

/// Matches an input `I`, which is `&str` or a slice, and yields a `T`.
///
/// `'a` is how long the things last that it borrows, the input among them. A clone is cheap.
///
/// ```
/// use mimico_rt::combinator::{Parser, literal};
///
/// fn boolean<'a>() -> Parser<'a, &'a str, bool> {
///     literal("true").to(true).or(literal("false").to(false))
/// }
///
/// assert_eq!(boolean().parse("false"), Some(false));
/// ```
#[must_use = "a parser does nothing until it is run"]
pub struct Parser<'a, I, T> {
    /// What it matches. The search runs this alone, and leaves the derivation: the branches that it took.
    shape: Shape<'a, I>,
    /// Makes the value of a match from its derivation.
    build: Rc<Link<Build<'a, I, T>>>,
}

type Build<'a, I, T> = Box<dyn Fn(&mut Reader<'_, 'a, I>) -> Walk<T> + 'a>;

impl<'a, I: Input + 'a, T: 'a> Parser<'a, I, T> {
    /// The list of successes: each value, with the input that is left after it.
    ///
    /// ```
    /// use mimico_rt::combinator::symbol;
    ///
    /// let counts = symbol('a').many().map(|found| found.len());
    /// assert_eq!(counts.parses("aab").collect::<Vec<_>>(), [(2, "b"), (1, "ab"), (0, "aab")]);
    /// ```
    pub fn parses(&self, input: I) -> impl Iterator<Item = (T, I)> + use<'a, I, T> {
        let (parser, mut search) = (self.clone(), Backtracker::new(&self.shape, input));
        iter::from_fn(move || parser.next_success(&mut search)).fuse()
    }

    /// The value of every parse of the whole input.
    ///
    /// ```
    /// use mimico_rt::combinator::symbol;
    ///
    /// let halves = symbol('a').many().text().then(symbol('a').many().text());
    /// assert_eq!(halves.parse_all("aa").collect::<Vec<_>>(), [("aa", ""), ("a", "a"), ("", "aa")]);
    /// ```
    pub fn parse_all(&self, input: I) -> impl Iterator<Item = T> + use<'a, I, T> {
        self.clone().then_ignore(end()).parses(input).map(|(value, _)| value)
    }

    /// The value of the first parse of the whole input.
    ///
    /// ```
    /// use mimico_rt::combinator::literal;
    ///
    /// let verb = literal("go").or(literal("gone"));
    /// assert_eq!(verb.parse("gone"), Some("gone"));
    /// assert_eq!(verb.parse("gon"), None);
    /// ```
    pub fn parse(&self, input: I) -> Option<T> {
        self.parse_all(input).next()
    }

    /// Runs the parser in the deterministic monad, and gives its value and the input that is left.
    ///
    /// A choice tries its next alternative only if the one before fails by itself, and a
    /// repetition gives nothing back.
    ///
    /// ```
    /// use mimico_rt::combinator::{end, literal};
    ///
    /// let verb = literal("go").or(literal("gone"));
    /// assert_eq!(verb.parse_deterministic("gone"), Some(("go", "ne")));
    /// assert_eq!(verb.then(end()).parse_deterministic("gone"), None);
    /// ```
    pub fn parse_deterministic(&self, input: I) -> Option<(T, I)> {
        self.next_success(&mut Backtracker::deterministic(&self.shape, input))
    }

    fn next_success(&self, search: &mut Backtracker<'a, I>) -> Option<(T, I)> {
        let found = search.next_match().map(|is_found| is_found.then(|| search.reader().value(self).ok()).flatten());
        assert!(search.out_of_stack_at.get().is_none(), "the input is too deep for the call stack of WebAssembly");
        match found {
            Ok(value) => Some((value?, search.rest())),
            Err(Stuck) => panic!("a recursive parser calls itself without taking input: it is left-recursive"),
        }
    }

    fn new(shape: Shape<'a, I>, build: impl Fn(&mut Reader<'_, 'a, I>) -> Walk<T> + 'a) -> Self {
        Self { shape, build: Rc::new(Link::new(Box::new(build))) }
    }

    /// The same value, from a shape that leaves the same derivation.
    fn reshaped(self, change: impl FnOnce(Shape<'a, I>) -> Shape<'a, I>) -> Self {
        Self { shape: change(self.shape), build: self.build }
    }
}

impl<I, T> Clone for Parser<'_, I, T> {
    fn clone(&self) -> Self {
        Self { shape: self.shape.clone(), build: self.build.clone() }
    }
}

impl<I, T> fmt::Debug for Parser<'_, I, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Parser").finish_non_exhaustive()
    }
}
