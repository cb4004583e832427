//! The runtime of the parsers that Mímico generates, with `mimico-build`.
//!
//! A generated `parse` function fails with this crate's [`Error`], and [`Deep`] is a box for the trees
//! that it builds. [`syntax`] has the lossless trees of `%syntax_tree`. [`combinator`] and [`precedence`] are for
//! parsers written by hand.
//!
//! Without its default feature, `std`, the crate needs only `alloc`. Deep input then uses the thread's
//! own stack, and can overflow it, and a grammar cannot have `%records`.

#![no_std]
#![deny(unsafe_code)]
#![warn(missing_docs)]

extern crate alloc;

#[doc(hidden)]
mod boundary;
pub mod combinator;
mod deep;
mod error;
#[doc(hidden)]
mod ids;
#[doc(hidden)]
mod input;
#[doc(hidden)]
mod layout;
pub mod precedence;
#[cfg(feature = "std")]
#[doc(hidden)]
mod records;
#[doc(hidden)]
mod scan;
#[doc(hidden)]
mod search;
#[doc(hidden)]
mod stack;
pub mod syntax;
#[doc(hidden)]
mod version;
#[doc(hidden)]
mod walk;

pub use deep::Deep;
pub use error::{Error, ErrorKind};

/// What generated code and the generator call, and nothing else should. Within a series of compatible
/// versions it only grows, so that a module generated earlier still builds.
#[doc(hidden)]
pub mod internal {
    pub use alloc::format;
    pub use alloc::vec::Vec;
    pub use core::option::Option::{self, None, Some};
    pub use core::result::Result::{self, Err, Ok};

    pub use crate::Error;
    pub use crate::boundary::Boundaries;
    pub use crate::combinator::generated::*;
    pub use crate::error::{Location, Locator, Snippet};
    pub use crate::input::{Input, byte_of, spelled, stand_in, with_byte_escapes};
    pub use crate::layout::{Capture, Context, Line};
    #[cfg(feature = "std")]
    pub use crate::records::{Read, Records};
    pub use crate::scan::Stop::*;
    pub use crate::scan::automaton::{Automaton, Run};
    pub use crate::scan::{END, Scanner, Stop, Walk, Words, fold_case, is_word_character, only_if};
    pub use crate::search::lookahead::{FIRST_KEYWORD, KEYWORD_OR_NAME, Lexicon, Name};
    pub use crate::search::plan::program::{ANYTHING, ByteSet, Class, Op, Program, Recovers, Rule};
    pub use crate::search::plan::{Aborted, Watcher, follow, watch};
    pub use crate::search::{
        Ends, Found, GivesBack, Loop, LoopKind, MOST_LEVELS, MOST_NEXT, Rules, Search, Step, Tape, Taping,
    };
    pub use crate::stack::{frame_bytes, tree_level, with_room_for};
    pub use crate::syntax::Indent;
    pub use crate::syntax::outline::{Outline, SymbolId, TRIVIA_SYMBOL};
    pub use crate::version::fits;
    pub use crate::walk::tree::{Syntax, TreeCursor, interpreted_tree, syntax_tree};
    pub use crate::walk::{
        Attempt, Cursor, Replay, State, matches, parse, parse_recover, parse_strict, prepend, recover_strict,
        rejection, unless_finished, with_room,
    };
}

/// What a list counts for in a budget of memory.
fn bytes_of<T>(list: &alloc::vec::Vec<T>) -> usize {
    list.capacity() * size_of::<T>()
}
