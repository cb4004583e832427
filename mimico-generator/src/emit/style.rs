//! The styles of generated code.

/// What the generated code looks like. Both styles give the same values and the same errors.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Style {
    /// Plain recursive descent, built for speed.
    #[default]
    Direct,
    /// One list-of-successes expression for each rule, over `mimico_rt::combinator`. It adds
    /// `parse_all`, has no `parse_recover`, and promises nothing about time.
    Combinators,
}
