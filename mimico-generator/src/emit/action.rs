//! The user's code, with what it takes from the parser.

use mimico_language::grammar::Action;
use mimico_language::rust::Placeholder;

use super::alternative::INFERRED;
use super::body::{Body, Variable};
use super::code::block;
use super::writer::Writer;

impl Writer<'_> {
    /// Gives the value, unless `ty` is `None`: the action then runs for nothing but itself.
    pub(super) fn action(&mut self, action: &Action, ty: Option<&str>, out: &mut Body) -> Option<String> {
        let (names, settings) = (self.names, &self.analysis.grammar.settings);
        let (rt, p, shared) = (&names.rt, &names.p, &names.shared);
        let monad = settings.monad.as_ref().filter(|_| action.is_effect);
        let is_judged = action.is_effect && settings.is_strict;
        let value_type = ty.unwrap_or(INFERRED);
        let yielded = monad.map_or(value_type.to_owned(), |monad| monad.of(value_type));

        let mut code = self.code(action, out);
        if action.uses_state && (settings.state.is_some() || is_judged) {
            code = block("", &[format!("let state = &mut *{shared};"), code]);
        }
        // A closure catches the action's `?` and `return`.
        if action.may_fail {
            let attempt = format!("(|| -> {rt}::Attempt<{yielded}> {{ {} }})()", names.ok(&code));
            code = format!("{p}.check({}, {attempt})?", self.start());
        } else if action.returns {
            code = format!("(|| -> {yielded} {{ {code} }})()");
        }
        if monad.is_some() {
            let effect = self.temporary("effect");
            out.line(format!("let {effect}: {yielded} = {code};"));
            code = format!("Self::{}({shared}, {effect})?", names.perform);
        }
        if is_judged {
            let value = self.temporary("value");
            out.line(format!("{shared}.begin_action();"));
            out.evaluate(Some(&Variable::new(&value)), code);
            out.line(format!("{shared}.end_action()?;"));
            return ty.map(|_| value);
        }
        if ty.is_none() {
            out.line(format!("let _ = {code};"));
        }
        ty.map(|_| code)
    }

    /// An expression, after a variable in `out` for `$text` and for `$span`.
    fn code(&mut self, action: &Action, out: &mut Body) -> String {
        let span_method = if self.emitter.has_records() { "span_in_stream" } else { "span" };
        let text_method = self.emitter.text_method();
        let mut variable = |placeholder: Placeholder, name: &'static str, method: &str| {
            let name = if action.uses(placeholder) { self.temporary(name) } else { return String::new() };
            out.line(format!("let {name} = {}.{method}({});", self.names.p, self.start()));
            name
        };
        let (text, span) =
            (variable(Placeholder::Text, "text", text_method), variable(Placeholder::Span, "span", span_method));
        // A range is not `Copy`, and `$span` may stand twice.
        let code = action.code(&text, &format!("({span}.start..{span}.end)"));
        if action.is_generated && action.is_plain_expression {
            return self.emitter.placed(&code, action.span);
        }
        let noted = self.emitter.noted(&code, action.span);
        if action.is_plain_expression { noted } else { block("", &[noted]) }
    }
}
