//! `chumsky` over bytes with one fold per precedence level.

use chumsky::prelude::*;

use super::literal;

pub fn eval(src: &str) -> Option<i64> {
    expr().parse(src.as_bytes()).into_output()
}

fn expr<'a>() -> impl Parser<'a, &'a [u8], i64> {
    recursive(|expr| {
        let digits = any().filter(u8::is_ascii_digit).repeated().at_least(1);
        let atom = digits
            .to_slice()
            .map(literal)
            .or(expr.delimited_by(just(b'('), just(b')')))
            .padded_by(just(b' ').repeated());
        let product = atom.clone().foldl(just(b'*').ignore_then(atom).repeated(), i64::wrapping_mul);
        let sign = any().filter(|b| matches!(b, b'+' | b'-'));
        product.clone().foldl(sign.then(product).repeated(), |a, (op, b)| {
            if op == b'+' { a.wrapping_add(b) } else { a.wrapping_sub(b) }
        })
    })
}
