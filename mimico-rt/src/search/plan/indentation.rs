//! The words of an error of indentation.
//!
//! Each block that ends at a line refuses that line's indentation. That is the mistake only if no block has taken it.

use alloc::vec::Vec;

use crate::error::{Error, Expectation, Expected, Locator};

/// What is expected just after an indentation that opens no block, and after one that does not go on with one.
pub(super) const DEEPER: &str = "deeper indentation";
pub(super) const SAME: &str = "the indentation of an open block";

/// The error, if nothing but another indentation is expected.
pub(super) fn error(locator: &mut Locator<'_>, pos: usize, expected: &[Expectation<'_>]) -> Option<Error> {
    if expected.is_empty() || !expected.iter().all(is_indentation) {
        return None;
    }
    let words = match expected.iter().all(|(one, _)| *one == Expected::Named(DEEPER)) {
        true => "wrong indentation: expected a block, indented further than the one around it",
        false => "wrong indentation: this line lines up with no block that can go on here",
    };
    Some(Error::syntax(locator, pos, expected, None).reworded(locator, words, pos..pos))
}

pub(super) fn left_out<'a>(expected: &[Expectation<'a>]) -> Vec<Expectation<'a>> {
    expected.iter().filter(|one| !is_indentation(one)).cloned().collect()
}

fn is_indentation((expected, _): &Expectation<'_>) -> bool {
    matches!(expected, Expected::Named(DEEPER | SAME))
}
