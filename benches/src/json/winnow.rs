//! `winnow` over bytes with `dispatch!` and the zero-sized error type.

use winnow::combinator::{alt, delimited, dispatch, empty, fail, opt, peek, preceded, repeat, separated, terminated};
use winnow::error::EmptyError;
use winnow::prelude::*;
use winnow::stream::{AsChar, Stateful};
use winnow::token::{any, one_of, take_while};

use super::Json;

/// The remaining bytes, with the whole source as state so that text is sliced, not revalidated.
type Input<'a> = Stateful<&'a [u8], &'a str>;
type Result<T> = winnow::Result<T, EmptyError>;

pub fn parse(src: &str) -> Option<Json<'_>> {
    let input = Input { input: src.as_bytes(), state: src };
    preceded(ws, value).parse(input).ok()
}

fn offset(input: &Input<'_>) -> usize {
    input.state.len() - input.input.len()
}

fn ws(input: &mut Input<'_>) -> Result<()> {
    take_while(0.., (b' ', b'\n', b'\r', b'\t')).void().parse_next(input)
}

fn value<'a>(input: &mut Input<'a>) -> Result<Json<'a>> {
    let bare = dispatch! { peek(any);
        b'"' => string.map(Json::Str),
        b'-' | b'0'..=b'9' => number.map(Json::Num),
        b'[' => array.map(Json::Arr),
        b'{' => object.map(Json::Obj),
        b'n' => "null".map(|_| Json::Null),
        b't' => "true".map(|_| Json::Bool(true)),
        b'f' => "false".map(|_| Json::Bool(false)),
        _ => fail,
    };
    terminated(bare, ws).parse_next(input)
}

fn array<'a>(input: &mut Input<'a>) -> Result<Vec<Json<'a>>> {
    delimited((b'[', ws), separated(0.., value, (b',', ws)), b']').parse_next(input)
}

fn object<'a>(input: &mut Input<'a>) -> Result<Vec<(&'a str, Json<'a>)>> {
    let member = (terminated(string, (ws, b':', ws)), value);
    delimited((b'{', ws), separated(0.., member, (b',', ws)), b'}').parse_next(input)
}

fn string<'a>(input: &mut Input<'a>) -> Result<&'a str> {
    let start = offset(input) + 1;
    let escapes = repeat::<_, _, (), _, _>(0.., (b'\\', escape, plain));
    (b'"', plain, escapes, b'"').parse_next(input)?;
    Ok(&input.state[start..offset(input) - 1])
}

fn plain(input: &mut Input<'_>) -> Result<()> {
    take_while(0.., |b| b >= b' ' && b != b'"' && b != b'\\').void().parse_next(input)
}

fn escape(input: &mut Input<'_>) -> Result<()> {
    dispatch! { any;
        b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't' => empty,
        b'u' => take_while(4, AsChar::is_hex_digit).void(),
        _ => fail,
    }
    .parse_next(input)
}

fn digits(input: &mut Input<'_>) -> Result<()> {
    take_while(1.., AsChar::is_dec_digit).void().parse_next(input)
}

fn number(input: &mut Input<'_>) -> Result<f64> {
    let start = offset(input);
    let fraction = (b'.', digits);
    let exponent = (one_of((b'e', b'E')), opt(one_of((b'+', b'-'))), digits);
    (opt(b'-'), alt((b'0'.void(), digits)), opt(fraction), opt(exponent)).parse_next(input)?;
    input.state[start..offset(input)].parse().or(Err(EmptyError))
}
