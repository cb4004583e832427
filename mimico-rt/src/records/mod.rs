//! `%records`: input that is `(name ~)*`, parsed one record at a time.
//!
//! Each record is a parse of its own, of a part of the input that starts where the last record ended. `stream.rs`
//! does that as the input arrives, and `threads.rs` at several places at once.

extern crate std;

mod buffer;
mod pace;
mod record;
mod stream;
mod threads;
mod trail;

pub use std::io::Read;

pub use record::Records;
