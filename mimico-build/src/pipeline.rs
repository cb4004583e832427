//! The stages, in order.

use std::path::Path;

use crate::analyse::{Analysis, analyse};
use crate::assemble::{Purpose, assemble};
use crate::build_script::Style;
use crate::check::check;
use crate::diagnostics::{Report, Stage};
use crate::emit::emit;
use crate::grammar::Grammar;
pub use crate::limits::on_large_stack;
use crate::limits::{on_stack, stack_for};
use crate::lower::lower;
use crate::read::read;
use crate::search::steps;
use crate::source::Sources;
use crate::syntax::Files;
use crate::transform::{normalize, normalize_factored};
use crate::tree::add_trees;
use crate::warn::{Suspects, warn};

/// From files to an analysed grammar. `sources` holds the root file, and gets those that it imports.
fn stages(sources: &mut Sources, edit: impl FnOnce(&mut Files)) -> Stage<(Analysis, Report)> {
    let mut files = read(sources)?;
    edit(&mut files);
    let files = add_trees(files, sources)?;
    let grammar = lower(&files, sources)?;
    on_stack(stack_for(&grammar), || later_stages(grammar, &files, sources))
}

fn later_stages(mut grammar: Grammar, files: &Files, sources: &Sources) -> Stage<(Analysis, Report)> {
    check(&grammar)?;
    let (mut warnings, suspects) = (warn(files, &grammar, sources), Suspects::of(&grammar));
    let analysis = analyse_factored(&grammar).unwrap_or_else(|| {
        normalize(&mut grammar);
        analyse(grammar)
    });
    warnings.extend(suspects.split_readings(&analysis));
    Ok((analysis, Report::of(warnings, sources)))
}

/// From there to Rust.
pub fn module(analysis: &Analysis, sources: &Sources, style: Style) -> String {
    on_stack(stack_for(&analysis.grammar), || {
        let mut assembly = assemble(analysis, Purpose::Walk);
        let steps = steps(analysis, &mut assembly, Purpose::Walk);
        emit(analysis, assembly, steps, sources, style)
    })
}

/// Factoring is kept only for the rules that it spares the search, which shows only by trying.
fn analyse_factored(grammar: &Grammar) -> Option<Analysis> {
    let mut refused = Vec::new();
    for _attempt in 0..2 {
        let (normalized, factored) = normalize_factored(grammar, &refused)?;
        let analysis = analyse(normalized);
        refused = analysis.planned_among(&factored);
        if refused.is_empty() {
            return Some(analysis);
        }
    }
    None
}

/// Gives the warnings too. `sources` is left with every file that was read, also on failure.
pub fn analyse_text(path: &Path, text: &str, sources: &mut Sources) -> anyhow::Result<(Analysis, Report)> {
    sources.add(path, text);
    analyse_edited(sources, |_| {})
}

/// The same for a root file that is in `sources`, where `edit` changes what has been read.
pub fn analyse_edited(sources: &mut Sources, edit: impl FnOnce(&mut Files)) -> anyhow::Result<(Analysis, Report)> {
    on_large_stack(|| stages(sources, edit)).map_err(|errors| Report::of(errors, sources).into())
}
