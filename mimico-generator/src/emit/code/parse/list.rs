//! What stands between brackets and is no block. A last comma is added only where it cannot change the meaning.

use super::{DEEPEST, Parser, Until};
use crate::emit::code::node::{
    ARGUMENTS_WIDTH, ATTRIBUTE_WIDTH, Form, INDENT, LastComma, List, NEVER, Node, Packing, SHORT_ITEM_WIDTH,
};
use crate::emit::code::token::{Gap, Kind, Token};

/// The brackets that were next, and what stands between them.
struct Items<'a> {
    open: &'a Token<'a>,
    close: &'a Token<'a>,
    /// With the comments between them.
    parts: Vec<Node<'a>>,
    has_last_comma: bool,
    /// It has a `;`, a last `..`, or commas that may not be its own.
    is_irregular: bool,
}

impl<'a> Parser<'a> {
    /// Arguments, if there is a callee. Or else a tuple, an array or parentheses.
    pub(super) fn list(&mut self, callee_width: Option<usize>) -> Node<'a> {
        let (open, context) = (self.peek(), self.context);
        if open.is(b'<') && self.partner().is_none() {
            return self.take();
        }
        let Some(mut items) = self.items() else { return self.kept() };
        let is_single = items.parts.len() == 1;
        let is_applied = callee_width.is_some() && !open.is(b'[');
        if is_single && !is_applied && !items.has_last_comma && !open.is(b'[') {
            let is_doubled = open.is(b'(') && open.note.is_none() && items.parts[0].is_parenthesized();
            return if is_doubled { items.parts.remove(0).after(open.gap) } else { items.into_row() };
        }
        let last_comma = match items.has_last_comma {
            true if context.in_macro || (is_single && !is_applied && open.is(b'(')) => LastComma::Always,
            true => LastComma::IfBroken,
            // `[T]` is a slice.
            false if context.in_macro || items.is_irregular || (is_single && !is_applied) => LastComma::Never,
            false => LastComma::IfBroken,
        };
        let is_short = |item: &Node<'_>| item.width <= SHORT_ITEM_WIDTH && item.is_simple();
        let packing = match open.kind {
            _ if context.in_signature || open.is(b'<') => Packing::OnePerLine,
            Kind::Symbol(b'[') if context.in_table => Packing::Filled,
            _ if items.parts.iter().all(is_short) => Packing::Filled,
            _ => Packing::Hanging { has_short_callee: callee_width.unwrap_or(0) < INDENT },
        };
        let most = match packing {
            Packing::OnePerLine if is_applied || !open.is(b'(') => NEVER,
            _ if context.in_table || (is_single && !items.parts[0].is_call()) => NEVER,
            _ if context.in_attribute => ATTRIBUTE_WIDTH,
            _ => ARGUMENTS_WIDTH,
        };
        items.into_list(false, last_comma, packing).at_most(most + "()".len())
    }

    /// Those of a struct, which stay on one line up to this width.
    pub(super) fn fields(&mut self, most: usize) -> Node<'a> {
        let Some(items) = self.items() else { return self.kept() };
        let last_comma =
            if items.is_irregular && !items.has_last_comma { LastComma::Never } else { LastComma::IfBroken };
        items.into_list(true, last_comma, Packing::OnePerLine).at_most(most + "{  }".len())
    }

    /// The braces of a `use`.
    pub(super) fn imports(&mut self) -> Node<'a> {
        let Some(items) = self.items() else { return self.kept() };
        items.into_list(false, LastComma::IfBroken, Packing::Filled)
    }

    /// The brackets of an index or of an attribute.
    pub(super) fn index(&mut self) -> Node<'a> {
        match self.items() {
            Some(items) if items.parts.len() == 1 && !items.has_last_comma => items.into_row(),
            Some(items) => items.into_list(false, LastComma::Never, Packing::OnePerLine),
            None => self.kept(),
        }
    }

    /// `None` if they are nested too deep.
    fn items(&mut self) -> Option<Items<'a>> {
        let (open, loose_angles) = (self.peek(), self.loose_angles);
        if self.context.depth >= DEEPEST {
            return None;
        }
        let until = if open.is(b'<') { Until::Angle } else { Until::Separator };
        let (mut parts, mut has_last_comma, mut is_irregular) = (Vec::new(), false, false);
        self.at += 1;
        self.context.depth += 1;
        while !(self.is_at_close() || (open.is(b'<') && self.peek().is(b'>'))) {
            if matches!(self.peek().kind, Kind::Comment) {
                parts.push(self.take());
                continue;
            }
            let is_rest = matches!(self.peek().kind, Kind::Other) && open.is(b'{');
            let mut item = self.expression(until);
            if matches!(self.peek().kind, Kind::Symbol(b';') | Kind::Arrow) {
                let mut row = vec![item];
                while matches!(self.peek().kind, Kind::Symbol(b';') | Kind::Arrow) {
                    row.extend([self.take(), self.expression(until)]);
                }
                (item, is_irregular) = (Node::row(row), true);
            }
            parts.push(item);
            is_irregular |= is_rest;
            has_last_comma = self.peek().is(b',');
            self.at += has_last_comma as usize;
        }
        self.context.depth -= 1;
        let close = self.peek();
        self.at += !matches!(close.kind, Kind::End) as usize;
        is_irregular |= loose_angles != self.loose_angles && !open.is(b'{');
        Some(Items { open, close, parts, has_last_comma, is_irregular })
    }
}

impl<'a> Items<'a> {
    fn into_list(self, is_padded: bool, last_comma: LastComma, packing: Packing) -> Node<'a> {
        let Self { open, close, parts, .. } = self;
        Node::new(Form::List(List { open, close: close.text, is_padded, last_comma, packing }), parts)
    }

    /// One item, which the brackets cling to.
    fn into_row(mut self) -> Node<'a> {
        let (item, close) = (self.parts.remove(0).after(Gap::None), Node::token(self.close, false).after(Gap::None));
        Node::row(vec![Node::token(self.open, false), item, close])
    }
}
