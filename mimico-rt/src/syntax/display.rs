//! A tree for people to read.

use core::fmt;

use super::tree::{Node, Tree};

/// Indentation starts again after this many levels, or a deep tree would take quadratic space.
const MOST_LEVELS: usize = 50;

/// Two blanks for each level, after the number of levels that are left out.
pub struct Indent(pub usize);

/// A leaf's text, which under `%bytes` need not be UTF-8.
struct Quoted<'a>(&'a [u8]);

impl<K, T: ?Sized + AsRef<[u8]>> fmt::Display for Tree<'_, K, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.top_down().try_for_each(|(node, depth)| writeln!(f, "{}{node:?}", Indent(depth)))
    }
}

impl<K, T: ?Sized + AsRef<[u8]>> fmt::Debug for Tree<'_, K, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self}")?;
        self.errors().iter().try_for_each(|error| writeln!(f, "{error:?}"))
    }
}

/// Its line of the tree.
impl<K, T: ?Sized + AsRef<[u8]>> fmt::Debug for Node<'_, K, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (name, text, span) = (self.name(), Quoted(self.bytes()), self.span());
        match () {
            _ if self.is_missing() => write!(f, "missing {name:?} {span:?}"),
            _ if !self.is_leaf() => write!(f, "{} {span:?}", name.escape_debug()),
            _ if name.as_bytes() == text.0 => write!(f, "{text:?} {span:?}"),
            _ if name.contains(char::is_control) => write!(f, "{name:?} {text:?} {span:?}"),
            _ => write!(f, "{name} {text:?} {span:?}"),
        }
    }
}

impl fmt::Debug for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match core::str::from_utf8(self.0) {
            Ok(text) => write!(f, "{text:?}"),
            Err(_) => write!(f, "\"{}\"", self.0.escape_ascii()),
        }
    }
}

impl fmt::Display for Indent {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let shown = self.0 % MOST_LEVELS;
        if self.0 > shown {
            write!(f, "+{} ", self.0 - shown)?;
        }
        f.write_str(&"  ".repeat(shown))
    }
}
