//! Expressions, and the patterns and types that read like them.

use super::{Parser, Until};
use crate::emit::code::node::{CHAIN_WIDTH, Form, IF_ELSE_WIDTH, NEVER, Node};
use crate::emit::code::token::{ASSIGNMENT, Gap, Kind, Token};

impl<'a> Parser<'a> {
    pub(super) fn expression(&mut self, until: Until) -> Node<'a> {
        let first = self.operand(until);
        if !matches!(self.peek().kind, Kind::Operator(_)) {
            return first;
        }
        let mut parts = vec![first];
        while matches!(self.peek().kind, Kind::Operator(_)) {
            parts.extend([self.take(), self.operand(until)]);
        }
        operation(parts)
    }

    /// Words up to an operator, as in `let mut x: u8` or `return &a.b`.
    fn operand(&mut self, mut until: Until) -> Node<'a> {
        if matches!(until, Until::Brace) && self.peek().keyword() == b"let" {
            // A brace before the `=` belongs to the pattern.
            until = Until::Separator;
        }
        let (mut words, mut may_be_closure) = (Vec::new(), true);
        while !self.is_at_end(until) {
            let token = self.peek();
            let word = match token.kind {
                Kind::Symbol(b'|') if may_be_closure => self.closure(until),
                Kind::Operator(_) if may_be_closure && token.text == "||" => self.closure(until),
                Kind::Operator(_) if !words.is_empty() => break,
                _ => self.word(until),
            };
            if words.is_empty() && self.is_at_end(until) {
                return word;
            }
            words.push(word);
            may_be_closure = matches!(token.kind, Kind::Keyword | Kind::Symbol(b'&' | b':')) && !token.starts_block();
        }
        Node::row(words)
    }

    /// A token or a bracket, with the arguments, fields and methods that follow it.
    pub(super) fn word(&mut self, until: Until) -> Node<'a> {
        let first = self.peek();
        let root = match first.kind {
            Kind::Keyword if first.text == "pub" && self.ahead(1).is(b'(') && self.ahead(1).gap.is_none() => {
                return Node::row(vec![self.take(), self.kept()]);
            }
            Kind::Keyword if first.starts_block() && !self.context.in_signature && !self.ahead(1).is(b'<') => {
                self.control()
            }
            Kind::Symbol(b'{') => self.block(Self::statement),
            Kind::Symbol(b'(' | b'[' | b'<') => self.list(None),
            Kind::Symbol(b'#') if self.ahead(1).is(b'[') => return Node::row(vec![self.take(), self.index()]),
            Kind::Name | Kind::Literal => self.take(),
            Kind::Verbatim if !self.is_at_own_lines() => self.take(),
            _ => return self.take(),
        };
        let root = self.with_suffixes(root, until);
        if !self.is_at_link() {
            return root;
        }
        let mut parts = vec![root];
        while self.is_at_link() {
            let name = Node::row(vec![self.take().after(Gap::None), self.take()]);
            parts.push(self.with_suffixes(name, until));
        }
        let most = if parts.len() == 2 || self.context.in_table { NEVER } else { CHAIN_WIDTH };
        Node::new(Form::Chain, parts).at_most(most)
    }

    fn is_at_link(&self) -> bool {
        self.peek().is(b'.') && matches!(self.ahead(1).kind, Kind::Name | Kind::Literal)
    }

    fn with_suffixes(&mut self, first: Node<'a>, until: Until) -> Node<'a> {
        let Some(suffix) = self.suffix(first.width, until) else { return first };
        let mut parts = vec![first, suffix];
        while let Some(suffix) = self.suffix(NEVER, until) {
            parts.push(suffix);
        }
        Node::new(Form::Row, parts)
    }

    fn suffix(&mut self, callee_width: usize, until: Until) -> Option<Node<'a>> {
        let (last, next) = (&self.tokens[self.at - 1], self.peek());
        Some(match next.kind {
            Kind::Symbol(b'{') if next.gap.is_none() && last.text.ends_with("::") => self.imports(),
            Kind::Symbol(b'{') if !matches!(until, Until::Brace) && self.is_at_fields() => {
                self.fields(self.fields_width())
            }
            _ if !next.gap.is_none() => return None,
            Kind::Symbol(b'(' | b'<') => self.list(Some(callee_width)),
            Kind::Symbol(b'[') => self.index(),
            Kind::Symbol(b'!') if matches!(self.ahead(1).kind, Kind::Symbol(b'(' | b'[' | b'{')) => self.macro_call(),
            Kind::Symbol(b'?') | Kind::Name => self.take(),
            _ => return None,
        })
    }

    fn is_at_fields(&self) -> bool {
        let (first, second) = (self.ahead(1), self.ahead(2));
        let is_field = matches!((first.kind, second.kind), (Kind::Name, Kind::Symbol(b':' | b',' | b'}')));
        matches!(self.tokens[self.at - 1].kind, Kind::Name) && (is_field || first.text == "..")
    }

    fn macro_call(&mut self) -> Node<'a> {
        let (bang, outer) = (self.take(), self.context);
        self.context.in_macro = true;
        let arguments = if self.peek().is(b'{') { self.kept() } else { self.list(Some(NEVER)) };
        self.context = outer;
        Node::row(vec![bang, arguments])
    }

    /// `if`, `match`, a loop or `unsafe`, with its blocks.
    fn control(&mut self) -> Node<'a> {
        let keyword = self.peek().keyword();
        let mut parts = Vec::new();
        loop {
            let mut head = vec![self.take()];
            if self.peek().keyword() == b"if" && !parts.is_empty() {
                head.push(self.take());
            }
            if self.peek().is(b'{') && matches!(self.tokens[self.at - 1].keyword(), b"if" | b"while" | b"match") {
                head.push(self.word(Until::Brace));
            }
            // `unsafe fn()` is a type.
            if !self.is_at_end(Until::Brace) && keyword != b"unsafe" {
                head.push(self.expression(Until::Brace));
            }
            parts.push(Node::row(head));
            if !self.peek().is(b'{') {
                return Node::row(parts);
            }
            parts.push(self.block(if keyword == b"match" { Self::arm } else { Self::statement }));
            if self.peek().keyword() != b"else" {
                break;
            }
        }
        let most = match (keyword, parts.as_slice()) {
            (b"if", [_, _, otherwise, _]) if otherwise.parts.is_empty() => IF_ELSE_WIDTH,
            (b"unsafe", _) => NEVER,
            (_, [_, block]) if block.parts.is_empty() => NEVER,
            _ => 0,
        };
        Node::new(Form::Control, parts).at_most(most)
    }

    fn closure(&mut self, until: Until) -> Node<'a> {
        let has_parameters = self.peek().is(b'|');
        let mut head = vec![self.take()];
        if has_parameters {
            head.push(self.signature(Until::Bar));
            if !self.peek().is(b'|') {
                return Node::row(head);
            }
            head.push(self.take());
        }
        if self.peek().text != "->" {
            let body = self.expression(until);
            return Node::new(Form::Closure, vec![Node::row(head), self.without_braces(body)]);
        }
        head.push(self.signature(Until::Brace));
        if !self.peek().is(b'{') {
            return Node::row(head);
        }
        Node::new(Form::Definition, vec![Node::row(head), self.block(Self::statement)])
    }
}

/// Groups operands, with an operator between each two, by precedence.
fn operation(mut parts: Vec<Node<'_>>) -> Node<'_> {
    let precedence = |index: usize, part: &Node<'_>| match part.form {
        Form::Token(&Token { kind: Kind::Operator(precedence), .. }) if index % 2 == 1 => Some(precedence),
        _ => None,
    };
    let Some(loosest) = parts.iter().enumerate().filter_map(|(index, part)| precedence(index, part)).min() else {
        return parts.remove(0);
    };
    let (mut grouped, mut tighter) = (Vec::new(), Vec::new());
    for (index, part) in parts.into_iter().enumerate() {
        if precedence(index, &part) == Some(loosest) {
            grouped.extend([operation(std::mem::take(&mut tighter)), part]);
        } else {
            tighter.push(part);
        }
    }
    grouped.push(operation(tighter));
    Node::new(if loosest == ASSIGNMENT && grouped.len() == 3 { Form::Assignment } else { Form::Operation }, grouped)
}
