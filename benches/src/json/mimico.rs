//! Mímico. Every peer builds the tree that its grammar declares.

pub use plain::Json;

mod plain {
    include!(concat!(env!("OUT_DIR"), "/json.rs"));
}

mod with_pairs {
    include!(concat!(env!("OUT_DIR"), "/json-pairs.rs"));
}

pub fn parse(src: &str) -> Option<Json<'_>> {
    plain::parse(src).ok()
}

/// The grammar also takes `[a => b]`, so that every array needs the planner.
pub fn parse_with_pairs(src: &str) -> Option<Json<'_>> {
    with_pairs::parse(src).ok()
}
