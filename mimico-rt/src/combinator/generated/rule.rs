//! Rules that call each other, and the fold that stands for left recursion.

use alloc::rc::Rc;
use alloc::vec::Vec;
use core::cell::{Cell, OnceCell};

use super::operators::{called, looser};
use super::{Parser, Reader, Shape};
use crate::combinator::primitive::stand_in;
use crate::combinator::search::shape::Iterations;
use crate::scan::Stop;
use crate::search::plan::program::Level;

/// A rule, which can be called before it is defined. It must outlive its calls.
pub struct Definition<'a, 'input, T>(Rc<OnceCell<Parser<'a, 'input, T>>>);

impl<T> Default for Definition<'_, '_, T> {
    fn default() -> Self {
        Self(Rc::default())
    }
}

impl<'a, 'input: 'a, T: 'a> Definition<'a, 'input, T> {
    pub fn define(&self, parser: Parser<'a, 'input, T>) {
        self.0.get_or_init(|| parser);
    }

    pub fn call(&self) -> Parser<'a, 'input, T> {
        stand_in(&self.0)
    }

    /// Calls a rule with operators, which may hold them all.
    pub fn whole(&self) -> Parser<'a, 'input, T> {
        self.call().reshaped(|shape| called(shape, None))
    }

    /// Calls a rule with operators, which may hold those from this level up.
    pub fn operand(&self, min_power: Level) -> Parser<'a, 'input, T> {
        self.call().reshaped(|shape| called(shape, Some(min_power)))
    }

    /// Calls a rule with operators, which must hold one below this level. Input must follow the call:
    /// see [`super::followed`].
    pub fn looser_than(&self, min_power: Level) -> Parser<'a, 'input, T> {
        self.call().reshaped(|shape| looser(shape, min_power))
    }
}

/// What has been parsed of a left-recursive rule, on its way to the alternative that goes on from it.
pub struct Left<T>(Rc<Cell<Option<T>>>);

impl<T> Default for Left<T> {
    fn default() -> Self {
        Self(Rc::default())
    }
}

impl<T> Left<T> {
    /// Matches nothing, and yields the value so far.
    pub fn value<'a, 'input: 'a>(&self) -> Parser<'a, 'input, T>
    where
        T: 'a,
    {
        let slot = self.0.clone();
        Parser::new(Shape::test(|_| true), move |reader| {
            reader.start = reader.at.pos;
            slot.take().ok_or(Stop::Mismatch)
        })
    }

    /// The value of `parser` is the value so far for what follows it.
    pub fn becomes<'a, 'input: 'a>(&self, parser: Parser<'a, 'input, T>) -> Parser<'a, 'input, ()>
    where
        T: 'a,
    {
        let left = Self(self.0.clone());
        Parser::new(parser.shape.clone(), move |reader| {
            let start = reader.start;
            let value = reader.value(&parser)?;
            left.hand_on(reader, start, value);
            Ok(())
        })
    }

    fn hand_on(&self, reader: &mut Reader<'_, '_, '_>, start: usize, value: T) {
        self.0.set(Some(value));
        reader.start = start;
    }
}

/// `head tail*`, where each tail gets the value so far from `left`, and yields the next.
pub fn fold_left<'a, 'input: 'a, T: 'a>(
    left: &Left<T>,
    head: Parser<'a, 'input, T>,
    tail: Parser<'a, 'input, T>,
) -> Parser<'a, 'input, T> {
    let left = Left(left.0.clone());
    Parser::new(head.shape.clone().then(tail.clone().many().shape), move |reader| {
        let start = reader.start;
        let mut value = reader.value(&head)?;
        while reader.iteration().is_some() {
            left.hand_on(reader, start, value);
            value = reader.value(&tail)?;
        }
        Ok(value)
    })
}

/// From `min` to `max` matches, the most first.
pub fn repeat<'a, 'input: 'a, T: 'a>(
    parser: Parser<'a, 'input, T>,
    min: usize,
    max: Option<usize>,
) -> Parser<'a, 'input, Vec<T>> {
    parser.repeat(None, Iterations { min, max, is_shortest_first: false })
}

/// From `min` to `max` matches, the fewest first.
pub fn shortest<'a, 'input: 'a, T: 'a>(
    parser: Parser<'a, 'input, T>,
    min: usize,
    max: Option<usize>,
) -> Parser<'a, 'input, Vec<T>> {
    parser.repeat(None, Iterations { min, max, is_shortest_first: true })
}
