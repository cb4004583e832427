//! The nearest character boundary. The standard library has this only from Rust 1.91.

pub trait Boundaries {
    /// The last boundary that is not past `offset`.
    fn boundary_before(&self, offset: usize) -> usize;

    /// The first boundary that is not before `offset`, or else the end.
    fn boundary_after(&self, offset: usize) -> usize;
}

impl Boundaries for str {
    fn boundary_before(&self, offset: usize) -> usize {
        (0..=offset.min(self.len())).rfind(|&at| self.is_char_boundary(at)).unwrap_or(0)
    }

    fn boundary_after(&self, offset: usize) -> usize {
        (offset..self.len()).find(|&at| self.is_char_boundary(at)).unwrap_or(self.len())
    }
}
