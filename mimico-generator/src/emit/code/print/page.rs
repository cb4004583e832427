//! The text so far, and whatever is written with no choice of layout.

use crate::emit::code::marks::{LINE_END_IN_LITERAL, verbatim_lines};
use crate::emit::code::node::{Form, INDENT, LINE_WIDTH, LastComma, Node};
use crate::emit::code::token::{Kind, Token};

#[derive(Default)]
pub(super) struct Page<'a> {
    text: String,
    line_start: usize,
    /// The indentation of the current line.
    pub margin: usize,
    /// What the current line is to end with.
    note: Option<&'a str>,
    /// The current line may end in a comment.
    is_closed: bool,
}

impl<'a> Page<'a> {
    pub fn finish(mut self) -> String {
        self.new_line(0);
        self.text
    }

    pub fn column(&self) -> usize {
        self.text.len() - self.line_start
    }

    pub fn fits(&self, width: usize) -> bool {
        self.column() + width <= LINE_WIDTH
    }

    pub fn new_line(&mut self, indent: usize) {
        self.text.truncate(self.text.trim_end_matches(' ').len());
        if let Some(note) = self.note.take() {
            self.text += " // ";
            self.text += note;
        }
        self.text.push('\n');
        (self.line_start, self.margin, self.is_closed) = (self.text.len(), indent, false);
        self.text += &" ".repeat(indent);
    }

    pub fn write(&mut self, text: &str) {
        if self.is_closed {
            self.new_line(self.margin);
        }
        self.text.push_str(text);
    }

    pub fn token(&mut self, token: &'a Token<'a>) {
        if !matches!(token.kind, Kind::Verbatim) {
            self.write(if matches!(token.kind, Kind::Comment) { token.text.trim_end() } else { token.text });
            if token.note.is_some() {
                self.note = token.note;
            }
            return;
        }
        let indent = self.margin;
        for (index, (line, note)) in verbatim_lines(token.text).enumerate() {
            if index > 0 {
                self.new_line(indent);
            }
            self.write(&line.replace(LINE_END_IN_LITERAL, "\n"));
            self.note = note.or(self.note);
        }
    }

    /// On one line, but for the lines that a token brings with it.
    pub fn flat(&mut self, node: &Node<'a>) {
        match &node.form {
            Form::Token(token) => self.token(token),
            Form::LastToken(token) => {
                self.token(token);
                self.is_closed = true;
            }
            Form::Kept(tokens) => self.kept(tokens),
            Form::Block(open) => {
                let padding = if node.parts.is_empty() { "" } else { " " };
                self.token(open);
                self.write(padding);
                self.joined(&node.parts, " ");
                self.write(padding);
                self.write("}");
            }
            Form::List(list) => {
                let padding = if list.is_padded && !node.parts.is_empty() { " " } else { "" };
                self.token(list.open);
                self.write(padding);
                self.joined(&node.parts, ", ");
                self.write(if matches!(list.last_comma, LastComma::Always) { "," } else { padding });
                self.write(list.close);
            }
            _ => self.joined(&node.parts, ""),
        }
    }

    /// With no separator, each part keeps the space before it.
    pub fn joined(&mut self, parts: &[Node<'a>], separator: &str) {
        let mut index = 0;
        while index < parts.len() {
            match separator.is_empty() {
                true if index > 0 && !parts[index].gap.is_none() => self.write(" "),
                false if index > 0 => self.write(separator),
                _ => {}
            }
            self.flat(&parts[index]);
            index += 1;
        }
    }

    /// A line is indented once for each earlier line that has left a bracket open.
    fn kept(&mut self, tokens: &'a [Token<'a>]) {
        let mut margins = Vec::new();
        for (index, token) in tokens.iter().enumerate() {
            let closed = if matches!(token.kind, Kind::Symbol(b')' | b']' | b'}')) { margins.pop() } else { None };
            if index > 0 && token.gap.ends_line() {
                self.new_line(closed.or(margins.last().map(|margin| margin + INDENT)).unwrap_or(self.margin));
            } else if index > 0 && !token.gap.is_none() {
                self.write(" ");
            }
            self.token(token);
            if matches!(token.kind, Kind::Symbol(b'(' | b'[' | b'{')) {
                margins.push(self.margin);
            }
        }
    }
}
