//! Why a grammar was not read, or not transformed.

use std::fmt;

/// Why a grammar was not read, or not transformed. It displays as the reason.
///
/// ```
/// let mut grammar: mimico_build::rewrite::Grammar = "s = list\nlist = list n | n".parse()?;
/// let error = grammar.inline("list").unwrap_err();
/// assert_eq!(error.to_string(), "cannot inline `list`: it is left-recursive");
/// # Ok::<(), mimico_build::rewrite::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Error {
    kind: ErrorKind,
    message: String,
}

/// What an [`Error`] is about.
///
/// ```
/// use mimico_build::rewrite::{ErrorKind, Grammar};
///
/// assert_eq!("s = unknown".parse::<Grammar>().unwrap_err().kind(), ErrorKind::Grammar);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The grammar cannot be read, or does not build.
    Grammar,
    /// An argument is malformed, or names something that the grammar does not have.
    Argument,
    /// The transformation could change the language, or cannot carry an action along.
    Refused,
}

impl Error {
    /// What it is about.
    ///
    /// ```
    /// use mimico_build::rewrite::{ErrorKind, Grammar};
    ///
    /// let mut grammar: Grammar = "s = n".parse()?;
    /// assert_eq!(grammar.inline("t").unwrap_err().kind(), ErrorKind::Argument);
    /// # Ok::<(), mimico_build::rewrite::Error>(())
    /// ```
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    pub(super) fn grammar(message: String) -> Self {
        Self { kind: ErrorKind::Grammar, message }
    }

    pub(super) fn argument(message: String) -> Self {
        Self { kind: ErrorKind::Argument, message }
    }

    pub(super) fn refusal(reason: impl Into<String>) -> Self {
        Self { kind: ErrorKind::Refused, message: reason.into() }
    }

    /// Says which rule the reason is about.
    pub(super) fn in_rule(self, name: &str) -> Self {
        Self { message: format!("in `{name}`, {}", self.message), ..self }
    }

    /// Says what was asked for.
    pub(super) fn asked_to(self, task: &str) -> Self {
        Self { message: format!("cannot {task}: {}", self.message), ..self }
    }
}

pub(super) fn refuse<T>(reason: impl Into<String>) -> Result<T, Error> {
    Err(Error::refusal(reason))
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}
