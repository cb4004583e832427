//! `chumsky` over bytes with the zero-sized error type; text is sliced from the source by span.

use chumsky::prelude::*;

use super::Json;

pub fn parse(src: &str) -> Option<Json<'_>> {
    document(src).parse(src.as_bytes()).into_output()
}

fn byte<'a>(test: impl Fn(&u8) -> bool + Copy) -> impl Parser<'a, &'a [u8], u8> + Copy {
    any().filter(test)
}

fn document<'a>(src: &'a str) -> impl Parser<'a, &'a [u8], Json<'a>> {
    let text = move |span: SimpleSpan| &src[span.into_range()];
    let ws = byte(|b| matches!(b, b' ' | b'\n' | b'\r' | b'\t')).repeated();
    let token = move |b: u8| just(b).then(ws);

    let digits = byte(u8::is_ascii_digit).repeated().at_least(1);
    let exponent = one_of(b"eE").then(one_of(b"+-").or_not()).then(digits);
    let number = just(b'-')
        .or_not()
        .then(just(b'0').ignored().or(digits))
        .then(just(b'.').then(digits).or_not())
        .then(exponent.or_not())
        .to_span()
        .map(text)
        .from_str()
        .unwrapped();

    let plain = byte(|&b| b >= b' ' && b != b'"' && b != b'\\').repeated();
    let unicode = just(b'u').ignore_then(byte(u8::is_ascii_hexdigit).repeated().exactly(4));
    let escape = just(b'\\').then(one_of(b"\"\\/bfnrt").ignored().or(unicode));
    let string = plain.then(escape.then(plain).repeated()).to_span().map(text).delimited_by(just(b'"'), just(b'"'));

    let value = recursive(|value| {
        let array = value.clone().separated_by(token(b',')).collect().delimited_by(token(b'['), just(b']'));
        let object = string
            .then_ignore(ws.then(token(b':')))
            .then(value)
            .separated_by(token(b','))
            .collect()
            .delimited_by(token(b'{'), just(b'}'));
        choice((
            string.map(Json::Str),
            number.map(Json::Num),
            array.map(Json::Arr),
            object.map(Json::Obj),
            just(b"null").map(|_| Json::Null),
            just(b"true").map(|_| Json::Bool(true)),
            just(b"false").map(|_| Json::Bool(false)),
        ))
        .then_ignore(ws)
    });
    ws.ignore_then(value)
}
