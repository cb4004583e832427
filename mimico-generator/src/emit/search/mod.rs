//! The compiled search: a function for each rule, and one for each step that is passed by name.

mod choice;
mod symbol;

use std::collections::{HashMap, HashSet};

use mimico_language::grammar::RuleId;

use super::Emitter;
use super::code::{Function, block};
use super::literals::byte_ranges;
use crate::search::{Loop, Step, StepId};

/// The search's module imports only what every grammar needs.
const RT: &str = "::mimico_rt::internal";

impl Emitter<'_> {
    pub(super) fn search_functions(&self) -> Vec<Function> {
        let grammar = &self.analysis.grammar;
        let taken = grammar.ids().map(|id| self.names.function(id).to_owned()).collect();
        let mut writer = SearchWriter { emitter: self, names: HashMap::new(), taken, pending: Vec::new() };
        let mut functions: Vec<Function> = writer.skip_functions();
        for id in grammar.ids().filter(|id| self.steps.rules[id.0].is_some()) {
            let mut function = writer.function(self.names.function(id), self.steps.of_rule(id));
            self.quote_rule(id, &mut function);
            functions.push(Function { docs: Vec::new(), is_for_parent: true, ..function });
            while !writer.pending.is_empty() {
                for step in std::mem::take(&mut writer.pending) {
                    functions.push(writer.function(&writer.names[&step].clone(), step));
                }
            }
        }
        functions
    }
}

struct SearchWriter<'a> {
    emitter: &'a Emitter<'a>,
    names: HashMap<StepId, String>,
    taken: HashSet<String>,
    /// The steps that have a name, and no function yet.
    pending: Vec<StepId>,
}

impl SearchWriter<'_> {
    fn function(&mut self, name: &str, id: StepId) -> Function {
        Function {
            name: name.to_owned(),
            parameters: vec![("p".to_owned(), "&mut Search<'_, '_>".to_owned()), ("at".to_owned(), "Ends".to_owned())],
            result: "Ends".to_owned(),
            body: self.statements(id),
            ..Function::default()
        }
    }

    /// The last is the expression for the step's ends from `at`.
    fn statements(&mut self, id: StepId) -> Vec<String> {
        let step = self.emitter.steps.get(id);
        vec![match step {
            Step::Rule(_) | Step::Sequence(_) => self.chain("at", id),
            Step::Match { symbol, skips } => return self.matching(symbol, *skips),
            Step::Ahead { symbol, is_wanted } => return self.ahead(self.symbol(symbol), *is_wanted),
            Step::AheadOf { step, is_wanted } => {
                let found = format!("p.ahead(at, &{})", self.path(*step));
                return self.ahead(found, *is_wanted);
            }
            Step::Line(line, region) => format!("p.line(at, {})", self.emitter.line_arguments(*line, *region, RT)),
            Step::Block(line, region, lines) => {
                format!("p.block(at, {}, &{})", self.emitter.line_arguments(*line, *region, RT), self.path(*lines))
            }
            Step::Run(bytes) => format!("p.run(at, {})", byte_ranges(*bytes)),
            Step::Choice(choice) => return self.choice(choice),
            Step::Loop(site) => return self.looping(site, "p.repeat(at"),
            Step::UpTo(most, site) => return self.looping(site, &format!("p.repeat_up_to(at, {most}")),
            Step::Exactly(count, step) => format!("p.repeat_exactly(at, {count}, &{})", self.path(*step)),
            Step::Cut { before, after } => format!("p.cut(at, &{}, &{})", self.path(*before), self.path(*after)),
            Step::First(step) => format!("p.first(at, &{})", self.path(*step)),
            Step::Except { step, words } => {
                format!("p.except(at, &{}, &PROGRAM.words[{words}])", self.path(*step))
            }
            Step::Nested(step) => format!("p.nested(at, {})", self.path(*step)),
            Step::Operand { min_power, step, is_last } => {
                format!("p.{}operand(at, {min_power}, &{})", if *is_last { "last_" } else { "" }, self.path(*step))
            }
            Step::LooserOperand(step) => format!("p.looser_operand(at, &{})", self.path(*step)),
            Step::Followed => "p.followed(at)".to_owned(),
            Step::Certain => "p.certain(at)".to_owned(),
            Step::WholeExpression(step) => format!("p.whole_expression(at, &{})", self.path(*step)),
            Step::Ban(level) => format!("at.at_level({level})"),
            Step::Memoized { rule, step, unless } => {
                let body = self.path(*step);
                let method = if self.is_plain(*rule) {
                    format!("memoized(at, {}, ", rule.0)
                } else {
                    format!("memoized_step(at, {}, &", rule.0)
                };
                let direct = unless
                    .map(|set| block(&format!("if at.sees(&LOOKAHEADS[{set}])"), &[format!("return {body}(p, at);")]));
                return direct.into_iter().chain([format!("p.{method}{body})")]).collect();
            }
            Step::Finished(rule, step) => {
                return vec![
                    format!("let ends = {};", self.chain("at", *step)),
                    format!("p.finished(at, {}, ends)", rule.0),
                ];
            }
            Step::WithStack(step) => format!("p.with_stack(at, {})", self.path(*step)),
            Step::Marked { marks, step } => format!("p.marked(at, {marks}, &{})", self.path(*step)),
            Step::Anchored(rule, step) => format!("p.anchored(at, {}, &{})", rule.0, self.path(*step)),
            Step::Value(step) => format!("p.value(at, &{})", self.path(*step)),
            Step::Judge { action, marks } => format!("p.judge(at, {action}, {marks:?})"),
            Step::Never => "Ends::NONE".to_owned(),
            Step::Unknown => "Ends::UNKNOWN".to_owned(),
        }]
    }

    /// The ends of a step from the one end that `start` is.
    fn chain(&mut self, start: &str, id: StepId) -> String {
        let steps = if let Step::Sequence(steps) = self.emitter.steps.get(id) { steps.clone() } else { vec![id] };
        let Some((first, later)) = steps.split_first() else { return start.to_owned() };
        let mut links = vec![format!("{}(p, {start})", self.path(*first))];
        links.extend(later.iter().map(|&step| format!(".then(p, {})", self.path(step))));
        links.concat()
    }

    fn looping(&mut self, site: &Loop, call: &str) -> Vec<String> {
        let Loop { lookahead, conflicts, kind, gives_back, has_cut, address, .. } = site;
        let fields = [
            format!("lookahead: &{lookahead:?},"),
            format!("conflicts: {conflicts},"),
            format!("kind: LoopKind::{kind:?},"),
            format!("gives_back: GivesBack::{gives_back:?},"),
            format!("has_cut: {has_cut},"),
            format!("address: {address:?},"),
        ];
        let mut lines = vec![block("const LOOP: Loop<'_> = Loop", &fields) + ";"];
        let repeat = format!("{call}, &LOOP, &{})", self.path(site.iteration));
        let or_all = if self.emitter.steps.may_tape_all { " || p.tapes_all()" } else { "" };
        lines.push(match site.guard {
            Some(guard) => {
                block(&format!("if at.sees(&LOOKAHEADS[{guard}]){or_all}"), &[repeat])
                    + &block(" else", &["at".to_owned()])
            }
            None => repeat,
        });
        lines
    }

    /// The function of a step.
    fn path(&mut self, id: StepId) -> String {
        if let Step::Rule(rule) = self.emitter.steps.get(id) {
            return format!("Self::{}", self.emitter.names.function(*rule));
        }
        if !self.names.contains_key(&id) {
            let base = self.describe(id);
            let name = self.fresh(&base);
            self.names.insert(id, name);
            self.pending.push(id);
        }
        format!("Self::{}", self.names[&id])
    }

    fn fresh(&mut self, base: &str) -> String {
        let mut candidates = (1..).map(|number| if number == 1 { base.to_owned() } else { format!("{base}_{number}") });
        candidates.find(|candidate| self.taken.insert(candidate.clone())).unwrap_or_default()
    }

    fn describe(&self, id: StepId) -> String {
        let steps = &self.emitter.steps;
        let part = |what: &str| format!("{}_{what}", self.rule_name(steps.owner(id)));
        let around = |what: &str, inner: &StepId| format!("{what}_{}", self.describe(*inner));
        match steps.get(id) {
            Step::Rule(rule) => self.rule_name(*rule).to_owned(),
            Step::Match { symbol, skips } => {
                format!("{}_{}", if skips.is_some() { "lexeme" } else { "take" }, self.symbol_name(symbol))
            }
            Step::Ahead { symbol, is_wanted } => {
                format!("{}_{}", if *is_wanted { "before" } else { "unless" }, self.symbol_name(symbol))
            }
            Step::Nested(step) => around("nested", step),
            Step::WholeExpression(step) => around("whole", step),
            Step::Operand { min_power, step, .. } => format!("{}_from_{min_power}", self.describe(*step)),
            Step::Value(step) => around("read", step),
            Step::Choice(_) => part("choice"),
            Step::Loop(_) | Step::UpTo(..) | Step::Exactly(..) => part("loop"),
            Step::Line(..) => part("line"),
            Step::Run(_) => part("run"),
            Step::Judge { .. } => part("action"),
            _ => part("part"),
        }
    }

    fn is_plain(&self, rule: RuleId) -> bool {
        let grammar = &self.emitter.analysis.grammar;
        !grammar.settings.is_strict && !grammar[rule].has_levels() && !self.emitter.analysis.reach.needs_context(rule)
    }

    fn rule_name(&self, rule: RuleId) -> &str {
        self.emitter.names.function(rule).trim_start_matches("r#")
    }
}
