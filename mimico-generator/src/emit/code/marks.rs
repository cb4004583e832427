//! The user's code and its place in the grammar, on their way through the emitters.
//!
//! Such code must not be laid out or indented within a literal, and a comment would swallow what is later
//! put after it. So both travel between markers. Each marker starts with a carriage return, which no text from
//! a grammar holds.

use std::ops::Range;

pub(super) const NOTE_START: &str = "\r<";
pub(super) const NOTE_END: &str = "\r>";
pub(super) const VERBATIM_END: &str = "\r]";
/// Starts each line of the user's code. What stands before it is the emitters' indentation.
const LINE_START: &str = "\r[";
pub(super) const LINE_END_IN_LITERAL: &str = "\rN";

/// Generated code, whose first line is to end with a note that rustc's own messages will show.
pub(in crate::emit) fn placed(code: &str, note: &str) -> String {
    format!("{NOTE_START}{}{NOTE_END}{code}", harmless(note))
}

/// The user's code, which keeps its lines, with such a note on each. `literals` are the ranges of the literals
/// that go on over a line end.
pub(in crate::emit) fn noted(code: &str, literals: &[Range<usize>], note: impl Fn(usize) -> String) -> String {
    let mut lines: Vec<(usize, String)> = Vec::new();
    let mut start = 0;
    for (number, line) in code.split('\n').enumerate() {
        let next_literal = literals.get(literals.partition_point(|literal| literal.end <= start));
        match lines.last_mut() {
            Some((_, open)) if next_literal.is_some_and(|literal| literal.start < start) => {
                *open += &format!("{LINE_END_IN_LITERAL}{line}")
            }
            None if line.trim().is_empty() => {}
            _ => lines.push((number, line.to_owned())),
        }
        start += line.len() + 1;
    }
    while lines.pop_if(|(_, line)| line.trim().is_empty()).is_some() {}

    let margin = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
    let indented = lines.iter().filter(|(number, line)| *number > 0 && !line.trim().is_empty());
    let least = indented.map(|(_, line)| margin(line)).min().unwrap_or(0);
    let marked = |(number, line): &(usize, String)| match line[margin(line).min(least)..].trim_end() {
        // A note would become part of a doc comment.
        line if line.is_empty() || line.trim_start().starts_with("///") => format!("{LINE_START}{line}"),
        line => format!("{LINE_START}{}", placed(line, &note(*number))),
    };
    if lines.is_empty() {
        String::new()
    } else {
        lines.iter().map(marked).collect::<Vec<_>>().join("\n") + VERBATIM_END
    }
}

/// The lines of what `noted` gave, each with its note.
pub(super) fn verbatim_lines(text: &str) -> impl Iterator<Item = (&str, Option<&str>)> {
    text.trim_end_matches(VERBATIM_END).split('\n').map(|line| {
        let line = line.trim_start_matches(' ').trim_start_matches(LINE_START);
        match line.strip_prefix(NOTE_START).and_then(|rest| rest.split_once(NOTE_END)) {
            Some((note, code)) => (code, Some(note)),
            None => (line, None),
        }
    })
}

/// Text that can stand in a line comment, and that neither ends it nor reorders the line.
pub(in crate::emit) fn harmless(text: &str) -> String {
    let is_harmful = |c: char| {
        (c.is_control() && c != '\t')
            || matches!(c, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}' | '\u{200E}' | '\u{200F}')
    };
    let mut shown = String::with_capacity(text.len());
    text.chars().for_each(|c| if is_harmful(c) { shown.extend(c.escape_default()) } else { shown.push(c) });
    shown
}
