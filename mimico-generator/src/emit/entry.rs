//! The public functions.

use mimico_language::grammar::{Entry, Extent};

use super::code::{Function, block};
use super::{Emitter, LINTS};

/// What a public function does at a syntax error.
#[derive(Clone, Copy, PartialEq)]
enum OnError {
    Stop,
    Recover,
}

impl Emitter<'_> {
    pub(super) fn entries(&self) -> Vec<Function> {
        let entries = &self.analysis.grammar.entries;
        let recovering = self.analysis.recovery.is_used.then(|| Function {
            name: "parse_recover".to_owned(),
            docs: vec![
                "Parses as [`parse`] does, but goes on after each mistake that an `error` symbol covers.".to_owned(),
                "Gives the value, if the whole input could be covered, and every error.".to_owned(),
            ],
            ..self.public_function(&entries[0], OnError::Recover)
        });
        self.analysis.grammar.whole_entries().map(|entry| self.entry(entry)).chain(recovering).collect()
    }

    /// `matches`, for each entry point. Only strict actions could tell, so a strict grammar has none.
    pub(super) fn recognizers(&self) -> Vec<Function> {
        let grammar = &self.analysis.grammar;
        let recognizer = |entry: &Entry| Function {
            name: entry.function.replacen("parse", "matches", 1),
            docs: vec![
                format!("Whether the whole of `input` parses as `{}`.", grammar[entry.rule].name),
                "No action runs, and no error is built. At a limit the answer is `false`.".to_owned(),
            ],
            is_public: true,
            parameters: vec![("input".to_owned(), self.input_type().replace("'input ", ""))],
            result: "bool".to_owned(),
            body: vec![format!(
                "::mimico_rt::internal::matches(&super::{}, {}, input)",
                self.names.program, entry.rule.0
            )],
            ..Function::default()
        };
        let functions = grammar.whole_entries().filter(|_| !grammar.settings.is_strict).map(recognizer);
        functions.filter(|function| !grammar.vocabulary.plain_names.contains(&function.name)).collect()
    }

    pub(super) fn entry(&self, entry: &Entry) -> Function {
        self.public_function(entry, OnError::Stop)
    }

    fn public_function(&self, entry: &Entry, on_error: OnError) -> Function {
        let (names, grammar) = (&self.names, &self.analysis.grammar);
        let (rule, settings) = (&grammar[entry.rule], &grammar.settings);
        let has_effects = self.analysis.reach.has_effects(entry.rule);
        let ty = self.entry_type(entry);
        let (input, state) = (names.fresh("input"), if has_effects { "state" } else { "_state" });

        let mut docs: Vec<String> =
            rule.docs.iter().map(|line| line.strip_prefix(' ').unwrap_or(line).to_owned()).collect();
        if docs.is_empty() {
            docs.push(format!("Parses the whole of `{input}` as `{}`.", rule.name));
        }
        let mut parameters = vec![(input.clone(), self.input_type().to_owned())];
        parameters.extend(settings.state.as_ref().map(|ty| (state.to_owned(), format!("&mut {ty}"))));
        let result = match on_error {
            OnError::Stop => format!("::core::result::Result<{ty}, ::mimico_rt::Error>"),
            OnError::Recover => format!("(::core::option::Option<{ty}>, {}::Vec<::mimico_rt::Error>)", names.rt),
        };
        Function {
            name: entry.function.clone(),
            docs,
            attributes: vec![LINTS.to_owned()],
            is_public: true,
            generics: vec!["'input".to_owned()],
            parameters,
            result: self.placed(&result, rule.span),
            body: self.entry_body(entry, &input, on_error),
            ..Function::default()
        }
    }

    /// The type of the rule, within the user's monad if it has effects.
    pub(super) fn entry_type(&self, entry: &Entry) -> String {
        let (grammar, has_effects) = (&self.analysis.grammar, self.analysis.reach.has_effects(entry.rule));
        let ty = grammar[entry.rule].value_type();
        grammar.settings.monad.as_ref().filter(|_| has_effects).map_or(ty.to_owned(), |monad| monad.of(ty))
    }

    pub(super) fn entry_walker(&self, entry: &Entry) -> String {
        format!("{}::{}", self.names.walkers, self.names.function(entry.rule))
    }

    fn entry_body(&self, entry: &Entry, input: &str, on_error: OnError) -> Vec<String> {
        let (parse, parse_strict) =
            if on_error == OnError::Stop { ("parse", "parse_strict") } else { ("parse_recover", "recover_strict") };
        let (names, settings) = (&self.names, &self.analysis.grammar.settings);
        let (rt, p, shared) = (&names.rt, &names.p, &names.shared);
        let (walker, is_prefix) = (self.entry_walker(entry), entry.extent == Extent::Prefix);
        let input = if is_prefix { format!("{rt}::Input::for_prefix({input})") } else { input.to_owned() };
        let measured = |walk: String| if is_prefix { format!("|{p}| {p}.measure({walk})") } else { walk };
        let arguments = format!("&{}, {}, {input}", names.program, entry.rule.0);
        if !self.analysis.reach.has_effects(entry.rule) {
            return vec![format!("{rt}::{parse}({arguments}, {})", measured(walker))];
        }
        if settings.is_strict {
            let state = if settings.state.is_some() { "state" } else { "&mut ()" };
            let walker =
                if is_prefix { format!("|{p}, {shared}| {p}.measure(|{p}| {walker}({p}, {shared}))") } else { walker };
            return vec![format!(
                "{rt}::{parse_strict}({arguments}, {state}, {}::{}, {walker})",
                names.walkers, names.replay
            )];
        }
        vec![format!(
            "{rt}::{parse}({arguments}, {})",
            measured(block(&format!("|{p}|"), &self.walk_with_effects(entry)))
        )]
    }

    /// The statements that check the input, and only then run the walker and its effects.
    pub(super) fn walk_with_effects(&self, entry: &Entry) -> Vec<String> {
        let (names, settings) = (&self.names, &self.analysis.grammar.settings);
        let (rt, p, shared) = (&names.rt, &names.p, &names.shared);
        let (walker, ty) = (self.entry_walker(entry), self.entry_type(entry));
        let mut walk = vec![format!("{p}.check_whole_input()?;")];
        match (&settings.monad, &settings.state) {
            (Some(monad), _) => {
                let (value, chain, unit) = (names.fresh("value"), names.fresh("chain"), &monad.unit);
                walk.extend([
                    format!("let mut {shared}: {rt}::Option<{}> = {rt}::None;", monad.of("()")),
                    format!("let {value} = {rt}::unless_finished({walker}({p}, &mut {shared}))?;"),
                    format!("let {chain}: {ty} = {}({shared}.unwrap_or_else(|| {unit}(())), |()| {{", monad.bind),
                    format!("    {unit}({value}.expect(\"a chain that has ended calls nothing more\"))"),
                    "});".to_owned(),
                    names.ok(&chain),
                ]);
            }
            (None, Some(_)) => walk.push(format!("{walker}({p}, state)")),
            (None, None) => walk.push(format!("{walker}({p})")),
        }
        walk
    }
}
