//! The interpreter's program and the tables of both searches, as `static`s.

use mimico_language::grammar::{Class, Literal, RuleId};
use mimico_rt::internal::{Op, Words};

use super::Emitter;
use super::code::{array, block, harmless};
use super::literals::{byte_ranges, character, string};
use crate::analyse::Lookahead;

impl Emitter<'_> {
    pub(super) fn program(&self) -> String {
        let (rt, assembly, settings) = (&self.names.rt, &self.assembly, &self.analysis.grammar.settings);
        let field = |name: &str, lines: Vec<String>| format!("{name}: &{},", list(&lines));
        let fields = [
            field("rules", self.analysis.grammar.ids().map(|id| self.rule_entry(id)).collect()),
            field(
                "code",
                self.analysis.grammar.ids().flat_map(|id| self.rule_code(id)).chain(self.outline_code()).collect(),
            ),
            field("classes", assembly.classes.iter().map(|class| self.class_entry(class)).collect()),
            field(
                "sets",
                assembly.sets.iter().map(|set| format!("{rt}::ByteSet::new({}),", byte_ranges(*set))).collect(),
            ),
            format!("lookaheads: {}::LOOKAHEADS.as_flattened(),", self.names.search),
            format!("lookahead_words: {},", assembly.lookaheads[0].0.len()),
            format!("lexicon: {},", self.lexicon()),
            field("words", assembly.words.iter().map(|words| self.words(words) + ",").collect()),
            format!("white_space_starts: {rt}::ByteSet::new({}),", byte_ranges(self.analysis.white_space_starts)),
            format!("defers: {},", self.steps.defers),
            format!("max_depth: {},", settings.max_depth),
            format!("max_work: {},", settings.max_work),
        ];
        let value = block("", &[format!("use {rt}::Op::*;"), block(&format!("{rt}::Program"), &fields)]);
        format!(
            "// The grammar as the interpreter runs it: for what the compiled search leaves to it, and to find errors.\n\
             #[allow(dead_code, clippy::all, clippy::pedantic, clippy::nursery)]\n\
             #[rustfmt::skip]\n\
             static {}: {rt}::Program<'static> = {value};",
            self.names.program
        )
    }

    pub(super) fn lookaheads(&self) -> String {
        let sets = &self.assembly.lookaheads;
        let word = |word: &u64| if *word == 0 { "0".to_owned() } else { format!("{word:#X}") };
        let row = |(number, set): (usize, &Lookahead)| {
            format!("[{}], // {number}", set.0.iter().map(word).collect::<Vec<_>>().join(", "))
        };
        format!(
            "// A bit for each byte that may come next, then for each keyword, then for either after a name.\n\
             #[rustfmt::skip]\n\
             pub(super) static LOOKAHEADS: [[u64; {}]; {}] = {};",
            sets[0].0.len(),
            sets.len(),
            list(&sets.iter().enumerate().map(row).collect::<Vec<_>>())
        )
    }

    fn lexicon(&self) -> String {
        let (rt, lexicon) = (&self.names.rt, &self.analysis.lexicon);
        let numbers = |rules: &[RuleId]| format!("&{:?}", rules.iter().map(|rule| rule.0).collect::<Vec<_>>());
        let name = lexicon.name.as_ref().zip(self.analysis.grammar.white_space).map(|(name, white_space)| {
            let fields = [
                format!("rule: {},", name.rule.0),
                format!("starts: {rt}::ByteSet::new({}),", byte_ranges(name.starts)),
                format!("rivals: {},", numbers(&name.rivals)),
                format!("joint: {},", string(lexicon.joint().unwrap_or(""))),
                format!("white_space: {},", white_space.0),
                format!("offset: {},", lexicon.part() * 64),
            ];
            format!("Some({})", block(&format!("{rt}::Name"), &fields))
        });
        let fields = [
            format!("starts: {rt}::ByteSet::new({}),", byte_ranges(lexicon.starts())),
            format!("keywords: {},", self.words(&lexicon.keywords)),
            format!("reserving: {},", numbers(&lexicon.reserving)),
            format!("name: {rt}::{},", name.as_deref().unwrap_or("None")),
        ];
        block(&format!("{rt}::Lexicon"), &fields)
    }

    fn rule_entry(&self, id: RuleId) -> String {
        let (rule, names) = (&self.assembly.rules[id.0], &self.names);
        let has_scanner = self.scanners.get(id).is_some() && !rule.shares_tape;
        let scanner = format!(".scanned_by({}::{})", names.scanners, names.function(id));
        let recognizer = format!(".recognized_by({}::{})", names.scanners, names.function(id));
        let search = format!(".searched_by({}::Steps::{})", names.search, names.function(id));
        let facts = [
            (has_scanner, scanner.as_str()),
            (self.scanners.recognizers.iter().any(|(entry, _)| *entry == id), recognizer.as_str()),
            (rule.is_searched, search.as_str()),
            (rule.shares_tape, ".sharing_tape()"),
            (rule.has_levels, ".with_levels()"),
            (rule.has_value, ".with_value()"),
            (rule.continues, ".continuing()"),
            (rule.is_part, ".being_part()"),
            (!rule.is_balanced, ".unbalanced()"),
        ];
        let facts: String = facts.into_iter().filter(|(holds, _)| *holds).map(|(_, call)| call).collect();
        format!("{}::Rule::new({}, {}, {}){facts}, // {}", names.rt, string(rule.name), rule.start, rule.follow, id.0)
    }

    fn rule_code(&self, id: RuleId) -> Vec<String> {
        let start = self.assembly.rules[id.0].start;
        let last = self.assembly.outline.as_ref().map_or(self.assembly.code.len() as u32, |outline| outline.start);
        let end = self.assembly.rules.get(id.0 + 1).map_or(last, |next| next.start);
        let mut lines: Vec<String> = (start..end).map(|address| self.instruction(address) + ",").collect();
        lines.insert(0, format!("// {start}: {}", harmless(self.names.function(id))));
        lines
    }

    pub(super) fn instruction(&self, address: u32) -> String {
        let with_text = |name: &str, text: &str| format!("{name}({})", string(text));
        match self.assembly.code[address as usize] {
            Op::Literal(text) => with_text("Literal", text),
            Op::Word(text) => with_text("Word", text),
            Op::AnyCase(text) => with_text("AnyCase", text),
            Op::AnyCaseWord(text) => with_text("AnyCaseWord", text),
            Op::Message(text) => with_text("Message", text),
            Op::Label(text) => with_text("Label", text),
            Op::Extern(name, _) => {
                let op = if self.is_bytes() { "ByteExtern" } else { "Extern" };
                format!("{op}({}, {}::{})", string(name), self.names.scanners, self.extern_length(address))
            }
            Op::Line(line, white_space) => format!("Line({}::Line::{line:?}, {white_space})", self.names.rt),
            Op::Capture(step, label) => format!("Capture({}::Capture::{step:?}, {label})", self.names.rt),
            Op::Open(recovers) => format!("Open({}::Recovers::{recovers:?})", self.names.rt),
            Op::Judge(action, marks) => format!("Judge({action}, {}::{marks:?})", self.names.rt),
            op => format!("{op:?}"),
        }
    }

    fn class_entry(&self, class: &Class) -> String {
        let ranges = class.ranges().map(|(low, high)| format!("({}, {})", character(low), character(high)));
        format!("{}::Class::new({}, &{}),", self.names.rt, string(&class.name), array(ranges))
    }

    fn words(&self, words: &[Literal]) -> String {
        let words: Vec<(&str, bool)> = words.iter().map(|word| (&*word.text, word.ignores_case)).collect();
        let listed = words.iter().map(|(text, ignores_case)| format!("({}, {ignores_case})", string(text)));
        format!("{}::Words::new(&{}, &{})", self.names.rt, array(listed), array(Words::slots(&words)))
    }
}

/// `[`, the lines indented, and `]`.
fn list(lines: &[String]) -> String {
    let braced = block("", lines);
    format!("[{}]", &braced[1..braced.len() - 1])
}
