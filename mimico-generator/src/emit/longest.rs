//! The code that measures matches against each other, under `%longest_match`.

use mimico_language::facts::ByteSetExt;
use mimico_language::grammar::{Alternative, Literal, Longest, Rule, RuleId, Terminal};
use mimico_rt::internal::ByteSet;

use super::Emitter;
use super::body::Body;
use super::code::block;
use super::literals::{byte_ranges, next_is, string};
use super::writer::Writer;
use crate::analyse::FirstSets;

impl Writer<'_> {
    /// The heads of a rule that measures, and their value.
    pub(super) fn measured(
        &mut self,
        rule: &Rule,
        longest: Longest,
        ty: Option<&str>,
        out: &mut Body,
    ) -> Option<String> {
        let (p, names, head) = (&self.names.p, self.names, &rule.heads.alternatives[0]);
        match (longest, self.is_scanner()) {
            (Longest::OfHeads, _) => self.longest(&rule.heads, ty, out),
            (Longest::OfCall(_), true) => {
                out.line(names.stop("Unsure") + ";");
                None
            }
            // The tape leads the walker along the longest match.
            (Longest::OfCall(_), false) => {
                let (body, value) = self.alternative(head, ty, false);
                out.extend(body);
                value
            }
            (Longest::Unrivalled, true) => {
                let scanner = |&token: &RuleId| format!("|{p}| {p}.recurse(Self::{})", names.function(token));
                let scanners: Vec<String> = rule.contestants().iter().map(scanner).collect();
                let selection = format!("return {p}.unrivalled({}, &[{}]);", scanners[0], scanners[1..].join(", "));
                let mut firsts = FirstSets::new(&self.analysis.grammar, &self.analysis.reach);
                let rivals = rule.contestants()[1..].iter().fold(ByteSet::EMPTY, |starts, &rival| {
                    let first = firsts.of_rule(rival);
                    starts.or(firsts.bytes(&first.firsts))
                });
                out.line(block(&format!("if {}", next_is(rivals, names)), &[selection]));
                self.expr(&head.items[0].expr, None, out);
                None
            }
            (Longest::Unrivalled, false) => {
                let (start, variable) = (self.temporary("start"), self.temporary("value"));
                out.line(format!("let {start} = {p}.pos();"));
                let (body, value) =
                    self.alternative(&Alternative { items: head.items[..1].into(), ..head.clone() }, ty, false);
                out.extend(body);
                // The name may be matched only as its value is computed.
                out.lines.extend(value.zip(ty).map(|(value, ty)| format!("let {variable}: {ty} = {value};")));
                let rivals = self.emitter.scanners_and_rules(&rule.contestants()[1..]);
                out.line(format!("{p}.unless_outrun({start}, {rivals})?;"));
                ty.map(|_| variable)
            }
        }
    }

    /// The call that matches a literal that a name may outrun, if the terminal is one.
    pub(super) fn unless_name(&self, terminal: &Terminal) -> Option<String> {
        let Terminal::Literal(literal) = terminal else { return None };
        let (p, bytes) = (&self.names.p, byte_ranges(literal.name_bytes()?));
        let names = (!self.is_scanner()).then(|| self.emitter.scanners_and_rules(&self.analysis.grammar.names));
        let arguments = [format!("|{p}| {p}.{}", self.emitter.literal_method(literal)), bytes].into_iter().chain(names);
        Some(format!("{p}.unless_name({})", arguments.collect::<Vec<_>>().join(", ")))
    }
}

impl Emitter<'_> {
    /// The method of a scanner that matches the literal, unless a longer literal matches.
    pub(super) fn literal_method(&self, literal: &Literal) -> String {
        let method = match (literal.ignores_case, literal.is_word) {
            (false, false) => "literal",
            (false, true) => "word",
            (true, false) => "any_case",
            (true, true) => "any_case_word",
        };
        let own = self.byte_literal(literal).unwrap_or_else(|| format!("{method}({})", string(&literal.text)));
        let p = &self.names.p;
        let matches = |rival: &Literal| format!("{p}.{}.is_ok()", self.literal_method(rival));
        let longer: Vec<String> = literal.longer_literals().iter().map(matches).collect();
        if longer.is_empty() { own } else { format!("unless_longer(|{p}| {p}.{own}, |{p}| {})", longer.join(" || ")) }
    }

    fn scanners_and_rules(&self, tokens: &[RuleId]) -> String {
        let pairs: Vec<String> = tokens.iter().map(|&token| format!("({})", self.scanner_and_rule(token))).collect();
        format!("&[{}]", pairs.join(", "))
    }
}
