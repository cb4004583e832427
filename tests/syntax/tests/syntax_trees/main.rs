//! Syntax trees: their shape, their repairs, and what those cost.

mod limits;
mod properties;
mod repairs;
mod shape;
mod trees;

mod parsers {
    include!(concat!(env!("OUT_DIR"), "/all-parsers.rs"));
}
