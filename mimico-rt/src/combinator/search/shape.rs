//! What a parser matches, with its values left out.

use alloc::boxed::Box;
use alloc::rc::Rc;
use alloc::vec::Vec;
use core::ops::Deref;

use super::{Backtracker, Point};
use crate::combinator::Input;
use crate::stack::drop_with_enough_stack;

pub(in crate::combinator) struct Shape<'a, I>(Rc<Link<Node<'a, I>>>);

pub(in crate::combinator) enum Node<'a, I> {
    /// Looks at the search, and may move it on.
    Step(Step<'a, I>),
    Then(Shape<'a, I>, Shape<'a, I>),
    /// Adds the number of the branch taken to the derivation.
    Choice(Vec<Shape<'a, I>>),
    /// Adds the number of each iteration to the derivation, from 1, and then 0.
    Repeat(Repeat<'a, I>),
    /// After each match of the shape, a step that knows where the search stood before it.
    Around(Shape<'a, I>, After<'a, I>),
}

type Step<'a, I> = Box<dyn Fn(&mut Backtracker<'a, I>) -> Flow<'a, I> + 'a>;
type After<'a, I> = Box<dyn Fn(&mut Backtracker<'a, I>, Point) -> Flow<'a, I> + 'a>;

pub(in crate::combinator) struct Repeat<'a, I> {
    pub body: Shape<'a, I>,
    /// What stands in its place after the first iteration, where there is a separator.
    pub later: Option<Shape<'a, I>>,
    pub iterations: Iterations,
}

#[derive(Clone, Copy)]
pub(in crate::combinator) struct Iterations {
    pub min: usize,
    pub max: Option<usize>,
    pub is_shortest_first: bool,
}

/// How the search goes on.
pub(in crate::combinator) enum Flow<'a, I> {
    Enter(Shape<'a, I>),
    Matched,
    Failed,
}

impl<'a, I: Input + 'a> Shape<'a, I> {
    pub fn of(node: Node<'a, I>) -> Self {
        Self(Rc::new(Link::new(node)))
    }

    pub fn step(step: impl Fn(&mut Backtracker<'a, I>) -> Flow<'a, I> + 'a) -> Self {
        Self::of(Node::Step(Box::new(step)))
    }

    /// A step that only says whether it matches.
    pub fn test(test: impl Fn(&mut Backtracker<'a, I>) -> bool + 'a) -> Self {
        Self::step(move |search| Flow::matched_if(test(search)))
    }

    /// Takes the input up to the offset that `end_from` finds, and adds that to the derivation.
    pub fn terminal(end_from: impl Fn(I, usize) -> Option<usize> + 'a) -> Self {
        Self::test(move |search| end_from(search.input, search.place.pos).map(|end| search.take(end)).is_some())
    }

    pub fn then(self, next: Self) -> Self {
        Self::of(Node::Then(self, next))
    }

    pub fn around(self, after: impl Fn(&mut Backtracker<'a, I>, Point) -> Flow<'a, I> + 'a) -> Self {
        Self::of(Node::Around(self, Box::new(after)))
    }

    pub fn node(&self) -> &Node<'a, I> {
        &self.0
    }
}

impl<I> Clone for Shape<'_, I> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl Iterations {
    pub fn at_least(min: usize) -> Self {
        Self { min, max: None, is_shortest_first: false }
    }
}

impl<I> Flow<'_, I> {
    pub fn matched_if(condition: bool) -> Self {
        if condition { Self::Matched } else { Self::Failed }
    }
}

/// A link in a chain that may be too long to drop on the thread's own stack.
pub(in crate::combinator) struct Link<T>(Option<T>);

impl<T> Link<T> {
    pub fn new(value: T) -> Self {
        Self(Some(value))
    }
}

impl<T> Deref for Link<T> {
    type Target = T;

    fn deref(&self) -> &T {
        self.0.as_ref().expect("it is taken only to be dropped")
    }
}

impl<T> Drop for Link<T> {
    fn drop(&mut self) {
        drop_with_enough_stack(&mut self.0);
    }
}
