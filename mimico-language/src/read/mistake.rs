//! What to say where the syntax stops, from what was being read there.

use super::file::{Node, Pair, Read, Reader};
use super::habit::{self, Habit};
use crate::diagnostics::{Diagnostic, Limit, Mistake};

const RULE_FORM: &str = "a rule is written `name = symbols`, or `name: Type = symbols {| action |}`";
const LAYOUT: &str =
    "a rule starts with its name, and goes on over lines that are indented further or start with a bar";
const SYMBOLS: &str = "a symbol is a rule's name, a `\"literal\"`, a `[class]` or a `(group)`";

impl Reader<'_> {
    /// Fails on the first mistake under `pair`. `parents` holds the pairs around it.
    pub(super) fn refuse_mistakes<'a>(&self, pair: &Pair<'a>, parents: &mut Vec<Pair<'a>>) -> Read<()> {
        let at = pair.as_span().start();
        match (pair.as_rule(), parents.last()) {
            (Node::stray, Some(parent)) => {
                return Err(self.runs_into_next(at, parents).unwrap_or_else(|| self.explain(at, parent, &parents[0])));
            }
            (Node::unclosed, Some(parent)) => return Err(self.unclosed(parent)),
            (Node::too_deep, _) => return Err(Limit::Nesting.at(self.span_at(at - 1, 1))),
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
        Mistake::Unclosed { opener, closer }.at(self.span_at(start, opener.len()))
    }

    fn explain(&self, at: usize, parent: &Pair<'_>, item: &Pair<'_>) -> Diagnostic {
        let rest = &self.text[at..];
        let found = habit::first_token(rest);
        let unexpected =
            |expected, help| (Mistake::Unexpected { expected, found: found.to_owned(), help }, found.len());
        if let Some((mistake, length)) = habit::invisible(rest) {
            return mistake.at(self.span_at(at, length));
        }
        let (mistake, length) = match parent.as_rule() {
            Node::rule | Node::bare_rule => match self.in_head(at, parent) {
                Some(mistake) => return mistake,
                None => unexpected("`=` after the rule's name and type", RULE_FORM),
            },
            Node::names => unexpected("`,` or `)`", "write the list like this: `import Predef (Digit, Letter);`"),
            Node::import => unexpected("`;` after the import", "write it like this: `import \"file.mim\" (Name);`"),
            Node::call => habit::in_quotes(rest).unwrap_or_else(|| {
                unexpected(
                    "an argument, `,` or `>`",
                    "an argument is one symbol or group, as in `list<(a b), \",\">`; `\"<\"` matches the sign",
                )
            }),
            Node::separated => habit::in_quotes(rest)
                .unwrap_or_else(|| unexpected("a separator", "write the list like this: `item ** \",\"`")),
            Node::description => habit::in_quotes(rest)
                .unwrap_or_else(|| unexpected("a description in quotes", "write it like this: `n <?> \"a number\"`")),
            Node::same => unexpected("a label", "write it like this: `quote:[\"'] Char*? %same quote`"),
            Node::message => return Mistake::NoWords.at(self.span_of(parent)),
            Node::group if matches!(found, "" | "%") => return self.unclosed(parent),
            Node::group => self.among_symbols(at).unwrap_or_else(|| unexpected("a symbol, `|` or `)`", SYMBOLS)),
            _ if starts_item(item) => {
                habit::at_line_start(rest).unwrap_or_else(|| unexpected("a rule, a directive or an import", LAYOUT))
            }
            _ => self.among_symbols(at).unwrap_or_else(|| unexpected("a symbol, `|` or the end of the rule", SYMBOLS)),
        };
        mistake.at(self.span_at(at, length))
    }

    /// Where a rule's `=` should stand.
    fn in_head(&self, at: usize, rule: &Pair<'_>) -> Option<Diagnostic> {
        let part =
            |node| rule.clone().into_inner().find(|part| part.as_rule() == node).map(|part| part.as_span().start());
        let (name, rest) = (part(Node::name)?, &self.text[at..]);
        let definer = |at: usize, definer: &'static str| {
            Some(Mistake::ForeignDefiner { definer }.at(self.span_at(at, definer.len())))
        };
        let line = self.text[name..].lines().next().unwrap_or("");
        if let Some((mistake, length)) = habit::hyphenated(line) {
            return Some(mistake.at(self.span_at(name, length)));
        }
        match (habit::definer(rest), part(Node::rust_type)) {
            // `name: = symbols` has lost its type.
            (Some(":"), _) if rest[1..].trim_start().starts_with('=') => {
                let (expected, found, help) = ("a type after the `:`", "=".to_owned(), RULE_FORM);
                Some(Mistake::Unexpected { expected, found, help }.at(self.span_at(at + rest.find('=')?, 1)))
            }
            (Some(found), _) => definer(at, found),
            (None, None) => None,
            (None, Some(_)) if rest.starts_with('<') => {
                Some(Mistake::Unclosed { opener: "<", closer: ">" }.at(self.span_at(at, 1)))
            }
            // What was taken for a type has swallowed the arrow, or is itself the right-hand side.
            (None, Some(ty)) => match ["->", "→", "←"].map(|arrow| Some((self.text[ty..at].rfind(arrow)?, arrow))) {
                [Some((offset, arrow)), ..] | [_, Some((offset, arrow)), _] | [.., Some((offset, arrow))] => {
                    definer(ty + offset, arrow)
                }
                _ => definer(name + self.text[name..ty].find(':')?, ":"),
            },
        }
    }

    fn among_symbols(&self, at: usize) -> Option<Habit> {
        let (before, rest) = self.text.split_at(at);
        let starts_symbol = rest.starts_with(|c: char| c.is_alphabetic() || "_\"[({$&!~".contains(c));
        if starts_symbol && before.trim_end().ends_with('}') {
            return Some((Mistake::ActionNotLast, habit::first_token(rest).len()));
        }
        habit::among_symbols(rest)
    }

    /// Where the name stands, if the mistake is in what looks like the head of a rule after `item`.
    fn next_rule(&self, at: usize, item: &Pair<'_>) -> Option<usize> {
        let start = item.clone().into_inner().find(|part| part.as_rule() != Node::doc)?.as_span().start();
        let line_start = start + self.text.get(start..at)?.rfind('\n')? + 1;
        let line = self.text[line_start..].lines().next()?;
        let name = line_start + line.len() - line.trim_start().len();
        habit::head_length(line.trim_start()).filter(|length| at < name + length).map(|_| name)
    }

    /// The mistake, if it is that a rule or a group has not ended where the next item starts.
    fn runs_into_next(&self, at: usize, parents: &[Pair<'_>]) -> Option<Diagnostic> {
        let item = parents.first().filter(|item| !starts_item(item))?;
        let rest = &self.text[at..];
        let is_end = self.notation.is_free && parents.len() == 1 && (rest.is_empty() || rest.starts_with('%'));
        let next = self.next_rule(at, item).or(is_end.then_some(at))?;
        if let Some(group) = parents.iter().rfind(|one| one.as_rule() == Node::group && one.as_span().start() < next) {
            return Some(self.unclosed(group));
        }
        if !self.notation.is_free {
            return Some(Mistake::IndentedRule.at(self.span_at(next, habit::first_token(&self.text[next..]).len())));
        }
        let parts = item.clone().into_inner().flatten().filter(|part| !part.as_str().trim().is_empty());
        let ends = parts.map(|part| part.as_span().start() + part.as_str().trim_end().len());
        Some(Mistake::MissingSemicolon.at(self.span_at(ends.filter(|&end| end <= next).max()?, 0)))
    }
}

fn starts_item(item: &Pair<'_>) -> bool {
    item.clone().into_inner().all(|pair| matches!(pair.as_rule(), Node::doc | Node::stray))
}
