//! An alternative: its value first, then its symbols from the right, so that each knows whether
//! anything reads it.

use super::bindings::{Scope, ValueName};
use super::default_action::DefaultAction;
use super::instance::Meaning;
use super::same::Labels;
use super::{Lowering, Position};
use crate::diagnostics::Problem;
use crate::grammar::{Alternative, Binding, Item, Value};
use crate::syntax::{self, Mark, Symbol, SymbolKind};

impl<'a> Lowering<'a> {
    pub(super) fn rule_alternative(
        &mut self,
        written: &'a syntax::Alternative,
        ty: Option<&str>,
        place: &Position<'a>,
    ) -> Alternative {
        self.open_scope(written, place);
        let mut parts = Vec::new();
        let value = match (&written.action, ty) {
            (None, None) => Value::Nothing,
            (Some(action), None) => {
                self.refuse_untyped(action, place);
                Value::Nothing
            }
            (Some(action), Some(_)) => self.action(action).map_or(Value::Nothing, Value::Action),
            (None, Some(ty)) => match self.default_action(written, ty, place) {
                DefaultAction::Value(value) => value,
                DefaultAction::Symbol(index) => {
                    parts.push(index);
                    Value::Parts
                }
            },
        };
        self.close_scope(written, value, &parts, place)
    }

    /// A branch yields its action's value, or its one value, or a tuple of several, or its text.
    pub(super) fn branch(
        &mut self,
        written: &'a syntax::Alternative,
        is_wanted: bool,
        place: &Position<'a>,
    ) -> Alternative {
        if written.mark != Mark::default() {
            self.errors.push(Problem::MarkInGroup.at(written.span));
        }
        self.open_scope(written, place);
        let yields_parts = is_wanted && written.action.is_none();
        let is_part = |&index: &usize| yields_parts && self.has_value(&written.symbols[index], &place.environment);
        let parts: Vec<usize> = match self.message_in(written, &place.environment).filter(|_| yields_parts) {
            Some(message) => vec![message],
            None => (0..written.symbols.len()).filter(is_part).collect(),
        };
        let value = match &written.action {
            Some(action) => self.action(action).map_or(Value::Nothing, Value::Action),
            None if !is_wanted => Value::Nothing,
            None if parts.is_empty() => Value::Text,
            None => Value::Parts,
        };
        self.close_scope(written, value, &parts, place)
    }

    /// Once for a rule, however many actions it has.
    fn refuse_untyped(&mut self, action: &syntax::Action, place: &Position<'a>) {
        let (span, has_bars) = (action.code.span, action.has_bars(self.sources));
        let problem = match &*place.rule {
            "%skip" => Problem::ActionInSkip,
            rule => Problem::ActionWithoutType { rule: rule.split('<').next().unwrap_or(rule).to_owned(), has_bars },
        };
        if self.errors.last().is_none_or(|last| last.problem != problem) {
            self.errors.push(problem.at(span));
        }
    }

    fn open_scope(&mut self, written: &'a syntax::Alternative, place: &Position<'a>) {
        let names: Vec<Option<ValueName<'a>>> =
            written.symbols.iter().map(|symbol| self.value_name(symbol, place)).collect();
        let mut scope = Scope::new(&names, &self.grammar.vocabulary, &mut self.errors);
        for (index, name) in names.iter().enumerate() {
            let name = match name {
                Some(ValueName::Label(label)) => label.text.as_str(),
                Some(ValueName::Rule(rule)) => rule,
                None => continue,
            };
            if self.grammar.vocabulary.may_be_constructor(name)
                && self.named_type(&written.symbols[index], &place.environment).is_plain_data()
            {
                scope.mark_as_no_function(index);
            }
        }
        self.scopes.push(scope);
    }

    fn close_scope(
        &mut self,
        written: &'a syntax::Alternative,
        value: Value,
        parts: &[usize],
        place: &Position<'a>,
    ) -> Alternative {
        let depth = self.scopes.len() - 1;
        let mut items = Vec::new();
        let mut place = place.clone();
        self.labels.push(Labels::of(written));
        for (index, symbol) in written.symbols.iter().enumerate().rev() {
            self.scopes[depth].visible = index;
            let binding = match self.scopes[depth].binding(index) {
                Binding::Unread if parts.binary_search(&index).is_ok() => Binding::Part,
                Binding::Name { name, is_mutable, .. } => {
                    Binding::Name { name, is_mutable, is_part: parts.binary_search(&index).is_ok() }
                }
                other => other,
            };
            if let Binding::Name { name, .. } = &binding {
                self.grammar.vocabulary.identifiers.insert(name.clone());
            }
            let expr = self.symbol(symbol, binding != Binding::Unread, &place);
            items.push(Item { expr, binding, span: symbol.span });
            let opens = self.opens_with_lexeme(std::slice::from_ref(symbol), &place.environment);
            place.is_before_lexeme = opens.unwrap_or(place.is_before_lexeme);
        }
        self.scopes.pop();
        items.reverse();
        let takes_text = |symbol: &Symbol| matches!(symbol.kind, SymbolKind::Text(_));
        let is_unit = matches!(&written.symbols[..], [only] if !std::iter::successors(Some(only), |outer| outer.inner()).any(takes_text));
        self.with_captures(Alternative { mark: written.mark, is_unit, ..Alternative::new(items, value, written.span) })
    }

    /// A value goes by its label, else by its rule's name, also under a suffix or `$`.
    fn value_name(&self, symbol: &'a Symbol, place: &Position<'a>) -> Option<ValueName<'a>> {
        match &symbol.kind {
            SymbolKind::Labelled(label, _) => Some(ValueName::Label(label)),
            SymbolKind::Ahead(_) | SymbolKind::NotAhead(_) => None,
            SymbolKind::Name(name, _) | SymbolKind::Word(name) => {
                let is_parameter = matches!(self.meaning(name, &place.environment), Meaning::Argument(_));
                (is_parameter || self.has_value(symbol, &place.environment)).then_some(ValueName::Rule(name))
            }
            _ => self.value_name(symbol.inner()?, place),
        }
    }
}
