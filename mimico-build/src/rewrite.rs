//! Grammar transformations: read a grammar, rewrite it, and print it as `.mim` text that builds.
//!
//! ```
//! use mimico_build::rewrite::{Grammar, Keeps};
//!
//! let mut grammar: Grammar = r#"list = list "," n | n"#.parse()?;
//! assert_eq!(grammar.remove_left_recursion()?, Keeps::FirstParse);
//! assert_eq!(grammar.to_string().trim(), r#"list = n ("," n)*"#);
//! # Ok::<(), mimico_build::rewrite::Error>(())
//! ```
//!
//! A transformation carries actions along, and says what it [`Keeps`]. One that cannot keep the
//! language is refused, and leaves the grammar as it was.

pub use mimico_rewrite::{Error, ErrorKind, Grammar, Keeps, Side};
