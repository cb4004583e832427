//! A look inside the pipeline, for the `mimico` command and the tests. It may change in any release.

mod command;
mod evaluator;
mod interpreter;
mod meter;
mod tokens;

/// The lowered form.
pub mod grammar {
    pub use crate::grammar::*;
}

/// The written form.
pub mod syntax {
    pub use crate::syntax::*;
}

use std::path::Path;

pub use command::{Definition, Written};
pub use interpreter::{Engine, Event, Failure, Interpreter, Observer};
pub use meter::{Meter, Progress};
pub use tokens::TokenParts;

use crate::Style;
use crate::analyse::Analysis;
pub use crate::analyse::{ByteSetExt, Decision};
use crate::assemble::Purpose;
pub use crate::assemble::{Note, Obstacle};
use crate::build_script::Config;
/// Also what the error for a refused grammar holds.
pub use crate::diagnostics::Report;
pub use crate::diagnostics::{code, nearest, one_line};
use crate::pipeline;
pub use crate::pipeline::on_large_stack;
pub use crate::read::decode;
use crate::read::read_text;
pub use crate::rewrite::by_name::{NAMED_TRANSFORMATIONS, apply_by_name};
pub use crate::source::{Sources, Span};

/// A grammar that has been through every stage but the last.
pub struct Compiled {
    analysis: Analysis,
    warnings: Report,
    sources: Sources,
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
    pub fn from_text(path: impl AsRef<Path>, text: &str) -> anyhow::Result<Self> {
        let mut sources = Sources::default();
        let (analysis, warnings) = pipeline::analyse_text(path.as_ref(), text, &mut sources)?;
        Ok(Self { analysis, warnings, sources })
    }

    pub fn from_file(path: &Path) -> anyhow::Result<Self> {
        Self::from_text(path, &read_text(path)?)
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

    pub fn module(&self, style: Style) -> String {
        pipeline::module(&self.analysis, &self.sources, style)
    }

    pub fn is_one_pass(&self) -> bool {
        self.analysis.is_one_pass()
    }

    /// Runs the interpreter alone, from the first rule. The steps are in the order of their actions,
    /// and go into tokens.
    pub fn derive(&self, input: &str) -> Result<Vec<Step>, mimico_rt::Error> {
        self.deriver()(input)
    }

    /// `derive` for many inputs, with the program assembled once.
    pub fn deriver(&self) -> impl Fn(&str) -> Result<Vec<Step>, mimico_rt::Error> {
        let interpreter = Interpreter::new(&self.analysis, Purpose::Derivation);
        move |input| Ok(interpreter.derive(self.entry(None), input)?.filter_map(Step::of).collect())
    }
}

impl Step {
    pub fn of(event: Event<'_>) -> Option<Self> {
        match event.note {
            Note::Close(origin) => Some(Step { rule: origin.rule.to_string(), alternative: origin.alternative }),
            _ => None,
        }
    }
}
