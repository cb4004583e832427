//! An alternative as a chain of calls: its symbols in sequence, then a `map` with its action.

use mimico_language::grammar::{Action, Alternative, Binding, Expr, Value};
use mimico_language::rust::Placeholder;

use super::compose::{call, chain, closure};
use super::facts::is_open;
use super::rule::{Composer, Use};
use crate::emit::alternative::INFERRED;
use crate::emit::body::{Body, Variable};
use crate::emit::writer::Start;

/// More values than this would make a pattern of nested pairs that no one can read.
const MOST_PAIRED_VALUES: usize = 12;

/// An alternative, or one of those that it stands in for.
pub(super) struct Sequence<'a, 't> {
    pub steps: Vec<Step<'a>>,
    pub value: &'a Value,
    /// `None` if the value is not wanted.
    pub ty: Option<&'t str>,
}

pub(super) struct Step<'a> {
    pub source: Source<'a>,
    pub binding: &'a Binding,
}

pub(super) enum Source<'a> {
    Expr(&'a Expr),
    /// The parser of the alternative that stands in for this one, and its type.
    Inner(String, Option<String>),
}

impl<'a, 't> Sequence<'a, 't> {
    pub fn of(alternative: &'a Alternative, ty: Option<&'t str>) -> Self {
        let steps =
            alternative.items.iter().map(|item| Step { source: Source::Expr(&item.expr), binding: &item.binding });
        Self { steps: steps.collect(), value: &alternative.value, ty }
    }
}

impl<'a> Composer<'a> {
    /// `ty` is `None` if its value is not wanted: the parser then yields `()`.
    pub fn alternative(&mut self, alternative: &'a Alternative, ty: Option<&str>) -> String {
        self.with_outers(alternative, if self.is_built { alternative.outers.len() } else { 0 }, ty)
    }

    /// The alternative within the first `count` of its outers.
    fn with_outers(&mut self, alternative: &'a Alternative, count: usize, ty: Option<&str>) -> String {
        let Some(outer) = alternative.outers[..count].last() else {
            return self.sequence(Sequence::of(alternative, ty));
        };
        let is_wanted = self.is_kept(&outer.binding, ty.is_some());
        let inner_type = outer.inner_type.as_deref().filter(|_| is_wanted);
        let mut inner = self.with_outers(alternative, count - 1, inner_type);
        if is_wanted && inner_type.is_none() {
            inner = call(&format!("{}::text", self.names.rt), &[inner]);
        }
        let source = Source::Inner(inner, if is_wanted { outer.inner_type.clone() } else { Some("()".to_owned()) });
        self.sequence(Sequence { steps: vec![Step { source, binding: &outer.binding }], value: &outer.value, ty })
    }

    fn sequence(&mut self, sequence: Sequence<'a, '_>) -> String {
        let is_judged = matches!(sequence.value, Value::Action(action) if self.is_strict(action));
        let kept = sequence.steps.iter().filter(|step| self.is_kept(step.binding, sequence.ty.is_some())).count();
        let has_open_step =
            sequence.steps.iter().any(|step| matches!(step.source, Source::Expr(expr) if is_open(expr)));
        if self.is_built && (is_judged || has_open_step || kept > MOST_PAIRED_VALUES) {
            return self.walked(sequence);
        }

        let Sequence { steps, value, ty } = sequence;
        let (mut first, mut calls) = (None, Vec::new());
        let (mut pattern, mut parts) = (None, Vec::new());
        // Of the one value that the chain yields so far.
        let mut yielded = Some("()".to_owned());
        for step in steps {
            let (binding, variable) = (step.binding, self.variable(step.binding, ty.is_some()));
            let own_type = self.step_type(&step, variable.is_some());
            let parser = self.step(step, variable.is_some());
            if first.is_none() || variable.is_some() {
                yielded = own_type.filter(|_| pattern.is_none());
            }
            let method = match (&pattern, &variable) {
                (_, None) => ".then_ignore",
                (None, Some(_)) => ".ignore_then",
                (Some(_), Some(_)) => ".then",
            };
            match first {
                None => first = Some(parser),
                Some(_) => calls.push(call(method, &[parser])),
            }
            if let Some(Variable { name, is_mutable }) = variable {
                let own = format!("{}{name}", if is_mutable { "mut " } else { "" });
                pattern = Some(pattern.map_or(own.clone(), |before| format!("({before}, {own})")));
                parts.extend(binding.is_part().then_some(name));
            }
        }

        let first = first.unwrap_or_else(|| format!("{}::epsilon()", self.parsers.pc));
        let pattern = pattern.unwrap_or_else(|| "_".to_owned());
        match (value, ty) {
            (Value::Action(action), _) if self.is_built => return self.with_action(first, calls, &pattern, action, ty),
            (_, None) | (Value::Nothing, _) if yielded.as_deref() == Some("()") => {}
            (_, None) | (Value::Nothing, _) => calls.push(".to(())".to_owned()),
            (Value::Text, _) => return call(&format!("{}::text", self.names.rt), &[chain(first, &calls)]),
            (_, Some(ty)) => {
                // A `map` that states the type lets the value be coerced to it.
                let value = self.assembled(value, &parts);
                if value != pattern || !(ty == INFERRED || yielded.as_deref() == Some(ty)) {
                    calls.push(call(".map", &[closure(&pattern, stated(Some(ty)), Vec::new(), Some(value))]));
                }
            }
        }
        chain(first, &calls)
    }

    fn with_action(
        &mut self,
        first: String,
        mut calls: Vec<String>,
        pattern: &str,
        action: &Action,
        ty: Option<&str>,
    ) -> String {
        let names = self.names;
        let (p, start) = (&names.p, &names.start);
        let mut body = Body::default();
        self.writer.starts.push(Start::OfRule);
        let value = self.writer.action(action, ty, &mut body);
        self.writer.starts.pop();

        let (function, parameters) = if self.shares(action) {
            (self.shared("action"), format!("{p}, {}, {start}, {pattern}", names.shared))
        } else if action.may_fail || action.uses(Placeholder::Text) || action.uses(Placeholder::Span) {
            (format!("{}::action", names.rt), format!("{p}, {start}, {pattern}"))
        } else {
            calls.push(call(".map", &[closure(pattern, stated(ty), body.lines, value)]));
            return chain(first, &calls);
        };
        call(&function, &[chain(first, &calls), self.fallible(&parameters, ty, body.lines, value)])
    }

    /// A closure that yields a `Walk`.
    pub fn fallible(&self, parameters: &str, ty: Option<&str>, lines: Vec<String>, value: Option<String>) -> String {
        let result = stated(ty).map(|ty| format!("{}::Walk<{ty}>", self.names.rt));
        closure(parameters, result, lines, Some(self.names.ok(value.as_deref().unwrap_or("()"))))
    }

    /// Whether the action needs what effects share.
    pub fn shares(&self, action: &Action) -> bool {
        let settings = &self.writer.analysis.grammar.settings;
        let uses_state = action.uses_state && settings.state.is_some();
        action.is_effect && (settings.is_strict || settings.monad.is_some() || uses_state)
    }

    pub fn step(&mut self, step: Step<'a>, is_wanted: bool) -> String {
        match (step.source, step.binding) {
            (Source::Inner(parser, _), _) => parser,
            (Source::Expr(expr), Binding::Left) if self.is_built => {
                let left = self.parsers.left(&self.type_of(expr, true).expect("what becomes the left is a call"));
                call(&format!("{left}.becomes"), &[self.expr(expr, Use { is_wanted: true, is_iteration: false })])
            }
            (Source::Expr(expr), _) => self.expr(expr, Use { is_wanted, is_iteration: false }),
        }
    }

    fn step_type(&self, step: &Step<'_>, is_wanted: bool) -> Option<String> {
        match (&step.source, step.binding) {
            (Source::Inner(_, ty), _) => ty.clone(),
            (_, Binding::Left) if self.is_built => Some("()".to_owned()),
            (Source::Expr(expr), _) => self.type_of(expr, is_wanted),
        }
    }

    fn is_kept(&self, binding: &Binding, are_parts_wanted: bool) -> bool {
        self.is_built && (matches!(binding, Binding::Name { .. }) || (*binding == Binding::Part && are_parts_wanted))
    }

    pub fn variable(&mut self, binding: &Binding, are_parts_wanted: bool) -> Option<Variable> {
        self.is_kept(binding, are_parts_wanted).then(|| match binding {
            Binding::Name { name, is_mutable, .. } => Variable { name: name.clone(), is_mutable: *is_mutable },
            _ => Variable::new(&self.writer.temporary("value")),
        })
    }

    /// The value of an alternative that has no action, and is not its text.
    pub fn assembled(&self, value: &Value, parts: &[String]) -> String {
        match (value, parts) {
            (Value::Parts, [only]) => only.clone(),
            (Value::Parts, _) => format!("({})", parts.join(", ")),
            (Value::Prepend, [first, rest]) => format!("{}::prepend({first}, {rest})", self.names.rt),
            (Value::NoParts, _) => format!("{}::Vec::new()", self.names.rt),
            _ => "()".to_owned(),
        }
    }
}

fn stated(ty: Option<&str>) -> Option<String> {
    ty.filter(|ty| *ty != INFERRED).map(str::to_owned)
}
