//! What the `mimico` command needs to know of a grammar.

use super::{Compiled, Decision, Interpreter};
use crate::assemble::Purpose;
use crate::diagnostics::Report;
use crate::grammar::{DecisionId, Grammar, RuleId};
use crate::lower::{Names, Target};
use crate::pipeline;
use crate::read::read;
use crate::source::{FileId, Sources, Span};
use crate::syntax::Files;

/// A grammar as it is written, with the files that it imports.
pub struct Written {
    pub files: Files,
    pub sources: Sources,
}

/// Where a name gets its meaning.
pub enum Definition {
    /// The name of a rule or of a hand-written parser.
    At(Span),
    Predefined,
}

impl Compiled {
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

    /// The same grammar, as if this rule of the root file were `pub`.
    pub fn with_public(&self, name: &str) -> anyhow::Result<Self> {
        let mut sources = self.root_alone();
        let (analysis, warnings) = pipeline::analyse_edited(&mut sources, |files| {
            files[0].rules.iter_mut().for_each(|rule| rule.is_public |= rule.name.text == name);
        })?;
        Ok(Self { analysis, warnings, sources })
    }

    pub fn written(&self) -> anyhow::Result<Written> {
        let mut sources = self.root_alone();
        let files = pipeline::on_large_stack(|| read(&mut sources)).map_err(|errors| Report::of(errors, &sources))?;
        Ok(Written { files, sources })
    }

    fn root_alone(&self) -> Sources {
        let mut sources = Sources::default();
        sources.add(self.sources.path(0), self.sources.text(0));
        sources
    }
}

impl Written {
    /// Looks a name up in a file.
    pub fn definitions(&self) -> impl Fn(FileId, &str) -> Option<Definition> {
        let names = Names::resolve(&self.files, &self.sources, &mut Vec::new());
        move |file, name| {
            Some(match names.get(file, name)? {
                Target::Rule(definition) => Definition::At(definition.rule.name.span),
                Target::Extern { name, .. } => Definition::At(name.span),
                Target::Predefined(_) => Definition::Predefined,
            })
        }
    }
}
