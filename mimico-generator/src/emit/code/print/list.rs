//! Lists and chains that do not fit on one line. Either the last part *hangs*, which is to start on the first line
//! and go on below, or each part gets a line.

use super::{Printer, fits_below};
use crate::emit::code::node::{ARGUMENTS_WIDTH, CHAIN_WIDTH, Form, INDENT, LINE_WIDTH, LastComma, List, Node, Packing};

impl<'a> Printer<'a> {
    pub(super) fn list(&mut self, node: &Node<'a>, list: &List<'a>, indent: usize, tail: usize) {
        // Generic arguments are the last to be broken.
        if list.open.is(b'<') && self.page.fits(node.width + if tail > " {".len() { 0 } else { tail }) {
            return self.page.flat(node);
        }
        let Some(last_tail) = self.hanging_tail(&node.parts, list, indent, tail) else {
            return self.items(&node.parts, list, indent);
        };
        let (before, last) = node.parts.split_at(node.parts.len() - 1);
        self.page.token(list.open);
        self.page.joined(before, ", ");
        self.page.write(if before.is_empty() { "" } else { ", " });
        self.node(&last[0], indent, last_tail);
        self.page.write(if matches!(list.last_comma, LastComma::Always) { "," } else { "" });
        self.page.write(list.close);
    }

    /// If the last item hangs, the tail that keeps its first line within the width of arguments.
    fn hanging_tail(&self, items: &[Node<'a>], list: &List<'a>, indent: usize, tail: usize) -> Option<usize> {
        let Packing::Hanging { has_short_callee } = list.packing else { return None };
        let (last, before) = items.split_last()?;
        let start = self.page.column() + 1;
        let offset = before.iter().fold(0, |sum, item| LINE_WIDTH.min(sum + item.width + ", ".len()));
        let is_alone = before.is_empty() && !last.is_call();
        let tail = (tail + 1).max(if is_alone { 0 } else { LINE_WIDTH.saturating_sub(start + ARGUMENTS_WIDTH) });
        let hangs = match last.core().form {
            _ if last.is_comment() || before.iter().any(|item| matches!(item.form, Form::Closure)) => false,
            _ if before.is_empty() && has_short_callee && start + last.head <= LINE_WIDTH => last.head < last.width,
            _ if offset + last.head > ARGUMENTS_WIDTH || start + offset + last.head + tail > LINE_WIDTH + 1 => false,
            Form::Closure | Form::Definition | Form::Block(_) => true,
            _ => before.is_empty() && self.can_hang(last, start, indent, tail),
        };
        hangs.then_some(tail)
    }

    /// Whether it opens a bracket on its first line, if that starts in this column.
    pub(super) fn can_hang(&self, node: &Node<'a>, column: usize, indent: usize, tail: usize) -> bool {
        let core = node.core();
        match core.form {
            _ if node.head >= node.width || column + node.head > LINE_WIDTH => false,
            Form::Chain => chain_hangs(&core.parts, column, indent, tail),
            Form::Operation | Form::Assignment => false,
            _ => true,
        }
    }

    pub(super) fn items(&mut self, items: &[Node<'a>], list: &List<'a>, indent: usize) {
        let last = items.iter().rposition(|item| !item.is_comment());
        let is_filled = matches!(list.packing, Packing::Filled);
        let mut line_is_open = false;
        self.page.token(list.open);
        for (index, item) in items.iter().enumerate() {
            if line_is_open && self.page.fits(" ,".len() + item.width + 1) {
                self.page.write(" ");
            } else {
                self.separate(item, indent + INDENT);
            }
            line_is_open = is_filled && self.page.fits(item.width + 1);
            self.node(item, indent + INDENT, 1);
            if !item.is_comment() && (Some(index) != last || !matches!(list.last_comma, LastComma::Never)) {
                self.page.write(",");
            }
        }
        self.page.new_line(indent);
        self.page.write(list.close);
    }

    pub(super) fn chain(&mut self, parts: &[Node<'a>], indent: usize, tail: usize) {
        // The first links join a receiver that is no wider than the indentation of the others.
        let (mut joined, mut end) = (1, self.page.column() + parts[0].width);
        while joined < parts.len() && end <= indent + INDENT {
            (joined, end) = (joined + 1, end + parts[joined].width);
        }
        if joined == parts.len() || chain_hangs(parts, self.page.column(), indent, tail) {
            let (before, last) = parts.split_at(parts.len() - 1);
            self.page.joined(before, "");
            return self.node(&last[0], indent, tail);
        }
        let is_broken = end > LINE_WIDTH;
        self.row(&parts[..joined], indent, 0);
        // They stand below the closing bracket of a receiver that has several lines.
        let indent = if is_broken && self.page.margin == indent { indent } else { indent + INDENT };
        for (index, link) in parts.iter().enumerate().skip(joined) {
            self.page.new_line(indent);
            self.node(link, indent, if index + 1 == parts.len() { tail } else { 0 });
        }
    }
}

/// The last link hangs if it cannot have a line to itself, or if it has many arguments.
fn chain_hangs(parts: &[Node<'_>], column: usize, indent: usize, tail: usize) -> bool {
    let Some((last, before)) = parts.split_last() else { return false };
    let offset = before.iter().fold(0, |sum, part| LINE_WIDTH.min(sum + part.width));
    let most = LINE_WIDTH.saturating_sub(column).min(if before.len() == 1 { LINE_WIDTH } else { CHAIN_WIDTH });
    let has_many = last.core().parts.len() >= 3 && column + offset + last.width + tail > LINE_WIDTH;
    last.head < last.width && offset + last.head <= most && (has_many || !fits_below(last, indent, tail))
}
