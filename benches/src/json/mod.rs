//! Workload (a): RFC 8259 JSON into [`Json`].

#[cfg(feature = "libraries")]
mod chumsky;
mod hand;
#[cfg(feature = "libraries")]
mod lalrpop_ascent;
#[cfg(feature = "libraries")]
mod lalrpop_builtin;
#[cfg(feature = "libraries")]
mod lalrpop_logos;
mod mimico;
#[cfg(feature = "libraries")]
mod peg;
#[cfg(feature = "libraries")]
mod pest;
#[cfg(feature = "libraries")]
mod winnow;

#[cfg(feature = "libraries")]
pub use self::chumsky::parse as chumsky;
pub use self::hand::{parse as hand, parse_bytewise as hand_bytewise};
#[cfg(feature = "libraries")]
pub use self::lalrpop_ascent::parse as lalrpop_ascent;
#[cfg(feature = "libraries")]
pub use self::lalrpop_builtin::parse as lalrpop_builtin;
#[cfg(feature = "libraries")]
pub use self::lalrpop_logos::parse as lalrpop_logos;
pub use self::mimico::{Json, parse as mimico, parse_with_pairs as mimico_rival_first, plain, with_pairs};
#[cfg(feature = "libraries")]
pub use self::peg::parse as peg;
#[cfg(feature = "libraries")]
pub use self::pest::parse as pest;
#[cfg(feature = "libraries")]
pub use self::winnow::parse as winnow;

/// The signature shared by the parsers that produce [`Json`].
pub type Parser = fn(&str) -> Option<Json<'_>>;

/// Every parser that produces [`Json`], by name; the hand-written reference comes first.
pub const PARSERS: &[(&str, Parser)] = &[
    ("hand", hand),
    ("hand_bytewise", hand_bytewise),
    ("mimico", mimico),
    ("mimico_rival_first", mimico_rival_first),
    #[cfg(feature = "libraries")]
    ("winnow", winnow),
    #[cfg(feature = "libraries")]
    ("peg", peg),
    #[cfg(feature = "libraries")]
    ("chumsky", chumsky),
    #[cfg(feature = "libraries")]
    ("lalrpop_ascent", lalrpop_ascent),
    #[cfg(feature = "libraries")]
    ("lalrpop_logos", lalrpop_logos),
    #[cfg(feature = "libraries")]
    ("lalrpop_builtin", lalrpop_builtin),
    #[cfg(feature = "libraries")]
    ("pest", pest),
];

/// For reference only: this does other work (decodes and owns strings, builds sorted maps).
pub fn serde_json(src: &str) -> Option<serde_json::Value> {
    serde_json::from_str(src).ok()
}
