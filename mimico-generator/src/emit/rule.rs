//! A rule's function: its heads, then a loop that folds its tails from the left.

use mimico_language::facts::ByteSetExt;
use mimico_language::grammar::{Alternative, Level, Rule};
use mimico_language::syntax::Grouping;

use super::body::Body;
use super::code::{Function, block};
use super::writer::{Kind, Writer};

impl Writer<'_> {
    pub(super) fn function(mut self) -> Function {
        let (names, analysis) = (self.names, self.analysis);
        let (rule, role) = (&analysis.grammar[self.rule], analysis.role(self.rule));
        let (rt, p) = (&names.rt, &names.p);
        let mut function = Function { name: names.function(self.rule).to_owned(), ..Function::default() };
        if self.kind == Kind::Scanner {
            function.parameters.push((p.clone(), format!("&mut {rt}::Scanner<'_>")));
            function.result = format!("{rt}::Walk<()>");
            // Only the interpreter knows what precedence allows.
            let has_levels = rule.alternatives().any(|alternative| alternative.level.is_some());
            function.body = if has_levels { vec![names.stop("Unsure")] } else { self.rule_body(rule, None).lines };
            return function;
        }

        function.generics.push("'input".to_owned());
        let (cursor, place) = if self.is_builder() { ("TreeCursor", "mark") } else { ("Cursor", "pos") };
        function.parameters.push((p.clone(), format!("&mut {rt}::{cursor}<'input>")));
        function
            .parameters
            .extend((self.is_builder() && rule.left.is_some()).then(|| (names.start.clone(), "u32".to_owned())));
        if let Some(left) = rule.left.as_ref().filter(|_| self.is_walker()) {
            function.parameters.extend([(names.left.clone(), left.clone()), (names.start.clone(), "usize".to_owned())]);
        }
        function.generics.extend(role.has_constant_min_power.then(|| format!("const {}: u16", names.min_power)));
        let min_powers = self.emitter.min_powers(self.rule, &names.min_power, &names.prefix_power);
        function.parameters.extend(min_powers.into_iter().map(|name| (name, "u16".to_owned())));
        let shared = self.emitter.shared_type(self.rule).filter(|_| self.is_walker());
        function.parameters.extend(shared.map(|ty| (names.shared.clone(), ty)));

        let ty = rule.ty.as_deref().filter(|_| self.is_walker());
        function.result = format!("{rt}::Walk<{}>", ty.unwrap_or("()"));
        function.body = self.rule_body(rule, ty).lines;
        if self.uses_start && rule.left.is_none() {
            function.body.insert(0, format!("let {} = {p}.{place}();", names.start));
        }
        if role.checks_stack {
            let arguments: Vec<&str> = function.parameters.iter().map(|(name, _)| name.as_str()).collect();
            let again = format!("Self::{}({})", self.emitter.callee(self.rule, &names.min_power), arguments.join(", "));
            let on_new_stack = format!("return {p}.on_new_stack(move |{p}| {again});");
            let recurs = role
                .has_constant_min_power
                .then(|| format!("{} < {} && ", names.min_power, role.recurring_min_power + 1));
            function
                .body
                .insert(0, block(&format!("if {}{p}.is_stack_low()", recurs.unwrap_or_default()), &[on_new_stack]));
        }
        function
    }

    fn rule_body(&mut self, rule: &Rule, ty: Option<&str>) -> Body {
        let names = self.names;
        let mut body = Body::default();
        if has_nonassociative_level(rule) {
            body.line(format!("let mut {} = u16::MAX;", names.last_level));
        }
        let head = if let Some(longest) = rule.longest() {
            self.measured(rule, longest, ty, &mut body)
        } else {
            self.choice(&rule.heads, ty.is_some(), &mut body, |this, head| this.operator(head, ty, false))
        };
        if rule.tails.is_empty() {
            match (head, ty) {
                // The type is stated, so that each arm's value is coerced to it.
                (Some(value), Some(ty)) if value.contains('\n') => {
                    let variable = self.temporary("value");
                    body.line(format!("let {variable}: {ty} = {value};"));
                    body.line(names.ok(&variable));
                }
                (value, _) => body.line(names.ok(value.as_deref().unwrap_or("()"))),
            }
            return body;
        }

        let left = ty.map(|_| names.left.as_str());
        body.lines.extend(head.zip(ty).map(|(value, ty)| format!("let mut {}: {ty} = {value};", names.left)));
        let mut iteration = Body::default();
        let stop = format!("return {}", names.ok(left.unwrap_or("()")));
        let step = self.tails(&rule.tails, stop, &mut iteration, |this, tail| this.operator(tail, ty, true));
        iteration.line(left.map_or(step.clone(), |left| format!("{left} = {step};")));
        body.line(block("loop", &iteration.lines));
        body
    }

    /// An alternative of the rule itself, with what its level asks for.
    fn operator(&mut self, alternative: &Alternative, ty: Option<&str>, is_tail: bool) -> (Body, Option<String>) {
        let names = self.names;
        let (rule, role) = (&self.analysis.grammar[self.rule], self.analysis.role(self.rule));
        let mut body = Body::default();
        let refuse_if = |condition: String| block(&format!("if {condition}"), &[names.stop("Mismatch") + ";"]);
        if let Some(Level { number, grouping }) = alternative.level {
            if is_tail && grouping == Grouping::NonAssociative {
                body.line(refuse_if(format!("{} == {number}", names.last_level)));
            }
            if !is_tail && role.takes_prefix_power {
                body.line(refuse_if(format!("{} > {number}", names.prefix_power)));
            }
            if has_nonassociative_level(rule) {
                body.line(format!("{} = {number};", names.last_level));
            }
        }
        let (own, mut value) = self.alternative(alternative, ty, is_tail);
        body.extend(own);
        if self.is_builder() {
            self.end_nodes(alternative, &mut body);
        }

        // The search jumps to such an operand, so the tape holds nothing more for this call.
        let is_conflicting = !self.analysis.decision(rule.tails.decision).conflicting.is_empty();
        let reads_tape = !rule.tails.is_empty() && (is_conflicting || self.is_recovering().is_some());
        if let Some(min_power) = self
            .analysis
            .last_operand(self.rule, alternative)
            .filter(|&min_power| reads_tape && (role.takes_min_power || min_power == 0))
        {
            if let (Some(computed), Some(ty)) = (&mut value, ty) {
                let variable = self.temporary("value");
                body.line(format!("let {variable}: {ty} = {};", std::mem::replace(computed, variable.clone())));
            }
            let condition =
                if min_power == 0 { "if true".to_owned() } else { format!("if {} >= {min_power}", names.min_power) };
            body.line(block(&condition, &[format!("return {};", names.ok(value.as_deref().unwrap_or("()")))]));
        }
        (body, value)
    }
}

fn has_nonassociative_level(rule: &Rule) -> bool {
    rule.alternatives()
        .filter_map(|alternative| alternative.level)
        .any(|level| level.grouping == Grouping::NonAssociative)
}
