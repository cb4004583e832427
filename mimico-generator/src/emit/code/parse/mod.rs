//! From tokens to nodes: blocks, with their statements and arms.
//!
//! This knows far less than Rust's grammar, and leans on how the emitters space their code. What it does not know
//! becomes a row of tokens, so that nothing is refused or lost.

mod expression;
mod item;
mod list;

use super::node::{FIELDS_WIDTH, Form, Node, VARIANT_WIDTH};
use super::token::{Kind, Token};

/// Brackets that are nested deeper keep their lines. This bounds the recursion here, and the indentation.
const DEEPEST: usize = 48;

/// The items of a module.
pub(super) fn parse<'a>(tokens: &'a [Token<'a>]) -> Vec<Node<'a>> {
    let mut parser = Parser { tokens, at: 0, context: Context::default(), loose_angles: 0 };
    let mut items = parser.contents(Parser::statement);
    while !matches!(parser.peek().kind, Kind::End) {
        items.push(parser.take());
        items.extend(parser.contents(Parser::statement));
    }
    items
}

struct Parser<'a> {
    tokens: &'a [Token<'a>],
    at: usize,
    context: Context,
    /// How many `<` have opened no list. A comma after one may stand between generic arguments.
    loose_angles: usize,
}

#[derive(Clone, Copy, Default)]
struct Context {
    depth: usize,
    in_signature: bool,
    in_enum: bool,
    /// Here no comma is added or dropped.
    in_macro: bool,
    in_attribute: bool,
    /// Under `#[rustfmt::skip]`, lines are as full as they can be.
    in_table: bool,
}

/// What ends an expression, besides a separator and a closing bracket.
#[derive(Clone, Copy)]
enum Until {
    Separator,
    Brace,
    Bar,
    Angle,
    Guard,
}

impl<'a> Parser<'a> {
    fn block(&mut self, entry: fn(&mut Self) -> Node<'a>) -> Node<'a> {
        let (open, outer) = (self.peek(), self.context);
        if outer.depth >= DEEPEST {
            return self.kept();
        }
        self.at += 1;
        self.context = Context { depth: outer.depth + 1, in_signature: false, ..outer };
        let parts = self.contents(entry);
        self.context = outer;
        self.at += usize::from(self.peek().is(b'}'));
        let block = Node::new(Form::Block(open), parts);
        if block.parts.is_empty() || is_one_expression(&block) { block } else { block.at_most(0) }
    }

    fn contents(&mut self, entry: fn(&mut Self) -> Node<'a>) -> Vec<Node<'a>> {
        let (mut parts, in_table) = (Vec::new(), self.context.in_table);
        while !self.is_at_close() {
            if matches!(self.peek().kind, Kind::Comment) {
                parts.push(self.take());
            } else if self.peek().is(b'#') {
                self.context.in_table |= self.ahead(2).text == "rustfmt::skip";
                parts.push(self.attribute());
            } else {
                parts.push(entry(self));
                self.context.in_table = in_table;
            }
        }
        parts
    }

    fn attribute(&mut self) -> Node<'a> {
        let outer = self.context;
        self.context = Context { in_macro: true, in_attribute: true, ..outer };
        let attribute = self.word(Until::Separator);
        self.context = outer;
        attribute
    }

    fn statement(&mut self) -> Node<'a> {
        if let Some(keyword) = self.item_keyword() {
            return self.item(keyword);
        }
        let mut parts = Vec::new();
        if self.peek().text == "macro_rules" && self.ahead(3).is(b'{') {
            return Node::row(vec![self.take(), self.take(), self.take(), self.kept()]);
        }
        if matches!(self.peek().kind, Kind::Lifetime) && self.ahead(1).is(b':') {
            parts.extend([self.take(), self.take()]);
        }
        parts.extend(self.statement_expression());
        if matches!(self.peek().kind, Kind::Symbol(b';' | b',') | Kind::Arrow) {
            parts.push(self.take());
        }
        Node::row(parts)
    }

    /// A block, or the user's code on lines of its own, needs no `;` to end it.
    fn statement_expression(&mut self) -> Option<Node<'a>> {
        if !self.peek().starts_block() && !self.is_at_own_lines() {
            return (!self.is_at_end(Until::Separator)).then(|| self.expression(Until::Separator));
        }
        let first = self.word(Until::Separator);
        let is_whole = matches!(first.form, Form::Block(_) | Form::Control | Form::LastToken(_) | Form::Kept(_));
        if is_whole || self.is_at_end(Until::Separator) {
            return Some(first);
        }
        Some(Node::row(vec![first, self.expression(Until::Separator)]))
    }

    fn arm(&mut self) -> Node<'a> {
        if self.is_at_end(Until::Guard) {
            return self.statement();
        }
        let mut parts = vec![self.expression(Until::Guard)];
        if self.peek().keyword() == b"if" {
            parts.push(Node::row(vec![self.take(), self.expression(Until::Separator)]));
        }
        if !matches!(self.peek().kind, Kind::Arrow) {
            return Node::row(parts);
        }
        self.at += 1;
        let body = if self.peek().is(b'{') { self.statement_expression() } else { None };
        let body = body.unwrap_or_else(|| self.expression(Until::Separator));
        self.at += usize::from(self.peek().is(b','));
        parts.push(self.without_braces(body));
        Node::new(Form::Arm, parts).at_most(0)
    }

    /// The printer puts them back where the body needs them.
    fn without_braces(&self, mut body: Node<'a>) -> Node<'a> {
        while matches!(body.form, Form::Block(Token { note: None, .. })) && is_one_expression(&body) {
            body = body.parts.remove(0).after(body.gap);
        }
        body
    }

    /// The bracket that is next, and all up to its partner.
    fn kept(&mut self) -> Node<'a> {
        let start = self.at;
        self.at = self.partner().unwrap_or(start) + 1;
        Node::kept(&self.tokens[start..self.at])
    }

    fn partner(&self) -> Option<usize> {
        let is_angle = self.peek().is(b'<');
        let (mut brackets, mut angles) = (0, 0);
        for at in self.at..self.tokens.len() {
            match self.tokens[at].kind {
                Kind::Symbol(b')' | b']' | b'}' | b';') if brackets == 0 => break,
                Kind::Symbol(b'(' | b'[' | b'{') => brackets += 1,
                Kind::Symbol(b')' | b']' | b'}') => brackets -= 1,
                Kind::Symbol(b'<') if is_angle && brackets == 0 => angles += 1,
                Kind::Symbol(b'>') if is_angle && brackets == 0 => angles -= 1,
                _ => {}
            }
            if brackets == 0 && angles == 0 {
                return Some(at);
            }
        }
        None
    }

    fn fields_width(&self) -> usize {
        if self.context.in_enum { VARIANT_WIDTH } else { FIELDS_WIDTH }
    }

    fn take(&mut self) -> Node<'a> {
        let token = self.peek();
        let ends_line = match token.kind {
            Kind::Comment => true,
            Kind::Verbatim => self.is_at_own_lines(),
            Kind::Symbol(b'<') | Kind::Operator(_) => {
                self.loose_angles += usize::from(token.text == "<");
                false
            }
            _ => false,
        };
        self.at += 1;
        Node::token(token, ends_line)
    }

    /// Such code of the user's may be statements, and may end with a comment.
    fn is_at_own_lines(&self) -> bool {
        matches!(self.peek().kind, Kind::Verbatim) && self.peek().gap.ends_line() && self.ahead(1).gap.ends_line()
    }

    fn is_at_close(&self) -> bool {
        matches!(self.peek().kind, Kind::Symbol(b')' | b']' | b'}') | Kind::End)
    }

    fn is_at_end(&self, until: Until) -> bool {
        match (self.peek().kind, until) {
            (Kind::Symbol(b')' | b']' | b'}' | b',' | b';') | Kind::Arrow | Kind::End, _) => true,
            (Kind::Symbol(b'{'), Until::Brace) | (Kind::Symbol(b'|'), Until::Bar) => true,
            (Kind::Symbol(b'>'), Until::Angle) => true,
            (Kind::Keyword, Until::Guard) => self.peek().text == "if",
            _ => false,
        }
    }

    fn peek(&self) -> &'a Token<'a> {
        &self.tokens[self.at]
    }

    fn ahead(&self, offset: usize) -> &'a Token<'a> {
        &self.tokens[(self.at + offset).min(self.tokens.len() - 1)]
    }
}

fn is_one_expression(block: &Node<'_>) -> bool {
    let [only] = block.parts.as_slice() else { return false };
    match (&only.form, only.parts.last()) {
        (Form::LastToken(_) | Form::Arm, _) => false,
        (Form::Row, Some(Node { form: Form::Token(last), .. })) => !last.is(b';') && !last.is(b','),
        (Form::Definition, _) => only.first_token().is_some_and(|first| matches!(first.text, "|" | "||" | "move")),
        _ => true,
    }
}
