//! The stages, in order.

use mimico_language::Checked;
use mimico_language::grammar::Grammar;
use mimico_language::source::Sources;
use mimico_language::stack::on_stack;
use mimico_language::warn::{Warnings, warn};

use crate::analyse::{Analysis, analyse};
use crate::assemble::{Purpose, assemble};
use crate::emit::{Style, emit};
use crate::search::steps;
use crate::transform::{normalize, normalize_factored};
use crate::warn::Suspects;

/// From a checked grammar to an analysed one.
pub fn analysis(Checked { files, grammar }: Checked, sources: &Sources) -> (Analysis, Warnings) {
    on_stack(grammar.stack_bytes(), move || {
        let (mut warnings, suspects) = (warn(&files, &grammar, sources), Suspects::of(&grammar));
        let analysis = analysed(grammar);
        warnings.extend(suspects.split_readings(&analysis));
        (analysis, warnings)
    })
}

/// The same warnings alone, for an editor. Only a suspect needs the analysis, which takes most of the time.
pub fn warnings(Checked { files, grammar }: Checked, sources: &Sources) -> Warnings {
    on_stack(grammar.stack_bytes(), move || {
        let (mut warnings, suspects) = (warn(&files, &grammar, sources), Suspects::of(&grammar));
        if !suspects.is_empty() {
            warnings.extend(suspects.split_readings(&analysed(grammar)));
        }
        warnings
    })
}

/// From an analysed grammar to Rust.
pub fn module(analysis: &Analysis, sources: &Sources, style: Style) -> String {
    on_stack(analysis.grammar.stack_bytes(), || {
        let mut assembly = assemble(analysis, Purpose::Walk);
        let steps = steps(analysis, &mut assembly, Purpose::Walk);
        emit(analysis, assembly, steps, sources, style)
    })
}

fn analysed(mut grammar: Grammar) -> Analysis {
    analyse_factored(&grammar).unwrap_or_else(|| {
        normalize(&mut grammar);
        analyse(grammar)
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
