//! Prose, and names that nothing defines. An RFC has many, so they are errors only where a parse can reach them.

use std::collections::HashSet;

use super::core_rules::core_name;
use crate::diagnostics::{Diagnostic, Problem, nearest};
use crate::grammar::{Expr, Terminal};
use crate::graph::Graph;
use crate::lower::Lowering;
use crate::lower::names::MOST_SUGGESTIONS;
use crate::source::Span;
use crate::syntax::{EXTENDS, Files, Rule, Symbol, SymbolKind, walk_symbols};

impl<'a> Lowering<'a> {
    /// What a name that means nothing stands for in this rule. `ALPHA =/ "_"` adds to the core rule.
    pub(in crate::lower) fn hole(&mut self, name: &str, rule: &str, span: Span) -> Expr {
        match core_name(rule).filter(|_| name == EXTENDS) {
            Some(core) => self.core_rule(core, span),
            None => Expr::Terminal(Terminal::Never("()".into())),
        }
    }

    pub(super) fn refuse_holes(&mut self, files: &'a Files) {
        let grammar = &self.grammar;
        let is_reached = Graph::of_uses(grammar).reach(grammar.roots());
        let reached = grammar.ids().filter(|&id| is_reached[id.0] && grammar[id].is_abnf);
        let reached: HashSet<Span> = reached.map(|id| grammar[id].span).collect();
        let mut errors = Vec::new();
        for rule in files.iter().flat_map(|file| &file.rules).filter(|rule| reached.contains(&rule.span)) {
            walk_symbols(&rule.alternatives, &mut |symbol| {
                let near = if errors.len() < MOST_SUGGESTIONS { &files[rule.span.file].rules[..] } else { &[] };
                errors.extend(self.refusal(symbol, rule, near));
            });
        }
        self.errors.extend(errors);
    }

    /// `near` are the rules that an undefined name may be a slip for.
    fn refusal(&self, symbol: &Symbol, rule: &Rule, near: &[Rule]) -> Option<Diagnostic> {
        let SymbolKind::Name(name, _) = &symbol.kind else { return None };
        let written = |span: Span| self.sources.slice(span).to_owned();
        let problem = match name.as_str() {
            _ if self.names.get(symbol.span.file, name).is_some() => return None,
            EXTENDS if core_name(&rule.name.text).is_some() => return None,
            EXTENDS => Problem::NothingToExtend { name: written(rule.name.span) },
            _ if symbol.is_prose() => Problem::Prose { rule: rule.is_prose().then(|| written(rule.name.span)) },
            _ => {
                let (name, known) = (written(symbol.span), near.iter().map(|rule| self.sources.slice(rule.name.span)));
                Problem::UndefinedInAbnf { nearest: nearest(&name, known), name }
            }
        };
        Some(problem.at(symbol.span))
    }
}
