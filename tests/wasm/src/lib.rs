//! The host writes a parser's name, a line end and an input into `buffer`, and reads the outcome back after `run`.

use std::cell::RefCell;
use std::rc::Rc;

use mimico_rt::Error;

macro_rules! parsers {
    ($($(#[$attribute:meta])* $name:ident = $file:literal;)*) => {
        $($(#[$attribute])* pub mod $name { include!(concat!(env!("OUT_DIR"), "/", $file, ".rs")); })*
    };
}

parsers! {
    brackets = "brackets.direct";
    combined = "brackets.combinators";
    corners = "corners.direct";
    else_if = "else-if.direct";
    #[cfg(feature = "java")]
    java = "java.direct";
    json = "json-tree.direct";
    ladder = "ladder.direct";
    light = "light.direct";
    lines = "lines.direct";
    lists = "lists.direct";
    scopes = "scopes.direct";
    statements = "statements.direct";
    sum = "sum.direct";
}

thread_local! {
    static BUFFER: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) };
}

/// The address of the buffer, which is given this length.
#[unsafe(no_mangle)]
pub extern "C" fn buffer(length: usize) -> *mut u8 {
    BUFFER.with_borrow_mut(|buffer| {
        buffer.resize(length, 0);
        buffer.as_mut_ptr()
    })
}

/// Gives the length of the outcome: a number that the parser counted, `ok`, or the kind of an error and its message.
#[unsafe(no_mangle)]
pub extern "C" fn run() -> usize {
    let request = String::from_utf8(BUFFER.take()).unwrap();
    let (parser, input) = request.split_once('\n').unwrap();
    BUFFER.set(parse(parser, input).unwrap_or_else(|error| outcome(&error)).into_bytes());
    BUFFER.with_borrow(Vec::len)
}

fn parse(parser: &str, input: &str) -> Result<String, Error> {
    Ok(match parser {
        "repeated" => ok(lists::parse_repeated(input)?),
        "left" => lists::parse_left(input)?.to_string(),
        "right" => lists::parse_right(input)?.to_string(),
        "short_first" => lists::parse_short_first(input)?.to_string(),
        "even" => lists::parse_even(input)?.to_string(),
        "arrows" => lists::parse_arrows(input)?.to_string(),
        "prefixes" => lists::parse_prefixes(input)?.to_string(),
        "matches_right" => lists::matches_right(input).to_string(),
        "brackets" => brackets::parse(input)?.to_string(),
        "combinators" => combined::parse(input)?.to_string(),
        "sum" => ok(sum::parse(input, &mut Rc::new(()))?),
        "leaked" => {
            let mut leaf = Rc::new(());
            drop(sum::parse(input, &mut leaf)?);
            (Rc::strong_count(&leaf) - 1).to_string()
        }
        "json" => ok(json::parse(input)?),
        "walked" => ok(ladder::parse_walked(input)?),
        "searched" => ok(ladder::parse_searched(input)?),
        "light" => light::parse(input)?.to_string(),
        "records" => lines::par_records(input, 4)?.iter().sum::<usize>().to_string(),
        "syntax_tree" => match lines::syntax_tree(input).errors().last() {
            Some(error) => outcome(error),
            None => "ok".to_owned(),
        },
        "cuts" => ok(corners::parse_cuts(input)?),
        "ahead" => ok(corners::parse_ahead(input)?),
        "counted" => ok(corners::parse_counted(input)?),
        "long" => ok(corners::parse_long(input)?),
        "late" => corners::parse_late(input)?.to_string(),
        "else_if" => ok(else_if::parse(input)?),
        "strict" => scopes::parse(input, &mut 0)?.to_string(),
        "recovered" => match statements::parse_recover(input) {
            (Some(_), errors) => errors.len().to_string(),
            (None, _) => "Unrecovered".to_owned(),
        },
        #[cfg(feature = "java")]
        "java" => ok(java::parse(input)?),
        _ => "no such parser".to_owned(),
    })
}

fn outcome(error: &Error) -> String {
    format!("{:?} {error}", error.kind())
}

fn ok<T>(_value: T) -> String {
    "ok".to_owned()
}
