//! Choice, sequence and bind, and what changes a parser's value.

use alloc::rc::Rc;
use core::cell::Cell;

use super::reader::{Bound, Position};
use super::search::shape::{Flow, Shape};
use super::{Input, Parser, choice};
use crate::scan::Stop;

impl<'a, I: Input + 'a, T: 'a> Parser<'a, I, T> {
    /// This parser's successes, then those of `other`. This is the monad's plus.
    ///
    /// ```
    /// use mimico_rt::combinator::literal;
    ///
    /// let verb = literal("go").or(literal("gone"));
    /// assert_eq!(verb.parses("gone").collect::<Vec<_>>(), [("go", "ne"), ("gone", "")]);
    /// ```
    pub fn or(self, other: Self) -> Self {
        choice([self, other])
    }

    /// This parser, then `next`. It yields both values.
    ///
    /// ```
    /// use mimico_rt::combinator::symbol;
    ///
    /// assert_eq!(symbol('a').then(symbol('b')).parse("ab"), Some(('a', 'b')));
    /// ```
    pub fn then<U: 'a>(self, next: Parser<'a, I, U>) -> Parser<'a, I, (T, U)> {
        let shape = self.shape.clone().then(next.shape.clone());
        Parser::new(shape, move |reader| Ok((reader.value(&self)?, reader.value(&next)?)))
    }

    /// This parser, then `next`. It yields the first value.
    ///
    /// ```
    /// use mimico_rt::combinator::symbol;
    ///
    /// assert_eq!(symbol('a').then_ignore(symbol(';')).parse("a;"), Some('a'));
    /// ```
    pub fn then_ignore<U: 'a>(self, next: Parser<'a, I, U>) -> Self {
        Parser::new(self.shape.clone().then(next.shape.clone()), move |reader| {
            let value = reader.value(&self)?;
            reader.value(&next)?;
            Ok(value)
        })
    }

    /// This parser, then `next`. It yields the second value.
    ///
    /// ```
    /// use mimico_rt::combinator::symbol;
    ///
    /// assert_eq!(symbol('#').ignore_then(symbol('a')).parse("#a"), Some('a'));
    /// ```
    pub fn ignore_then<U: 'a>(self, next: Parser<'a, I, U>) -> Parser<'a, I, U> {
        Parser::new(self.shape.clone().then(next.shape.clone()), move |reader| {
            reader.value(&self)?;
            reader.value(&next)
        })
    }

    /// Yields what `change` makes of the value. It runs once for each result that is delivered.
    ///
    /// ```
    /// use mimico_rt::combinator::symbol;
    ///
    /// assert_eq!(symbol('a').map(|c| c.to_ascii_uppercase()).parse("a"), Some('A'));
    /// ```
    pub fn map<U: 'a>(self, change: impl Fn(T) -> U + 'a) -> Parser<'a, I, U> {
        Parser::new(self.shape.clone(), move |reader| Ok(change(reader.value(&self)?)))
    }

    /// Yields `value` in place of its own.
    ///
    /// ```
    /// use mimico_rt::combinator::literal;
    ///
    /// assert_eq!(literal("dozen").to(12).parse("dozen"), Some(12));
    /// ```
    pub fn to<U: Clone + 'a>(self, value: U) -> Parser<'a, I, U> {
        self.map(move |_| value.clone())
    }

    /// Yields the piece of the input that it matched, without the white space after a last
    /// [`lexeme`](Self::lexeme).
    ///
    /// ```
    /// use mimico_rt::combinator::satisfy;
    ///
    /// let word = satisfy(char::is_alphabetic).many1().text();
    /// assert_eq!(word.parses("to be").next(), Some(("to", " be")));
    /// ```
    pub fn text(self) -> Parser<'a, I, I> {
        Parser::new(self.shape.clone(), move |reader| {
            let start = reader.start();
            reader.value(&self)?;
            Ok(reader.text(start))
        })
    }

    /// This parser, then the one that `next` makes of its value. This is the monad's bind.
    ///
    /// The search needs that value, so it is built for each success of this parser that the search
    /// comes to, whether or not a result is delivered in the end.
    ///
    /// ```
    /// use mimico_rt::combinator::{satisfy, symbol};
    ///
    /// let twice = satisfy(|_| true).and_then(symbol);
    /// assert_eq!(twice.parse("xx"), Some('x'));
    /// assert_eq!(twice.parse("xy"), None);
    /// ```
    pub fn and_then<U: 'a>(self, next: impl Fn(T) -> Parser<'a, I, U> + 'a) -> Parser<'a, I, U> {
        let slot = Rc::new(Cell::new(None));
        let built = slot.clone();
        // The derivation starts with the number of the parser that is bound, once that is known.
        let reserve = Shape::test(|search| {
            search.derivation.push(0);
            true
        });
        let shape = reserve.then(self.shape.clone()).around(move |search, before| {
            let mut reader = search.reader();
            reader.seek(Position { read: before.derivation + 1, ..before.position() });
            let Ok(value) = reader.value(&self) else { return Flow::Failed };
            let (next, slot) = (next(value), slot.clone());
            let (shape, from) = (next.shape.clone(), search.point().position());
            search.derivation[before.derivation] = search.bound.len();
            search.bound.push(Bound::new(from, move |reader| reader.value(&next).map(|value| slot.set(Some(value)))));
            Flow::Enter(shape)
        });
        Parser::new(shape, move |reader| {
            reader.follow_bound()?;
            built.take().ok_or(Stop::Mismatch)
        })
    }

    /// Only the first success.
    ///
    /// ```
    /// use mimico_rt::combinator::symbol;
    ///
    /// let run = symbol('a').many().text().first();
    /// assert_eq!(run.parses("aab").collect::<Vec<_>>(), [("aa", "b")]);
    /// ```
    pub fn first(self) -> Self {
        self.reshaped(|shape| {
            shape.around(|search, before| {
                search.commit(before.choices);
                Flow::Matched
            })
        })
    }

    /// This parser, then the first match of `white_space` if it has one. White space is never
    /// given back, and its value is never built.
    ///
    /// ```
    /// use mimico_rt::combinator::{literal, symbol};
    ///
    /// let word = |text| literal(text).lexeme(symbol(' ').many());
    /// assert_eq!(word("end").then(word("if")).parse("end  if "), Some(("end", "if")));
    /// ```
    pub fn lexeme<U: 'a>(self, white_space: Parser<'a, I, U>) -> Self {
        let white_space = white_space.shape;
        let skip = Shape::test(move |search| {
            let end = search.look(&white_space).unwrap_or(search.place.pos);
            search.skip(end);
            true
        });
        Parser::new(self.shape.clone().then(skip), move |reader| {
            let value = reader.value(&self)?;
            reader.skip();
            Ok(value)
        })
    }
}
