//! Mímico. Every peer builds the tree that its grammar declares.

pub use plain::Json;

pub mod plain {
    include!(concat!(env!("OUT_DIR"), "/json.rs"));
}

pub mod with_pairs {
    include!(concat!(env!("OUT_DIR"), "/json-pairs.rs"));
}

pub fn parse(src: &str) -> Option<Json<'_>> {
    plain::parse(src).ok()
}

/// The grammar also takes `[a => b]`, and tries that first, so that every array is a choice for the search.
pub fn parse_with_pairs(src: &str) -> Option<Json<'_>> {
    with_pairs::parse(src).ok()
}
