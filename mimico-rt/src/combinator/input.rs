//! What a parser reads.

use core::ops::Range;

/// A sequence of symbols: `&str`, whose symbols are `char`s, or `&[S]`, whose symbols are `&S`.
///
/// No other type can implement it.
///
/// ```
/// use mimico_rt::combinator::{Input, Parser, satisfy};
///
/// fn length<'a, I: Input + 'a>() -> Parser<'a, I, usize> {
///     satisfy(|_| true).many().map(|symbols| symbols.len())
/// }
///
/// assert_eq!(length().parse("né"), Some(2));
/// assert_eq!(length().parse(&[1.5, 2.5, 4.0][..]), Some(3));
/// ```
pub trait Input: Copy + Sealed {
    /// One symbol, as a parser yields it.
    ///
    /// ```
    /// use mimico_rt::combinator::Input;
    ///
    /// let _: <&str as Input>::Symbol = 'a';
    /// let _: <&[u8] as Input>::Symbol = &b'a';
    /// ```
    type Symbol: Copy;

    /// The symbol at an offset, and the offset after it.
    #[doc(hidden)]
    fn symbol_at(self, offset: usize) -> Option<(Self::Symbol, usize)>;
}

pub trait Sealed {
    fn end_offset(self) -> usize;

    fn between(self, offsets: Range<usize>) -> Self;
}

impl Input for &str {
    type Symbol = char;

    fn symbol_at(self, offset: usize) -> Option<(char, usize)> {
        self[offset..].chars().next().map(|c| (c, offset + c.len_utf8()))
    }
}

impl Sealed for &str {
    fn end_offset(self) -> usize {
        self.len()
    }

    fn between(self, offsets: Range<usize>) -> Self {
        &self[offsets]
    }
}

impl<'a, S> Input for &'a [S] {
    type Symbol = &'a S;

    fn symbol_at(self, offset: usize) -> Option<(&'a S, usize)> {
        self.get(offset).map(|symbol| (symbol, offset + 1))
    }
}

impl<S> Sealed for &[S] {
    fn end_offset(self) -> usize {
        self.len()
    }

    fn between(self, offsets: Range<usize>) -> Self {
        &self[offsets]
    }
}
