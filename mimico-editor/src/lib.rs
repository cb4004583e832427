//! What an editor does with a grammar: the language server, and the formatter.
//!
//! This is a layer of Mímico, for the `mimico` command. It may change in any release.
//!
//! Start at [`serve`] or at [`format()`]. Each module depends only on those above it here:
//!
//! | Module | Job |
//! |---|---|
//! | `sketch` | reads one file, however broken, and keeps its comments |
//! | `workspace` | the files, saved or not, and which imports which |
//! | `names` | what each name in a file means |
//! | `checks` | runs the real pipeline, for diagnostics and conflicts |
//! | `format` | the formatter |
//! | `features` | one answer each, in byte offsets |
//! | `server` | the protocol |

#![forbid(unsafe_code)]

mod checks;
mod features;
mod format;
mod names;
mod server;
mod sketch;
mod workspace;

pub use checks::{Conflict, FindConflicts};
pub use format::{Unformatted, format};
pub use server::{Ending, serve};
