//! What `%syntax_tree` adds to a module: a builder for each rule outside tokens, `Kind`, and the public functions.

use std::collections::HashSet;

use mimico_language::grammar::{Alternative, Entry, Expr, RuleId, Sort, Symbol};
use mimico_rt::internal::with_byte_escapes;

use super::body::Body;
use super::code::{Function, Module, array, block, harmless};
use super::literals::string;
use super::writer::{Kind, Writer};
use super::{Emitter, LINTS};
use crate::assemble::Outline;

const RT: &str = "::mimico_rt::internal";

impl Emitter<'_> {
    pub(super) fn syntax_tree(&self, module: &mut Module) {
        let (grammar, names) = (&self.analysis.grammar, &self.names);
        let Some(outline) = &self.assembly.outline else { return };
        let is_outside_tokens = grammar.outside_tokens();
        let rules: Vec<RuleId> = grammar.ids().filter(|id| is_outside_tokens[id.0]).collect();
        let mut builders: Vec<Function> = rules.iter().map(|&id| self.rule_function(id, Kind::Builder)).collect();
        builders.extend(grammar.white_spaces().map(|id| self.skip(id)));
        builders.push(self.build_any(&rules));
        let comment = "The builders: a function for each rule, which notes the leaves and nodes of a syntax tree.";
        module.namespace(&names.fresh("Builders"), comment, LINTS, builders);

        let mut inner = Module::default();
        inner.raw(&self.kind());
        let functions = grammar.whole_entries().map(|entry| self.tree_function(entry));
        functions.filter(|one| !grammar.vocabulary.plain_names.contains(&one.name)).for_each(|one| inner.function(one));
        inner.raw(&self.syntax(outline));
        let name = names.fresh("mimico_syntax");
        module.nest(&format!("#[{LINTS}]\nmod {name}"), inner);
        module.raw(&format!("#[allow(unused_imports)]\npub use self::{name}::*;"));
    }

    /// The outline's part of the program's code.
    pub(super) fn outline_code(&self) -> Vec<String> {
        let Some(outline) = &self.assembly.outline else { return Vec::new() };
        let mut lines: Vec<String> =
            (outline.start..self.assembly.code.len() as u32).map(|at| self.instruction(at) + ",").collect();
        lines.insert(0, format!("// {}: the outline, in which repair finds the leaves and nodes", outline.start));
        lines
    }

    /// Repair starts a builder on each match that it has had from the compiled search.
    fn build_any(&self, rules: &[RuleId]) -> Function {
        let (names, grammar) = (&self.names, &self.analysis.grammar);
        let (p, start, rule) = (&names.p, &names.start, names.fresh("rule"));
        let is_started = |id: RuleId| self.assembly.rules[id.0].is_searched || grammar.entry_rules().any(|it| it == id);
        let arm = |&id: &RuleId| {
            let left = grammar[id].left.as_ref().map(|_| start.clone());
            let arguments: Vec<String> =
                [p.clone()].into_iter().chain(left).chain(self.min_powers(id, "0", "0")).collect();
            format!("{} => Self::{}({}),", id.0, self.callee(id, "0"), arguments.join(", "))
        };
        let mut arms: Vec<String> = rules.iter().filter(|&&id| is_started(id)).map(arm).collect();
        arms.push(format!("_ => {},", names.stop("Mismatch")));
        Function {
            name: names.helper("build_any"),
            parameters: vec![
                (p.clone(), format!("&mut {}::TreeCursor<'_>", names.rt)),
                (rule.clone(), "u32".to_owned()),
                (start.clone(), "u32".to_owned()),
            ],
            result: format!("{}::Walk<()>", names.rt),
            body: vec![block(&format!("match {rule}"), &arms)],
            ..Function::default()
        }
    }

    fn kind(&self) -> String {
        let mut seen = HashSet::new();
        let symbols = self.analysis.grammar.kinds.symbols.iter().filter(|symbol| seen.insert(&symbol.variant));
        let (variants, all): (Vec<String>, Vec<String>) = symbols
            .map(|symbol| {
                (format!("/// {}\n{},", describe(symbol), symbol.variant), format!("Kind::{}", symbol.variant))
            })
            .unzip();
        let all = format!("/// Each kind, at the index that is its `u16`.\npub const ALL: &[Kind] = &{};", array(all));
        let from = block("fn from(kind: Kind) -> u16", &["kind as u16".to_owned()]);
        [
            "/// What a node of a syntax tree is.\n#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]\n"
                .to_owned()
                + &block("pub enum Kind", &variants),
            block("impl Kind", &[all]),
            block("impl ::core::convert::From<Kind> for u16", &[from]),
        ]
        .join("\n\n")
    }

    fn tree_function(&self, entry: &Entry) -> Function {
        let grammar = &self.analysis.grammar;
        let name = &grammar[entry.rule].name;
        let root = grammar.kinds.of_rule(name).expect("an entry point is one of the user's rules");
        let tree = format!("{RT}::syntax_tree(&SYNTAX, {}, {root}, input)", entry.rule.0);
        Function {
            name: entry.function.replacen("parse", "syntax_tree", 1),
            docs: vec![
                format!("The lossless tree of `input` as `{name}`, with its mistakes repaired."),
                "Every input has one, and no action runs.".to_owned(),
            ],
            is_public: true,
            parameters: vec![("input".to_owned(), self.input_type().replace("'input ", ""))],
            result: format!("::mimico_rt::syntax::Tree<'_, Kind{}>", if self.is_bytes() { ", [u8]" } else { "" }),
            body: vec![format!("{RT}::with_room_for(super::{}, 0, || {tree})", self.frames_name())],
            ..Function::default()
        }
    }

    fn syntax(&self, outline: &Outline) -> String {
        let names = &self.names;
        let symbol = |Symbol { name, variant, .. }: &Symbol| {
            let name = if self.is_bytes() { with_byte_escapes(name) } else { name.to_string() };
            format!("(Kind::{variant}, {})", string(&name))
        };
        let tables = [
            format!("rules: &{:?},", outline.rules),
            format!("leaves: &{:?},", outline.leaves),
            format!("trivia: &{:?},", outline.trivia),
            format!("white_space: {:?},", outline.white_space),
        ];
        let fields = [
            format!("program: &super::{},", names.program),
            format!("outline: {},", block(&format!("{RT}::Outline"), &tables)),
            format!("symbols: &{},", array(self.analysis.grammar.kinds.symbols.iter().map(symbol))),
            format!("build: super::{}::{},", names.fresh("Builders"), names.helper("build_any")),
        ];
        format!("#[rustfmt::skip]\nstatic SYNTAX: {RT}::Syntax<Kind> = {};", block(&format!("{RT}::Syntax"), &fields))
    }
}

fn describe(Symbol { sort, name, .. }: &Symbol) -> String {
    match sort {
        Sort::Error => "Input that was skipped to repair a mistake.".to_owned(),
        Sort::Trivia => "White space that no token has matched.".to_owned(),
        Sort::Unknown => "Skipped text that is no token or literal of the grammar.".to_owned(),
        Sort::Class => "One character of a class.".to_owned(),
        Sort::Literal if name.contains('`') => "A literal with a backtick.".to_owned(),
        Sort::Literal => format!("`{}`", harmless(&format!("{name:?}"))),
        Sort::Rule | Sort::Token => format!("`{name}`"),
    }
}

impl Writer<'_> {
    /// Remembers where a leaf of a builder starts, and gives the statement that notes it.
    pub(super) fn begin_leaf(&self, expr: &Expr, out: &mut Body) -> Option<String> {
        let grammar = &self.analysis.grammar;
        let symbol = self.is_builder().then(|| grammar.kinds.of_leaf(expr, grammar))??;
        let (p, start) = (&self.names.p, self.names.fresh("leaf"));
        out.line(format!("let {start} = {p}.pos();"));
        Some(format!("{p}.leaf({symbol}, {start});"))
    }

    pub(super) fn end_nodes(&mut self, alternative: &Alternative, out: &mut Body) {
        let (kinds, p) = (&self.analysis.grammar.kinds, &self.names.p);
        for (symbol, is_kept) in kinds.nodes_of(alternative) {
            out.line(format!("{p}.{}node({symbol}, {});", if is_kept { "kept_" } else { "" }, self.rule_start()));
        }
    }
}
