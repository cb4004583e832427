//! The statements of a block, as they are being written.

use super::code::block;

/// A variable that a value is to go into.
#[derive(Clone)]
pub(super) struct Variable {
    pub name: String,
    pub is_mutable: bool,
}

impl Variable {
    pub fn new(name: &str) -> Self {
        Self { name: name.to_owned(), is_mutable: false }
    }
}

#[derive(Clone, Default)]
pub(super) struct Body {
    pub lines: Vec<String>,
    /// The name and the value of the `let` that the last line is.
    last_let: Option<(String, String)>,
}

impl Body {
    pub fn line(&mut self, line: String) {
        self.last_let = None;
        self.lines.push(line);
    }

    pub fn extend(&mut self, other: Body) {
        if !other.lines.is_empty() {
            self.lines.extend(other.lines);
            self.last_let = other.last_let;
        }
    }

    /// Evaluates `value`, and keeps it if there is a variable for it.
    pub fn evaluate(&mut self, variable: Option<&Variable>, value: String) {
        match variable {
            Some(Variable { name, is_mutable }) => {
                self.line(format!("let {}{name} = {value};", if *is_mutable { "mut " } else { "" }));
                self.last_let = Some((name.clone(), value));
            }
            None if value.ends_with('}') => self.line(value),
            None => self.line(value + ";"),
        }
    }

    /// The value of a variable that is not used again: what it has just been given, or its name.
    pub fn take(&mut self, name: &str) -> String {
        match self.last_let.take_if(|(last, _)| last == name) {
            Some((_, value)) => {
                self.lines.pop();
                value
            }
            None => name.to_owned(),
        }
    }

    /// An expression that runs the statements, and yields `value` if there is one.
    pub fn into_expression(mut self, value: Option<String>) -> String {
        match value {
            Some(value) if self.lines.is_empty() => value,
            _ => {
                self.lines.extend(value);
                block("", &self.lines)
            }
        }
    }
}
