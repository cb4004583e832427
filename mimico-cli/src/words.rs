//! What the commands call the parts of a grammar, and how they quote text.

use std::fmt::{self, Display, Write};
use std::ops::Range;

use mimico_generator::interpret::Obstacle;
use mimico_language::diagnostics::one_line;
use mimico_language::grammar::{Expr, Grammar, Literal, Origin, Terminal};
use mimico_language::source::Sources;
use mimico_rt::internal::{Location, Snippet};

/// `stmt #2`: the user's rule, and which of its alternatives, from 1.
pub fn alternative(origin: &Origin) -> String {
    format!("{} #{}", one_line(&origin.rule), origin.alternative + 1)
}

/// A terminal, a token or a lookahead, as the grammar spells it.
pub fn symbol(expr: &Expr, grammar: &Grammar) -> String {
    match expr {
        Expr::Terminal(Terminal::Literal(literal)) => Literal { is_word: false, ..literal.clone() }.to_string(),
        Expr::Terminal(Terminal::Capture(..)) => "%same".to_owned(),
        Expr::Terminal(terminal) => one_line(&terminal.to_string()),
        Expr::Token(token) => one_line(&grammar[token.rule].name),
        Expr::Lookahead { expr, is_negative } => {
            // A rule that is made for a lookahead has only the name of the rule around it.
            let is_unnamed = expr.rule().is_some_and(|rule| grammar[rule].role.ends_with("ahead"));
            let inner = if is_unnamed { "(...)".to_owned() } else { symbol(expr, grammar) };
            format!("{}{inner}", if *is_negative { '!' } else { '&' })
        }
        _ => "(...)".to_owned(),
    }
}

pub fn obstacle(obstacle: Obstacle<'_>, sources: &Sources) -> String {
    match obstacle {
        Obstacle::Extern(parser) => format!("the `%extern` parser `{}`", parser.name),
        Obstacle::Action(action) => format!("the `%strict` action at {}", sources.place(action.span)),
    }
}

/// `name:line:column: cause`, then the line of `text` with the span marked.
pub fn located(name: &str, text: &str, span: Range<usize>, cause: &str) -> String {
    format!("{name}:{}: {cause}\n{}", Location::of(text, span.start), Snippet::new(text, span))
}

/// `1 parse`, `2 parses`
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

pub fn json_string(text: &str) -> impl Display {
    JsonString(text)
}

struct JsonString<'a>(&'a str);

impl Display for JsonString<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = self.0;
        if text.bytes().all(|byte| matches!(byte, b' '..=b'~') && !matches!(byte, b'"' | b'\\')) {
            return write!(f, "\"{text}\"");
        }
        f.write_char('"')?;
        for c in text.chars() {
            match c {
                '"' | '\\' => write!(f, "\\{c}")?,
                '\n' => f.write_str("\\n")?,
                // Some readers take the last two for line ends.
                _ if c.is_control() || matches!(c, '\u{2028}' | '\u{2029}') => write!(f, "\\u{:04x}", c as u32)?,
                _ => f.write_char(c)?,
            }
        }
        f.write_char('"')
    }
}
