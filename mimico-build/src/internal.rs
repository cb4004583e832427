//! A look inside the pipeline, for Mímico's own tests and tools. It may change in any release.

use std::path::Path;

use anyhow::anyhow;
use mimico_rt::internal::{Class, Planner, Program};

use crate::analyse::Analysis;
use crate::assemble::{Purpose, assemble};
use crate::build_script::Config;
/// Also what the error for a refused grammar holds.
pub use crate::diagnostics::Report;
use crate::emit::emit;
use crate::pipeline;
use crate::read::read_text;
use crate::source::Sources;

/// A grammar that has been through every stage but the last.
pub struct Compiled {
    analysis: Analysis,
    warnings: Report,
    sources: Sources,
}

#[derive(Clone, Copy, Debug)]
pub enum Search {
    /// As a generated parser searches: backtracking first.
    Automatic,
    Memoized,
}

/// An alternative of one of the user's rules, counted from 0.
#[derive(Debug, PartialEq)]
pub struct Step {
    pub rule: String,
    pub alternative: usize,
}

/// For grammars that are odd on purpose: `compile` tells cargo of no warning.
pub fn without_warnings(mut config: Config) -> Config {
    config.hides_warnings = true;
    config
}

impl Compiled {
    pub fn from_text(file_name: &str, text: &str) -> anyhow::Result<Self> {
        let mut sources = Sources::default();
        let (analysis, warnings) = pipeline::analyse_text(Path::new(file_name), text, &mut sources)?;
        Ok(Self { analysis, warnings, sources })
    }

    pub fn from_file(path: &Path) -> anyhow::Result<Self> {
        let text = read_text(path).map_err(|message| anyhow!(message))?;
        let mut sources = Sources::default();
        let (analysis, warnings) = pipeline::analyse_text(path, &text, &mut sources)?;
        Ok(Self { analysis, warnings, sources })
    }

    /// Each as `file.mim:line:column: cause`, then the source line and what to do, as errors are.
    pub fn warnings(&self) -> Vec<String> {
        self.warnings.messages.clone()
    }

    pub fn warning_report(&self) -> &Report {
        &self.warnings
    }

    pub fn normalized(&self) -> String {
        pipeline::on_large_stack(|| self.analysis.grammar.to_string())
    }

    pub fn module(&self) -> String {
        pipeline::on_large_stack(|| emit(&self.analysis, &self.sources))
    }

    pub fn is_one_pass(&self) -> bool {
        self.analysis.is_one_pass()
    }

    /// Runs the planner alone, from the first rule. The steps are in the order of their actions.
    pub fn derive(&self, input: &str, search: Search) -> Result<Vec<Step>, mimico_rt::Error> {
        let grammar = &self.analysis.grammar;
        let assembly = pipeline::on_large_stack(|| assemble(&self.analysis, Purpose::Derivation));
        let ranges: Vec<Vec<(char, char)>> = assembly.classes.iter().map(|class| class.ranges().collect()).collect();
        let classes: Vec<Class<'_>> =
            assembly.classes.iter().zip(&ranges).map(|(class, ranges)| Class::new(&class.name, ranges)).collect();
        let (max_depth, max_work) = (grammar.settings.max_depth, grammar.settings.max_work);
        let program = Program {
            code: &assembly.code,
            rules: &assembly.rules,
            classes: &classes,
            sets: &assembly.sets,
            max_depth,
            max_work,
        };

        let mut planner = Planner::new(&program, input);
        if matches!(search, Search::Memoized) {
            planner.memoize();
        }
        let notes = planner.plan_whole(grammar.entries[0].rule.0 as u32)?.map(|note| assembly.notes[note as usize]);
        Ok(notes.map(|origin| Step { rule: origin.rule.to_string(), alternative: origin.alternative }).collect())
    }
}
