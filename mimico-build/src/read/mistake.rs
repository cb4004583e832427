//! What to say where the syntax stops, with an eye for the habits of other notations.

use super::file::{Node, Pair, Read, Reader};
use crate::diagnostics::{Diagnostic, Problem};
use crate::limits;

/// What people write for `=`.
const DEFINERS: [&str; 8] = ["::=", ":=", "<-", "->", "=>", "←", "→", ":"];

impl Reader<'_> {
    /// Fails on the first mistake under `pair`. `parents` holds the pairs around it.
    pub(super) fn refuse_mistakes<'a>(&self, pair: &Pair<'a>, parents: &mut Vec<Pair<'a>>) -> Read<()> {
        let at = pair.as_span().start();
        match (pair.as_rule(), parents.last()) {
            (Node::stray, Some(parent)) => return Err(self.explain(at, parent)),
            (Node::unclosed, Some(parent)) => return Err(self.unclosed(parent)),
            (Node::too_deep, _) => {
                let problem = Problem::Limit { what: "levels of nesting", most: limits::NESTING };
                return Err(problem.at(self.span_at(at - 1, 1)));
            }
            _ => {}
        }
        parents.push(pair.clone());
        for child in pair.clone().into_inner() {
            self.refuse_mistakes(&child, parents)?;
        }
        parents.pop();
        Ok(())
    }

    fn unclosed(&self, opened: &Pair<'_>) -> Diagnostic {
        let start = opened.as_span().start();
        let brackets = [("{|", "|}"), ("[|", "|]"), ("%{", "%}"), ("{", "}"), ("(", ")")];
        let (opener, closer) =
            brackets.into_iter().find(|(opener, _)| self.text[start..].starts_with(opener)).unwrap_or(("(", ")"));
        Problem::Unclosed { opener, closer }.at(self.span_at(start, opener.len()))
    }

    fn explain(&self, at: usize, parent: &Pair<'_>) -> Diagnostic {
        let rest = &self.text[at..];
        let found = first_token(rest);
        let unexpected = |expected| Problem::Unexpected { expected, found: found.to_owned() };
        let starts_item = parent.clone().into_inner().all(|pair| matches!(pair.as_rule(), Node::doc | Node::stray));
        let problem = match parent.as_rule() {
            Node::rule | Node::bare_rule => match DEFINERS.into_iter().find(|definer| rest.starts_with(definer)) {
                Some(definer) => return Problem::ForeignDefiner { definer }.at(self.span_at(at, definer.len())),
                None => unexpected("`=` after the rule's name and type"),
            },
            Node::group if matches!(found, "" | "=" | "%") => return self.unclosed(parent),
            Node::names => unexpected("`,` or `)`"),
            Node::import => unexpected("`;` after the import"),
            Node::call => unexpected("an argument, `,` or `>`"),
            Node::separated => unexpected("a separator"),
            Node::description => unexpected("a description in quotes"),
            Node::group => habit(rest).unwrap_or_else(|| unexpected("a symbol, `|` or `)`")),
            _ if starts_item && found == "/" => habit(rest).unwrap_or_else(|| unexpected("a rule")),
            _ if starts_item => unexpected("a rule, a directive or an import"),
            _ if self.notation.is_free && matches!(found, "" | "=") => Problem::MissingSemicolon,
            _ => habit(rest).unwrap_or_else(|| unexpected("a symbol, `|` or the end of the rule")),
        };
        problem.at(self.span_at(at, found.len()))
    }
}

/// What the text that is no symbol was most likely meant to be.
fn habit(rest: &str) -> Option<Problem> {
    let line = rest.lines().next()?;
    let first = line.chars().next()?;
    Some(match first {
        '/' if line.starts_with("/*") => Problem::Unclosed { opener: "/*", closer: "*/" },
        '/' => Problem::SlashForBar,
        '\'' | '‘' | '’' | '“' | '”' | '`' => {
            let quoted = &line[first.len_utf8()..];
            let text = quoted.split(['\'', '‘', '’', '“', '”', '`']).next().unwrap_or(quoted);
            Problem::ForeignQuotes { text: text.to_owned() }
        }
        '"' => Problem::Unclosed { opener: "\"", closer: "\"" },
        '[' => Problem::UnclosedClass,
        ';' => Problem::ClosingSemicolon,
        '=' => Problem::EqualsInRule,
        '{' => Problem::ActionNotLast,
        '?' | '*' | '+' => Problem::StraySuffix { suffix: first },
        ')' => return None,
        '$' | '&' | '!' | '#' | '%' | '.' => Problem::Unquoted { text: first.to_string() },
        _ if first.is_alphabetic() || first == '_' || first == '(' => Problem::ActionNotLast,
        _ if first.is_ascii_graphic() => Problem::Unquoted { text: first_token(line).to_owned() },
        _ => return None,
    })
}

/// A word or one character; nothing at the end of a line.
fn first_token(rest: &str) -> &str {
    let line = rest.lines().next().unwrap_or("");
    let word_end = line.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(line.len());
    &line[..word_end.max(line.ceil_char_boundary(1))]
}
