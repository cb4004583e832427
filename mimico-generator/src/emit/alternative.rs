//! An alternative: a statement for each item, and then its value.

use mimico_language::grammar::{Alternative, Binding, Choice, Expr, Item, Terminal, Value};

use super::body::{Body, Variable};
use super::choice::Written;
use super::writer::{Start, Writer};

/// The type of a value that is wanted, but whose type only rustc knows.
pub(super) const INFERRED: &str = "_";

impl Writer<'_> {
    /// An alternative of the rule itself. `ty` is `None` if its value is not wanted.
    pub(super) fn alternative(&mut self, alternative: &Alternative, ty: Option<&str>, is_tail: bool) -> Written {
        self.starts.push(Start::OfRule);
        let written = self.with_outers(alternative, alternative.outers.len(), ty, is_tail);
        self.starts.pop();
        written
    }

    pub(super) fn group(&mut self, choice: &Choice, variable: Option<&Variable>, out: &mut Body) {
        let ty = variable.map(|_| INFERRED);
        let mut body = Body::default();
        let value = self.choice(choice, ty.is_some(), &mut body, |this, branch| this.branch(branch, ty));
        // The names in a group are its own.
        let has_names = choice
            .alternatives
            .iter()
            .flat_map(|branch| &branch.items)
            .any(|item| matches!(item.binding, Binding::Name { .. }));
        if has_names && choice.alternatives.len() == 1 {
            return out.evaluate(variable, body.into_expression(value));
        }
        out.extend(body);
        value.into_iter().for_each(|value| out.evaluate(variable, value));
    }

    fn branch(&mut self, branch: &Alternative, ty: Option<&str>) -> Written {
        let starts_with_left =
            branch.items.first().is_some_and(|first| self.analysis.grammar.starts_with_left(&first.expr));
        self.starts.push(if starts_with_left { Start::OfRule } else { Start::Own(None) });
        let (mut body, value) = self.items_and_value(branch, ty, false);
        if let Some(Start::Own(Some(start))) = self.starts.pop() {
            body.lines.insert(0, format!("let {start} = {}.pos();", self.names.p));
        }
        (body, value)
    }

    /// The alternative within the first `count` of its outers.
    fn with_outers(&mut self, alternative: &Alternative, count: usize, ty: Option<&str>, is_tail: bool) -> Written {
        let Some(outer) = alternative.outers[..count].last().filter(|_| self.is_walker()) else {
            return self.items_and_value(alternative, ty, is_tail);
        };
        let variable = self.variable(&outer.binding, ty.is_some());
        let inner_type = outer.inner_type.as_deref().filter(|_| variable.is_some());
        let (inner, value) = self.with_outers(alternative, count - 1, inner_type, is_tail);
        let inner = inner.into_expression(value);

        let mut body = Body::default();
        match (&variable, inner_type) {
            (Some(Variable { name, is_mutable }), Some(ty)) => {
                body.line(format!("let {}{name}: {ty} = {inner};", if *is_mutable { "mut " } else { "" }))
            }
            (Some(text), None) => {
                body.line(inner);
                body.evaluate(Some(text), self.emitter.text_since(&self.start()));
            }
            (None, _) => body.line(inner),
        }
        let value = self.value(&outer.value, variable.map(|variable| variable.name).as_slice(), ty, &mut body);
        (body, value)
    }

    fn items_and_value(&mut self, alternative: &Alternative, ty: Option<&str>, is_tail: bool) -> Written {
        let mut body = Body::default();
        let mut parts = Vec::new();
        for (index, item) in alternative.items.iter().enumerate() {
            let variable = self.item(item, ty.is_some(), &mut body);
            parts.extend(variable.filter(|_| item.binding.is_part()).map(|part| part.name));
            if is_tail && index == 0 {
                self.begin_operator(alternative, &mut body);
            }
        }
        if is_tail {
            self.prefix_power = None;
        }
        let value = self.value(&alternative.value, &parts, ty, &mut body);
        // A symbol that is passed on as it is may have another type than its rule.
        let is_passed_on = matches!(alternative.value, Value::Parts) && alternative.origin.is_some();
        (body, value.map(|code| if is_passed_on { self.emitter.placed(&code, alternative.span) } else { code }))
    }

    /// Gives the variable that holds its value.
    pub(super) fn item(&mut self, item: &Item, are_parts_wanted: bool, out: &mut Body) -> Option<Variable> {
        let variable = self.variable(&item.binding, are_parts_wanted);
        self.expr(&item.expr, variable.as_ref(), out);
        variable
    }

    fn variable(&mut self, binding: &Binding, are_parts_wanted: bool) -> Option<Variable> {
        match binding {
            _ if !self.is_walker() => None,
            Binding::Name { name, is_mutable, .. } => Some(Variable { name: name.clone(), is_mutable: *is_mutable }),
            Binding::Part if are_parts_wanted => Some(Variable::new(&self.temporary("value"))),
            Binding::Left => Some(Variable::new(&self.names.left)),
            Binding::Part | Binding::Unread => None,
        }
    }

    /// If the operator turns out empty, its operand must not open with a looser prefix.
    fn begin_operator(&mut self, tail: &Alternative, out: &mut Body) {
        let mut takes_prefix_power = false;
        tail.walk(&mut |expr| takes_prefix_power |= matches!(expr, Expr::Call(call) if call.operand.is_some() && self.analysis.role(call.rule).takes_prefix_power));
        let Some(level) = tail.level.filter(|_| takes_prefix_power && !self.is_scanner()) else { return };
        let p = &self.names.p;
        self.prefix_power = match &tail.items[1..] {
            [only] if matches!(only.expr.core(), Expr::Call(_)) => Some(level.number.to_string()),
            [first, ..] if matches!(first.expr.core(), Expr::Terminal(Terminal::Literal(_) | Terminal::Line(..))) => {
                None
            }
            _ => {
                let start = self.temporary("operator");
                out.line(format!("let {start} = {p}.pos();"));
                Some(format!("if {p}.span({start}).is_empty() {{ {} }} else {{ 0 }}", level.number))
            }
        };
    }

    fn value(&mut self, value: &Value, parts: &[String], ty: Option<&str>, body: &mut Body) -> Option<String> {
        let names = self.names;
        if let Value::Action(action) = value {
            return if self.is_walker() { self.action(action, ty, body) } else { None };
        }
        ty?;
        Some(match (value, parts) {
            (Value::Text, _) => self.emitter.text_since(&self.start()),
            (Value::Parts, [only]) => body.take(only),
            (Value::Prepend, [first, rest]) => format!("{}::prepend({first}, {rest})", names.rt),
            (Value::NoParts, _) => format!("{}::Vec::new()", names.rt),
            _ => format!("({})", if matches!(value, Value::Parts) { parts.join(", ") } else { String::new() }),
        })
    }
}
