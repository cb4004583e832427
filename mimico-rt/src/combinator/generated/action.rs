//! Actions that need more than their values: the span, a way to fail, or what effects share.

use alloc::boxed::Box;
use alloc::rc::Rc;
use core::cell::RefCell;
use core::ops::DerefMut;

use super::{Parser, Reader};
use crate::combinator::{self, Input};
use crate::scan::Walk;
use crate::walk::unless_finished;

/// [`Parser::text`], in a form that tells rustc the type of the input.
pub fn text<'a, 'input: 'a, T: 'a>(parser: Parser<'a, 'input, T>) -> Parser<'a, 'input, &'input str> {
    parser.text()
}

/// A `map` that may fail, and that knows where its parser started. It is generic in the input, since Rust 1.88
/// finds no lifetimes for these closures over a `&str`.
pub fn action<'a, I: Input + 'a, T: 'a, U: 'a>(
    parser: combinator::Parser<'a, I, T>,
    action: impl Fn(&mut combinator::Reader<'_, 'a, I>, usize, T) -> Walk<U> + 'a,
) -> combinator::Parser<'a, I, U> {
    combinator::Parser::new(parser.shape.clone(), move |reader| {
        let start = reader.start;
        let values = reader.value(&parser)?;
        action(reader, start, values)
    })
}

/// Matches as `parser` does. `walk` takes the values of its parts one by one, so that it can run
/// actions between them, and within them in sight of the values to their left.
pub fn walk<'a, 'input: 'a, T: 'a, U: 'a>(
    parser: Parser<'a, 'input, T>,
    walk: impl Fn(&mut Reader<'_, 'a, 'input>) -> Walk<U> + 'a,
) -> Parser<'a, 'input, U> {
    Parser::new(parser.shape, walk)
}

/// What the effects of a grammar share: `&mut` its state, or a [`Chain`].
pub struct Shared<R>(Rc<RefCell<R>>);

/// The effects so far, in the user's monad.
pub type Chain<M> = Box<Option<M>>;

impl<R> Clone for Shared<R> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<R: DerefMut> Shared<R> {
    pub fn new(shared: R) -> Self {
        Self(Rc::new(RefCell::new(shared)))
    }

    /// An [`action`] with effects.
    pub fn action<'a, I: Input + 'a, T: 'a, U: 'a>(
        &self,
        parser: combinator::Parser<'a, I, T>,
        effect: impl Fn(&mut combinator::Reader<'_, 'a, I>, &mut R::Target, usize, T) -> Walk<U> + 'a,
    ) -> combinator::Parser<'a, I, U>
    where
        R: 'a,
    {
        let shared = self.clone();
        action(parser, move |reader, start, values| effect(reader, &mut shared.0.borrow_mut(), start, values))
    }

    /// Runs an action with effects within a [`walk`].
    pub fn with<P, T>(&self, reader: &mut P, effect: impl FnOnce(&mut P, &mut R::Target) -> Walk<T>) -> Walk<T> {
        effect(reader, &mut self.0.borrow_mut())
    }
}

impl<M> Shared<Chain<M>> {
    /// `finish` gets the effects of a whole parse, and its value unless the chain has ended early.
    pub fn chained<'a, 'input: 'a, T: 'a, U: 'a>(
        &self,
        whole: Parser<'a, 'input, T>,
        finish: impl Fn(Option<M>, Option<T>) -> U + 'a,
    ) -> Parser<'a, 'input, U>
    where
        M: 'a,
    {
        let shared = self.clone();
        Parser::new(whole.shape.clone(), move |reader| {
            let value = unless_finished(reader.value(&whole));
            let effects = shared.0.borrow_mut().take();
            Ok(finish(effects, value?))
        })
    }
}
