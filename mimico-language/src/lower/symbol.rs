//! Symbols as expressions. `is_wanted` says whether anything reads the value.

use std::rc::Rc;

use super::instance::Meaning;
use super::lexemes::Lexemes;
use super::names::Target;
use super::predefined::Predefined;
use super::{Lowering, Position};
use crate::diagnostics::{Limit, Mistake, Problem};
use crate::grammar::{Alternative, Choice, Class, Expr, Extern, Item, Literal, Repeat, Terminal, Unit, Value};
use crate::rust::{read_path, read_type};
use crate::source::Span;
use crate::syntax::{self, Repetition, Symbol, SymbolKind, capitalized, is_uppercase};

impl<'a> Lowering<'a> {
    pub(super) fn symbol(&mut self, symbol: &'a Symbol, is_wanted: bool, place: &Position<'a>) -> Expr {
        self.symbols += 1;
        if self.symbols > Limit::Symbols.most() {
            if self.symbols == Limit::Symbols.most() + 1 {
                self.errors.push(Limit::Symbols.at(symbol.span));
            }
            return Expr::Terminal(Terminal::Empty);
        }
        match &symbol.kind {
            SymbolKind::Name(name, arguments) => self.name(name, arguments, symbol.span, is_wanted, place),
            SymbolKind::Word(word) => self.name(word, &[], symbol.span, is_wanted, place),
            SymbolKind::Literal { text, ignores_case } => self.literal(text, *ignores_case, is_wanted, place),
            SymbolKind::Class(written) => {
                let class = self.class(written, symbol.span);
                self.skip_after(class, self.is_terminal_lexeme(written, place))
            }
            SymbolKind::Group(branches) => self.group(branches, is_wanted, place),
            SymbolKind::Repeat(inner, repetition) => self.repeat(symbol, inner, *repetition, is_wanted, place),
            SymbolKind::Separated { item, separator, at_least_one } => {
                let before = |next: &'a Symbol| {
                    let is_before_lexeme =
                        self.opens_with_lexeme(std::slice::from_ref(next), &place.environment) == Some(true);
                    Position { is_before_lexeme, ..place.clone() }
                };
                let (before_separator, before_item) = (before(separator), before(item));
                let body = self.symbol(item, is_wanted, &before_separator);
                let mut between = self.symbol(separator, false, &before_item);
                // The cut drops the choice of stopping, and so all that have been opened since.
                if body.is_cut_group() && !matches!(between.core(), Expr::Terminal(_) | Expr::Token(_)) {
                    let items = [between, Expr::Cut].map(|expr| Item::unread(expr, separator.span));
                    between = Expr::sequence(Alternative::new(items.into(), Value::Nothing, separator.span));
                }
                Expr::Repeat(Box::new(Repeat { separator: Some(between), ..Repeat::new(body, (*at_least_one).into()) }))
            }
            SymbolKind::Text(inner) => text_if(is_wanted, self.symbol(inner, false, place)),
            SymbolKind::Ahead(inner) | SymbolKind::NotAhead(inner) => {
                // Its actions never run, so they read nothing around it.
                let scopes = std::mem::take(&mut self.scopes);
                let expr = Box::new(self.symbol(inner, false, place));
                self.scopes = scopes;
                text_if(
                    is_wanted,
                    Expr::Lookahead { expr, is_negative: matches!(symbol.kind, SymbolKind::NotAhead(_)) },
                )
            }
            SymbolKind::Described(inner, label) => {
                Expr::Described(Box::new(self.symbol(inner, is_wanted, place)), label.clone())
            }
            SymbolKind::Labelled(label, inner) => {
                if matches!(inner.kind, SymbolKind::Ahead(_) | SymbolKind::NotAhead(_)) {
                    self.errors.push(Problem::LabelOnNothing { name: label.text.clone() }.at(label.span));
                }
                self.symbol(inner, is_wanted, place)
            }
            SymbolKind::Cut => Expr::Cut,
            SymbolKind::Same(label) => text_if(is_wanted, self.same(label, symbol.span, place)),
            SymbolKind::Message(words) => Expr::Terminal(Terminal::Message(words.as_str().into())),
            SymbolKind::Effect(action) => self.action(action).map_or(Expr::Terminal(Terminal::Empty), Expr::Effect),
        }
    }

    fn name(
        &mut self,
        name: &'a str,
        arguments: &'a [Symbol],
        span: Span,
        is_wanted: bool,
        place: &Position<'a>,
    ) -> Expr {
        let target = match self.meaning(name, &place.environment) {
            Meaning::Target(target) => target,
            Meaning::Literal if self.sources.is_abnf(span.file) => return self.hole(name, &place.rule, span),
            Meaning::Literal => return self.literal(name, false, is_wanted, place),
            Meaning::Argument(argument) => {
                let place = Position { environment: argument.environment, ..place.clone() };
                return self.passed(argument.symbol, span, is_wanted, &place);
            }
        };
        let is_everyday = self.is_everyday_rule(place);
        let is_lexeme = self.directives.lexemes.has_rule(name, &target);
        match target {
            Target::Rule(definition) => {
                let id = self.instance(definition, self.arguments(arguments, &place.environment), span);
                let is_abnf = self.grammar[id].is_abnf;
                let is_token = is_everyday && is_uppercase(name) && !is_abnf;
                let is_itself = *self.grammar[id].name == *place.rule;
                let rule = if is_itself { id } else { self.without_reserved(&target, id, is_token) };
                let expr = if is_token { Expr::token(rule) } else { Expr::call(rule) };
                let expr = text_if(is_wanted && self.grammar[id].ty.is_none(), expr);
                // A rule that `%skip` reaches skips nothing itself, so its user must.
                let skips_nothing = is_abnf || self.is_reached_from_skip(id);
                let expr = self.skip_after(expr, is_lexeme || is_token || (is_everyday && skips_nothing));
                let is_from_token =
                    matches!(self.directives.lexemes, Lexemes::Everyday) && !place.is_lowercase && !is_uppercase(name);
                if is_from_token && !self.in_white_space && !is_abnf {
                    skip_before(expr, is_wanted, span)
                } else {
                    expr
                }
            }
            Target::Extern { name, ty, function } => {
                let ty = read_type(ty, &mut self.grammar.vocabulary, |_| None);
                let function = read_path(function, &mut self.grammar.vocabulary);
                let (ty, function) =
                    (self.or_report(ty).unwrap_or_default(), self.or_report(function).unwrap_or_default());
                let parser = Terminal::Extern(Rc::new(Extern { name: name.text.clone(), ty, function }));
                self.skip_after(Expr::Terminal(parser), is_lexeme || is_everyday)
            }
            Target::Predefined(predefined) if Predefined::LAYOUT.contains(&predefined) => {
                self.layout(predefined, arguments, span, is_wanted, place)
            }
            Target::Predefined(predefined) => {
                let mut expr = self.predefined(predefined, span);
                if let Expr::Token(token) = &mut expr {
                    token.rule = self.without_reserved(&target, token.rule, true);
                }
                let yields_text = !matches!(predefined, Predefined::Character(..) | Predefined::Number(_));
                let takes_input = predefined.has_value() || predefined == Predefined::Error;
                let is_lexeme = takes_input && (is_lexeme || is_everyday || predefined.is_always_lexeme());
                self.skip_after(text_if(is_wanted && yields_text, expr), is_lexeme)
            }
        }
    }

    /// An argument sees none of the values and labels of the rule that it is passed to.
    pub(super) fn passed(&mut self, argument: &'a Symbol, span: Span, is_wanted: bool, place: &Position<'a>) -> Expr {
        let around = (std::mem::take(&mut self.scopes), std::mem::take(&mut self.labels));
        let expr = self.symbol(argument, is_wanted, place);
        (self.scopes, self.labels) = around;
        match expr {
            Expr::Cut | Expr::Effect(_) => {
                text_if(is_wanted, Expr::sequence(Alternative::forwarding(expr, false, span)))
            }
            _ => expr,
        }
    }

    fn literal(&mut self, text: &str, ignores_case: bool, is_wanted: bool, place: &Position<'a>) -> Expr {
        let spelled = self.unit().spell(text);
        let is_word = self.is_everyday_rule(place) && self.grammar.settings.is_keyword(&spelled);
        let terminal = if text.is_empty() {
            Terminal::Empty
        } else {
            Terminal::Literal(Literal { ignores_case, is_word, ..Literal::exact(&spelled) })
        };
        self.skip_after(text_if(is_wanted, Expr::Terminal(terminal)), self.is_terminal_lexeme(text, place))
    }

    fn class(&mut self, written: &str, span: Span) -> Expr {
        if !self.classes.contains_key(written) {
            let parse = if self.unit() == Unit::Byte { Class::parse_bytes } else { Class::parse };
            match parse(written, written) {
                Ok(class) if class.ranges().len() > 0 => drop(self.classes.insert(written.to_owned(), Rc::new(class))),
                // RFCs name surrogates, which no text holds.
                Ok(_) if self.sources.is_abnf(span.file) => return Expr::Terminal(Terminal::Never("()".into())),
                Ok(_) => self.errors.push(Problem::EmptyClass.at(span)),
                Err(_) if self.sources.is_abnf(span.file) => {
                    self.errors.push(Mistake::BadNumber { reason: "under `%bytes` it must be at most %xFF" }.at(span))
                }
                Err(reason) => self.errors.push(Problem::BadClass { reason }.at(span)),
            }
        }
        Expr::Terminal(self.classes.get(written).map_or(Terminal::Empty, |class| Terminal::Class(class.clone())))
    }

    fn group(&mut self, branches: &'a [syntax::Alternative], is_wanted: bool, place: &Position<'a>) -> Expr {
        let may_have_no_type = branches.len() > 1 || self.message_in(&branches[0], &place.environment).is_some();
        let yields_text = is_wanted && may_have_no_type && self.group_type(branches, &place.environment).is_none();
        let branches = branches.iter().map(|branch| self.branch(branch, is_wanted && !yields_text, place));
        text_if(yields_text, Expr::Group(Choice::of(branches.collect())))
    }

    fn repeat(
        &mut self,
        whole: &Symbol,
        inner: &'a Symbol,
        repetition: Repetition,
        is_wanted: bool,
        place: &Position<'a>,
    ) -> Expr {
        let body = self.symbol(inner, is_wanted, place);
        let repeat = match repetition {
            Repetition::Optional => Repeat { max: Some(1), is_option: true, ..Repeat::new(body, 0) },
            Repetition::Many { max: Some(0), .. } => Repeat::new(body, 0).without_iterations(is_wanted, whole.span),
            Repetition::Many { min, max, is_lazy } => Repeat { max, is_lazy, ..Repeat::new(body, min) },
        };
        if repeat.can_repeat() && self.is_everyday_rule(place) && is_character_lexeme(&repeat.body) {
            let token = capitalized(place.rule.trim_start_matches('_').split('<').next().unwrap_or_default());
            self.errors.push(
                Problem::RepeatedClass { token, written: self.sources.slice(whole.span).to_owned() }.at(whole.span),
            );
        }
        Expr::Repeat(Box::new(repeat))
    }
}

pub(super) fn text_if(is_wanted: bool, expr: Expr) -> Expr {
    if is_wanted { Expr::Text(Box::new(expr)) } else { expr }
}

/// A lowercase rule that a token uses is entered as an entry point is.
fn skip_before(expr: Expr, is_wanted: bool, span: Span) -> Expr {
    let mut entered = Alternative::forwarding(expr, is_wanted, span);
    entered.items.insert(0, Item::unread(Expr::skip(), span));
    Expr::sequence(entered)
}

/// A class or `Char`, with white space skipped after it.
fn is_character_lexeme(expr: &Expr) -> bool {
    match expr {
        Expr::Lexeme(inner) => {
            matches!(inner.core(), Expr::Terminal(Terminal::Class(class)) if class.name.starts_with('[') || class.name == "Char")
        }
        Expr::Text(inner) | Expr::Described(inner, _) => is_character_lexeme(inner),
        Expr::Group(choice) => {
            matches!(choice.alternatives.as_slice(), [only] if only.items.len() == 1 && is_character_lexeme(&only.items[0].expr))
        }
        _ => false,
    }
}
