//! A rule's method: its heads, and the fold of its tails from the left.

use mimico_language::grammar::{Alternative, Level, Longest, RuleId};
use mimico_language::syntax::Grouping;

use super::compose::{alternatives, call, chain};
use super::{Function, Parsers};
use crate::emit::names::Names;
use crate::emit::writer::{Kind, Writer};

/// The state of writing one rule's expression.
pub(super) struct Composer<'a> {
    pub parsers: &'a Parsers<'a>,
    pub names: &'a Names,
    /// Writes actions, as in the direct style.
    pub writer: Writer<'a>,
    /// Whether the rule has a value and runs its actions. If not, it is only ever looked at.
    pub is_built: bool,
    /// The type of the value so far.
    pub left_type: &'a str,
    pub uses_shared: bool,
    /// How many marks there are for strict actions.
    pub marks: usize,
}

/// How an expression is used.
#[derive(Clone, Copy, Default)]
pub(super) struct Use {
    pub is_wanted: bool,
    /// It is the body of a repetition, which its cuts reach.
    pub is_iteration: bool,
}

impl<'a> Parsers<'a> {
    pub(super) fn rule(&self, id: RuleId) -> Function {
        let emitter = self.emitter;
        let mut composer = Composer {
            parsers: self,
            names: &emitter.names,
            writer: Writer::new(emitter, Kind::Walker, id),
            is_built: emitter.analysis.role(id).has_walker,
            left_type: "()",
            uses_shared: false,
            marks: 0,
        };
        let mut function = Function {
            name: emitter.names.function(id).to_owned(),
            takes_self: true,
            result: self.parser_type(self.value_type(id)),
            body: vec![composer.rule(id)],
            ..Function::default()
        };
        function.parameters.extend(self.shared_parameter().filter(|_| composer.uses_shared));
        emitter.quote_rule(id, &mut function);
        function
    }
}

impl<'a> Composer<'a> {
    fn rule(&mut self, id: RuleId) -> String {
        let emitter = self.parsers.emitter;
        let (rt, rule) = (&self.names.rt, &emitter.analysis.grammar[id]);
        let ty = rule.ty.as_deref().filter(|_| self.is_built);

        self.left_type = rule.left.as_deref().unwrap_or("()");
        let heads = |this: &mut Self| -> Vec<String> {
            rule.heads.alternatives.iter().map(|head| this.operator(head, ty, false)).collect()
        };
        let mut parser = match rule.longest() {
            Some(Longest::OfHeads) => alternatives(&format!("{rt}::longest"), &heads(self)),
            Some(Longest::OfCall(_)) => {
                let arguments = [heads(self).remove(0), format!("&{}", self.names.program), id.0.to_string()];
                call(&format!("{rt}::longest_of"), &arguments)
            }
            Some(Longest::Unrivalled) => {
                let name = &rule.heads.alternatives[0].items[0].expr;
                let name = self.expr(name, Use { is_wanted: ty.is_some(), is_iteration: false });
                let name = if ty.is_some() { name } else { chain(name, &[".to(())".to_owned()]) };
                self.unrivalled(name, &[], &rule.contestants()[1..])
            }
            None => {
                let heads = heads(self);
                self.choice(heads, rule.heads.has_cut())
            }
        };

        if !rule.tails.is_empty() {
            self.left_type = rule.value_type();
            let tails = rule.tails.alternatives.iter().map(|tail| self.operator(tail, ty, true)).collect();
            let tails = self.choice(tails, false);
            parser = if self.is_built {
                let left = format!("&{}", self.parsers.left(self.left_type));
                call(&format!("{rt}::fold_left"), &[left, parser, tails])
            } else {
                chain(parser, &[call(".then_ignore", &[chain(tails, &[".many()".to_owned()])])])
            };
        }
        if self.is_built && emitter.assembly.anchors.contains(&id) {
            parser = call(&self.shared("anchor"), &[parser]);
        }
        parser
    }

    /// An alternative of the rule itself, with what its level asks for.
    fn operator(&mut self, alternative: &'a Alternative, ty: Option<&str>, is_tail: bool) -> String {
        let mut parser = self.alternative(alternative, ty);
        if alternative.has_looser_operand() {
            parser = call(&format!("{}::followed", self.names.rt), &[parser]);
        }
        let Some(Level { number, grouping }) = alternative.level else { return parser };
        let guards = [
            ("non_associative", grouping == Grouping::NonAssociative),
            ("operator", is_tail),
            ("prefix", !is_tail && self.writer.analysis.role(self.writer.rule).takes_prefix_power),
        ];
        for (guard, _) in guards.into_iter().filter(|(_, is_needed)| *is_needed) {
            parser = call(&format!("{}::{guard}", self.names.rt), &[number.to_string(), parser]);
        }
        parser
    }

    /// `ends_cuts` is set if a cut in an alternative reaches up to here, and no further.
    pub fn choice(&self, mut parsers: Vec<String>, ends_cuts: bool) -> String {
        let choice = match parsers.len() {
            1 => parsers.remove(0),
            _ => alternatives(&format!("{}::choice", self.parsers.pc), &parsers),
        };
        self.cut_scope_if(ends_cuts, choice)
    }

    pub fn cut_scope_if(&self, ends_cuts: bool, parser: String) -> String {
        if ends_cuts { call(&format!("{}::cut_scope", self.names.rt), &[parser]) } else { parser }
    }

    /// A method of what effects share.
    pub fn shared(&mut self, method: &str) -> String {
        self.uses_shared = true;
        format!("{}.{method}", self.names.shared)
    }
}
