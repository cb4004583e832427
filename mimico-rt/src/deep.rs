//! A box for trees of any depth.

use alloc::boxed::Box;
use core::fmt;
use core::hash::{Hash, Hasher};
use core::ops::{Deref, DerefMut};

use crate::stack::{drop_with_enough_stack, with_enough_stack};

/// A `Box` for the children of a tree that may grow very deep.
///
/// A million operators in a row fold into a tree a million levels high. With `Box`, dropping that
/// tree overflows the stack, and after a late syntax error it is dropped inside `parse`. `Deep`
/// moves to a new stack when the current one runs low: in `Drop`, and in `Clone`, `Debug`,
/// `PartialEq` and `Hash`. WebAssembly has no new stack for calls, so there `Drop` leaks what lies
/// more than about 2,000 levels down.
///
/// ```
/// use mimico_rt::Deep;
///
/// #[derive(Clone, PartialEq)]
/// enum Expr {
///     Number(i64),
///     Negated(Deep<Expr>),
/// }
///
/// let tree = (0..1_000_000).fold(Expr::Number(1), |inner, _| Expr::Negated(Deep::new(inner)));
/// assert!(tree.clone() == tree);
/// ```
pub struct Deep<T>(
    /// `None` only while it is dropped.
    Option<Box<T>>,
);

const PRESENT: &str = "the value is there until it is dropped";

impl<T> Deep<T> {
    /// Moves the value to the heap.
    ///
    /// ```
    /// assert_eq!(*mimico_rt::Deep::new(7), 7);
    /// ```
    #[inline]
    pub fn new(value: T) -> Self {
        Self(Some(Box::new(value)))
    }

    /// Takes the value out.
    ///
    /// ```
    /// use mimico_rt::Deep;
    ///
    /// assert_eq!(Deep::into_inner(Deep::new(7)), 7);
    /// ```
    #[inline]
    pub fn into_inner(mut this: Self) -> T {
        *this.0.take().expect(PRESENT)
    }
}

impl<T> Drop for Deep<T> {
    fn drop(&mut self) {
        drop_with_enough_stack(&mut self.0);
    }
}

impl<T> From<T> for Deep<T> {
    #[inline]
    fn from(value: T) -> Self {
        Self::new(value)
    }
}

impl<T> Deref for Deep<T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        self.0.as_deref().expect(PRESENT)
    }
}

impl<T> DerefMut for Deep<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut T {
        self.0.as_deref_mut().expect(PRESENT)
    }
}

impl<T: Clone> Clone for Deep<T> {
    fn clone(&self) -> Self {
        with_enough_stack(|| Self(self.0.clone()))
    }
}

impl<T: fmt::Debug> fmt::Debug for Deep<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        with_enough_stack(|| T::fmt(self, f))
    }
}

impl<T: PartialEq> PartialEq for Deep<T> {
    fn eq(&self, other: &Self) -> bool {
        with_enough_stack(|| self.0 == other.0)
    }
}

impl<T: Eq> Eq for Deep<T> {}

impl<T: Hash> Hash for Deep<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        with_enough_stack(|| T::hash(self, state));
    }
}
