//! The checks behind the test binaries, and how they report a failure.

pub mod conformance;
pub mod property;
