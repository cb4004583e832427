//! What the transformations take and give, besides a grammar.

/// What a transformation has kept of this grammar. The words and places of errors are never promised.
///
/// ```
/// use mimico_build::rewrite::{Grammar, Keeps};
///
/// // `x` may end in two places, and factoring it out changes which is tried with `"a"`.
/// let mut grammar: Grammar = "s = x \"a\" | x \"b\"?\nx = \"a\" \"a\"?".parse()?;
/// assert_eq!(grammar.left_factor("s")?, Keeps::Language);
/// # Ok::<(), mimico_build::rewrite::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Keeps {
    /// The same inputs parse, to the same values, with the same effects.
    FirstParse,
    /// The same inputs parse, but another parse may win and give another value.
    Language,
}

/// The side on which a list recurses, and to which its values group.
///
/// ```
/// use mimico_build::rewrite::{Grammar, Side};
///
/// let mut grammar: Grammar = r#"d = d ";" d | n"#.parse()?;
/// grammar.separator_as_list("d", Side::Right)?;
/// assert_eq!(grammar.to_string().trim(), r#"d = n ";" d | n"#);
/// # Ok::<(), mimico_build::rewrite::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Side {
    /// `d = d ";" x | x`
    Left,
    /// `d = x ";" d | x`
    Right,
}

impl Keeps {
    /// What two transformations in a row keep.
    pub(super) fn and(self, next: Keeps) -> Keeps {
        if self == Keeps::FirstParse { next } else { self }
    }
}
