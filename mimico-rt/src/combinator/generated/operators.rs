//! Precedence: which operators the fold of a left-recursive rule may take. The higher a level, the
//! tighter it binds.

use super::{Parser, Shape};
use crate::combinator::checkpoint::{Levels, NO_LEVEL};
use crate::combinator::search::shape::Flow;
use crate::ids::Level;

/// The maximum binding power after a looser operand, until input follows it.
const UNFOLLOWED: Level = Level::MAX - 1;

/// An infix or postfix operator of this level.
pub fn operator<'a, 'input: 'a, T: 'a>(level: Level, parser: Parser<'a, 'input, T>) -> Parser<'a, 'input, T> {
    let admit = Shape::test(move |search| {
        let levels = &mut search.place.levels;
        let is_allowed = (levels.min_power..levels.max_power).contains(&level) && level != levels.banned;
        (levels.banned, levels.prefix_power) = (NO_LEVEL, level);
        if level < levels.looser_than {
            levels.looser_than = 0;
        }
        is_allowed
    });
    parser.reshaped(|shape| admit.then(shape))
}

/// A prefix operator that may be too loose to stand after an empty operator.
pub fn prefix<'a, 'input: 'a, T: 'a>(level: Level, parser: Parser<'a, 'input, T>) -> Parser<'a, 'input, T> {
    parser.reshaped(|shape| Shape::test(move |search| level >= search.place.levels.prefix_power).then(shape))
}

/// An operator that no other of its level may follow.
pub fn non_associative<'a, 'input: 'a, T: 'a>(level: Level, parser: Parser<'a, 'input, T>) -> Parser<'a, 'input, T> {
    let ban = Shape::test(move |search| {
        search.place.levels.banned = level;
        true
    });
    parser.reshaped(|shape| shape.then(ban))
}

/// An operator that does not end in a looser operand.
pub fn followed<'a, 'input: 'a, T: 'a>(parser: Parser<'a, 'input, T>) -> Parser<'a, 'input, T> {
    parser.reshaped(|shape| shape.then(Shape::test(|search| search.place.levels.max_power != UNFOLLOWED)))
}

/// An operand that holds an operator below `min_power`.
pub(super) fn looser<'a, 'input: 'a>(shape: Shape<'a, 'input>, min_power: Level) -> Shape<'a, 'input> {
    let ask = Shape::test(move |search| {
        search.place.levels.looser_than = min_power;
        true
    });
    let has_taken = Shape::test(|search| search.place.levels.looser_than == 0);
    called(ask.then(shape).then(has_taken), Some(0)).then(Shape::test(|search| {
        search.place.levels.max_power = UNFOLLOWED;
        true
    }))
}

/// A call with levels of its own: an operand if it has a `min_power`, and else a whole expression.
pub(super) fn called<'a, 'input: 'a>(shape: Shape<'a, 'input>, min_power: Option<Level>) -> Shape<'a, 'input> {
    let enter = Shape::test(move |search| {
        let prefix_power = if min_power.is_some() { search.place.levels.prefix_power } else { 0 };
        search.place.levels = Levels { min_power: min_power.unwrap_or(0), prefix_power, ..Levels::default() };
        true
    });
    enter.then(shape).around(move |search, before| {
        let mut levels = before.place.levels;
        if search.place.pos > before.place.pos {
            levels.pass_input();
        }
        // The caller may not take an operator that its operand has passed over.
        if let Some(min_power) = min_power {
            levels.max_power = search.place.levels.max_power.min(min_power);
        }
        search.place.levels = levels;
        Flow::Matched
    })
}
