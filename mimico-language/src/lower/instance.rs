//! A rule for each set of arguments that a definition is used with.

use std::rc::Rc;

use super::Lowering;
use super::names::{Definition, Target};
use crate::diagnostics::{Limit, Problem};
use crate::grammar::{Alternative, Expr, Literal, Rule, RuleId};
use crate::source::{FileId, Span};
use crate::syntax::{self, Symbol, SymbolKind};

/// A rule whose alternatives are still to be lowered.
pub(super) struct Instance<'a> {
    pub id: RuleId,
    pub rule: &'a syntax::Rule,
    pub environment: Rc<Environment<'a>>,
}

/// What the names in a rule mean: its file's names, and its own parameters.
pub(super) struct Environment<'a> {
    file: FileId,
    pub arguments: Vec<(&'a str, Argument<'a>)>,
}

/// A symbol, read where it was written.
#[derive(Clone)]
pub(super) struct Argument<'a> {
    pub symbol: &'a Symbol,
    pub environment: Rc<Environment<'a>>,
    /// As written, with its own parameters replaced.
    text: String,
    /// The files whose names it holds.
    files: Vec<FileId>,
}

pub(super) enum Meaning<'a> {
    Argument(Argument<'a>),
    Target(Target<'a>),
    /// A word under `%bare` that names nothing.
    Literal,
}

impl Argument<'_> {
    pub fn is_like(&self, other: &Self) -> bool {
        (&self.text, &self.files) == (&other.text, &other.files)
    }
}

impl Environment<'_> {
    pub fn of_file(file: FileId) -> Rc<Self> {
        Rc::new(Self { file, arguments: Vec::new() })
    }
}

impl<'a> Lowering<'a> {
    pub(super) fn meaning(&self, name: &str, environment: &Environment<'a>) -> Meaning<'a> {
        match environment.arguments.iter().find(|(parameter, _)| *parameter == name) {
            Some((_, argument)) => Meaning::Argument(argument.clone()),
            None => self.names.get(environment.file, name).map_or(Meaning::Literal, Meaning::Target),
        }
    }

    pub(super) fn arguments(&self, symbols: &'a [Symbol], environment: &Rc<Environment<'a>>) -> Vec<Argument<'a>> {
        symbols.iter().map(|symbol| self.argument(symbol, environment)).collect()
    }

    pub(super) fn argument(&self, symbol: &'a Symbol, environment: &Rc<Environment<'a>>) -> Argument<'a> {
        let (mut edits, mut files) = (Vec::new(), vec![environment.file]);
        let mut is_parameter = None;
        symbol.walk(&mut |inner| {
            if let SymbolKind::Name(name, _) = &inner.kind
                && let Meaning::Argument(argument) = self.meaning(name, environment)
            {
                let start = inner.span.start - symbol.span.start;
                let is_primary = argument.symbol.inner().is_none();
                edits.push((
                    start..inner.span.end - symbol.span.start,
                    if is_primary { argument.text.clone() } else { format!("({})", argument.text) },
                ));
                files.extend(&argument.files);
                is_parameter = (inner.span == symbol.span).then_some(argument);
            }
        });
        files.truncate(Limit::ArgumentBytes.most());
        let text = crate::rust::replace_ranges(self.sources.slice(symbol.span), edits);
        is_parameter.unwrap_or(Argument { symbol, environment: environment.clone(), text, files })
    }

    /// The rule for a definition with these arguments. It is lowered later.
    pub(super) fn instance(
        &mut self,
        definition: Definition<'a>,
        arguments: Vec<Argument<'a>>,
        used_at: Span,
    ) -> RuleId {
        let Definition { file, rule: written } = definition;
        let texts: Vec<&str> = arguments.iter().map(|argument| argument.text.as_str()).collect();
        let name = if texts.is_empty() {
            written.name.text.clone()
        } else {
            format!("{}<{}>", written.name.text, texts.join(", "))
        };
        let key = format!("{file} {name} {:?}", arguments.iter().map(|argument| &argument.files).collect::<Vec<_>>());
        if let Some(&id) = self.made.get(&key) {
            return id;
        }

        let too_many = self.grammar.rules.len() > Limit::Rules.most();
        if too_many || (name.len() > Limit::ArgumentBytes.most() && !arguments.is_empty()) {
            let limit = if too_many { Limit::Rules } else { Limit::ArgumentBytes };
            // Once is enough: the rules that come later are past it too.
            if !self.errors.iter().rev().any(|error| error.problem == Problem::Limit(limit)) {
                self.errors.push(limit.at(used_at));
            }
            self.pending.clear();
            return RuleId(0);
        }
        let parameters = written.parameters.iter().map(|parameter| parameter.text.as_str());
        let environment = Rc::new(Environment { file, arguments: parameters.zip(arguments).collect() });
        let ty = written.ty.as_ref().map(|ty| self.rule_type(ty, &environment));
        let (docs, is_abnf) = (written.docs.clone(), self.sources.is_abnf(file));
        let id = self.rule_once(key, Rule { docs, is_abnf, ..Rule::new(&name, written.span, ty, Vec::new()) });
        self.pending.push_back(Instance { id, rule: written, environment });
        id
    }

    pub(super) fn rule_once(&mut self, key: String, rule: Rule) -> RuleId {
        *self.made.entry(key).or_insert_with(|| self.grammar.add(rule))
    }

    pub(super) fn is_reached_from_skip(&self, id: RuleId) -> bool {
        // Those rules are all made before the one for white space.
        self.grammar.white_space.is_none_or(|white_space| id < white_space)
    }

    /// The rule that is `id` less its `%reserved` words. As a token, it has one result to refuse.
    pub(super) fn without_reserved(&mut self, target: &Target<'a>, id: RuleId, as_token: bool) -> RuleId {
        let lists = self.directives.reserved.iter().filter(|(token, _)| token.is(target));
        let words: Rc<[Literal]> = lists.flat_map(|(_, words)| words.iter().cloned()).collect();
        if words.is_empty() {
            return id;
        }
        let inner = if as_token { Expr::piece(id) } else { Expr::call(id) };
        let rule = &self.grammar[id];
        let alternative = Alternative::forwarding(Expr::Except(Box::new(inner), words), rule.ty.is_some(), rule.span);
        let unreserved = Rule { is_abnf: false, ..rule.variant("unreserved", vec![alternative]) };
        self.rule_once(format!("reserved {} {as_token}", id.0), unreserved)
    }
}
