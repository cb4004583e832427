//! Java SE 17.

mod generate;

pub use self::generate::dense_class;
use crate::tree_sitter::TreeSitter;

/// A long file with ordinary code, in the folder that `.ci/fetch-java` fills.
pub const LARGE_FILE: &str = "java.base/java/util/concurrent/ConcurrentHashMap.java";

pub mod plain {
    include!(concat!(env!("OUT_DIR"), "/java.rs"));
}

/// The same grammar with `%tree`.
#[cfg(feature = "java-tree")]
pub mod tree {
    include!(concat!(env!("OUT_DIR"), "/java-tree.rs"));
}

pub fn mimico(src: &str) -> Option<&str> {
    plain::parse(src).ok()
}

pub fn tree_sitter() -> TreeSitter {
    TreeSitter::new(tree_sitter_java::LANGUAGE)
}
