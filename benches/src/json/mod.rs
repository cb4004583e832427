//! Workload (a): RFC 8259 JSON into [`Json`].

mod chumsky;
mod hand;
mod lalrpop_ascent;
mod lalrpop_builtin;
mod lalrpop_logos;
mod mimico;
mod peg;
mod pest;
mod winnow;

pub use self::chumsky::parse as chumsky;
pub use self::hand::{parse as hand, parse_bytewise as hand_bytewise};
pub use self::lalrpop_ascent::parse as lalrpop_ascent;
pub use self::lalrpop_builtin::parse as lalrpop_builtin;
pub use self::lalrpop_logos::parse as lalrpop_logos;
pub use self::mimico::{Json, parse as mimico, parse_with_pairs as mimico_planned};
pub use self::peg::parse as peg;
pub use self::pest::parse as pest;
pub use self::winnow::parse as winnow;

/// The signature shared by the parsers that produce [`Json`].
pub type Parser = fn(&str) -> Option<Json<'_>>;

/// Every parser that produces [`Json`], by name; the hand-written reference comes first.
pub const PARSERS: &[(&str, Parser)] = &[
    ("hand", hand),
    ("hand_bytewise", hand_bytewise),
    ("mimico", mimico),
    ("mimico_planned", mimico_planned),
    ("winnow", winnow),
    ("peg", peg),
    ("chumsky", chumsky),
    ("lalrpop_ascent", lalrpop_ascent),
    ("lalrpop_logos", lalrpop_logos),
    ("lalrpop_builtin", lalrpop_builtin),
    ("pest", pest),
];

/// For reference only: this does other work (decodes and owns strings, builds sorted maps).
pub fn serde_json(src: &str) -> Option<serde_json::Value> {
    serde_json::from_str(src).ok()
}
