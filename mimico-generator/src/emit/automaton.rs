//! A scanner that is an automaton: its tables as a constant, and the call that runs them.

use mimico_language::grammar::RuleId;

use super::Emitter;
use super::code::{Function, array, block};
use super::writer::Kind;
use crate::automaton::{Dfa, Scanner};

impl Emitter<'_> {
    pub(super) fn scanner_function(&self, id: RuleId, scanner: &Scanner) -> Function {
        let mut function = self.rule_function(id, Kind::Scanner);
        let Some(dfa) = &scanner.dfa else { return function };
        let (p, name) = (&self.names.p, self.names.fresh("AUTOMATON"));
        let call = match scanner.is_direct {
            true => format!("{name}.back_up({p}, {})", block(&format!("|{p}|"), &function.body)),
            false => format!("{name}.first_match({p})"),
        };
        function.body = vec![self.automaton_constant(&name, dfa), call];
        // The loop is too large to be copied into each caller.
        function.attributes.retain(|_| scanner.is_direct);
        function
    }

    /// Whether the whole input matches an entry point that is a regular language.
    pub(super) fn recognizer_function(&self, entry: RuleId, dfa: &Dfa) -> Function {
        let (input, name) = (self.names.fresh("input"), self.names.fresh("AUTOMATON"));
        Function {
            name: self.names.function(entry).to_owned(),
            parameters: vec![(input.clone(), "&str".to_owned())],
            result: "bool".to_owned(),
            body: vec![self.automaton_constant(&name, dfa), format!("{name}.matches({input})")],
            ..Function::default()
        }
    }

    /// `const NAME: Automaton = ...;`
    fn automaton_constant(&self, name: &str, dfa: &Dfa) -> String {
        let (rt, automaton) = (&self.names.rt, dfa.automaton());
        let fields = [
            format!("ascii: &{},", array(automaton.ascii)),
            format!("wide: &{},", array(automaton.wide.iter().map(|range| format!("{range:#X}")))),
            format!("table: &{},", array(automaton.table)),
            format!("runs: &{},", array(automaton.runs.iter().map(|run| format!("{run:?}")))),
        ];
        let value = block(&format!("{rt}::Automaton"), &fields);
        format!("#[rustfmt::skip]\nconst {name}: {rt}::Automaton<'static> = {value};")
    }
}
