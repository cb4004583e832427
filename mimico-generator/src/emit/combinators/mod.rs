//! `Style::Combinators`: a struct with a definition for each rule, and a method that gives its
//! combinator expression. Errors and limits are left to the interpreter's program.

mod alternative;
mod compose;
mod entry;
mod expr;
mod facts;
mod rule;
mod strict;
mod walk;

use mimico_language::grammar::{Expr, Operand, RuleId};

use super::code::{Function, Module, block};
use super::{Emitter, LINTS};

impl Emitter<'_> {
    pub(super) fn combinators(&self, module: &mut Module) {
        let grammar = &self.analysis.grammar;
        let parsers = Parsers::new(self);
        grammar.whole_entries().flat_map(|entry| parsers.entries(entry)).for_each(|entry| module.function(entry));
        module.raw(&parsers.definitions());

        let rules: Vec<Function> = grammar.ids().map(|id| parsers.rule(id)).collect();
        let mut methods = vec![parsers.constructor(&rules)];
        methods.extend(rules);
        methods.extend(grammar.white_space.map(|id| parsers.lexeme(id)));
        methods.extend(grammar.settings.monad.as_ref().map(|monad| {
            let mut perform = self.perform(monad);
            perform.generics.retain(|generic| generic != "'input");
            perform
        }));
        module.methods(&parsers.name, &parsers.lifetimes(true), &parsers.lifetimes(false), LINTS, methods);
    }

    /// The line that names the library.
    pub(super) fn combinator_import(&self) -> String {
        format!("use ::mimico_rt::combinator as {};", self.names.fresh(LIBRARY))
    }
}

const LIBRARY: &str = "pc";

/// The generated struct.
struct Parsers<'a> {
    emitter: &'a Emitter<'a>,
    name: String,
    /// The library's module.
    pc: String,
    /// How long the parsers last: as long as the state that they borrow, or else the input.
    lifetime: String,
    /// The type of what effects share, if there are any.
    shared_type: Option<String>,
    /// For each type of value that is folded, the field that hands it on.
    lefts: Vec<(&'a str, String)>,
}

impl<'a> Parsers<'a> {
    fn new(emitter: &'a Emitter<'a>) -> Self {
        let (names, analysis) = (&emitter.names, emitter.analysis);
        let (rt, grammar, settings) = (&names.rt, &analysis.grammar, &analysis.grammar.settings);
        let has_effects = grammar.entries.iter().any(|entry| analysis.reach.has_effects(entry.rule));
        let borrows_state = has_effects && settings.state.is_some();
        let lifetime = format!("'{}", if borrows_state { names.fresh("parse") } else { "input".to_owned() });
        let shared_type = match (&settings.monad, settings.state.as_deref()) {
            _ if !has_effects => None,
            (Some(monad), _) => Some(format!("{rt}::Shared<{rt}::Chain<{}>>", monad.of("()"))),
            (_, state) if settings.is_strict => {
                Some(format!("{rt}::Strict<{lifetime}, 'input, {}>", state.unwrap_or("()")))
            }
            (_, state) => state.map(|state| format!("{rt}::Shared<&{lifetime} mut {state}>")),
        };

        let mut lefts: Vec<(&str, String)> = Vec::new();
        for rule in grammar.ids().filter(|&id| analysis.role(id).has_walker).map(|id| &grammar[id]) {
            for ty in rule.left.as_deref().into_iter().chain((!rule.tails.is_empty()).then(|| rule.value_type())) {
                if lefts.iter().all(|(known, _)| *known != ty) {
                    let number = if lefts.is_empty() { String::new() } else { format!("_{}", lefts.len() + 1) };
                    lefts.push((ty, names.helper(&format!("left{number}"))));
                }
            }
        }
        Self { emitter, name: names.fresh("Parsers"), pc: names.fresh(LIBRARY), lifetime, shared_type, lefts }
    }

    fn definitions(&self) -> String {
        let (names, lifetime) = (&self.emitter.names, &self.lifetime);
        let rt = &names.rt;
        let rules = self.emitter.analysis.grammar.ids().map(|id| {
            format!("{}: {rt}::Definition<{lifetime}, 'input, {}>,", names.function(id), self.value_type(id))
        });
        let lefts = self.lefts.iter().map(|(ty, field)| format!("{field}: {rt}::Left<{ty}>,"));
        let head = format!("struct {}<{}>", self.name, self.lifetimes(false).join(", "));
        format!(
            "// The rules, through which they call each other. The method of the same name defines each.\n\
             #[{LINTS}]\n#[derive(::core::default::Default)]\n{}",
            block(&head, &rules.chain(lefts).collect::<Vec<_>>())
        )
    }

    fn constructor(&self, rules: &[Function]) -> Function {
        let names = &self.emitter.names;
        let this = names.fresh("parsers");
        let mut body = vec![format!("let {this}: Self = ::core::default::Default::default();")];
        body.extend(rules.iter().map(|Function { name, parameters, .. }| {
            let argument = parameters.first().map_or("", |(shared, _)| shared);
            format!("{this}.{name}.define({this}.{name}({argument}));")
        }));
        body.push(this);
        Function {
            name: names.helper("new"),
            parameters: self.shared_parameter().into_iter().collect(),
            result: "Self".to_owned(),
            body,
            ..Function::default()
        }
    }

    fn lexeme(&self, white_space: RuleId) -> Function {
        let names = &self.emitter.names;
        let (parser, generic) = (names.fresh("parser"), names.fresh("T"));
        Function {
            name: names.helper("lexeme"),
            takes_self: true,
            generics: vec![format!("{generic}: {}", self.lifetime)],
            parameters: vec![(parser.clone(), self.parser_type(&generic))],
            result: self.parser_type(&generic),
            body: vec![format!("{parser}.lexeme({})", self.call(&Expr::call(white_space)))],
            ..Function::default()
        }
    }

    fn shared_parameter(&self) -> Option<(String, String)> {
        self.shared_type.as_ref().map(|ty| (self.emitter.names.shared.clone(), format!("&{ty}")))
    }

    fn parser_type(&self, value: &str) -> String {
        format!("{}::Parser<{}, &'input str, {value}>", self.pc, self.lifetime)
    }

    fn lifetimes(&self, with_bounds: bool) -> Vec<String> {
        match (self.lifetime.as_str(), with_bounds) {
            ("'input", _) => vec![self.lifetime.clone()],
            (_, false) => vec![self.lifetime.clone(), "'input".to_owned()],
            (shorter, true) => vec![self.lifetime.clone(), format!("'input: {shorter}")],
        }
    }

    /// A rule that is only ever looked at has no value, and its actions are left out.
    fn value_type(&self, rule: RuleId) -> &'a str {
        let analysis = self.emitter.analysis;
        if analysis.role(rule).has_walker { analysis.grammar[rule].value_type() } else { "()" }
    }

    /// The field that hands on the value so far of this type.
    fn left(&self, ty: &str) -> String {
        let (_, field) = self.lefts.iter().find(|(known, _)| *known == ty).expect("each folded type has a field");
        format!("self.{field}")
    }

    /// A call or a token, with the levels that it may hold.
    fn call(&self, used: &Expr) -> String {
        let id = used.rule().expect("only a use of a rule is called");
        let rule = &self.emitter.analysis.grammar[id];
        let method = match if let Expr::Call(call) = used { call.operand } else { None } {
            Some(Operand { looser_than: Some(min_power), .. }) => format!("looser_than({min_power})"),
            Some(operand) => format!("operand({})", operand.min_power),
            _ if rule.alternatives().any(|one| one.level.is_some()) || rule.has_operands() => "whole()".to_owned(),
            _ => "call()".to_owned(),
        };
        format!("self.{}.{method}", self.emitter.names.function(id))
    }
}
