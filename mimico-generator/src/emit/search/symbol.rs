//! Terminals, tokens and white space in the compiled search.

use mimico_language::grammar::{Region, Terminal};
use mimico_language::tree::literal_words;

use super::SearchWriter;
use crate::emit::code::{Function, block};
use crate::emit::literals::{byte_ranges, ranges};
use crate::search::{Symbol, WhiteSpace};

impl SearchWriter<'_> {
    pub(super) fn skip_functions(&self) -> Vec<Function> {
        (0..self.emitter.steps.white_space.len()).map(|region| self.skip_function(Region(region))).collect()
    }

    fn skip_function(&self, region: Region) -> Function {
        let call = match &self.emitter.steps.white_space[region.0] {
            WhiteSpace::Run(bytes) => format!("p.advance_past_run(at, end, {})", ranges(bytes)),
            WhiteSpace::Rule(rule) => format!("p.advance_past_white_space(at, end, {})", rule.0),
        };
        let parameters = [("p", "&mut Search<'_, '_>"), ("at", "Ends"), ("end", "usize")];
        Function {
            name: self.skip_name(region).to_owned(),
            comments: vec!["Goes on after a lexeme that ends at `end`.".to_owned()],
            parameters: parameters.map(|(name, ty)| (name.to_owned(), ty.to_owned())).into(),
            result: "Ends".to_owned(),
            body: vec![call],
            ..Function::default()
        }
    }

    pub(super) fn matching(&self, symbol: &Symbol, skips: Option<Region>) -> Vec<String> {
        let go_on = |end: &str| match skips {
            Some(region) => format!("Self::{}(p, at, {end})", self.skip_name(region)),
            None => format!("p.advance(at, {end})"),
        };
        if *symbol == Symbol::Terminal(Terminal::Empty) {
            return vec![go_on("at.pos()")];
        }
        let arms = [format!("Ok(end) => {},", go_on("end")), "Err(none) => none,".to_owned()];
        vec![block(&format!("match {}", self.symbol(symbol)), &arms)]
    }

    pub(super) fn ahead(&self, found: String, is_wanted: bool) -> Vec<String> {
        vec![format!("let found = {found};"), format!("p.only_if(at, found, {is_wanted})")]
    }

    /// Where the symbol ends, or else the lack of an end.
    pub(super) fn symbol(&self, symbol: &Symbol) -> String {
        let emitter = self.emitter;
        match symbol {
            Symbol::Token { rule, is_cached: true } => format!("p.token(at, {})", rule.0),
            Symbol::Token { rule, .. } => {
                format!("p.token_once(at, Scanners::{}, {})", emitter.names.function(*rule), rule.0)
            }
            Symbol::Terminal(Terminal::Extern(parser)) => {
                let address =
                    emitter.assembly.externs.iter().find(|(_, known)| *known == &**parser).map_or(0, |found| found.0);
                format!("p.external(at, Scanners::{})", emitter.extern_length(address))
            }
            Symbol::Terminal(Terminal::ByteOrderMark) => "p.terminal(at, |p| Ok(p.byte_order_mark()))".to_owned(),
            Symbol::Terminal(terminal) => {
                let scan = format!("|p| p.{}", emitter.terminal_method(terminal, "PROGRAM"));
                let names: Vec<usize> = emitter.analysis.grammar.names.iter().map(|name| name.0).collect();
                match terminal.name_bytes() {
                    Some(bytes) => format!("p.unless_name(at, {scan}, {}, &{names:?})", byte_ranges(bytes)),
                    None => format!("p.terminal(at, {scan})"),
                }
            }
        }
    }

    pub(super) fn symbol_name(&self, symbol: &Symbol) -> String {
        match symbol {
            Symbol::Token { rule, .. } => self.rule_name(*rule).trim_end_matches("_unreserved").to_owned(),
            Symbol::Terminal(Terminal::Literal(literal)) => literal_words(&literal.text),
            Symbol::Terminal(Terminal::Class(_)) => "class".to_owned(),
            Symbol::Terminal(Terminal::Number(_)) => "digits".to_owned(),
            Symbol::Terminal(Terminal::End) => "end".to_owned(),
            Symbol::Terminal(Terminal::ByteOrderMark) => "mark".to_owned(),
            Symbol::Terminal(Terminal::Extern(_)) => "extern".to_owned(),
            Symbol::Terminal(_) => "nothing".to_owned(),
        }
    }

    /// That of the rule for white space, which has no function of its own here.
    fn skip_name(&self, region: Region) -> &str {
        self.emitter.analysis.grammar.white_spaces().nth(region.0).map_or("", |rule| self.emitter.names.function(rule))
    }
}
