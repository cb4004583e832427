//! The planner's program, as a `static`.

use mimico_rt::internal::Op;

use super::Emitter;
use super::code::{block, harmless, wrapped_list};
use super::literals::{byte_ranges, character, string};
use crate::grammar::{Class, RuleId};

impl Emitter<'_> {
    pub(super) fn program(&self, has_scouts: bool) -> String {
        let (rt, assembly, settings) = (&self.names.rt, &self.assembly, &self.analysis.grammar.settings);
        let list = |field: &str, lines: Vec<String>| {
            let braced = block("", &lines);
            format!("{field}: &[{}],", &braced[1..braced.len() - 1])
        };
        let fields = [
            list("rules", self.analysis.grammar.ids().map(|id| self.rule_entry(id, has_scouts)).collect()),
            list("code", self.analysis.grammar.ids().flat_map(|id| self.rule_code(id)).collect()),
            list("classes", assembly.classes.iter().map(|class| self.class_entry(class)).collect()),
            list(
                "sets",
                wrapped_list(assembly.sets.iter().map(|set| format!("{rt}::ByteSet::new({})", byte_ranges(*set)))),
            ),
            format!("max_depth: {},", settings.max_depth),
            format!("max_work: {},", settings.max_work),
        ];
        let value = block("", &[format!("use {rt}::Op::*;"), block(&format!("{rt}::Program"), &fields)]);
        format!(
            "// The grammar as the planner runs it, where lookahead does not settle a choice and to find errors.\n\
             #[allow(dead_code, clippy::all, clippy::pedantic, clippy::nursery)]\n\
             static {}: {rt}::Program<'static> = {value};",
            self.names.program
        )
    }

    fn rule_entry(&self, id: RuleId, has_scouts: bool) -> String {
        let rule = &self.assembly.rules[id.0];
        let has_scanner = self.analysis.role(id).has_scanner && !rule.shares_tape;
        let scanner = if has_scanner {
            format!(".scanned_by({}::{})", self.names.scanners, self.names.function(id))
        } else {
            String::new()
        };
        let mut scout = String::new();
        if has_scouts && self.analysis.role(id).is_planned {
            let (p, scouts) = (&self.names.p, &self.names.scouts);
            let arguments = [vec![p.clone()], self.floors(id, "0", "0")].concat().join(", ");
            scout = format!(".scouted_by(|{p}| {scouts}::{}({arguments}))", self.callee(id, "0"));
        }
        let sharing = if rule.shares_tape { ".sharing_tape()" } else { "" };
        format!(
            "{}::Rule::new({}, {}){scanner}{scout}{sharing}, // {}",
            self.names.rt,
            string(rule.name),
            rule.start,
            id.0
        )
    }

    fn rule_code(&self, id: RuleId) -> Vec<String> {
        let start = self.assembly.rules[id.0].start;
        let end = self.assembly.rules.get(id.0 + 1).map_or(self.assembly.code.len() as u32, |next| next.start);
        let mut lines = wrapped_list((start..end).map(|address| self.instruction(address)));
        lines.insert(0, format!("// {start}: {}", harmless(self.names.function(id))));
        lines
    }

    fn instruction(&self, address: u32) -> String {
        let with_text = |name: &str, text: &str| format!("{name}({})", string(text));
        match self.assembly.code[address as usize] {
            Op::Literal(text) => with_text("Literal", text),
            Op::Word(text) => with_text("Word", text),
            Op::AnyCase(text) => with_text("AnyCase", text),
            Op::AnyCaseWord(text) => with_text("AnyCaseWord", text),
            Op::Except(text) => with_text("Except", text),
            Op::ExceptAnyCase(text) => with_text("ExceptAnyCase", text),
            Op::Label(text) => with_text("Label", text),
            Op::Extern(name, _) => {
                format!("Extern({}, {}::{})", string(name), self.names.scanners, self.extern_length(address))
            }
            Op::Open(recovers) => format!("Open({}::Recovers::{recovers:?})", self.names.rt),
            op => format!("{op:?}"),
        }
    }

    fn class_entry(&self, class: &Class) -> String {
        let ranges =
            wrapped_list(class.ranges().map(|(low, high)| format!("({}, {})", character(low), character(high))));
        let ranges = match ranges.as_slice() {
            [line] => line.trim_end_matches(',').to_owned(),
            lines => format!("\n    {}\n", lines.join("\n    ")),
        };
        format!("{}::Class::new({}, &[{ranges}]),", self.names.rt, string(&class.name))
    }
}
