//! Functions, types, `impl` blocks and modules.

use super::{Parser, Until};
use crate::emit::code::node::{Form, NEVER, Node};
use crate::emit::code::token::Kind;

impl<'a> Parser<'a> {
    pub(super) fn item_keyword(&self) -> Option<&'a [u8]> {
        let mut offset = 0;
        loop {
            offset += match self.ahead(offset).keyword() {
                b"pub" if self.ahead(offset + 1).is(b'(') => 4,
                b"pub" | b"const" | b"unsafe" | b"async" => 1,
                keyword @ (b"fn" | b"impl" | b"mod" | b"struct" | b"enum" | b"trait") => return Some(keyword),
                _ => return None,
            };
        }
    }

    pub(super) fn item(&mut self, keyword: &[u8]) -> Node<'a> {
        let mut head = self.signature(Until::Brace);
        if self.peek().keyword() == b"where" {
            head = Node::row(vec![head, self.where_clause()]);
        }
        let body = match keyword {
            _ if self.peek().is(b';') => return Node::row(vec![head, self.take()]),
            _ if !self.peek().is(b'{') => return head,
            b"struct" | b"enum" => {
                self.context.in_enum = true;
                let fields = self.fields(0);
                self.context.in_enum = false;
                fields
            }
            _ => self.block(Self::statement),
        };
        let most = if body.parts.is_empty() { NEVER } else { 0 };
        Node::new(Form::Definition, vec![head, body]).at_most(most)
    }

    fn where_clause(&mut self) -> Node<'a> {
        self.at += 1;
        let (mut predicates, mut words) = (Vec::new(), Vec::new());
        for word in self.signature_words(Until::Brace) {
            match word.form {
                Form::Token(token) if token.is(b',') => predicates.push(Node::row(std::mem::take(&mut words))),
                _ => words.push(word),
            }
        }
        predicates.extend((!words.is_empty()).then(|| Node::row(words)));
        let mut clause = Node::new(Form::Where, predicates).at_most(0);
        clause.head = 0;
        clause
    }

    pub(super) fn signature(&mut self, until: Until) -> Node<'a> {
        Node::row(self.signature_words(until))
    }

    /// Names, parameters and types, with any commas between them.
    fn signature_words(&mut self, until: Until) -> Vec<Node<'a>> {
        let (mut parts, outer) = (Vec::new(), self.context);
        self.context.in_signature = true;
        loop {
            match self.peek().kind {
                Kind::Symbol(b',') | Kind::Operator(_) => parts.push(self.take()),
                _ if self.is_at_end(until) || self.peek().keyword() == b"where" => break,
                _ => parts.push(self.word(until)),
            }
        }
        self.context = outer;
        parts
    }
}
