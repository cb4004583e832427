//! Nested expressions in lines of a readable width.

use crate::emit::code::{block, width};

const WIDTH: usize = 88;

/// `first.a().b()`, or a line for each call.
pub(super) fn chain(first: String, calls: &[String]) -> String {
    let joined = format!("{first}{}", calls.concat());
    match calls {
        [] => first,
        _ if fits(&joined) => joined,
        // A long argument, or a long receiver, is laid out already.
        [only] if first.ends_with("])") || (fits(&first) && only.contains('\n') && first.len() < WIDTH / 2) => joined,
        _ => format!("{first}{}", calls.iter().map(|call| indented(call)).collect::<String>()),
    }
}

/// `function(a, b)`, or a line for each argument.
pub(super) fn call(function: &str, arguments: &[String]) -> String {
    let joined = format!("{function}({})", arguments.join(", "));
    let ends_in_block = arguments.last().is_some_and(|last| last.ends_with("\n}") || last.ends_with("\n])"));
    let opening = joined.split('\n').next().unwrap_or_default();
    let is_hanging = ends_in_block && fits(opening) && arguments.iter().rev().skip(1).all(|one| fits(one));
    if fits(&joined) || is_hanging { joined } else { format!("{function}({}\n)", listed(arguments)) }
}

/// `function([a, b])`, with a line for each alternative unless they are short.
pub(super) fn alternatives(function: &str, parsers: &[String]) -> String {
    let joined = format!("{function}([{}])", parsers.join(", "));
    if fits(&joined) && !has_note(&joined) { joined } else { format!("{function}([{}\n])", listed(parsers)) }
}

/// `|parameters| value`, or a block if there is more to it.
pub(super) fn closure(
    parameters: &str,
    result: Option<String>,
    mut lines: Vec<String>,
    value: Option<String>,
) -> String {
    let head = format!("|{parameters}|{}", result.as_ref().map_or(String::new(), |ty| format!(" -> {ty}")));
    match value {
        Some(value) if lines.is_empty() && result.is_none() => format!("{head} {value}"),
        Some(value) if lines.is_empty() && fits(&format!("{head} {{ {value} }}")) => format!("{head} {{ {value} }}"),
        _ => {
            lines.extend(value);
            block(&head, &lines)
        }
    }
}

fn listed(items: &[String]) -> String {
    items.iter().map(|item| indented(item) + ",").collect()
}

fn indented(code: &str) -> String {
    code.split('\n').map(|line| if line.is_empty() { "\n".to_owned() } else { format!("\n    {line}") }).collect()
}

fn fits(code: &str) -> bool {
    !code.contains('\n') && width(code) <= WIDTH
}

/// A line has room for the place of only one action.
fn has_note(code: &str) -> bool {
    width(code) < code.len()
}
