//! URIs by RFC 3986. Mímico's parser only checks one; `fluent-uri` also notes where its parts lie.

mod generate;

use std::hint::black_box;

pub use self::generate::{invalid, mixed, with_ipv6_hosts};

mod parser {
    include!(concat!(env!("OUT_DIR"), "/uri.rs"));
}

mod from_abnf {
    include!(concat!(env!("OUT_DIR"), "/rfc3986.rs"));
}

/// Says whether a text is a URI.
pub type Parser = fn(&str) -> bool;

/// Every parser, by name; the peer comes first. `black_box` makes each build its whole result or error.
pub const PARSERS: &[(&str, Parser)] = &[
    ("fluent-uri", |src| black_box(fluent_uri::Uri::parse(src)).is_ok()),
    ("mimico, parse", |src| black_box(parser::parse(src)).is_ok()),
    ("mimico, matches", parser::matches),
    ("mimico from ABNF, parse", |src| black_box(from_abnf::parse(src)).is_ok()),
    ("mimico from ABNF, matches", from_abnf::matches),
];
