//! Mistakes in a grammar: data until the edge, where they are rendered.

mod problem;

use mimico_rt::internal::Snippet;

pub use problem::Problem;

use crate::source::{Sources, Span};

/// The result of a stage of the pipeline, or all of its errors.
pub type Stage<T> = Result<T, Vec<Diagnostic>>;

#[derive(Clone, PartialEq)]
pub struct Diagnostic {
    pub span: Span,
    pub problem: Problem,
}

impl Problem {
    pub fn at(self, span: Span) -> Diagnostic {
        Diagnostic { span, problem: self }
    }
}

impl Diagnostic {
    pub fn unless_any<T>(errors: Vec<Diagnostic>, value: T) -> Stage<T> {
        if errors.is_empty() { Ok(value) } else { Err(errors) }
    }

    /// The place and the cause, the source line, and what to do.
    pub fn render(&self, sources: &Sources) -> String {
        let (cause, help) = self.problem.words();
        let snippet = Snippet::new(sources.text(self.span.file), self.span.start..self.span.end);
        format!("{}: {cause}\n{snippet}\n  help: {help}", sources.place(self.span))
    }
}

/// In the order of the text, each once: a rule with parameters is looked at for each of its uses.
pub fn render_all(mut diagnostics: Vec<Diagnostic>, sources: &Sources) -> Vec<String> {
    const MOST_SHOWN: usize = 100;
    diagnostics.sort_by_key(|diagnostic| diagnostic.span);
    diagnostics.dedup();
    let mut rendered: Vec<String> = diagnostics.iter().take(MOST_SHOWN).map(|one| one.render(sources)).collect();
    if diagnostics.len() > MOST_SHOWN {
        rendered.push(format!("and {} more", diagnostics.len() - MOST_SHOWN));
    }
    rendered
}

/// The candidate that `name` is most likely a slip for.
pub fn nearest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<String> {
    let most = name.chars().count().div_ceil(3).min(4);
    let lowercase = name.to_lowercase();
    let plausible =
        candidates.into_iter().filter(|candidate| candidate.len().abs_diff(name.len()) <= most && name.len() < 100);
    let distances = plausible.map(|candidate| (strsim::osa_distance(&lowercase, &candidate.to_lowercase()), candidate));
    let close = distances.filter(|&(distance, _)| distance <= most && distance < name.len());
    close.min().map(|(_, candidate)| candidate.to_owned())
}
