//! The names that a grammar has without defining them.

use std::rc::Rc;

use super::Lowering;
use super::bytes::predefined_class;
use crate::grammar::{Alternative, Expr, Item, Rule, Terminal, Unit, Value};
use crate::source::Span;

const BLANK: &str = r"[ \t\r\n]";

#[derive(Clone, Copy, PartialEq)]
pub enum Predefined {
    /// One character: its name, and its class.
    Character(&'static str, &'static str),
    Number(&'static str),
    Identifier(&'static str),
    /// A core rule of ABNF.
    Core(&'static str),
    Epsilon,
    Eoi,
    Error,
    Spaces,
    Skipping,
    Indented,
    NextLine,
}

use Predefined::*;

impl Predefined {
    pub const ALWAYS: [Self; 5] = [Character("Char", r"[\s\S]"), Number("n"), Epsilon, Eoi, Error];

    /// These too need no import, but `%bare` has none of them.
    pub const LAYOUT: [Self; 3] = [Skipping, Indented, NextLine];

    /// The module `Predef`.
    pub const IMPORTED: [Self; 13] = [
        Character("Digit", "[0-9]"),
        Character("Letter", r"\p{L}"),
        Character("Lower", r"\p{Ll}"),
        Character("Upper", r"\p{Lu}"),
        Character("Space", BLANK),
        Number("N"),
        Identifier("Ident"),
        Character("digit", "[0-9]"),
        Character("letter", r"\p{L}"),
        Character("lower", r"\p{Ll}"),
        Character("upper", r"\p{Lu}"),
        Identifier("ident"),
        Spaces,
    ];

    pub fn needs_no_import(name: &str) -> bool {
        Self::ALWAYS.iter().any(|one| one.name() == name)
    }

    pub fn name(self) -> &'static str {
        match self {
            Character(name, _) | Number(name) | Identifier(name) | Core(name) => name,
            Epsilon => "epsilon",
            Eoi => "eoi",
            Error => "error",
            Spaces => "spaces",
            Skipping => "skipping",
            Indented => "indented",
            NextLine => "next_line",
        }
    }

    pub fn parameter_count(self) -> usize {
        match self {
            Skipping => 2,
            Indented => 1,
            _ => 0,
        }
    }

    pub fn value_type(self, unit: Unit) -> Option<&'static str> {
        match self {
            Character(..) => Some(unit.character_type()),
            Number(_) => Some("i64"),
            Identifier(_) | Core(_) => Some(unit.text_type()),
            Epsilon | Eoi | Error | Spaces | Skipping | Indented | NextLine => None,
        }
    }

    pub fn has_value(self) -> bool {
        self.value_type(Unit::Character).is_some()
    }

    /// `Predef`'s lowercase rules skip white space after them, whatever the directives say.
    pub fn is_always_lexeme(self) -> bool {
        matches!(self, Character(name, _) | Identifier(name) if name.starts_with(char::is_lowercase))
    }
}

impl Lowering<'_> {
    /// What it matches, without any white space after it.
    pub(super) fn predefined(&mut self, predefined: Predefined, span: Span) -> Expr {
        Expr::Terminal(match predefined {
            Character(name, pattern) => self.known_class(name, pattern),
            Number(name) => Terminal::Number(name),
            Core(name) => return self.core_rule(name, span),
            Epsilon => Terminal::Empty,
            Eoi => Terminal::End,
            Error => Terminal::Error,
            Identifier(name) => {
                let first = Expr::Terminal(self.known_class(r"[\p{L}_]", r"[\p{L}_]"));
                let rest = Expr::many(Expr::Terminal(self.known_class(r"[\p{L}\p{N}_]", r"[\p{L}\p{N}_]")), 0);
                return self.predefined_token(name, vec![first, rest], span);
            }
            Spaces if self.in_white_space => {
                let blanks = self.blanks();
                return self.predefined_token("spaces", vec![blanks], span);
            }
            Spaces => return Expr::skip(),
            Skipping | Indented | NextLine => unreachable!("`layout` lowers these"),
        })
    }

    /// White space where the grammar does not say what it is.
    pub(super) fn blanks(&mut self) -> Expr {
        Expr::many(Expr::Terminal(self.known_class(BLANK, BLANK)), 0)
    }

    pub(super) fn known_class(&mut self, name: &str, pattern: &str) -> Terminal {
        let unit = self.unit();
        Terminal::Class(
            self.classes
                .entry(name.to_owned())
                .or_insert_with(|| Rc::new(predefined_class(name, pattern, unit)))
                .clone(),
        )
    }

    fn predefined_token(&mut self, name: &str, exprs: Vec<Expr>, span: Span) -> Expr {
        let items = exprs.into_iter().map(|expr| Item::unread(expr, span)).collect();
        let rule = Rule::new(name, span, None, vec![Alternative::new(items, Value::Nothing, span)]);
        Expr::token(self.rule_once(format!("Predef.{name}"), rule))
    }
}
