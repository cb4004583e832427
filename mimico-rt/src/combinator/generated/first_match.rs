//! What drops choices: cuts, lookahead and tokens.

use alloc::vec::Vec;
use core::cmp::Reverse;

use super::{Parser, Shape};
use crate::combinator::choice;
use crate::combinator::shape::Flow;

/// Drops the choices opened since the start of the innermost [`cut_scope`], or of the innermost
/// round of a repetition.
pub fn cut<'a, 'input: 'a>() -> Parser<'a, 'input, ()> {
    valueless(Shape::test(|search| {
        search.commit(search.place.cut_height);
        true
    }))
}

pub fn cut_scope<'a, 'input: 'a, T: 'a>(parser: Parser<'a, 'input, T>) -> Parser<'a, 'input, T> {
    let open = Shape::test(|search| {
        search.place.cut_height = search.point().choices;
        true
    });
    parser.reshaped(|shape| {
        open.then(shape).around(|search, before| {
            search.place.cut_height = before.place.cut_height;
            Flow::Matched
        })
    })
}

pub fn ahead<'a, 'input: 'a, T: 'a>(parser: Parser<'a, 'input, T>) -> Parser<'a, 'input, ()> {
    valueless(Shape::test(move |search| search.look(&parser.shape).is_some()))
}

pub fn not_ahead<'a, 'input: 'a, T: 'a>(parser: Parser<'a, 'input, T>) -> Parser<'a, 'input, ()> {
    valueless(Shape::test(move |search| search.look(&parser.shape).is_none()))
}

/// The first match of a token whose value is never built.
pub fn scanned<'a, 'input: 'a, T: 'a>(parser: Parser<'a, 'input, T>) -> Parser<'a, 'input, ()> {
    let shape = Shape::test(move |search| search.look(&parser.shape).map(|end| search.take(end)).is_some());
    Parser::new(shape, |reader| {
        reader.take();
        Ok(())
    })
}

/// The parser whose first match is the longest, the earliest on a tie.
pub fn longest<'a, 'input: 'a, T: 'a>(
    parsers: impl IntoIterator<Item = Parser<'a, 'input, T>>,
) -> Parser<'a, 'input, T> {
    let parsers: Vec<_> = parsers.into_iter().collect();
    let shapes: Vec<_> = parsers.iter().map(|parser| parser.shape.clone()).collect();
    choice(parsers).reshaped(|_| {
        Shape::step(move |search| {
            let ends = shapes.iter().enumerate().filter_map(|(way, shape)| Some((search.probe(shape)?, Reverse(way))));
            let Some((_, Reverse(way))) = ends.max() else { return Flow::Failed };
            search.trail.push(way);
            Flow::Enter(shapes[way].clone())
        })
    })
}

fn valueless<'a, 'input: 'a>(shape: Shape<'a, 'input>) -> Parser<'a, 'input, ()> {
    Parser::new(shape, |_| Ok(()))
}
