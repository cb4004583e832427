//! The tests with which the walker tells a branch from its rivals.

use mimico_language::facts::ByteSetExt;
use mimico_language::grammar::{Expr, Terminal};
use mimico_rt::internal::ByteSet;

use super::code::block;
use super::literals::next_is;
use super::writer::Writer;
use crate::analyse::{Branch, Further, Guard, PastCall, Prediction, Start};

impl Writer<'_> {
    /// What tells a branch from its rivals, given that the next byte is one of `bytes`.
    pub(super) fn test(&self, branch: &Branch, bytes: ByteSet, rivals: ByteSet) -> Option<String> {
        if !branch.guards.is_empty() {
            return Some(branch.guards.iter().map(|guard| self.holds(guard)).collect::<Vec<_>>().join(" && "));
        }
        let shared = bytes.and(rivals);
        if let Some(PastCall { rule, further }) = branch.past_call.as_ref().filter(|_| !shared.is_empty()) {
            let call = self.invocation(*rule, "0", Vec::new());
            return Some(self.sees(&self.followed_by(call, further)));
        }
        let predictions = branch.predictions.iter().filter(|prediction| prediction.bytes.meets(shared));
        (!shared.is_empty()).then(|| self.any_of(bytes.without(shared), predictions))
    }

    fn holds(&self, Guard { expr, is_negative }: &Guard) -> String {
        let p = &self.names.p;
        let scan = match expr {
            Expr::Token(token) => format!("{p}.scan({})", self.emitter.scanner_and_rule(token.rule)),
            Expr::Terminal(terminal) => self.scan_terminal(terminal),
            _ => unreachable!("lookahead holds a token or a terminal"),
        };
        format!("{}{}", if *is_negative { "!" } else { "" }, self.sees(&scan))
    }

    fn sees(&self, scan: &str) -> String {
        format!("{0}.sees(|{0}| {scan})?", self.names.p)
    }

    fn any_of<'a>(&self, bytes: ByteSet, predictions: impl Iterator<Item = &'a Prediction>) -> String {
        let by_byte = (!bytes.is_empty()).then(|| next_is(bytes, self.names));
        let tests: Vec<String> =
            by_byte.into_iter().chain(predictions.map(|prediction| self.prediction(prediction))).collect();
        match tests.as_slice() {
            [] => "false".to_owned(),
            [only] => only.clone(),
            _ => format!("({})", tests.join(" || ")),
        }
    }

    fn prediction(&self, Prediction { first_symbol, further, .. }: &Prediction) -> String {
        let p = &self.names.p;
        let scan = match &first_symbol.start {
            Start::Terminal(terminal) => self.scan_terminal(terminal),
            Start::Token(rule) => format!("{p}.scan({})", self.emitter.scanner_and_rule(*rule)),
            Start::Bytes(_) | Start::Unknown => unreachable!("a first symbol that cannot be tested is a conflict"),
        };
        let scan = further.iter().fold(scan, |scan, further| self.followed_by(scan, further));
        let guard = |literal| format!("!{}", self.sees(&self.scan_terminal(&Terminal::Literal(literal))));
        first_symbol.unless.iter().cloned().map(guard).chain([self.sees(&scan)]).collect::<Vec<_>>().join(" && ")
    }

    fn followed_by(&self, scan: String, Further { skips_white_space, bytes, predictions }: &Further) -> String {
        let white_space = self.analysis.grammar.skipped_in(self.rule).filter(|_| *skips_white_space);
        let skip = white_space.map(|rule| format!("{}.scan({})?;", self.names.p, self.emitter.scanner_and_rule(rule)));
        let verdict = format!("{}::only_if({})", self.names.rt, self.any_of(*bytes, predictions.iter()));
        block("", &[scan + "?;"].into_iter().chain(skip).chain([verdict]).collect::<Vec<_>>())
    }
}
