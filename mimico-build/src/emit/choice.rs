//! A choice, as a `match` on the next byte.

use mimico_rt::internal::ByteSet;

use super::body::Body;
use super::code::block;
use super::literals::byte_pattern;
use super::writer::Writer;
use crate::analyse::{ByteSetExt, Decision};
use crate::grammar::{Alternative, Choice, Depth, Expr};

/// The statements of an alternative, and its value if that is wanted.
pub(super) type Written = (Body, Option<String>);

impl Writer<'_> {
    /// Gives the value if it is wanted; the statements before it go into `out`.
    pub(super) fn choice(
        &mut self,
        choice: &Choice,
        is_wanted: bool,
        out: &mut Body,
        mut write: impl FnMut(&mut Self, &Alternative) -> Written,
    ) -> Option<String> {
        if let [only] = choice.alternatives.as_slice() {
            let (body, value) = write(self, only);
            out.extend(body);
            return value;
        }
        let ways: Vec<Written> = choice.alternatives.iter().map(|alternative| write(self, alternative)).collect();
        let code = self.dispatch(choice, ways, None, out);
        if !is_wanted {
            out.line(code);
            return None;
        }
        Some(code)
    }

    /// One round of a rule's loop. `stop` leaves it.
    pub(super) fn tails(
        &mut self,
        tails: &Choice,
        stop: String,
        out: &mut Body,
        mut write: impl FnMut(&mut Self, &Alternative) -> Written,
    ) -> String {
        let ways = tails.alternatives.iter().map(|tail| write(self, tail)).collect();
        self.dispatch(tails, ways, Some(stop), out)
    }

    /// The longest of a token's alternatives.
    pub(super) fn longest(&mut self, choice: &Choice, ty: Option<&str>, out: &mut Body) -> Option<String> {
        let (p, names) = (&self.names.p, self.names);
        let pieces = choice
            .alternatives
            .iter()
            .filter_map(|piece| if let Expr::Token(token) = piece.items[0].expr { Some(token) } else { None });
        if self.is_scanner() {
            let scanner = |token: crate::grammar::Token| match token.depth {
                Depth::Shallow => format!("Self::{}", names.function(token.rule)),
                _ => format!("|{p}| {p}.recurse(Self::{})", names.function(token.rule)),
            };
            out.line(format!("{p}.longest(&[{}])?;", pieces.map(scanner).collect::<Vec<_>>().join(", ")));
            return None;
        }
        let scanners: Vec<String> =
            pieces.map(|token| format!("({})", self.emitter.scanner_and_rule(token.rule))).collect();
        let way = if self.analysis.reach.is_judged(self.rule) {
            format!("{p}.planned()?")
        } else {
            format!("{p}.longest(&[{}])?", scanners.join(", "))
        };
        let ways = choice
            .alternatives
            .iter()
            .map(|piece| self.alternative(piece, ty, false))
            .map(|(body, value)| body.into_expression(value));
        let code = by_number(&way, ways.collect());
        if ty.is_none() {
            out.line(code);
            return None;
        }
        Some(code)
    }

    fn dispatch(&mut self, choice: &Choice, ways: Vec<Written>, stop: Option<String>, out: &mut Body) -> String {
        let decision = self.analysis.decision(choice.decision);
        if self.is_scanner() {
            return self.scanning(decision, ways.into_iter().map(|(body, _)| body).collect(), stop);
        }
        let is_loop = stop.is_some();
        let ways: Vec<String> = ways.into_iter().map(|(body, value)| body.into_expression(value)).chain(stop).collect();
        let floor_of = |way: usize| {
            choice.alternatives[way]
                .level
                .filter(|_| is_loop && self.analysis.role(self.rule).takes_floor)
                .map(|level| level.number)
        };
        if decision.contested.is_empty() && self.is_recovering().is_none() {
            return self.looking(decision, &ways, floor_of);
        }
        if decision.contested == ByteSet::ALL {
            return by_number(&format!("{}.planned()?", self.names.p), ways);
        }
        let numbers: Vec<String> = (0..ways.len()).map(|way| way.to_string()).collect();
        let looked_up = self.looking(decision, &numbers, floor_of);
        let variable = self.temporary("way");
        out.line(format!("let {variable} = {looked_up};"));
        by_number(&variable, ways)
    }

    /// The walker's `match`. The way that may be empty comes last, since it has nothing to show.
    fn looking(&self, decision: &Decision, ways: &[String], floor_of: impl Fn(usize) -> Option<u16>) -> String {
        let (p, names) = (&self.names.p, self.names);
        let (fallback, mut order) = (decision.fallback(), decision.test_order());
        order.pop_if(|last| Some(*last) == fallback);
        let mut later = vec![fallback.map_or(ByteSet::EMPTY, |way| decision.ways[way].bytes)];
        for &way in order.iter().skip(1).rev() {
            later.push(later[later.len() - 1].or(decision.ways[way].bytes));
        }

        let mut arms = Vec::new();
        arms.extend(self.is_recovering().map(|test| arm(&format!("_ if {test}"), &format!("{p}.planned()?"))));
        if !decision.contested.is_empty() {
            arms.push(arm(&byte_pattern(decision.contested, names), &format!("{p}.planned()?")));
        }
        let mut earlier = ByteSet::EMPTY;
        for (&index, &later) in order.iter().zip(later.iter().rev()) {
            let way = &decision.ways[index];
            let bytes = way.bytes.without(decision.contested);
            if bytes.is_empty() {
                continue;
            }
            // An earlier operator may have been passed over for its level alone.
            let rivals = if floor_of(index).is_some() { later.or(earlier) } else { later };
            let guard = self.guard(floor_of(index), self.test(way, bytes, rivals));
            arms.push(arm(&format!("{}{guard}", byte_pattern(bytes, names)), &ways[index]));
            earlier = earlier.or(bytes);
        }
        arms.push(arm("_", &fallback.map_or_else(|| names.stop("Mismatch"), |way| ways[way].clone())));
        block(&format!("match {p}.peek()"), &arms)
    }

    fn guard(&self, level: Option<u16>, test: Option<String>) -> String {
        let floor = level.map(|level| format!("{} < {}", self.names.floor, level + 1));
        let guards: Vec<String> = floor.into_iter().chain(test).collect();
        if guards.is_empty() { String::new() } else { format!(" if {}", guards.join(" && ")) }
    }

    /// The scanner's `match`: where ways share a byte, each is attempted in turn.
    fn scanning(&self, decision: &Decision, ways: Vec<Body>, stop: Option<String>) -> String {
        let (p, names) = (&self.names.p, self.names);
        let mut later = vec![ByteSet::EMPTY; decision.ways.len()];
        for way in (1..later.len()).rev() {
            later[way - 1] = later[way].or(decision.ways[way].bytes);
        }
        let mut arms = Vec::new();
        if !decision.unsure.is_empty() {
            arms.push(arm(&byte_pattern(decision.unsure, names), &names.stop("Unsure")));
        }
        for ((way, body), later) in decision.ways.iter().zip(ways).zip(later) {
            let bytes = way.bytes.without(decision.unsure);
            let doubt = if bytes.meets(decision.doubtful) { format!("{p}.doubt()") } else { "{}".to_owned() };
            match byte_pattern(bytes, names) {
                _ if bytes.is_empty() => {}
                pattern if bytes.meets(later) => {
                    arms.push(arm(&format!("{pattern} if {}", self.attempt(body)), &doubt))
                }
                pattern => arms.push(arm(&pattern, &body.into_expression(None))),
            }
        }
        arms.push(arm("_", &stop.unwrap_or_else(|| names.stop("Mismatch"))));
        block(&format!("match {p}.peek()"), &arms)
    }

    /// Whether the statements match. If they do not, nothing is taken.
    pub(super) fn attempt(&self, body: Body) -> String {
        format!("{}.attempt({})?", self.names.p, self.closure(body))
    }

    pub(super) fn closure(&self, mut body: Body) -> String {
        let p = &self.names.p;
        let scan = match body.lines.as_slice() {
            [only] if let Some(call) = only.strip_suffix("?;").filter(|call| !call.contains('\n')) => call.to_owned(),
            _ => {
                body.line(self.names.ok("()"));
                block("", &body.lines)
            }
        };
        format!("|{p}| {scan}")
    }
}

fn by_number(number: &str, ways: Vec<String>) -> String {
    let pattern = |way: usize| if way + 1 == ways.len() { "_".to_owned() } else { way.to_string() };
    block(
        &format!("match {number}"),
        &ways.iter().enumerate().map(|(way, code)| arm(&pattern(way), code)).collect::<Vec<_>>(),
    )
}

fn arm(pattern: &str, code: &str) -> String {
    format!("{pattern} => {code}{}", if code.starts_with('{') { "" } else { "," })
}
