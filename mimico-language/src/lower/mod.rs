//! From a grammar as it is written to one with no sugar left.

mod abnf;
mod alternative;
mod bindings;
mod byte_order_mark;
mod bytes;
mod default_action;
mod directives;
mod expansion;
mod instance;
mod layout;
mod lexemes;
mod longest_match;
mod names;
mod parts;
mod predefined;
mod same;
mod symbol;
mod value_type;

use std::collections::{HashMap, VecDeque};
use std::rc::Rc;

pub use abnf::core_class;
use bindings::Scope;
pub use bytes::unit_of;
use directives::Directives;
use instance::{Argument, Environment, Instance};
use lexemes::Lexemes;
use names::Definition;
pub use names::{Names, Target};
pub use predefined::Predefined;
use same::Labels;

use crate::diagnostics::{Diagnostic, Problem, Stage};
use crate::grammar::{
    Alternative, Binding, Class, Entry, Expr, Extent, Grammar, Item, Literal, Origin, Rule, RuleId, Terminal, Unit,
    Value,
};
use crate::rust::Vocabulary;
use crate::source::{Sources, Span};
use crate::syntax::{self, Files, is_uppercase};

pub fn lower(files: &Files, sources: &Sources) -> Stage<Grammar> {
    let mut errors = Vec::new();
    let mut vocabulary = Vocabulary::default();
    let names = Names::resolve(files, sources, &mut errors);
    let (directives, settings) = Directives::read(files, &names, &mut vocabulary, &mut errors);
    let preludes: Vec<syntax::Text> = files.iter().flat_map(|file| file.preludes.clone()).collect();
    // A fault in the items of `%tree` is only an echo of one in a type that they hold.
    let is_written = |items: &syntax::Text| sources.slice(items.span) == items.text;
    let in_preludes: Vec<Diagnostic> =
        preludes.iter().filter_map(|items| vocabulary.add_items(items).err().filter(|_| is_written(items))).collect();
    errors.extend(expansion::refuse_endless(files, &names));
    errors.extend(bytes::refuse_escapes(files, sources));
    if files[0].rules.is_empty() {
        errors.push(Problem::NoRules.at(Span::default()));
    }
    if !errors.is_empty() {
        return Err([errors, in_preludes].concat());
    }

    let grammar = Grammar {
        rules: Vec::new(),
        entries: Vec::new(),
        white_space: None,
        regions: Vec::new(),
        names: Vec::new(),
        kinds: Rc::default(),
        settings,
        preludes,
        vocabulary,
    };
    let mut lowering = Lowering {
        sources,
        names,
        directives,
        grammar,
        errors: in_preludes,
        made: HashMap::new(),
        pending: VecDeque::new(),
        classes: HashMap::new(),
        scopes: Vec::new(),
        in_white_space: false,
        symbols: 0,
        regions: Vec::new(),
        labels: Vec::new(),
    };
    lowering.except_literals();
    lowering.white_space_and_rules(files);
    lowering.entries(&files[0]);
    lowering.partial_entries(&files[0]);
    lowering.longest_match();
    lowering.finish_abnf(files);
    byte_order_mark::skip_where_taken(&mut lowering.grammar);
    Diagnostic::unless_any(lowering.errors, lowering.grammar)
}

struct Lowering<'a> {
    sources: &'a Sources,
    names: Names<'a>,
    directives: Directives<'a>,
    grammar: Grammar,
    errors: Vec<Diagnostic>,
    /// Each rule made so far, by a key that says what it is.
    made: HashMap<String, RuleId>,
    pending: VecDeque<Instance<'a>>,
    classes: HashMap<String, Rc<Class>>,
    /// The alternatives around the symbol being lowered, outermost first.
    scopes: Vec<Scope>,
    /// The rules that `%skip` reaches are lowered first, and nothing is skipped inside them.
    in_white_space: bool,
    symbols: usize,
    /// What each `skipping` skips, once for all that are alike.
    regions: Vec<Argument<'a>>,
    /// The alternatives around the symbol being lowered, for a `%same` to find its label in.
    labels: Vec<Labels<'a>>,
}

/// Where a symbol stands.
#[derive(Clone)]
struct Position<'a> {
    environment: Rc<Environment<'a>>,
    rule: Rc<str>,
    is_lowercase: bool,
    /// What is written next is a terminal or a lowercase rule, for `%lexeme_convention`.
    is_before_lexeme: bool,
}

impl<'a> Position<'a> {
    fn in_white_space(environment: Rc<Environment<'a>>) -> Self {
        Self { environment, rule: "%skip".into(), is_lowercase: false, is_before_lexeme: false }
    }
}

impl<'a> Lowering<'a> {
    fn white_space(&mut self) {
        self.in_white_space = true;
        self.regions_white_space();
        let run = match self.directives.skip {
            Some((written, span)) => {
                let place = Position::in_white_space(Environment::of_file(0));
                let alternatives = written.iter().map(|one| self.rule_alternative(one, None, &place)).collect();
                self.skipped_run(alternatives, span)
            }
            None => self.blanks(),
        };
        let span = self.directives.skip.map(|(_, span)| span).unwrap_or_default();
        let rule = Rule::new("%skip", span, None, vec![Alternative::forwarding(run, false, span)]);
        self.lower_pending();
        self.grammar.white_space = Some(self.grammar.add(rule));
        self.in_white_space = false;
    }

    /// Any run of first matches of `%skip`'s right-hand side, for as long as they take input.
    fn skipped_run(&mut self, alternatives: Vec<Alternative>, span: Span) -> Expr {
        if let [Alternative { items, .. }] = alternatives.as_slice()
            && let [Item { expr: one @ Expr::Terminal(Terminal::Class(_) | Terminal::Literal(_)), .. }] =
                items.as_slice()
        {
            return Expr::many(one.clone(), 0);
        }
        let rule = self.grammar.add(Rule { role: "once".to_owned(), ..Rule::new("%skip", span, None, alternatives) });
        Expr::many(Expr::Except(Box::new(Expr::piece(rule)), [Literal::exact("")].into()), 0)
    }

    /// Lowers every rule, used or not, so that its mistakes are found. Of an RFC, only a part is wanted.
    fn rules(&mut self, files: &'a Files) {
        for (file, rule) in
            files.iter().enumerate().flat_map(|(id, file)| file.rules.iter().map(move |rule| (id, rule)))
        {
            let is_entry = file == 0 && (rule.is_public || rule.span == files[0].rules[0].span);
            if rule.parameters.is_empty() && (is_entry || !self.sources.is_abnf(file)) {
                self.instance(Definition { file, rule }, Vec::new(), rule.span);
            }
        }
        self.lower_pending();
    }

    fn lower_pending(&mut self) {
        while let Some(Instance { id, rule, environment }) = self.pending.pop_front() {
            let name: Rc<str> = self.grammar[id].name.as_str().into();
            let ty = self.grammar[id].ty.clone();
            // An ABNF rule skips nothing, just as one in white space.
            let (is_abnf, in_white_space) = (self.grammar[id].is_abnf, self.in_white_space);
            self.in_white_space |= is_abnf;
            let place = Position {
                environment,
                rule: name.clone(),
                is_lowercase: !is_uppercase(&name) && !is_abnf,
                is_before_lexeme: false,
            };
            for (index, written) in rule.alternatives.iter().enumerate() {
                let origin = Some(Origin { rule: name.clone(), alternative: index });
                let alternative = Alternative { origin, ..self.rule_alternative(written, ty.as_deref(), &place) };
                self.grammar[id].heads.alternatives.push(alternative);
            }
            self.in_white_space = in_white_space;
        }
    }

    fn entries(&mut self, root: &'a syntax::File) {
        for (index, rule) in root.rules.iter().enumerate() {
            let functions =
                [(index == 0).then(|| "parse".to_owned()), rule.is_public.then(|| format!("parse_{}", rule.name.text))];
            if functions.iter().all(Option::is_none) {
                continue;
            }
            if !rule.parameters.is_empty() {
                self.errors.push(Problem::EntryWithParameters { name: rule.name.text.clone() }.at(rule.name.span));
                continue;
            }
            let whole = self.whole_input(Definition { file: 0, rule });
            self.grammar.entries.extend(functions.into_iter().flatten().map(|function| Entry {
                function,
                rule: whole,
                extent: Extent::Whole,
            }));
        }
    }

    /// The rule that matches a whole input with this one.
    fn whole_input(&mut self, definition: Definition<'a>) -> RuleId {
        let span = definition.rule.span;
        let id = self.instance(definition, Vec::new(), span);
        let target = Target::Rule(definition);
        let is_lexeme = self.directives.lexemes.has_rule(&definition.rule.name.text, &target);
        let is_everyday =
            matches!(self.directives.lexemes, Lexemes::Everyday) && !is_uppercase(&definition.rule.name.text);
        let leaves_gap = is_lexeme || (is_everyday && self.is_reached_from_skip(id));

        let call = Expr::call(self.without_reserved(&target, id, false));
        let mut expr = if self.grammar[id].ty.is_some() { call } else { Expr::Text(Box::new(call)) };
        if leaves_gap {
            expr = Expr::Lexeme(Box::new(expr));
        }
        let opening =
            [Expr::Terminal(Terminal::ByteOrderMark), Expr::skip()].into_iter().filter(|_| is_lexeme || is_everyday);
        let opening = opening.skip((self.unit() == Unit::Byte).into());
        let mut items: Vec<Item> = opening.map(|expr| Item::unread(expr, span)).collect();
        items.extend([Item { expr, binding: Binding::Part, span }, Item::unread(Expr::Terminal(Terminal::End), span)]);

        let mut whole = self.grammar[id].variant("whole", vec![Alternative::new(items, Value::Parts, span)]);
        whole.ty.get_or_insert_with(|| self.unit().text_type().to_owned());
        whole.is_abnf = false;
        whole.docs = definition.rule.docs.clone();
        self.grammar.add(whole)
    }

    fn unit(&self) -> Unit {
        self.grammar.settings.unit
    }

    /// Keeps the error, and goes on with a stand-in so that the later ones are found too.
    fn or_report<T>(&mut self, result: Result<T, Diagnostic>) -> Option<T> {
        result.map_err(|error| self.errors.push(error)).ok()
    }
}
