//! Grammar transformations: read a grammar, rewrite it, and print it as `.mim` text that builds.
//!
//! This is a layer of Mímico. Use it as `mimico_build::rewrite`, which is the part that is promised.

#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod apply;
pub mod by_name;
mod code;
mod draft;
mod error;
mod guard;
mod passes;
mod print;
mod raise;
mod sets;
mod shape;
mod source;
mod terms;
mod transformations;

use std::collections::BTreeSet;
use std::fmt;
use std::path::Path;
use std::str::FromStr;
use std::sync::{Arc, OnceLock};

pub use error::{Error, ErrorKind};
use mimico_language::read::read_text;
use mimico_language::stack::{on_large_stack, on_stack};
use sets::{RuleSets, Sets};
use source::Source;
pub use terms::{Keeps, Side};

/// A grammar that builds.
///
/// It displays as `.mim` text in the standard notation, with its doc comments but no other comments.
///
/// ```
/// use mimico_build::rewrite::Grammar;
///
/// let grammar: Grammar = "%bare\ne: i64 = e + e | n".parse()?;
/// assert_eq!(grammar.to_string(), "e: i64 = e \"+\" e | n\n");
/// # Ok::<(), mimico_build::rewrite::Error>(())
/// ```
#[derive(Clone)]
pub struct Grammar {
    source: Arc<Source>,
    sets: OnceLock<Sets>,
}

impl Grammar {
    /// Reads a grammar file, and the files that it imports. For text, use [`str::parse`].
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Grammar`], with the mistakes that [`compile`](crate::compile) would report.
    ///
    /// ```
    /// use mimico_build::rewrite::Grammar;
    ///
    /// let path = std::env::temp_dir().join(format!("greeting-{}.mim", std::process::id()));
    /// std::fs::write(&path, r#"greeting = "hello""#)?;
    /// assert_eq!(Grammar::from_file(&path)?.rules(), ["greeting"]);
    /// # std::fs::remove_file(path)?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn from_file(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        Self::read(path, &read_text(path).map_err(|error| Error::grammar(error.to_string()))?)
    }

    /// The names of the rules in the order of the text, those of imported files last. A rule with
    /// parameters stands once for each set of arguments, as in `list<n>`.
    ///
    /// ```
    /// let grammar: mimico_build::rewrite::Grammar = "s = two<n>\ntwo<X> = X \",\" X".parse()?;
    /// assert_eq!(grammar.rules(), ["s", "two<n>"]);
    /// # Ok::<(), mimico_build::rewrite::Error>(())
    /// ```
    pub fn rules(&self) -> Vec<String> {
        self.sets().rules.iter().map(|rule| rule.name.clone()).collect()
    }

    /// Whether the rule can match without taking input. `None` if there is no such rule.
    ///
    /// ```
    /// let grammar: mimico_build::rewrite::Grammar = "s = sign n\nsign = \"-\"?".parse()?;
    /// assert_eq!(grammar.is_nullable("sign"), Some(true));
    /// assert_eq!(grammar.is_nullable("s"), Some(false));
    /// # Ok::<(), mimico_build::rewrite::Error>(())
    /// ```
    pub fn is_nullable(&self, rule: &str) -> Option<bool> {
        Some(self.sets_of(rule)?.is_nullable)
    }

    /// The terminals and tokens that a match of the rule can start with, spelled as in a grammar.
    /// `None` if there is no such rule. White space, lookahead, cuts and precedence are ignored.
    ///
    /// ```
    /// let grammar: mimico_build::rewrite::Grammar = "s = sign n\nsign = \"-\"?".parse()?;
    /// assert_eq!(Vec::from_iter(grammar.first("s").unwrap()), ["\"-\"", "n"]);
    /// # Ok::<(), mimico_build::rewrite::Error>(())
    /// ```
    pub fn first(&self, rule: &str) -> Option<BTreeSet<String>> {
        Some(self.sets_of(rule)?.first.clone())
    }

    /// Like [`first`](Self::first), for what can stand right after the rule. The end of the input is `eoi`.
    ///
    /// ```
    /// let grammar: mimico_build::rewrite::Grammar = r#"e = e "+" e | n"#.parse()?;
    /// assert_eq!(Vec::from_iter(grammar.follow("e").unwrap()), ["\"+\"", "eoi"]);
    /// # Ok::<(), mimico_build::rewrite::Error>(())
    /// ```
    pub fn follow(&self, rule: &str) -> Option<BTreeSet<String>> {
        Some(self.sets_of(rule)?.follow.clone())
    }

    /// Each largest set of rules that can start with each other, in the order of the text.
    ///
    /// ```
    /// let grammar: mimico_build::rewrite::Grammar = "a = b \"x\" | \"y\"\nb = a \"z\"".parse()?;
    /// assert_eq!(grammar.left_recursive_cycles(), [["a", "b"]]);
    /// # Ok::<(), mimico_build::rewrite::Error>(())
    /// ```
    pub fn left_recursive_cycles(&self) -> Vec<Vec<String>> {
        self.sets().cycles.clone()
    }

    fn read(path: &Path, text: &str) -> Result<Self, Error> {
        on_large_stack(|| Source::read(path, text)).map(Self::of)
    }

    fn of(source: Source) -> Self {
        Self { source: Arc::new(source), sets: OnceLock::new() }
    }

    fn sets(&self) -> &Sets {
        self.sets.get_or_init(|| on_stack(self.source.stack, || Sets::of(&self.source.lowered())))
    }

    fn sets_of(&self, name: &str) -> Option<&RuleSets> {
        self.sets().rules.iter().find(|rule| rule.name == name)
    }
}

/// Imports are relative to the current directory, and errors call the text `grammar.mim`.
impl FromStr for Grammar {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::read(Path::new("grammar.mim"), text)
    }
}

impl fmt::Display for Grammar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&on_large_stack(|| print::file(&self.source.written)))
    }
}

impl fmt::Debug for Grammar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Grammar").field(&self.to_string()).finish()
    }
}
