//! The terminals of a grammar that are more than symbols in a row.

use super::{Parser, Shape};
use crate::combinator::primitive::terminal;
use crate::combinator::satisfy;
use crate::combinator::search::shape::Flow;
use crate::scan::{Scanner, Stop, Walk, is_same_in_any_case};
use crate::search::plan::program::Class;

/// A literal that no letter, digit or `_` follows.
pub fn word<'a, 'input: 'a>(text: &'static str) -> Parser<'a, 'input, &'input str> {
    scanned_by(move |scanner| scanner.word(text))
}

pub fn any_case<'a, 'input: 'a>(text: &'static str) -> Parser<'a, 'input, &'input str> {
    scanned_by(move |scanner| scanner.any_case(text))
}

pub fn any_case_word<'a, 'input: 'a>(text: &'static str) -> Parser<'a, 'input, &'input str> {
    scanned_by(move |scanner| scanner.any_case_word(text))
}

pub fn byte_order_mark<'a, 'input: 'a>() -> Parser<'a, 'input, &'input str> {
    scanned_by(|scanner| {
        scanner.byte_order_mark();
        Ok(())
    })
}

pub fn class<'a, 'input: 'a>(class: &'static Class<'static>) -> Parser<'a, 'input, char> {
    satisfy(|c| class.contains(c))
}

/// The predefined `n`.
pub fn number<'a, 'input: 'a>() -> Parser<'a, 'input, i64> {
    Parser::new(scanned_by(Scanner::digits).shape, |reader| {
        let start = reader.take().start;
        reader.check(start, reader.text(start).parse().map_err(Into::into))
    })
}

/// A hand-written parser. It is pure, so it gives its value when it is called again.
pub fn external<'a, 'input: 'a, T: 'a>(parser: fn(&'input str) -> Option<(T, usize)>) -> Parser<'a, 'input, T> {
    let shape = Shape::terminal(move |input, pos| {
        let (_, length) = parser(&input[pos..])?;
        input[pos..].is_char_boundary(length).then(|| pos + length)
    });
    Parser::new(shape, move |reader| Ok(parser(&reader.input[reader.take().start..]).ok_or(Stop::Mismatch)?.0))
}

/// The parser, unless it has matched one of `words`, or one of `in_any_case`.
pub fn except<'a, 'input: 'a, T: 'a>(
    parser: Parser<'a, 'input, T>,
    words: &'static [&'static str],
    in_any_case: &'static [&'static str],
) -> Parser<'a, 'input, T> {
    parser.reshaped(|shape| {
        shape.around(move |search, before| {
            let taken = &search.input[before.place.pos..search.place.pos];
            let is_listed = words.contains(&taken) || in_any_case.iter().any(|word| is_same_in_any_case(taken, word));
            Flow::matched_if(!is_listed)
        })
    })
}

fn scanned_by<'a, 'input: 'a>(scan: impl Fn(&mut Scanner<'input>) -> Walk<()> + 'a) -> Parser<'a, 'input, &'input str> {
    terminal(move |input, pos| {
        let mut scanner = Scanner::new(input);
        scanner.pos = pos;
        scan(&mut scanner).ok().map(|()| scanner.pos)
    })
}
