//! Parsers for other input than one whole text.

mod bytes;
mod http;
mod prefix;
mod readers;
mod records;
mod streams;
mod threads;

/// Declares the module of a parser that the build script has made.
macro_rules! parser {
    ($name:ident, $file:literal) => {
        pub mod $name {
            include!(concat!(env!("OUT_DIR"), "/", $file, ".rs"));
        }
    };
}
use parser;

parser!(calls, "calls");
parser!(json_lines, "json-lines");
parser!(statements, "statements");

/// Every sequence of up to `most` pieces.
fn sequences(pieces: &[&[u8]], most: usize) -> Vec<Vec<u8>> {
    let longer = |level: &Vec<Vec<u8>>| {
        Some(level.iter().flat_map(|start| pieces.iter().map(move |piece| [start, *piece].concat())).collect())
    };
    std::iter::successors(Some(vec![Vec::new()]), longer).take(most + 1).flatten().collect()
}
