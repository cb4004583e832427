//! The forms of expression that combinators are made of.

use crate::emit::code::block;

/// `first.a().b()`
pub(super) fn chain(first: String, calls: &[String]) -> String {
    first + &calls.concat()
}

/// `function(a, b)`
pub(super) fn call(function: &str, arguments: &[String]) -> String {
    format!("{function}({})", arguments.join(", "))
}

/// `function([a, b])`
pub(super) fn alternatives(function: &str, parsers: &[String]) -> String {
    format!("{function}([{}])", parsers.join(", "))
}

/// `|parameters| value`, or a block if there is more to it.
pub(super) fn closure(
    parameters: &str,
    result: Option<String>,
    mut lines: Vec<String>,
    value: Option<String>,
) -> String {
    let head = format!("|{parameters}|{}", result.map_or(String::new(), |ty| format!(" -> {ty}")));
    match value {
        Some(value) if lines.is_empty() => format!("{head} {{ {value} }}"),
        _ => {
            lines.extend(value);
            block(&head, &lines)
        }
    }
}
