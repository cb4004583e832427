//! The parsers that others are made of.

use alloc::rc::{Rc, Weak};
use alloc::vec::Vec;
use core::cell::OnceCell;

use super::search::shape::{Node, Shape};
use super::{Input, Parser};
use crate::scan::Stop;

/// Matches nothing, once.
///
/// ```
/// use mimico_rt::combinator::epsilon;
///
/// assert_eq!(epsilon().parses("ab").collect::<Vec<_>>(), [((), "ab")]);
/// ```
pub fn epsilon<'a, I: Input + 'a>() -> Parser<'a, I, ()> {
    succeed(())
}

/// Matches nothing, once, and yields `value`. This is the monad's return.
///
/// ```
/// use mimico_rt::combinator::{succeed, symbol};
///
/// let sign = symbol('-').to(-1).or(succeed(1));
/// assert_eq!(sign.parse(""), Some(1));
/// ```
pub fn succeed<'a, I: Input + 'a, T: Clone + 'a>(value: T) -> Parser<'a, I, T> {
    Parser::new(Shape::test(|_| true), move |_| Ok(value.clone()))
}

/// Never matches. This is the monad's zero.
///
/// ```
/// use mimico_rt::combinator::fail;
///
/// assert_eq!(fail().parse(""), None::<u8>);
/// ```
pub fn fail<'a, I: Input + 'a, T: 'a>() -> Parser<'a, I, T> {
    Parser::new(Shape::test(|_| false), |_| Err(Stop::Mismatch))
}

/// Matches one symbol that `accepts` is true of, and yields it.
///
/// ```
/// use mimico_rt::combinator::satisfy;
///
/// assert_eq!(satisfy(char::is_alphabetic).parse("é"), Some('é'));
/// assert_eq!(satisfy(|number: &i32| number % 2 == 0).parse(&[4][..]), Some(&4));
/// ```
pub fn satisfy<'a, I: Input<Symbol = S> + 'a, S: 'a>(accepts: impl Fn(S) -> bool + 'a) -> Parser<'a, I, S> {
    let shape = Shape::terminal(move |input: I, pos| {
        let (symbol, end) = input.symbol_at(pos)?;
        accepts(symbol).then_some(end)
    });
    Parser::new(shape, |reader| {
        let (symbol, _) = reader.input.symbol_at(reader.take().start).ok_or(Stop::Mismatch)?;
        Ok(symbol)
    })
}

/// Matches this symbol, and yields the one in the input.
///
/// ```
/// use mimico_rt::combinator::symbol;
///
/// assert_eq!(symbol('a').parse("a"), Some('a'));
/// assert_eq!(symbol(&7).parse(&[8][..]), None);
/// ```
pub fn symbol<'a, I: Input<Symbol = S> + 'a, S: PartialEq + 'a>(wanted: S) -> Parser<'a, I, S> {
    satisfy(move |found| found == wanted)
}

/// Matches these symbols in a row, and yields that piece of the input.
///
/// ```
/// use mimico_rt::combinator::literal;
///
/// assert_eq!(literal("let").parses("letter").next(), Some(("let", "ter")));
/// assert!(literal(&b"GET"[..]).parse(b"GET").is_some());
/// ```
pub fn literal<'a, I: Input<Symbol: PartialEq> + 'a>(symbols: I) -> Parser<'a, I, I> {
    terminal(move |input: I, mut pos| {
        let mut compared = 0;
        while let Some((wanted, next)) = symbols.symbol_at(compared) {
            (_, pos) = input.symbol_at(pos).filter(|(found, _)| *found == wanted)?;
            compared = next;
        }
        Some(pos)
    })
}

/// Matches the end of the input.
///
/// ```
/// use mimico_rt::combinator::{end, symbol};
///
/// let line_end = symbol('\n').to(()).or(end());
/// assert_eq!(line_end.parses("").count(), 1);
/// assert_eq!(line_end.parses("a").count(), 0);
/// ```
pub fn end<'a, I: Input + 'a>() -> Parser<'a, I, ()> {
    Parser::new(Shape::test(|search| search.place.pos == I::end_offset(search.input)), |_| Ok(()))
}

/// The successes of each parser, one list after the other.
///
/// ```
/// use mimico_rt::combinator::{choice, literal};
///
/// let operator = choice(["<", "<=", "="].map(literal));
/// assert_eq!(operator.parses("<=").collect::<Vec<_>>(), [("<", "="), ("<=", "")]);
/// ```
pub fn choice<'a, I: Input + 'a, T: 'a>(parsers: impl IntoIterator<Item = Parser<'a, I, T>>) -> Parser<'a, I, T> {
    let parsers: Vec<_> = parsers.into_iter().collect();
    Parser::new(Shape::of(Node::Choice(parsers.iter().map(|parser| parser.shape.clone()).collect())), move |reader| {
        let branch = reader.branch();
        reader.value(&parsers[branch])
    })
}

/// A parser that uses itself. `define` gets a stand-in for the parser that it is to return.
///
/// For parsers that use each other, put one `recursive` inside the other.
///
/// # Panics
///
/// Running the parser panics if it goes on calling itself without taking input: write left
/// recursion with [`chain_left`](Parser::chain_left). Running the stand-in by itself panics before
/// `define` has returned, and after the result has been dropped.
///
/// ```
/// use mimico_rt::combinator::{recursive, succeed, symbol};
///
/// let depth = recursive(|depth| {
///     symbol('(').ignore_then(depth).then_ignore(symbol(')')).map(|inner| inner + 1).or(succeed(0))
/// });
/// assert_eq!(depth.parse("((()))"), Some(3));
/// ```
pub fn recursive<'a, I: Input + 'a, T: 'a>(
    define: impl FnOnce(Parser<'a, I, T>) -> Parser<'a, I, T>,
) -> Parser<'a, I, T> {
    let definition = Rc::new(OnceCell::new());
    let parser = define(stand_in(&definition));
    let parser = definition.get_or_init(|| parser).clone();
    // A parser that only looks at this one, as at white space, keeps its shape and nothing else.
    let shape = Shape::step(move |search| search.call(&defined(&definition).shape));
    Parser { shape, build: parser.build }
}

pub(super) type Definition<'a, I, T> = Rc<OnceCell<Parser<'a, I, T>>>;

/// It does not own the definition, which holds it: a cycle would never be freed.
pub(super) fn stand_in<'a, I: Input + 'a, T: 'a>(definition: &Definition<'a, I, T>) -> Parser<'a, I, T> {
    let upgrade = |weak: &Weak<_>| weak.upgrade().expect("the stand-in of a recursive parser has outlived it");
    let (for_shape, for_value) = (Rc::downgrade(definition), Rc::downgrade(definition));
    Parser::new(Shape::step(move |search| search.call(&defined(&upgrade(&for_shape)).shape)), move |reader| {
        reader.value(defined(&upgrade(&for_value)))
    })
}

fn defined<'d, 'a, I, T>(definition: &'d Definition<'a, I, T>) -> &'d Parser<'a, I, T> {
    definition.get().expect("a recursive parser is run before it is defined")
}

/// Takes the input up to the offset that `end_from` finds, and yields it.
pub(super) fn terminal<'a, I: Input + 'a>(end_from: impl Fn(I, usize) -> Option<usize> + 'a) -> Parser<'a, I, I> {
    Parser::new(Shape::terminal(end_from), |reader| Ok(reader.input.between(reader.take())))
}
