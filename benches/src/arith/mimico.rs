//! Mímico.

mod parser {
    include!(concat!(env!("OUT_DIR"), "/arith.rs"));
}

pub fn eval(src: &str) -> Option<i64> {
    parser::parse(src).ok()
}
