//! A choice, as a `match` on the next byte.

use mimico_language::facts::ByteSetExt;
use mimico_language::grammar::{Alternative, Choice, Depth, Expr};
use mimico_rt::internal::ByteSet;

use super::body::Body;
use super::code::block;
use super::literals::byte_pattern;
use super::writer::Writer;
use crate::analyse::Decision;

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
        let branches: Vec<Written> = choice.alternatives.iter().map(|alternative| write(self, alternative)).collect();
        let code = self.dispatch(choice, branches, None, out);
        if !is_wanted {
            out.line(code);
            return None;
        }
        Some(code)
    }

    /// One iteration of a rule's loop. `stop` leaves it.
    pub(super) fn tails(
        &mut self,
        tails: &Choice,
        stop: String,
        out: &mut Body,
        mut write: impl FnMut(&mut Self, &Alternative) -> Written,
    ) -> String {
        let branches = tails.alternatives.iter().map(|tail| write(self, tail)).collect();
        self.dispatch(tails, branches, Some(stop), out)
    }

    /// The longest of a token's alternatives.
    pub(super) fn longest(&mut self, choice: &Choice, ty: Option<&str>, out: &mut Body) -> Option<String> {
        let (p, names) = (&self.names.p, self.names);
        let pieces = choice
            .alternatives
            .iter()
            .filter_map(|piece| if let Expr::Token(token) = piece.items[0].expr { Some(token) } else { None });
        if self.is_scanner() {
            let scanner = |token: mimico_language::grammar::Token| match token.depth {
                Depth::Shallow => format!("Self::{}", names.function(token.rule)),
                _ => format!("|{p}| {p}.recurse(Self::{})", names.function(token.rule)),
            };
            out.line(format!("{p}.longest(&[{}])?;", pieces.map(scanner).collect::<Vec<_>>().join(", ")));
            return None;
        }
        let scanners: Vec<String> =
            pieces.map(|token| format!("({})", self.emitter.scanner_and_rule(token.rule))).collect();
        let branch = if self.analysis.reach.is_judged(self.rule) {
            format!("{p}.planned()?")
        } else {
            format!("{p}.longest(&[{}])?", scanners.join(", "))
        };
        let branches = choice
            .alternatives
            .iter()
            .map(|piece| self.alternative(piece, ty, false))
            .map(|(body, value)| body.into_expression(value));
        let code = by_number(&branch, branches.collect());
        if ty.is_none() {
            out.line(code);
            return None;
        }
        Some(code)
    }

    fn dispatch(&mut self, choice: &Choice, branches: Vec<Written>, stop: Option<String>, out: &mut Body) -> String {
        let decision = self.analysis.decision(choice.decision);
        if self.is_scanner() {
            return self.scanning(decision, branches.into_iter().map(|(body, _)| body).collect(), stop);
        }
        let is_loop = stop.is_some();
        let branches: Vec<String> =
            branches.into_iter().map(|(body, value)| body.into_expression(value)).chain(stop).collect();
        let min_power_of = |branch: usize| {
            choice.alternatives[branch]
                .level
                .filter(|_| is_loop && self.analysis.role(self.rule).takes_min_power)
                .map(|level| level.number)
        };
        if decision.conflicting.is_empty() && self.is_recovering().is_none() {
            return self.looking(decision, &branches, min_power_of);
        }
        if decision.conflicting == ByteSet::ALL {
            return by_number(&format!("{}.planned()?", self.names.p), branches);
        }
        let numbers: Vec<String> = (0..branches.len()).map(|branch| branch.to_string()).collect();
        let looked_up = self.looking(decision, &numbers, min_power_of);
        let variable = self.temporary("branch");
        out.line(format!("let {variable} = {looked_up};"));
        by_number(&variable, branches)
    }

    /// The walker's `match`. The branch that may be empty comes last, since it has nothing to show.
    fn looking(&self, decision: &Decision, branches: &[String], min_power_of: impl Fn(usize) -> Option<u16>) -> String {
        let (p, names) = (&self.names.p, self.names);
        let (fallback, mut order) = (decision.fallback(), decision.test_order());
        order.pop_if(|last| Some(*last) == fallback);
        let mut later = vec![fallback.map_or(ByteSet::EMPTY, |branch| decision.branches[branch].bytes)];
        for &branch in order.iter().skip(1).rev() {
            later.push(later[later.len() - 1].or(decision.branches[branch].bytes));
        }

        let mut arms = Vec::new();
        arms.extend(self.is_recovering().map(|test| arm(&format!("_ if {test}"), &format!("{p}.planned()?"))));
        if !decision.conflicting.is_empty() {
            arms.push(arm(&byte_pattern(decision.conflicting, names), &format!("{p}.planned()?")));
        }
        let mut earlier = ByteSet::EMPTY;
        for (&index, &later) in order.iter().zip(later.iter().rev()) {
            let branch = &decision.branches[index];
            let bytes = branch.bytes.without(decision.conflicting);
            if bytes.is_empty() {
                continue;
            }
            // An earlier operator may have been passed over for its level alone.
            let rivals = if min_power_of(index).is_some() { later.or(earlier) } else { later };
            let guard = self.guard(min_power_of(index), self.test(branch, bytes, rivals));
            arms.push(arm(&format!("{}{guard}", byte_pattern(bytes, names)), &branches[index]));
            earlier = earlier.or(bytes);
        }
        arms.push(arm("_", &fallback.map_or_else(|| names.stop("Mismatch"), |branch| branches[branch].clone())));
        block(&format!("match {p}.peek()"), &arms)
    }

    fn guard(&self, level: Option<u16>, test: Option<String>) -> String {
        let min_power = level.map(|level| format!("{} < {}", self.names.min_power, level + 1));
        let guards: Vec<String> = min_power.into_iter().chain(test).collect();
        if guards.is_empty() { String::new() } else { format!(" if {}", guards.join(" && ")) }
    }

    /// The scanner's `match`: where branches share a byte, each is attempted in turn.
    fn scanning(&self, decision: &Decision, branches: Vec<Body>, stop: Option<String>) -> String {
        let (p, names) = (&self.names.p, self.names);
        let mut later = vec![ByteSet::EMPTY; decision.branches.len()];
        for branch in (1..later.len()).rev() {
            later[branch - 1] = later[branch].or(decision.branches[branch].bytes);
        }
        let mut arms = Vec::new();
        if !decision.unsure.is_empty() {
            arms.push(arm(&byte_pattern(decision.unsure, names), &names.stop("Unsure")));
        }
        for ((branch, body), later) in decision.branches.iter().zip(branches).zip(later) {
            let bytes = branch.bytes.without(decision.unsure);
            let note_choice_point =
                if bytes.meets(decision.doubtful) { format!("{p}.note_choice_point()") } else { "{}".to_owned() };
            match byte_pattern(bytes, names) {
                _ if bytes.is_empty() => {}
                pattern if bytes.meets(later) => {
                    arms.push(arm(&format!("{pattern} if {}", self.attempt(body)), &note_choice_point))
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
        if let [only] = body.lines.as_slice()
            && let Some(call) = only.strip_suffix("?;").filter(|call| !call.contains('\n'))
        {
            return format!("|{p}| {call}");
        }
        body.line(self.names.ok("()"));
        format!("|{p}| {}", block("", &body.lines))
    }
}

fn by_number(number: &str, branches: Vec<String>) -> String {
    let pattern = |branch: usize| if branch + 1 == branches.len() { "_".to_owned() } else { branch.to_string() };
    block(
        &format!("match {number}"),
        &branches.iter().enumerate().map(|(branch, code)| arm(&pattern(branch), code)).collect::<Vec<_>>(),
    )
}

fn arm(pattern: &str, code: &str) -> String {
    format!("{pattern} => {code}{}", if code.starts_with('{') { "" } else { "," })
}
