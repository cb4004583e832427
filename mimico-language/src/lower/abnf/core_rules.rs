//! The core rules of RFC 5234, appendix B.1. None changes when a file has its own version of another.

use crate::grammar::{Alternative, Choice, Expr, Item, Literal, Terminal, Value};
use crate::lower::Lowering;
use crate::source::Span;

const CLASSES: [(&str, &str); 9] = [
    ("ALPHA", "[A-Za-z]"),
    ("BIT", "[01]"),
    ("CHAR", r"[\x01-\x7F]"),
    ("CTL", r"[\x00-\x1F\x7F]"),
    ("DIGIT", "[0-9]"),
    ("HEXDIG", "[0-9A-Fa-f]"),
    ("OCTET", r"[\x00-\xFF]"),
    ("VCHAR", r"[\x21-\x7E]"),
    ("WSP", r"[ \t]"),
];
const LITERALS: [(&str, &str); 6] =
    [("CR", "\r"), ("CRLF", "\r\n"), ("DQUOTE", "\""), ("HTAB", "\t"), ("LF", "\n"), ("SP", " ")];

pub(super) fn core_names() -> impl Iterator<Item = &'static str> {
    CLASSES.into_iter().chain(LITERALS).map(|(name, _)| name).chain(["LWSP"])
}

/// The core rule with this name in any case, as the RFC spells it.
pub(super) fn core_name(name: &str) -> Option<&'static str> {
    core_names().find(|core| core.eq_ignore_ascii_case(name))
}

/// The class that a core rule is, as a `.mim` file would write it.
pub fn core_class(name: &str) -> Option<&'static str> {
    CLASSES.into_iter().find(|(core, _)| *core == name).map(|(_, class)| class)
}

impl Lowering<'_> {
    pub(in crate::lower) fn core_rule(&mut self, name: &str, span: Span) -> Expr {
        if let Some(class) = core_class(name) {
            return Expr::Terminal(self.known_class(name, class));
        }
        if let Some((_, text)) = LITERALS.into_iter().find(|(core, _)| *core == name) {
            return Expr::Terminal(Terminal::Literal(Literal::exact(text)));
        }
        // LWSP = *(WSP / CRLF WSP)
        let branches = [&["WSP"][..], &["CRLF", "WSP"]].map(|names| {
            let items = names.iter().map(|name| Item::unread(self.core_rule(name, span), span));
            Alternative::new(items.collect(), Value::Nothing, span)
        });
        Expr::many(Expr::Group(Choice::of(branches.into())), 0)
    }
}
