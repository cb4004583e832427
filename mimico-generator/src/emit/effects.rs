//! The helpers of `%monad` and of `%strict`.

use mimico_language::grammar::RuleId;
use mimico_language::rust::Monad;

use super::Emitter;
use super::body::Body;
use super::code::{Function, block};
use super::writer::{Kind, Start, Writer};
use crate::assemble::Trial;

impl Emitter<'_> {
    /// What a rule's walker passes on to its effects, if anything.
    pub(super) fn shared_type(&self, rule: RuleId) -> Option<String> {
        let (rt, settings) = (&self.names.rt, &self.analysis.grammar.settings);
        match (&settings.monad, &settings.state) {
            _ if !self.analysis.reach.has_effects(rule) => None,
            (Some(monad), _) => Some(format!("&mut {rt}::Option<{}>", monad.of("()"))),
            (_, state) if settings.is_strict => {
                Some(format!("&mut {rt}::State<'_, {}>", state.as_deref().unwrap_or("()")))
            }
            (_, state) => state.as_ref().map(|state| format!("&mut {state}")),
        }
    }

    /// Bind calls its continuation at once or never, so the chain can grow one effect at a time
    /// while the walker goes on with the plain value. By the monad's laws the result is the same.
    pub(super) fn perform(&self, monad: &Monad) -> Function {
        let names = &self.names;
        let (rt, shared, bind, unit) = (&names.rt, &names.shared, &monad.bind, &monad.unit);
        let [effect, before, value, plain] = ["effect", "before", "value", "plain"].map(|name| names.fresh(name));
        let generic = names.fresh("Value");
        Function {
            name: names.perform.clone(),
            comments: vec!["Binds an effect to the chain so far, and gives its plain value.".to_owned()],
            generics: vec!["'input".to_owned(), generic.clone()],
            parameters: vec![
                (shared.clone(), format!("&mut {rt}::Option<{}>", monad.of("()"))),
                (effect.clone(), monad.of(&generic)),
            ],
            result: format!("{rt}::Walk<{generic}>"),
            body: vec![
                format!("let {before} = {shared}.take().unwrap_or_else(|| {unit}(()));"),
                format!("let mut {plain} = {rt}::None;"),
                format!("*{shared} = {rt}::Some({bind}({before}, |()| {{"),
                format!("    {bind}({effect}, |{value}| {{"),
                format!("        {plain} = {rt}::Some({value});"),
                format!("        {unit}(())"),
                "    })".to_owned(),
                "}));".to_owned(),
                format!("{plain}.ok_or({rt}::Finished)"),
            ],
            ..Function::default()
        }
    }

    pub(super) fn fail_macro(&self) -> String {
        let rt = &self.names.rt;
        let arm = |pattern: &str, words: &str| {
            block(&format!("({pattern}) =>"), &[format!("return {rt}::Err({rt}::rejection({rt}::format!({words})))")])
                + ";"
        };
        let arms = [
            arm("", "\"rejected by an action\""),
            arm("$why:literal $(, $($more:tt)*)?", "$why $(, $($more)*)?"),
            arm("$why:expr", "\"{}\", $why"),
        ];
        format!(
            "// Rejects the derivation that a strict action is part of.\n#[allow(unused_macros)]\n{}",
            block("macro_rules! fail", &arms)
        )
    }

    /// The function through which the search runs each strict action.
    pub(super) fn replay(&self) -> Function {
        let names = &self.names;
        let (rt, replay, action) = (&names.rt, names.fresh("replay"), names.fresh("action"));
        let local = |(number, trial): (usize, &Trial<'_>)| {
            Some(block(&format!("{number} =>"), &self.local_trial(trial, &replay)?))
        };
        let mut arms: Vec<String> = self.assembly.trials.iter().enumerate().filter_map(local).collect();
        arms.push(format!("_ => {},", self.whole_rule_trial(&replay)));
        let state = self.analysis.grammar.settings.state.as_deref().unwrap_or("()");
        Function {
            name: names.replay.clone(),
            comments: vec!["Runs a strict action for the search, after walking again what it reads.".to_owned()],
            generics: vec!["'input".to_owned()],
            parameters: vec![
                (replay, format!("&mut {rt}::Replay<'_, '_, 'input, {state}>")),
                (action.clone(), "u32".to_owned()),
            ],
            result: format!("{rt}::Walk<()>"),
            body: vec![block(&format!("match {action}"), &arms)],
            ..Function::default()
        }
    }

    fn local_trial(&self, trial: &Trial<'_>, replay: &str) -> Option<Vec<String>> {
        let Trial::Local { rule, action, ty, values, start } = trial else { return None };
        let names = &self.names;
        let closure = format!("|{}, {}|", names.p, names.shared);
        let mut writer = Writer::new(self, Kind::Walker, *rule);
        let mut lines = Vec::new();
        for (mark, item) in values {
            let mut body = Body::default();
            let variable = writer.item(item, true, &mut body)?;
            let value = body.take(&variable.name);
            body.line(names.ok(&value));
            let mut has_effects = false;
            item.expr.walk(&mut |expr| {
                has_effects |= expr.actions().iter().any(|action| action.is_effect);
                has_effects |= expr.rule().is_some_and(|rule| self.analysis.reach.has_effects(rule));
            });
            let mutability = if variable.is_mutable { "mut " } else { "" };
            lines.push(format!(
                "let {mutability}{} = {replay}.value({mark}, {has_effects}, {})?;",
                variable.name,
                block(&closure, &body.lines)
            ));
        }
        lines.push(format!(
            "let {} = {replay}.{};",
            names.start,
            start.map_or("rule_start()".to_owned(), |mark| format!("start({mark})"))
        ));
        writer.starts.push(Start::OfRule);
        let mut body = Body::default();
        writer.action(action, *ty, &mut body);
        body.line(names.ok("()"));
        lines.push(format!("{replay}.act({})", block(&closure, &body.lines)));
        Some(lines)
    }

    fn whole_rule_trial(&self, replay: &str) -> String {
        let names = &self.names;
        let rule = names.fresh("rule");
        let walk = |&id: &RuleId| {
            let arguments = [
                vec![names.p.clone()],
                self.min_powers(id, &names.min_power, &names.prefix_power),
                vec![names.shared.clone()],
            ]
            .concat();
            format!("{} => Self::{}({}).map(|_| ()),", id.0, names.function(id), arguments.join(", "))
        };
        let mut arms: Vec<String> =
            self.assembly.anchors.iter().filter(|&&id| self.analysis.role(id).has_walker).map(walk).collect();
        arms.push(format!("_ => {},", names.ok("()")));
        let closure = format!("|{}, {}, {rule}, {}, {}|", names.p, names.shared, names.min_power, names.prefix_power);
        format!("{replay}.whole_rule({})", block(&format!("{closure} match {rule}"), &arms))
    }
}
