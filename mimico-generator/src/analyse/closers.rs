//! The bytes that a record can end with, before any white space. The runtime only guesses by them, so a record that
//! ends at `eoi` is left out.

use mimico_language::facts::{ByteSetExt, Nullable, class_starts};
use mimico_language::grammar::{Alternative, Expr, Grammar, RuleId, Terminal, Unit};
use mimico_rt::internal::ByteSet;

pub fn closers(grammar: &Grammar, record: RuleId) -> ByteSet {
    let (unit, nullable) = (grammar.settings.unit, Nullable::of(grammar));
    let mut finder = Finder { unit, nullable, pending: vec![record], bytes: ByteSet::EMPTY };
    let mut is_seen = vec![false; grammar.rules.len()];
    while let Some(id) = finder.pending.pop() {
        if !std::mem::replace(&mut is_seen[id.0], true) {
            grammar[id].alternatives().for_each(|alternative| _ = finder.alternative(alternative));
        }
    }
    // In text, a wide character ends with another byte than it starts with.
    let wide = ByteSet::ALL.without(ByteSet::ASCII);
    if unit == Unit::Character && finder.bytes.meets(wide) { finder.bytes.or(wide) } else { finder.bytes }
}

/// Each method says whether what stands before may close the record too.
struct Finder {
    unit: Unit,
    nullable: Nullable,
    pending: Vec<RuleId>,
    bytes: ByteSet,
}

impl Finder {
    fn alternative(&mut self, alternative: &Alternative) -> bool {
        alternative.items.iter().rev().all(|item| self.expr(&item.expr))
    }

    fn expr(&mut self, expr: &Expr) -> bool {
        match expr.core() {
            Expr::Terminal(Terminal::End | Terminal::Never(_) | Terminal::Message(_) | Terminal::Error) => {
                return false;
            }
            Expr::Group(choice) => {
                return choice.alternatives.iter().filter(|branch| self.alternative(branch)).count() > 0;
            }
            Expr::Terminal(terminal) => self.bytes = self.bytes.or(self.terminal(terminal)),
            Expr::Repeat(repeat) => _ = self.expr(&repeat.body),
            Expr::Except(inner, _) => _ = self.expr(inner),
            other => self.pending.extend(other.rule()),
        }
        self.nullable.expr(expr)
    }

    fn terminal(&self, terminal: &Terminal) -> ByteSet {
        match terminal {
            Terminal::Literal(literal) => {
                let last = literal.text.chars().last().map_or(0, |c| self.unit.first_byte(c));
                let cases = if literal.ignores_case {
                    [last.to_ascii_lowercase(), last.to_ascii_uppercase()]
                } else {
                    [last; 2]
                };
                ByteSet::new(&cases.map(|byte| (byte, byte)))
            }
            Terminal::Class(class) => class_starts(class, self.unit),
            Terminal::Number(_) => ByteSet::new(&[(b'0', b'9')]),
            Terminal::Empty | Terminal::ByteOrderMark => ByteSet::EMPTY,
            _ => ByteSet::ALL,
        }
    }
}
