//! The stages, in order.

use std::path::Path;

use crate::analyse::{Analysis, analyse};
use crate::check::check;
use crate::diagnostics::{Report, Stage};
use crate::limits;
use crate::lower::lower;
use crate::read::read;
use crate::source::Sources;
use crate::transform::normalize;
use crate::tree::add_trees;
use crate::warn::warn;

/// Everything up to the emitter. `sources` holds the root file, and gets those that it imports.
fn stages(sources: &mut Sources) -> Stage<(Analysis, Report)> {
    let files = add_trees(read(sources)?, sources)?;
    let mut grammar = lower(&files, sources)?;
    check(&grammar)?;
    let warnings = Report::of(warn(&files, &grammar, sources), sources);
    normalize(&mut grammar);
    Ok((analyse(grammar), warnings))
}

/// Gives the warnings too. `sources` is left with every file that was read, also on failure.
pub fn analyse_text(path: &Path, text: &str, sources: &mut Sources) -> anyhow::Result<(Analysis, Report)> {
    sources.add(path, text);
    on_large_stack(|| stages(sources)).map_err(|errors| Report::of(errors, sources).into())
}

/// The stages recurse as deep as the limits allow, which is more than a thread usually has.
pub fn on_large_stack<T>(work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(limits::STACK_BYTES / 2, limits::STACK_BYTES, work)
}
