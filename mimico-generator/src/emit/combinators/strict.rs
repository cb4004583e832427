//! Strict actions: the judge that runs one during the search, and the marks from which it takes
//! the values that it reads.

use mimico_language::grammar::{Action, Expr, Value};

use super::alternative::{Sequence, Source};
use super::block;
use super::compose::call;
use super::facts::{outer_reads, reads};
use super::rule::Composer;
use super::walk::{Marked, Site, Walk};
use crate::emit::body::{Body, Variable};

impl<'a> Composer<'a> {
    pub fn is_strict(&self, action: &Action) -> bool {
        action.is_effect && self.writer.analysis.grammar.settings.is_strict
    }

    pub fn site(&mut self, sequence: &Sequence<'_, '_>) -> Site {
        let mut has_effect = matches!(sequence.value, Value::Action(action) if self.is_strict(action));
        for step in &sequence.steps {
            if let Source::Expr(expr) = step.source {
                expr.walk(&mut |inner| has_effect |= inner.actions().into_iter().any(|action| self.is_strict(action)));
            }
        }
        let starts_with_left = sequence.steps.first().is_some_and(|first| match first.source {
            Source::Expr(expr) => self.writer.analysis.grammar.starts_with_left(expr),
            Source::Inner(..) => true,
        });
        Site { mark: has_effect.then(|| self.next_mark()), starts_with_left }
    }

    /// Marks the parser of a value, which `statements` take. There is no `expr` for the
    /// alternative that stands in for another.
    pub fn marked(
        &mut self,
        parser: String,
        variable: &Variable,
        expr: Option<&'a Expr>,
        statements: &Body,
        first_part: usize,
        walk: &mut Walk<'a>,
    ) -> String {
        if walk.sites.last().is_none_or(|site| site.mark.is_none()) {
            return parser;
        }
        let (name, parts) = (variable.name.clone(), first_part..walk.parts.len());
        let Some(expr) = expr.filter(|expr| !self.writer.analysis.grammar.starts_with_left(expr)) else {
            walk.marked.push(Marked { name, statement: None, parts, reads: Vec::new() });
            return parser;
        };
        let (p, mark, mut body) = (&self.names.p, self.next_mark().to_string(), statements.clone());
        let value = body.take(&name);
        let take =
            call(&self.shared("value"), &[p.clone(), mark.clone(), self.fallible(p, None, body.lines, Some(value))]);
        let statement = format!("let {}{name} = {take}?;", if variable.is_mutable { "mut " } else { "" });
        walk.marked.push(Marked { name, statement: Some(statement), parts, reads: outer_reads(expr) });
        call(&self.shared("mark"), &[mark, parser])
    }

    /// `run` is the expression that runs the action.
    pub fn judge(&mut self, action: &'a Action, run: &str, walk: &Walk<'a>) -> String {
        let names = self.names;
        let mut needed: Vec<&str> = reads(action).collect();
        let (mut clones, mut lines) = (Vec::new(), Vec::new());
        for marked in walk.marked.iter().rev() {
            if !needed.contains(&marked.name.as_str()) {
                continue;
            }
            let Some(statement) = &marked.statement else { return self.shared("judge_whole_rule()") };
            needed.retain(|name| *name != marked.name);
            needed.extend(&marked.reads);
            lines.insert(0, statement.clone());
            let parts = &walk.parts[marked.parts.clone()];
            clones.splice(0..0, parts.iter().map(|(part, _)| format!("let {part} = {part}.clone();")));
        }

        let start = match walk.sites.last() {
            Some(Site { mark: Some(mark), starts_with_left: false }) => format!("start({mark})"),
            _ => "rule_start()".to_owned(),
        };
        lines.insert(0, format!("let {} = {};", self.writer.start(), self.shared(&start)));
        lines.push(format!("{run};"));
        let mut trial = format!("move {}", self.fallible(&format!("{}, {}", names.p, names.shared), None, lines, None));
        if !clones.is_empty() {
            clones.push(trial);
            trial = block("", &clones);
        }
        call(&self.shared("judge"), &[trial])
    }

    fn next_mark(&mut self) -> usize {
        self.marks += 1;
        self.marks
    }
}
