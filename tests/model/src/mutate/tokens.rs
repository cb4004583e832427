//! A rough reading of a grammar's text: enough to change it symbol by symbol.

use mimico_rt::internal::Boundaries;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Sort {
    /// A name where it is defined.
    Head,
    /// A name where it is used.
    Name,
    Literal,
    Class,
    Bar,
    /// An action, a rule's type, or a directive that holds Rust.
    Rust,
    Other,
}

#[derive(Clone)]
pub(super) struct Token {
    pub sort: Sort,
    pub text: String,
}

/// The texts of the tokens, joined, are the grammar again.
pub(super) fn split(grammar: &str) -> Vec<Token> {
    let mut tokens: Vec<Token> = Vec::new();
    let mut at = 0;
    while at < grammar.len() {
        let (sort, length) = next(&grammar[..at], &grammar[at..], tokens.last().map(|token| token.sort));
        tokens.push(Token { sort, text: grammar[at..at + length].to_owned() });
        at += length;
    }
    tokens
}

pub(super) fn without_rust(mut tokens: Vec<Token>) -> Vec<Token> {
    for index in 0..tokens.len() {
        if tokens[index].sort == Sort::Rust {
            // An alternative that is only an action must not be left empty.
            let before = tokens[..index].iter().rfind(|token| !token.text.trim().is_empty());
            let is_alone = before.is_some_and(|token| token.sort == Sort::Bar || token.text == "=");
            tokens[index] = Token { sort: Sort::Other, text: if is_alone { "epsilon" } else { " " }.to_owned() };
        }
    }
    tokens
}

fn next(before: &str, rest: &str, last: Option<Sort>) -> (Sort, usize) {
    let through = |closer: &str| rest[1..].find(closer).map_or(rest.len(), |at| 1 + at + closer.len());
    let line = rest.lines().next().unwrap_or("");
    let starts_with = |openers: &[&str]| openers.iter().any(|opener| rest.starts_with(opener));
    let word =
        |from: usize| rest[from..].find(|c: char| !c.is_alphanumeric() && c != '_').map_or(rest.len(), |at| from + at);
    let starts_rule = ["", "pub "].contains(&before.rsplit('\n').next().unwrap_or(""));
    match rest.as_bytes()[0] {
        _ if starts_with(&["//", "import "]) => (Sort::Other, line.len()),
        _ if starts_with(&["%state", "%monad", "%extern"]) => (Sort::Rust, line.len()),
        _ if starts_with(&["%{"]) => (Sort::Rust, through("%}")),
        _ if starts_with(&["[|"]) => (Sort::Rust, through("|]")),
        _ if starts_with(&["{|"]) => (Sort::Rust, through("|}")),
        _ if starts_with(&["|=", "=|"]) => (Sort::Bar, 2),
        b'|' => (Sort::Bar, 1),
        b'{' if line[1..].starts_with(|c: char| c.is_ascii_digit()) => (Sort::Other, through("}")),
        b'{' => (Sort::Rust, through("}")),
        b':' if last == Some(Sort::Head) => (Sort::Rust, rest.find('=').unwrap_or(rest.len())),
        b'"' => (Sort::Literal, quoted(line, '"')),
        b'[' => (Sort::Class, quoted(line, ']')),
        b'%' | b'#' | b'\\' => (Sort::Other, word(1)),
        _ if starts_with(&["pub "]) => (Sort::Other, 4),
        _ if word(0) > 0 && starts_rule => {
            (Sort::Head, if rest[word(0)..].starts_with('<') { through(">") } else { word(0) })
        }
        _ if word(0) > 0 => (if rest[word(0)..].starts_with(':') { Sort::Other } else { Sort::Name }, word(0)),
        _ => (Sort::Other, rest.boundary_after(1)),
    }
}

fn quoted(line: &str, closer: char) -> usize {
    let mut is_escaped = false;
    let closes = |c: char| {
        let closes = c == closer && !is_escaped;
        is_escaped = c == '\\' && !is_escaped;
        closes
    };
    line[1..]
        .chars()
        .map(closes)
        .zip(line[1..].char_indices())
        .find(|(closes, _)| *closes)
        .map_or(1, |(_, (at, _))| at + 2)
}
