//! A grammar that has been through every stage but the last, and what can be asked of it.

mod tokens;
mod written;

use std::path::Path;

use mimico_language::diagnostics::{Diagnostic, Report, Warning};
use mimico_language::grammar::{DecisionId, Grammar, RuleId, Sort, Unit};
use mimico_language::read::{Disk, Provider, read_text};
use mimico_language::source::Sources;
use mimico_language::stack::on_large_stack;
use mimico_language::warn::Warnings;
use mimico_language::{Checked, load};
use mimico_rt::syntax::Tree;

pub use self::tokens::TokenParts;
pub use self::written::{Definition, Written};
use crate::analyse::{Analysis, Decision};
use crate::assemble::{Note, Purpose};
use crate::emit::Style;
use crate::interpret::{Event, Failure, Interpreter};
use crate::pipeline;

pub struct Compiled {
    pub(crate) analysis: Analysis,
    warnings: Warnings,
    sources: Sources,
}

/// A grammar's errors, and the files that were read until they were found.
pub struct Refused {
    pub errors: Vec<Diagnostic>,
    pub sources: Sources,
}

/// An alternative of one of the user's rules, counted from 0.
#[derive(Debug, PartialEq)]
pub struct Step {
    pub rule: String,
    pub alternative: usize,
}

impl Compiled {
    /// `text` is the root file's. Those that it imports come from `provider`.
    pub fn new(path: &Path, text: &str, provider: &dyn Provider) -> Result<Self, Refused> {
        let mut sources = Sources::of_root(path, text);
        match load(&mut sources, provider) {
            Ok(checked) => Ok(Self::of_checked(checked, sources)),
            Err(errors) => Err(Refused { errors, sources }),
        }
    }

    /// Imports come from the disk, and the error is a [`Report`].
    pub fn from_text(path: impl AsRef<Path>, text: &str) -> anyhow::Result<Self> {
        Ok(Self::new(path.as_ref(), text, &Disk).map_err(|refused| refused.report())?)
    }

    pub fn from_file(path: &Path) -> anyhow::Result<Self> {
        Self::from_text(path, &read_text(path)?)
    }

    fn of_checked(checked: Checked, sources: Sources) -> Self {
        let (analysis, warnings) = pipeline::analysis(checked, &sources);
        Self { analysis, warnings, sources }
    }

    pub fn diagnostics(&self) -> &[Diagnostic<Warning>] {
        &self.warnings
    }

    pub fn warning_report(&self) -> Report {
        Report::of(self.warnings.clone(), &self.sources)
    }

    /// Each as `file.mim:line:column: cause`, then the source line and what to do, as errors are.
    pub fn warnings(&self) -> Vec<String> {
        self.warning_report().messages
    }

    /// In its normal form.
    pub fn grammar(&self) -> &Grammar {
        &self.analysis.grammar
    }

    pub fn sources(&self) -> &Sources {
        &self.sources
    }

    pub fn decision(&self, id: DecisionId) -> &Decision {
        self.analysis.decision(id)
    }

    /// Whether an entry point reaches a `[| |]`.
    pub fn has_effects(&self) -> bool {
        self.grammar().entries.iter().any(|entry| self.analysis.reach.has_effects(entry.rule))
    }

    /// What matches a whole input with the first rule, or with the `pub` rule of this name.
    pub fn entry(&self, rule: Option<&str>) -> RuleId {
        let function = rule.map_or("parse".to_owned(), |rule| format!("parse_{rule}"));
        let entry = self.grammar().entries.iter().find(|entry| entry.function == function);
        entry.expect("the rule is an entry point").rule
    }

    pub fn interpreter(&self) -> Interpreter<'_> {
        Interpreter::new(&self.analysis, Purpose::Command)
    }

    /// The lossless tree of any input from the first rule, with its mistakes repaired and no Rust compiled. The
    /// grammar needs no `%syntax_tree`. For many inputs, keep an [`Interpreter`] and ask that.
    pub fn syntax_tree<'input>(&self, input: &'input str) -> Result<Tree<'input, Sort>, Failure<'_>> {
        self.interpreter().syntax_tree(self.entry(None), input)
    }

    pub fn normalized(&self) -> String {
        on_large_stack(|| self.analysis.grammar.to_string())
    }

    /// Fails if the grammar uses what this style does not have.
    pub fn check_style(&self, style: Style) -> anyhow::Result<()> {
        if let Some(span) = self.grammar().settings.layout.filter(|_| style == Style::Combinators) {
            anyhow::bail!(
                "{}: the combinator style has no `skipping`, `indented`, `next_line` or `%same`\n  \
                 help: generate this grammar in the direct style",
                self.sources.place(span)
            );
        }
        anyhow::ensure!(
            style == Style::Direct || self.grammar().settings.unit == Unit::Character,
            "{}: the combinator style parses only text, and this grammar has `%bytes`\n  \
             help: generate it in the direct style",
            self.sources.path(0).display()
        );
        Ok(())
    }

    /// In a style that refuses the grammar, it only has rustc say so.
    pub fn module(&self, style: Style) -> String {
        if let Err(refusal) = self.check_style(style) {
            return format!("::core::compile_error!({:?});\n", refusal.to_string());
        }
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

impl Refused {
    pub fn report(&self) -> Report {
        Report::of(self.errors.clone(), &self.sources)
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
