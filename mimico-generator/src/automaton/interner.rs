//! Numbers for slices, so that a thread can hold lists and still be small.

use std::collections::HashMap;
use std::hash::Hash;
use std::rc::Rc;

/// The number of the empty slice.
pub(super) const NONE: usize = 0;

pub(super) struct Interner<T> {
    pub values: Vec<Rc<[T]>>,
    ids: HashMap<Rc<[T]>, usize>,
}

impl<T: Copy + Eq + Hash> Interner<T> {
    pub fn new() -> Self {
        Self { values: vec![Rc::new([])], ids: HashMap::new() }
    }

    pub fn id(&mut self, value: &[T]) -> usize {
        if value.is_empty() {
            return NONE;
        }
        self.ids.get(value).copied().unwrap_or_else(|| {
            self.values.push(value.into());
            self.ids.insert(value.into(), self.values.len() - 1);
            self.values.len() - 1
        })
    }
}
