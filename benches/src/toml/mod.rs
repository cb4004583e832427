//! TOML into a table, with every check that the specification asks for.

#[path = "../../../demo-crate/src/toml/datetime.rs"]
pub mod datetime;
#[path = "../../../demo-crate/src/toml/document.rs"]
pub mod document;
mod generate;
#[cfg(feature = "languages")]
mod peer;
#[path = "../../../demo-crate/src/toml/scalar.rs"]
mod scalar;
#[path = "../../../demo-crate/src/toml/value.rs"]
pub mod value;

pub use self::generate::{BENCH_PACKAGES, BENCH_SEED, generate};
#[cfg(feature = "languages")]
pub use self::peer::{converted, toml, toml_borrowed};
use self::value::Table;

mod parser {
    include!(concat!(env!("OUT_DIR"), "/toml.rs"));
}

pub fn mimico(src: &str) -> Option<Table<'_>> {
    document::build(parser::parse(src).ok()?).ok()
}
