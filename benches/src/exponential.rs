//! Recognisers for a grammar that takes a naive backtracking parser 3^depth steps:
//!
//! ```text
//! E = T "+" E / T "-" E / T
//! T = "(" E ")" / "n"
//! ```

use pest::Parser as _;

/// The signature shared by the recognisers.
pub type Parser = fn(&str) -> bool;

/// Every recogniser, by name.
pub const PARSERS: &[(&str, Parser)] =
    &[("peg", peg), ("peg_cached", peg_cached), ("pest", pest), ("pest_atomic", pest_atomic)];

/// `n` inside `depth` pairs of parentheses.
pub fn input(depth: usize) -> String {
    format!("{}n{}", "(".repeat(depth), ")".repeat(depth))
}

/// The grammar as written.
pub fn peg(src: &str) -> bool {
    plain::e(src).is_ok()
}

/// With `#[cache]` on `T`.
pub fn peg_cached(src: &str) -> bool {
    cached::e(src).is_ok()
}

/// The grammar as written.
pub fn pest(src: &str) -> bool {
    Grammar::parse(Rule::document, src).is_ok()
}

/// With `E` marked compound-atomic (`$`).
pub fn pest_atomic(src: &str) -> bool {
    Grammar::parse(Rule::atomic_document, src).is_ok()
}

peg::parser! {
    grammar plain() for str {
        pub rule e() = t() "+" e() / t() "-" e() / t()
        rule t() = "(" e() ")" / "n"
    }
}

peg::parser! {
    grammar cached() for str {
        pub rule e() = t() "+" e() / t() "-" e() / t()
        #[cache]
        rule t() = "(" e() ")" / "n"
    }
}

#[derive(pest_derive::Parser)]
#[grammar_inline = r#"
document = _{ SOI ~ e ~ EOI }
e = { t ~ "+" ~ e | t ~ "-" ~ e | t }
t = { "(" ~ e ~ ")" | "n" }

atomic_document = _{ SOI ~ atomic_e ~ EOI }
atomic_e = ${ atomic_t ~ "+" ~ atomic_e | atomic_t ~ "-" ~ atomic_e | atomic_t }
atomic_t = { "(" ~ atomic_e ~ ")" | "n" }
"#]
struct Grammar;
