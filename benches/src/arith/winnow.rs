//! `winnow` over bytes with one fold per precedence level.

use winnow::combinator::{delimited, dispatch, fail, peek, preceded, repeat, terminated};
use winnow::error::EmptyError;
use winnow::prelude::*;
use winnow::token::{any, one_of, take_while};

use super::literal;

type Result<T> = winnow::Result<T, EmptyError>;

pub fn eval(src: &str) -> Option<i64> {
    sum.parse(src.as_bytes()).ok()
}

fn spaces(input: &mut &[u8]) -> Result<()> {
    take_while(0.., b' ').void().parse_next(input)
}

fn sum(input: &mut &[u8]) -> Result<i64> {
    let first = product(input)?;
    repeat(0.., (one_of((b'+', b'-')), product))
        .fold(
            move || first,
            |a, (op, b)| {
                if op == b'+' { a.wrapping_add(b) } else { a.wrapping_sub(b) }
            },
        )
        .parse_next(input)
}

fn product(input: &mut &[u8]) -> Result<i64> {
    let first = atom(input)?;
    repeat(0.., preceded(b'*', atom)).fold(move || first, i64::wrapping_mul).parse_next(input)
}

fn atom(input: &mut &[u8]) -> Result<i64> {
    let bare = dispatch! { peek(any);
        b'0'..=b'9' => take_while(1.., b'0'..=b'9').map(literal),
        b'(' => preceded(any, terminated(sum, b')')),
        _ => fail,
    };
    delimited(spaces, bare, spaces).parse_next(input)
}
