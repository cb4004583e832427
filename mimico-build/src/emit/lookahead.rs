//! The tests with which the walker tells a way from its rivals.

use mimico_rt::internal::ByteSet;

use super::code::block;
use super::literals::next_is;
use super::writer::Writer;
use crate::analyse::{ByteSetExt, Further, Guard, Probe, Start, Way};
use crate::grammar::{Expr, Terminal};

impl Writer<'_> {
    /// What tells a way from its rivals, given that the next byte is one of `bytes`.
    pub(super) fn test(&self, way: &Way, bytes: ByteSet, rivals: ByteSet) -> Option<String> {
        if !way.guards.is_empty() {
            return Some(way.guards.iter().map(|guard| self.holds(guard)).collect::<Vec<_>>().join(" && "));
        }
        let shared = bytes.and(rivals);
        let probes = way.probes.iter().filter(|probe| probe.bytes.meets(shared));
        (!shared.is_empty()).then(|| self.any_of(bytes.without(shared), probes))
    }

    fn holds(&self, Guard { expr, is_negative }: &Guard) -> String {
        let p = &self.names.p;
        let scan = match expr {
            Expr::Token(token) => format!("{p}.scan({})", self.emitter.scanner_and_rule(token.rule)),
            Expr::Terminal(terminal) => self.scan_terminal(terminal),
            _ => unreachable!("lookahead holds a token or a terminal"),
        };
        format!("{}{p}.sees(|{p}| {scan})?", if *is_negative { "!" } else { "" })
    }

    fn any_of<'a>(&self, bytes: ByteSet, probes: impl Iterator<Item = &'a Probe>) -> String {
        let by_byte = (!bytes.is_empty()).then(|| next_is(bytes, self.names));
        let tests: Vec<String> = by_byte.into_iter().chain(probes.map(|probe| self.probe(probe))).collect();
        match tests.as_slice() {
            [] => "false".to_owned(),
            [only] => only.clone(),
            _ => format!("({})", tests.join(" || ")),
        }
    }

    fn probe(&self, Probe { lead, further, .. }: &Probe) -> String {
        let p = &self.names.p;
        let sees = |scan: String| format!("{p}.sees(|{p}| {scan})?");
        let mut scan = match &lead.start {
            Start::Terminal(terminal) => self.scan_terminal(terminal),
            Start::Token(rule) => format!("{p}.scan({})", self.emitter.scanner_and_rule(*rule)),
            Start::Bytes(_) | Start::Unknown => unreachable!("a lead that cannot be tested is contested"),
        };
        if let Some(Further { skips_white_space, bytes, probes }) = further {
            let white_space = self.analysis.grammar.white_space.filter(|_| *skips_white_space);
            let skip = white_space.map(|rule| format!("{p}.scan({})?;", self.emitter.scanner_and_rule(rule)));
            let verdict = format!("{}::only_if({})", self.names.rt, self.any_of(*bytes, probes.iter()));
            scan = block("", &[scan + "?;"].into_iter().chain(skip).chain([verdict]).collect::<Vec<_>>());
        }
        let guard = |literal| format!("!{}", sees(self.scan_terminal(&Terminal::Literal(literal))));
        lead.unless.iter().cloned().map(guard).chain([sees(scan)]).collect::<Vec<_>>().join(" && ")
    }
}
