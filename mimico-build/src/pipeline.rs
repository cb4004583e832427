//! The stages, in order.

use std::path::Path;

use anyhow::anyhow;

use crate::analyse::{Analysis, analyse};
use crate::check::check;
use crate::diagnostics::{Stage, render_all};
use crate::limits;
use crate::lower::lower;
use crate::read::read;
use crate::source::Sources;
use crate::transform::normalize;

/// Everything up to the emitter. `sources` holds the root file, and gets those that it imports.
fn stages(sources: &mut Sources) -> Stage<Analysis> {
    let files = read(sources)?;
    let mut grammar = lower(&files, sources)?;
    check(&grammar)?;
    normalize(&mut grammar);
    Ok(analyse(grammar))
}

/// `sources` is left with every file that was read, also on failure.
pub fn analyse_text(path: &Path, text: &str, sources: &mut Sources) -> anyhow::Result<Analysis> {
    sources.add(path, text);
    on_large_stack(|| stages(sources)).map_err(|errors| anyhow!(render_all(errors, sources).join("\n\n")))
}

/// The stages recurse as deep as the limits allow, which is more than a thread usually has.
pub fn on_large_stack<T>(work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(limits::STACK_BYTES / 2, limits::STACK_BYTES, work)
}
