//! The room on the stack that a parser asks for before it starts.

use std::collections::BTreeSet;

use mimico_language::grammar::{Alternative, Binding, Expr, RuleId};

use super::code::{Function, block};
use super::{Emitter, LINTS};
use crate::analyse::LONGEST_CHAIN;

/// How deep the runtime lets a scanner recurse, with no look at the stack.
const SCANNER_DEPTH: usize = 16;

impl Emitter<'_> {
    /// The constant that bounds the frames between two looks at the stack. Only rustc knows the sizes of types.
    pub(super) fn frame_bytes(&self) -> String {
        let (grammar, rt) = (&self.analysis.grammar, &self.names.rt);
        let (symbols, values): (Vec<usize>, Vec<usize>) = grammar.ids().map(|id| self.frame(id)).unzip();
        let walked = grammar.ids().filter(|&id| self.analysis.role(id).has_walker);
        let types: BTreeSet<&str> = walked.filter_map(|id| grammar[id].ty.as_deref()).collect();
        let size = |ty: &str| format!("    ::core::mem::size_of::<{}>(),\n", ty.replace("'input", "'static"));
        format!(
            "#[{LINTS}]\nconst {}: usize = {rt}::frame_bytes(::core::cfg!(debug_assertions), {}, {}, &[\n{}]);",
            self.frames_name(),
            heaviest_chain(symbols),
            heaviest_chain(values),
            types.into_iter().map(size).collect::<String>()
        )
    }

    /// The public function, run where the stack has that room.
    pub(super) fn with_room(&self, mut function: Function) -> Function {
        let settings = &self.analysis.grammar.settings;
        let levels = match settings.has_tree {
            true => format!("{}.len().min({})", function.parameters[0].0, settings.max_depth),
            false => "0".to_owned(),
        };
        let parse = block("||", &function.body);
        function.body = vec![format!("{}::with_room_for({}, {levels}, {parse})", self.names.rt, self.frames_name())];
        function
    }

    pub(super) fn frames_name(&self) -> String {
        self.names.fresh("FRAME_BYTES")
    }

    /// How many symbols the rule's function matches, and how many values it holds.
    fn frame(&self, id: RuleId) -> (usize, usize) {
        let (rule, role) = (&self.analysis.grammar[id], self.analysis.role(id));
        let values_of = |one: &Alternative| {
            1 + one.outers.len() + one.items.iter().filter(|item| item.binding != Binding::Unread).count()
        };
        let (mut symbols, mut values) = (0, rule.alternatives().map(values_of).sum::<usize>());
        rule.walk(&mut |expr| {
            symbols += 1;
            match expr {
                Expr::Group(choice) => values += choice.alternatives.iter().map(values_of).sum::<usize>(),
                Expr::Repeat(_) => values += 1,
                _ => {}
            }
        });
        let copies = if role.has_scanner && role.checks_stack { SCANNER_DEPTH } else { 1 };
        (symbols * copies, if role.has_walker { values } else { 0 })
    }
}

/// A chain runs from a rule that looks at the stack, through distinct others, to one that looks again.
fn heaviest_chain(mut weights: Vec<usize>) -> usize {
    weights.sort_unstable();
    weights.iter().rev().take(LONGEST_CHAIN + 1).chain(weights.last()).sum()
}
