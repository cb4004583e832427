//! A byte-order mark that opens the input is never data by accident: an entry point skips it if a
//! class such as `[^,]` would take it, unless the grammar names it at its start. In ABNF every range that
//! holds it is meant to.

use crate::facts::Nullable;
use crate::grammar::{Alternative, Class, Expr, Grammar, Item, RuleId, Terminal};

const MARK: char = '\u{FEFF}';

pub(super) fn skip_where_taken(grammar: &mut Grammar) {
    let nullable = Nullable::of(grammar);
    for id in grammar.entry_rules().collect::<Vec<_>>() {
        let whole = &grammar[id].heads.alternatives[0];
        if matches!(whole.items[0].expr, Expr::Terminal(Terminal::ByteOrderMark)) {
            continue;
        }
        let mut start = Start { nullable: &nullable, pending: vec![(id, true)], is_named: false, is_taken: false };
        let mut seen = vec![[false; 2]; grammar.rules.len()];
        while let Some((rule, takes)) = start.pending.pop() {
            if !std::mem::replace(&mut seen[rule.0][usize::from(takes)], true) {
                let was_taken = std::mem::take(&mut start.is_taken);
                start.alternatives(&grammar[rule].heads.alternatives, takes);
                start.is_named |= start.is_taken && grammar[rule].is_abnf;
                start.is_taken |= was_taken;
            }
        }
        if start.is_taken && !start.is_named {
            let skip = Item::unread(Expr::Terminal(Terminal::ByteOrderMark), whole.span);
            grammar[id].heads.alternatives[0].items.insert(0, skip);
        }
    }
}

/// What the terminals that can meet the input's first character make of the mark.
struct Start<'a> {
    nullable: &'a Nullable,
    /// The rules to look into, each with whether it takes input, as it does outside lookahead.
    pending: Vec<(RuleId, bool)>,
    is_named: bool,
    is_taken: bool,
}

impl Start<'_> {
    fn alternatives(&mut self, alternatives: &[Alternative], takes: bool) {
        for Alternative { items, .. } in alternatives {
            items[..self.nullable.opening_count(items)].iter().for_each(|item| self.expr(&item.expr, takes));
        }
    }

    fn expr(&mut self, expr: &Expr, takes: bool) {
        match expr {
            Expr::Terminal(Terminal::Literal(literal)) => self.is_named |= literal.text.starts_with(MARK),
            Expr::Terminal(Terminal::Class(class)) => {
                self.is_named |= singles_out_mark(class);
                self.is_taken |= takes && class.contains(MARK);
            }
            Expr::Call(_) | Expr::Token(_) => self.pending.extend(expr.rule().map(|rule| (rule, takes))),
            Expr::Group(choice) => self.alternatives(&choice.alternatives, takes),
            Expr::Repeat(repeat) if !self.nullable.expr(&repeat.body) => self.expr(&repeat.body, takes),
            Expr::Lookahead { expr, .. } => self.expr(expr, false),
            _ => expr.children().into_iter().for_each(|child| self.expr(child, takes)),
        }
    }
}

/// Whether a range begins or ends at the mark, and does not just run over it.
fn singles_out_mark(class: &Class) -> bool {
    ['\u{FEFE}', '\u{FF00}'].into_iter().any(|neighbour| class.contains(neighbour) != class.contains(MARK))
}
