//! The public functions.

use mimico_language::grammar::Entry;

use super::compose::call;
use super::{Function, Parsers, block};

impl Parsers<'_> {
    /// The entry's own function, and for the first rule `parse_all` as well.
    pub(super) fn entries(&self, entry: &Entry) -> Vec<Function> {
        let mut first = self.function(entry);
        first.body.last_mut().into_iter().for_each(|parses| *parses += ".first()");
        [self.emitter.with_room(first)]
            .into_iter()
            .chain((entry.function == "parse").then(|| self.parse_all(entry)))
            .collect()
    }

    fn parse_all(&self, entry: &Entry) -> Function {
        let grammar = &self.emitter.analysis.grammar;
        let mut function = self.function(entry);
        if let Some(state) = grammar.settings.state.as_ref().filter(|_| self.shared_type.is_some()) {
            function.generics = self.lifetimes(true);
            function.parameters[1].1 = format!("&{} mut {state}", self.lifetime);
        }
        let input = &function.parameters[0].0;
        let is_taken = |name: &&str| grammar.entries.iter().any(|entry| entry.function == *name);
        let name = ["parse_all", "parse_every"].into_iter().find(|name| !is_taken(name));
        Function {
            name: name.unwrap_or("all_parses").to_owned(),
            docs: vec![
                format!(
                    "Every parse of the whole of `{input}` as `{}`, lazily and in order.",
                    grammar[entry.rule].name
                ),
                String::new(),
                "If there is none, the one item is the error.".to_owned(),
            ],
            result: format!(
                "impl ::core::iter::Iterator<Item = {}> + use<{}>",
                function.result,
                self.lifetimes(false).join(", ")
            ),
            ..function
        }
    }

    /// It has the signature of the direct style, and its body ends with the list of parses.
    fn function(&self, entry: &Entry) -> Function {
        let mut function = self.emitter.entry(entry);
        function.body = self.parses(entry, &function.parameters[0].0);
        if let Some((state, _)) = function.parameters.get_mut(1).filter(|_| self.shared_type.is_some()) {
            *state = "state".to_owned();
        }
        function
    }

    fn parses(&self, entry: &Entry, input: &str) -> Vec<String> {
        let (names, analysis) = (&self.emitter.names, self.emitter.analysis);
        let (rt, shared, settings) = (&names.rt, &names.shared, &analysis.grammar.settings);
        let [recognized, parsers, whole] = ["recognized", "parsers", "whole"].map(|name| names.fresh(name));
        let has_effects = analysis.reach.has_effects(entry.rule);

        // Only the direct style's walker can run strict actions for the search.
        let arguments = format!("&{}, {}, {input}", names.program, entry.rule.0);
        let recognition = if analysis.reach.is_judged(entry.rule) {
            let state = if settings.state.is_some() { "state" } else { "&mut ()" };
            format!(
                "{rt}::parse_strict({arguments}, {state}, {}::{}, |_, _| {})",
                names.walkers,
                names.replay,
                names.ok("()")
            )
        } else {
            format!("{rt}::recognize({arguments})")
        };
        let mut lines = vec![format!("let {recognized} = {recognition};")];

        let sharing = self.shared_type.as_ref().map(|_| match (&settings.monad, &settings.state) {
            (Some(_), _) => format!("{rt}::Shared::new({rt}::Chain::new({rt}::None))"),
            (_, None) => format!("{rt}::Strict::stateless()"),
            _ if settings.is_strict => format!("{rt}::Strict::new(state)"),
            _ => format!("{rt}::Shared::new(state)"),
        });
        let argument = if sharing.is_some() { format!("&{shared}") } else { String::new() };
        lines.extend(sharing.map(|sharing| format!("let {shared} = {sharing};")));
        lines.push(format!("let {parsers} = {}::{}({argument});", self.name, names.helper("new")));

        let mut parser = format!("{parsers}.{}.call()", names.function(entry.rule));
        if let Some(monad) = settings.monad.as_ref().filter(|_| has_effects) {
            let (effects, value, unit) = (names.fresh("effects"), names.fresh("value"), &monad.unit);
            let head = format!("|{effects}, {value}| -> {}", monad.of(self.value_type(entry.rule)));
            let last = format!("{unit}({value}.expect(\"a chain that has ended calls nothing more\"))");
            let chain = format!("{}({effects}.unwrap_or_else(|| {unit}(())), {})", monad.bind, block("|()|", &[last]));
            parser = call(&format!("{shared}.chained"), &[parser, block(&head, &[chain])]);
        } else if analysis.reach.is_judged(entry.rule) {
            parser = format!("{shared}.delivered({parser})");
        }
        lines.push(format!("let {whole} = {parser};"));
        lines.push(format!("{rt}::Parses::new({whole}, {parsers}, {input}, {recognized})"));
        lines
    }
}
