//! From nodes to lines, by rustfmt's rules. Each choice is made from the widths, and none is tried and taken back.
//!
//! Throughout, `indent` is that of the lines which a node goes on to, and `tail` the width that must fit after it.

mod list;
mod page;

use page::Page;

use super::node::{Form, INDENT, LINE_WIDTH, NEVER, Node};
use super::token::{Gap, Token};

pub(super) fn print(items: &[Node<'_>]) -> String {
    let mut printer = Printer { page: Page::default() };
    for (index, item) in items.iter().enumerate() {
        if index > 0 {
            printer.separate(item, 0);
        }
        printer.node(item, 0, 0);
    }
    printer.page.finish()
}

struct Printer<'a> {
    page: Page<'a>,
}

impl<'a> Printer<'a> {
    fn node(&mut self, node: &Node<'a>, indent: usize, tail: usize) {
        if self.page.fits(node.width + tail) {
            return self.page.flat(node);
        }
        match (&node.form, node.parts.as_slice()) {
            (_, []) => self.page.flat(node),
            (Form::Block(_), _) => self.block(node, indent),
            (Form::List(list), _) => self.list(node, list, indent, tail),
            (Form::Chain, parts) => self.chain(parts, indent, tail),
            (Form::Operation, parts) => {
                let is_pattern = matches!(parts[1].form, Form::Token(Token { text: "|", .. }));
                self.operation(parts, is_pattern, [indent, indent + INDENT], tail)
            }
            (Form::Assignment, [left, operator, right]) => self.assignment(left, operator, right, indent, tail),
            (Form::Closure, [head, body]) => self.closure(head, body, indent, tail),
            (Form::Control, parts) => self.control(parts, indent, 0),
            (Form::Definition, parts) => self.control(parts, indent, " {".len()),
            (Form::Where, predicates) => self.where_clause(predicates, indent),
            (Form::Arm, [pattern, guard @ .., body]) => self.arm(pattern, guard.first(), body, indent),
            (_, parts) => self.row(parts, indent, tail),
        }
    }

    fn row(&mut self, parts: &[Node<'a>], indent: usize, mut tail: usize) {
        let mut tails = vec![0; parts.len()];
        for (index, part) in parts.iter().enumerate().rev() {
            tails[index] = tail;
            tail = usize::from(!part.gap.is_none()) + if part.width < NEVER { part.width + tail } else { part.head };
        }
        for (index, part) in parts.iter().enumerate() {
            if index > 0 && !part.gap.is_none() {
                let is_bound = matches!(part.form, Form::Token(Token { text: "+", .. }));
                self.space_or_line(is_bound && !self.page.fits(" +".len() + tails[index]), indent);
            }
            self.node(part, indent, tails[index]);
        }
    }

    /// Over several lines, even if it fits on one.
    fn block(&mut self, block: &Node<'a>, indent: usize) {
        let open = match &block.form {
            _ if block.parts.is_empty() => return self.page.flat(block),
            Form::Block(open) => open,
            Form::List(list) => return self.items(&block.parts, list, indent),
            _ => return self.page.flat(block),
        };
        self.page.token(open);
        for statement in &block.parts {
            self.separate(statement, indent + INDENT);
            self.node(statement, indent + INDENT, 0);
        }
        self.page.new_line(indent);
        self.page.write("}");
    }

    /// What comes before a statement, an item or a comment.
    fn separate(&mut self, next: &Node<'a>, indent: usize) {
        match next.gap {
            Gap::None | Gap::Space if next.is_comment() => return self.page.write(" "),
            Gap::BlankLine => self.page.new_line(0),
            _ => {}
        }
        self.page.new_line(indent);
    }

    fn control(&mut self, parts: &[Node<'a>], indent: usize, head_tail: usize) {
        for (index, pair) in parts.chunks_exact(2).enumerate() {
            self.page.write(if index > 0 { " " } else { "" });
            let margin = self.page.margin;
            self.node(&pair[0], indent, head_tail);
            self.space_or_line(self.page.margin > margin.max(indent) || !self.page.fits(" {".len()), indent);
            self.block(&pair[1], indent);
        }
    }

    fn where_clause(&mut self, predicates: &[Node<'a>], indent: usize) {
        self.page.new_line(indent);
        self.page.write("where");
        for predicate in predicates {
            self.page.new_line(indent + INDENT);
            self.node(predicate, indent + INDENT, 1);
            self.page.write(",");
        }
    }

    fn space_or_line(&mut self, needs_line: bool, indent: usize) {
        if needs_line { self.page.new_line(indent) } else { self.page.write(" ") }
    }

    /// An operand to a line, unless they are to fill the lines.
    fn operation(&mut self, parts: &[Node<'a>], is_filled: bool, [indent, later_indent]: [usize; 2], tail: usize) {
        self.node(&parts[0], indent, 0);
        for (index, pair) in parts[1..].chunks_exact(2).enumerate() {
            let tail = if 2 * index + 3 == parts.len() { tail } else { 0 };
            let is_orphan = self.page.column() <= later_indent;
            let stays = is_orphan || (is_filled && self.page.fits(" | ".len() + pair[1].width + tail));
            self.space_or_line(!stays, later_indent);
            self.row(pair, if is_orphan { indent } else { later_indent }, tail);
        }
    }

    fn assignment(&mut self, left: &Node<'a>, operator: &Node<'a>, right: &Node<'a>, indent: usize, tail: usize) {
        self.node(left, indent, operator.width + 1);
        self.page.write(" ");
        self.page.flat(operator);
        let is_better_below = fits_below(right, indent, tail) || !self.page.fits(1 + right.head.min(LINE_WIDTH / 2));
        if is_better_below && !self.page.fits(1 + right.width + tail) {
            self.page.new_line(indent + INDENT);
            return self.node(right, indent + INDENT, tail);
        }
        self.page.write(" ");
        self.node(right, indent, tail);
    }

    fn closure(&mut self, head: &Node<'a>, body: &Node<'a>, indent: usize, tail: usize) {
        self.node(head, indent, " {".len());
        self.page.write(" ");
        let is_open = match &body.core().form {
            Form::Block(_) => true,
            Form::Control => matches!(first_keyword(body), b"match" | b"loop") && self.page.fits(body.head),
            Form::List(list) => list.is_padded && self.page.fits(body.head),
            _ => false,
        };
        if is_open || !can_be_braced(body) { self.node(body, indent, tail) } else { self.braced(body, indent) }
    }

    fn arm(&mut self, pattern: &Node<'a>, guard: Option<&Node<'a>>, body: &Node<'a>, indent: usize) {
        const ARROW: usize = " => {".len();
        match pattern.form {
            Form::Operation if !self.page.fits(pattern.width + ARROW) => {
                let are_tokens = pattern.parts.iter().all(|part| part.parts.is_empty());
                self.operation(&pattern.parts, are_tokens, [indent, indent], ARROW)
            }
            _ => self.node(pattern, indent, ARROW),
        }
        let mut has_long_guard = false;
        if let Some(guard) = guard {
            let is_below = !self.page.fits(1 + guard.width + ARROW) && self.page.column() > indent + INDENT;
            let guard_indent = if is_below { indent + INDENT } else { indent };
            self.space_or_line(is_below, guard_indent);
            has_long_guard = is_below || !self.page.fits(guard.width + ARROW);
            self.node(guard, guard_indent, ARROW);
        }
        self.page.write(" =>");
        if matches!(body.form, Form::Block(_)) {
            self.space_or_line(has_long_guard && !body.parts.is_empty(), indent);
            return self.block(body, indent);
        }
        let can_hang = !matches!(first_keyword(body), b"if" | b"while" | b"for" | b"return" | b"break")
            && !fits_below(body, indent, 0)
            && match body.core().form {
                Form::Chain => self.page.fits(1 + body.core().parts[0].width),
                _ => self.can_hang(body, self.page.column() + 1, indent, 1),
            };
        let stays = !has_long_guard && (self.page.fits(1 + body.width + 1) || can_hang);
        if stays || !can_be_braced(body) {
            self.page.write(" ");
            self.node(body, indent, 1);
            return self.page.write(",");
        }
        self.space_or_line(has_long_guard, indent);
        self.braced(body, indent);
    }

    fn braced(&mut self, body: &Node<'a>, indent: usize) {
        let end = if matches!(first_keyword(body), b"return" | b"break" | b"continue") { ";" } else { "" };
        self.page.write("{");
        self.page.new_line(indent + INDENT);
        self.node(body, indent + INDENT, end.len());
        self.page.write(end);
        self.page.new_line(indent);
        self.page.write("}");
    }
}

fn fits_below(node: &Node<'_>, indent: usize, tail: usize) -> bool {
    indent + INDENT + node.width + tail <= LINE_WIDTH
}

fn first_keyword<'a>(node: &Node<'a>) -> &'a [u8] {
    node.first_token().map_or(&[], Token::keyword)
}

/// As a statement, `match a {} - b` would end before the `-`.
fn can_be_braced(body: &Node<'_>) -> bool {
    matches!(body.form, Form::Control | Form::Chain) || !body.first_token().is_some_and(Token::starts_block)
}
