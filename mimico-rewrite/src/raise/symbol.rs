//! Expressions as symbols.

use mimico_language::grammar::{Alternative, Choice, Expr, Literal, Repeat, RuleId, Terminal, Value};
use mimico_language::lower::Predefined;
use mimico_language::source::Span;
use mimico_language::syntax::{self, DirectiveKind, Repetition, Symbol, SymbolKind, is_uppercase};

use super::{Raiser, text};
use crate::Error;
use crate::code::has_actions;
use crate::error::refuse;

impl Raiser<'_> {
    /// Without any `spaces` that must follow it. `host` is the rule that it stands in.
    pub(super) fn symbol(&self, expr: &Expr, host: RuleId) -> Result<Symbol, Error> {
        Ok(symbol(match expr {
            Expr::Terminal(Terminal::Literal(literal)) if literal.is_word != self.would_be_word(literal, host) => {
                return refuse(format!("{:?} would be a whole word in one place and not in another", literal.text));
            }
            Expr::Terminal(terminal) => return self.terminal(terminal),
            Expr::Call(_) | Expr::Token(_) => return self.use_of_rule(expr, host),
            Expr::Group(choice) => {
                if let Some(call) = self.entered_from_token(choice, host) {
                    return self.symbol(call, host);
                }
                let branches = choice.alternatives.iter().map(|branch| self.alternative(branch, None, host));
                SymbolKind::Group(branches.collect::<Result<_, _>>()?)
            }
            Expr::Repeat(repeat) => self.repeat(repeat, host)?,
            Expr::Lexeme(inner) => return self.symbol(inner, host),
            Expr::Text(inner) if self.yields_text(inner) => return self.symbol(inner, host),
            Expr::Text(inner) => SymbolKind::Text(self.under_prefix(inner, host)?),
            Expr::Lookahead { expr, is_negative: true } => SymbolKind::NotAhead(self.under_prefix(expr, host)?),
            Expr::Lookahead { expr, is_negative: false } => SymbolKind::Ahead(self.under_prefix(expr, host)?),
            Expr::Described(inner, label) => SymbolKind::Described(self.under_prefix(inner, host)?, label.clone()),
            Expr::Cut => SymbolKind::Cut,
            Expr::Effect(action) => SymbolKind::Effect(syntax::Action { code: text(&action.spelled), is_effect: true }),
            Expr::Except(..) => return refuse("a token with reserved words would need a copy"),
            Expr::Left => unreachable!("each pass puts a symbol or a variable in its place"),
        }))
    }

    pub(super) fn terminal(&self, terminal: &Terminal) -> Result<Symbol, Error> {
        Ok(symbol(match terminal {
            Terminal::Literal(one) => {
                SymbolKind::Literal { text: one.text.to_string(), ignores_case: one.ignores_case }
            }
            Terminal::Class(class) if class.name.starts_with('[') => SymbolKind::Class(class.name.clone()),
            Terminal::Extern(parser) => SymbolKind::Name(parser.name.clone(), Vec::new()),
            Terminal::Never(_) => SymbolKind::NotAhead(Box::new(self.predefined("epsilon")?)),
            Terminal::Message(words) => SymbolKind::Message(words.to_string()),
            _ => return self.predefined(&terminal.to_string()),
        }))
    }

    pub(super) fn call(&self, rule: RuleId) -> Result<Symbol, Error> {
        match self.names.of(self.unreserved(rule).unwrap_or(rule)) {
            Some(name) => Ok(symbol(SymbolKind::Name(name.to_owned(), Vec::new()))),
            None => self.predefined(&self.draft.grammar[rule].name),
        }
    }

    pub(super) fn predefined(&self, name: &str) -> Result<Symbol, Error> {
        if self.names.is_taken(name) {
            return refuse(format!("the predefined `{name}` is needed, and a rule has that name"));
        }
        if !Predefined::needs_no_import(name) {
            self.imported.borrow_mut().insert(name.to_owned());
        }
        Ok(symbol(SymbolKind::Name(name.to_owned(), Vec::new())))
    }

    fn use_of_rule(&self, expr: &Expr, host: RuleId) -> Result<Symbol, Error> {
        let rule = expr.rule().expect("it is a call or a token");
        // Reserved words are kept out wherever a rule is used but in itself.
        let is_reserved = self.draft.source.files.iter().flat_map(|file| &file.directives).any(|directive| {
            matches!(&directive.kind, DirectiveKind::Reserved { token, .. } if self.names.of(rule) == Some(&token.text))
        });
        if is_reserved && rule != host || self.unreserved(rule) == Some(host) {
            let name = &self.draft.grammar[rule].name;
            return refuse(format!("the reserved words of `{name}` would count at another depth of its recursion"));
        }
        self.call(rule)
    }

    /// The token of which `rule` is the version without reserved words.
    fn unreserved(&self, rule: RuleId) -> Option<RuleId> {
        let only = self.draft.grammar[rule].heads.alternatives.first()?.items.first()?;
        if let Expr::Except(inner, _) = &only.expr {
            inner.rule().filter(|_| rule.0 < self.draft.first_new)
        } else {
            None
        }
    }

    fn would_be_word(&self, literal: &Literal, host: RuleId) -> bool {
        self.draft.grammar.settings.is_keyword(&literal.text)
            && self.draft.source.has_tokens()
            && !is_uppercase(&self.draft.grammar[host].name)
    }

    /// The use of a lowercase rule, if the group is only that and the skip which a token puts before it.
    fn entered_from_token<'e>(&self, choice: &'e Choice, host: RuleId) -> Option<&'e Expr> {
        let grammar = &self.draft.grammar;
        let [Alternative { items, value: Value::Nothing | Value::Parts, .. }] = choice.alternatives.as_slice() else {
            return None;
        };
        let [skip, call] = items.as_slice() else { return None };
        let is_skip = matches!(&skip.expr, Expr::Lexeme(inner) if matches!(**inner, Expr::Terminal(Terminal::Empty)));
        let is_lowercase = !is_uppercase(&grammar[call.expr.core().rule()?].name);
        (is_skip && is_lowercase && is_uppercase(&grammar[host].name) && self.draft.source.has_tokens())
            .then_some(&call.expr)
    }

    /// Whether it yields its text without a `$`, once something reads it.
    fn yields_text(&self, expr: &Expr) -> bool {
        match expr {
            Expr::Terminal(terminal) => matches!(terminal, Terminal::Literal(_) | Terminal::Empty | Terminal::End),
            Expr::Lexeme(inner) => self.yields_text(inner),
            _ => expr.rule().is_some_and(|rule| self.draft.grammar[rule].ty.is_none()),
        }
    }

    fn repeat(&self, repeat: &Repeat, host: RuleId) -> Result<SymbolKind, Error> {
        let item = match &repeat.body {
            // More brackets would keep the cut from the repetition, so each branch yields its own text.
            Expr::Text(inner) if inner.is_cut_group() && !has_actions(inner) => {
                let mut group = inner.core().clone();
                if let Expr::Group(choice) = &mut group {
                    choice.alternatives.iter_mut().for_each(|branch| branch.value = Value::Text);
                }
                self.primary(&group, host)?
            }
            body if body.is_cut_group() && !matches!(body, Expr::Group(_)) => {
                return refuse("a cut would no longer reach its repetition");
            }
            body => self.primary(body, host)?,
        };
        let Repeat { min, max, is_lazy, .. } = *repeat;
        Ok(match &repeat.separator {
            Some(between) => {
                SymbolKind::Separated { item, separator: self.primary(between, host)?, at_least_one: min > 0 }
            }
            None if repeat.is_option => SymbolKind::Repeat(item, Repetition::Optional),
            None => SymbolKind::Repeat(item, Repetition::Many { min, max, is_lazy }),
        })
    }

    /// A symbol that can take a suffix, with any `spaces` that must follow it.
    fn primary(&self, expr: &Expr, host: RuleId) -> Result<Box<Symbol>, Error> {
        let mut symbols = vec![self.symbol(expr, host)?];
        if self.needs_spaces(expr)? {
            symbols.push(self.predefined("spaces")?);
        }
        let is_primary = matches!(symbols.as_slice(), [only] if only.inner().is_none());
        Ok(Box::new(if is_primary { symbols.remove(0) } else { bracketed(symbols) }))
    }

    fn under_prefix(&self, expr: &Expr, host: RuleId) -> Result<Box<Symbol>, Error> {
        let inner = self.symbol(expr, host)?;
        Ok(Box::new(if matches!(inner.kind, SymbolKind::Described(..)) { bracketed(vec![inner]) } else { inner }))
    }
}

pub(super) fn symbol(kind: SymbolKind) -> Symbol {
    Symbol { kind, span: Span::default() }
}

/// A group that yields the value of its first symbol.
fn bracketed(mut symbols: Vec<Symbol>) -> Symbol {
    // A repeated literal has a value only if it is labelled.
    if symbols[0].inner().is_some() && !has_value(&symbols[0]) {
        symbols[0] = symbol(SymbolKind::Labelled(text("_item"), Box::new(symbols[0].clone())));
    }
    let mark = syntax::Mark::default();
    symbol(SymbolKind::Group(vec![syntax::Alternative {
        mark,
        symbols,
        variant: None,
        action: None,
        span: Span::default(),
    }]))
}

/// Whether it counts among the values of a group that has no action.
pub(super) fn has_value(symbol: &Symbol) -> bool {
    match &symbol.kind {
        SymbolKind::Name(name, _) => !["epsilon", "eoi", "error", "spaces"].contains(&name.as_str()),
        SymbolKind::Class(_) | SymbolKind::Group(_) | SymbolKind::Text(_) | SymbolKind::Labelled(..) => true,
        SymbolKind::Ahead(_) | SymbolKind::NotAhead(_) => false,
        _ => symbol.inner().is_some_and(has_value),
    }
}
