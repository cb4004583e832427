//! The syntax tree of the input, repaired where it must be, and its errors.

use mimico_generator::Compiled;
use mimico_generator::interpret::{Failure, Obstacle};
use mimico_language::diagnostics::one_line;
use mimico_language::grammar::{Sort, Unit};
use mimico_rt::Error;
use mimico_rt::internal::{Location, spelled, with_byte_escapes};
use mimico_rt::syntax::Node;
use serde_json::{Value, json};

use crate::offsets::Offsets;

/// The page receives them on its own thread.
const MOST_NODES: usize = 200_000;

pub fn parse(compiled: &Compiled, input: &str) -> Result<Value, String> {
    // Under `%bytes` the input is the text's UTF-8, which the interpreter takes with a character for each byte.
    let is_bytes = compiled.grammar().settings.unit == Unit::Byte;
    let as_read = |text: &str| if is_bytes { spelled(text.as_bytes()) } else { text.to_owned() };
    let as_shown = |words: &str| one_line(&if is_bytes { with_byte_escapes(words) } else { words.to_owned() });
    let offsets = Offsets::with_widths(input, |character| match character.is_ascii() {
        true => 1,
        false => as_read(&character.to_string()).len(),
    });

    let text = as_read(input);
    let tree = (compiled.interpreter().syntax_tree(compiled.entry(None), &text))
        .map_err(|failure| explained(failure, compiled, &text))?;
    let problem = |error: &Error| {
        let (from, to) = offsets.span(error.span());
        json!({ "from": from, "to": to, "severity": "error", "message": as_shown(error.message()) })
    };
    let row = |(node, depth): (Node<'_, Sort>, usize)| {
        let (from, to) = offsets.span(node.span());
        let name = if node.kind() == Sort::Literal { format!("{:?}", node.name()) } else { node.name().to_owned() };
        json!([kind(node), as_shown(&name), depth, from, to])
    };
    Ok(json!({
        "problems": Value::from_iter(tree.errors().iter().map(problem)),
        "nodes": Value::from_iter(tree.top_down().take(MOST_NODES).map(row)),
        "isCut": tree.root().descendants().len() > MOST_NODES,
    }))
}

fn kind(node: Node<'_, Sort>) -> &'static str {
    match node.kind() {
        _ if node.is_missing() => "missing",
        _ if node.is_error() => "skipped",
        _ if node.is_trivia() => "trivia",
        _ if !node.is_leaf() => "rule",
        Sort::Literal => "literal",
        _ => "token",
    }
}

fn explained(failure: Failure<'_>, compiled: &Compiled, text: &str) -> String {
    let (obstacle, pos) = match failure {
        Failure::Refused(error) => return error.to_string(),
        Failure::NeedsRust { obstacle, pos } => (obstacle, pos),
    };
    let rust = match obstacle {
        Obstacle::Extern(parser) => format!("the `%extern` parser `{}`", parser.name),
        Obstacle::Action(action) => format!("the `%strict` action on line {}", compiled.sources().line(action.span)),
    };
    format!("At {} the parse needs {rust}, but the playground compiles no Rust.", Location::of(text, pos))
}
