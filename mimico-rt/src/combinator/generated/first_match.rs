//! What drops choices: cuts, lookahead and tokens.

use alloc::vec::Vec;
use core::cmp::Reverse;

use super::{Parser, Shape};
use crate::combinator::choice;
use crate::combinator::search::shape::Flow;
use crate::search::plan::program::{Program, RuleId};
use crate::search::{Search, Taping};

/// Drops the choices opened since the start of the innermost [`cut_scope`], or of the innermost
/// iteration of a repetition.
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
    valueless(Shape::test(move |search| search.prediction(&parser.shape).is_some()))
}

pub fn not_ahead<'a, 'input: 'a, T: 'a>(parser: Parser<'a, 'input, T>) -> Parser<'a, 'input, ()> {
    valueless(Shape::test(move |search| search.prediction(&parser.shape).is_none()))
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
            let ends = shapes
                .iter()
                .enumerate()
                .filter_map(|(branch, shape)| Some((search.prediction(shape)?, Reverse(branch))));
            let Some((_, Reverse(branch))) = ends.max() else { return Flow::Failed };
            search.derivation.push(branch);
            Flow::Enter(shapes[branch].clone())
        })
    })
}

/// The longest of all the parser's matches, the earliest on a tie. It is this `rule` of the program, which
/// can mostly tell where that ends without going through every derivation.
pub fn longest_of<'a, 'input: 'a, T: 'a>(
    parser: Parser<'a, 'input, T>,
    program: &'static Program<'static>,
    rule: RuleId,
) -> Parser<'a, 'input, T> {
    parser.reshaped(|shape| {
        Shape::test(move |search| {
            let told = (!program.rule(rule).shares_tape)
                .then(|| Search::new(program, search.input, Taping::Nothing).token_end(search.place.pos, rule).ok());
            let longest = told.flatten().unwrap_or_else(|| {
                let mut longest = None;
                search.take_match(&shape, |end| {
                    longest = longest.max(Some(end));
                    false
                });
                longest
            });
            longest.is_some_and(|longest| search.take_match(&shape, |end| end == longest))
        })
    })
}

/// The parser, unless one of the `rivals` matches more.
pub fn unrivalled<'a, 'input: 'a, T: 'a, const N: usize>(
    parser: Parser<'a, 'input, T>,
    rivals: [Parser<'a, 'input, ()>; N],
) -> Parser<'a, 'input, T> {
    parser.reshaped(|shape| {
        shape.around(move |search, before| {
            let end = core::mem::replace(&mut search.place.pos, before.place.pos);
            let is_outrun = rivals.iter().any(|rival| search.look(&rival.shape) > Some(end));
            search.place.pos = end;
            Flow::matched_if(!is_outrun)
        })
    })
}

fn valueless<'a, 'input: 'a>(shape: Shape<'a, 'input>) -> Parser<'a, 'input, ()> {
    Parser::new(shape, |_| Ok(()))
}
