//! Indentation and `%same`, as far as the walker and both searches share them.
//!
//! Both depend on one inherited [`Context`], which is part of every memo's key. On `if a:⏎  b⏎  c⏎d`:
//!
//! ```text
//! after `:`   Deeper takes the line end and two blanks, which become the context of the block
//! after `b`   Next takes the line end and two blanks, since they are the context's
//! after `c`   Next is refused, so the block ends there, and the Next of the block around it is tried
//! ```

mod context;
mod lines;

pub(crate) use context::Contexts;
pub use context::{Capture, Context};
pub use lines::Line;
pub(crate) use lines::{KnownLines, LineReader, Misfit, Verdict};

/// What one parse has learnt of its input's layout. It is made when it is first needed.
#[derive(Default)]
pub(crate) struct Layout<'input> {
    pub contexts: Contexts<'input>,
    pub lines: KnownLines,
}
