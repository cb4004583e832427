//! What a piece of text that is no `.mim` was most likely meant to be. Each function looks at the
//! text from the mistake on.

use mimico_rt::internal::{Boundaries, is_word_character};

use crate::diagnostics::Mistake;

/// A mistake, and the length of its text.
pub(super) type Habit = (Mistake, usize);

/// What people write for `=`.
const DEFINERS: [&str; 8] = ["::=", ":=", "<-", "->", "=>", "←", "→", ":"];
const COMMENTS: [&str; 4] = ["#", "--", "(*", "{-"];
const QUOTES: [char; 9] = ['\'', '‘', '’', '“', '”', '„', '«', '»', '`'];

pub(super) fn definer(rest: &str) -> Option<&'static str> {
    DEFINERS.into_iter().find(|definer| rest.starts_with(definer))
}

/// A line that goes on with the rule before it ends up here too, if its first symbol is none.
pub(super) fn at_line_start(rest: &str) -> Option<Habit> {
    match COMMENTS.into_iter().find(|opener| rest.starts_with(opener)) {
        Some(opener) => Some((Mistake::ForeignComment { opener }, opener.len())),
        None if rest.starts_with(['/', ';']) => among_symbols(rest),
        None => in_quotes(rest).or_else(|| bracketed(rest)),
    }
}

pub(super) fn among_symbols(rest: &str) -> Option<Habit> {
    if let Some(habit) = in_quotes(rest).or_else(|| bracketed(rest)) {
        return Some(habit);
    }
    let line = rest.lines().next()?;
    let first = line.chars().next()?;
    let mistake = match first {
        '/' if line.starts_with("/*") => return Some((Mistake::Unclosed { opener: "/*", closer: "*/" }, 2)),
        '/' => Mistake::SlashForBar,
        '"' => Mistake::Unclosed { opener: "\"", closer: "\"" },
        '[' => Mistake::Unclosed { opener: "[", closer: "]" },
        ')' => Mistake::Unopened { opener: "(", closer: ")" },
        ';' => Mistake::ClosingSemicolon,
        '=' if !line.starts_with("==") => Mistake::EqualsInRule,
        '#' if line.starts_with("# ") => Mistake::ForeignComment { opener: "#" },
        '?' | '*' | '+' => Mistake::StraySuffix { suffix: first },
        _ if first.is_alphabetic() || "_({|".contains(first) => return None,
        _ => {
            let is_operator = |c: char| "<>=-+*/%^.:".contains(c);
            let operator = line.len() - line.trim_start_matches(is_operator).len();
            let text = &line[..operator.max(first_token(line).len())];
            return Some((Mistake::Unquoted { text: text.chars().take(40).collect() }, text.len()));
        }
    };
    Some((mistake, first.len_utf8()))
}

/// `'x'` and `“x”`, or a range such as `'a'..'z'`.
pub(super) fn in_quotes(rest: &str) -> Option<Habit> {
    let line = rest.lines().next()?;
    let (literal, after) = quoted(line)?;
    let high =
        ["..=", "...", ".."].into_iter().find_map(|dots| quoted(after.trim_start().strip_prefix(dots)?.trim_start()));
    Some(match high {
        Some((high, after)) => {
            (Mistake::ForeignRange { class: format!("[{literal}-{high}]") }, line.len() - after.len())
        }
        None => (Mistake::ForeignQuotes { literal }, line.len() - after.len()),
    })
}

/// What is between foreign quotes, as it would stand between straight ones, and the text after them.
fn quoted(line: &str) -> Option<(String, &str)> {
    let mut chars = line.strip_prefix(QUOTES)?.chars();
    let mut literal = String::new();
    while let Some(c) = chars.next().filter(|c| !QUOTES.contains(c)) {
        match c {
            '\\' if chars.as_str().starts_with('\'') => literal.extend(chars.next()),
            '\\' => literal.extend(['\\', chars.next().unwrap_or('\\')]),
            '"' => literal += "\\\"",
            _ => literal.push(c),
        }
    }
    Some((literal.chars().take(40).collect(), chars.as_str()))
}

/// BNF's `<name>`.
fn bracketed(rest: &str) -> Option<Habit> {
    let (name, _) = rest.lines().next()?.strip_prefix('<')?.split_once('>')?;
    let is_name =
        name.starts_with(char::is_alphabetic) && name.chars().all(|c| is_word_character(c) || c == '-' || c == ' ');
    is_name.then(|| (Mistake::BracketedName { name: name.replace(['-', ' '], "_") }, name.len() + 2))
}

pub(super) fn hyphenated(line: &str) -> Option<Habit> {
    let name =
        line[..line.len() - line.trim_start_matches(|c| is_word_character(c) || c == '-').len()].trim_end_matches('-');
    name.contains('-').then(|| (Mistake::HyphenInName { name: name.to_owned() }, name.len()))
}

pub(super) fn invisible(rest: &str) -> Option<Habit> {
    let character = rest.chars().next().filter(|c| !c.is_ascii_whitespace())?;
    let is_invisible = character.is_control()
        || character.is_whitespace()
        || matches!(character, '\u{AD}' | '\u{200B}'..='\u{200F}' | '\u{202A}'..='\u{202E}' | '\u{2060}'..='\u{2069}' | '\u{FEFF}');
    is_invisible.then(|| (Mistake::Invisible { character }, character.len_utf8()))
}

/// The length of `pub name<X>: Type =`, if the line starts like that.
pub(super) fn head_length(line: &str) -> Option<usize> {
    let (head, _) = line.split_once('=')?;
    let name = head.strip_prefix("pub ").unwrap_or(head).trim_start();
    let after = name.trim_start_matches(is_word_character);
    let is_head = after.len() < name.len() && (after.trim().is_empty() || after.trim_start().starts_with([':', '<']));
    (is_head && !head.contains(['"', '\'', '|', '{'])).then_some(head.len() + 1)
}

/// A word or one character; nothing at the end of a line.
pub(super) fn first_token(rest: &str) -> &str {
    let line = rest.lines().next().unwrap_or("");
    let word_end = line.find(|c| !is_word_character(c)).unwrap_or(line.len());
    &line[..word_end.max(line.boundary_after(1))]
}
