//! The public functions that `%prefix` and `%records` add.

use mimico_language::grammar::{Entry, Extent};

use super::code::{Function, Module, block};
use super::literals::byte_ranges;
use super::{Emitter, LINTS};
use crate::analyse::closers;

const RESULT: &str = "::core::result::Result";
const ERROR: &str = "::mimico_rt::Error";

impl Emitter<'_> {
    /// Says whether there are any.
    pub(super) fn parts(&self, module: &mut Module) -> bool {
        let grammar = &self.analysis.grammar;
        if let Some(entry) = grammar.entry(Extent::Prefix) {
            module.function(self.with_room(self.parse_prefix(entry)));
        }
        if let Some((one, all)) = grammar.entry(Extent::Record).zip(grammar.entry(Extent::Records)) {
            // A state that borrows from the input would outlive the part of a stream that is held.
            if !grammar.settings.state.as_ref().is_some_and(|ty| ty.contains("'input")) {
                module.function(self.read_records(one));
            }
            module.function(self.par_records(one));
            module.raw(&self.records(one, all));
        }
        grammar.partial_entry_rules().next().is_some()
    }

    pub(super) fn has_records(&self) -> bool {
        self.analysis.grammar.entry(Extent::Record).is_some()
    }

    fn parse_prefix(&self, entry: &Entry) -> Function {
        let rule = &self.analysis.grammar[entry.rule];
        Function {
            docs: vec![
                format!("Parses the first match of `{}` at the start of the input, whatever follows.", rule.name),
                "Also gives how many bytes that took, with the white space after it.".to_owned(),
            ],
            result: self.placed(&format!("{RESULT}<({}, usize), {ERROR}>", self.entry_type(entry)), rule.span),
            ..self.entry(entry)
        }
    }

    fn read_records(&self, one: &Entry) -> Function {
        let [reader, each, record] = ["reader", "each", "record"].map(|name| self.names.fresh(name));
        let (mut function, walk) = self.record_function(one);
        let callback = format!("impl for<'input> FnMut({}) -> ::core::ops::ControlFlow<()>", self.entry_type(one));
        function.parameters[0] = (reader.clone(), format!("impl {}::Read", self.names.rt));
        function.parameters.push((format!("mut {each}"), callback));
        function
            .body
            .push(format!("{}.read({reader}, |{record}| {record}.walk({walk}).map(&mut {each}))", self.records_name()));
        Function {
            name: "read_records".to_owned(),
            docs: vec![
                format!(
                    "Hands each `{}` of a stream to `{each}`, once no further input could change it.",
                    self.record_name(one)
                ),
                "It ends with the stream, at its first error, or at a `Break`.".to_owned(),
            ],
            generics: Vec::new(),
            result: format!("{RESULT}<(), {ERROR}>"),
            ..function
        }
    }

    fn par_records(&self, one: &Entry) -> Function {
        let (threads, records, ty) = (self.names.fresh("threads"), self.records_name(), self.entry_type(one));
        let (mut function, walk) = self.record_function(one);
        let (input, name) = (function.parameters[0].0.clone(), self.record_name(one));
        function.parameters.push((threads.clone(), "usize".to_owned()));
        let (how, call) = match self.analysis.reach.has_effects(one.rule) {
            true => ("one thread, since effects run in order".to_owned(), format!("collect({input}, {walk})")),
            false => (format!("up to `{threads}` threads"), format!("collect_on_threads({input}, {threads}, {walk})")),
        };
        function.body.push(format!("{records}.{call}"));
        Function {
            name: "par_records".to_owned(),
            docs: vec![format!("Parses all of `{input}` as a list of `{name}`, on {how}.")],
            // With the `for`, a type that is not `Send` is an error only where this function is called.
            result: format!(
                "{RESULT}<{}::Vec<{ty}>, {ERROR}> where for<'any> {ty}: ::core::marker::Send",
                self.names.rt
            ),
            ..function
        }
    }

    /// The parameters of `parse` and the start of a body, and then what walks one record.
    fn record_function(&self, one: &Entry) -> (Function, String) {
        let function = Function { body: Vec::new(), ..self.entry(one) };
        if !self.analysis.reach.has_effects(one.rule) {
            return (function, self.entry_walker(one));
        }
        let (rt, p, walk) = (&self.names.rt, &self.names.p, self.names.fresh("walk"));
        let state = self.analysis.grammar.settings.state.as_ref();
        let (parameter, argument) = state.map_or((String::new(), ""), |ty| (format!(", state: &mut {ty}"), ", state"));
        let head = format!(
            "fn {walk}<'input>({p}: &mut {rt}::Cursor<'input>{parameter}) -> {rt}::Walk<{}>",
            self.entry_type(one)
        );
        (
            Function { body: vec![block(&head, &self.walk_with_effects(one))], ..function },
            format!("|{p}| {walk}({p}{argument})"),
        )
    }

    fn records(&self, one: &Entry, all: &Entry) -> String {
        let (rt, grammar) = (&self.names.rt, &self.analysis.grammar);
        let settings = &grammar.settings;
        let fields = [
            format!("program: &{},", self.names.program),
            format!("one: {},", one.rule.0),
            format!("all: {},", all.rule.0),
            format!("closers: {rt}::ByteSet::new({}),", byte_ranges(closers(grammar, one.rule))),
            format!("is_bytes: {},", self.is_bytes()),
            format!("max_record: {},", settings.max_record),
            format!("frames: {},", self.frames_name()),
            format!("levels: {},", if settings.has_tree { settings.max_depth } else { 0 }),
        ];
        format!(
            "#[{LINTS}]\nstatic {}: {rt}::Records = {};",
            self.records_name(),
            block(&format!("{rt}::Records"), &fields)
        )
    }

    fn records_name(&self) -> String {
        self.names.fresh("RECORDS")
    }

    fn record_name(&self, one: &Entry) -> &str {
        &self.analysis.grammar[one.rule].name
    }
}
