//! The statements that match an expression, and put its value in a variable if one is given.

use mimico_language::grammar::{Call, Class, Depth, Expr, RuleId, Terminal, Token};

use super::Emitter;
use super::body::{Body, Variable};
use super::code::block;
use super::literals::{character, string};
use super::writer::Writer;
use crate::analyse::is_walked;

/// A class of more ranges than this is looked up in a table.
const MOST_INLINE_RANGES: usize = 8;

impl Writer<'_> {
    pub(super) fn expr(&mut self, expr: &Expr, variable: Option<&Variable>, out: &mut Body) {
        let (p, names) = (&self.names.p, self.names);
        let leaf = self.begin_leaf(expr, out);
        match expr {
            Expr::Terminal(terminal) => self.terminal(terminal, variable, out),
            Expr::Call(_) if self.is_walker() && self.analysis.role(self.rule).is_passed_over => {
                out.line(format!("{p}.pass_over()?;"))
            }
            Expr::Call(call) => {
                let code = self.call(call);
                self.nested(call.depth, variable, code, out);
            }
            Expr::Token(token) => self.nested(token.depth, variable, self.token(*token, variable.is_some()) + "?", out),
            Expr::Group(choice) => self.group(choice, variable, out),
            Expr::Repeat(repeat) => self.repeat(repeat, variable, out),
            Expr::Text(inner) if variable.is_some() => {
                let start = if self.analysis.grammar.starts_with_left(inner) {
                    self.rule_start()
                } else {
                    self.remember_position(out)
                };
                self.expr(inner, None, out);
                out.evaluate(variable, self.emitter.text_since(&start));
            }
            Expr::Text(inner) | Expr::Described(inner, _) => self.expr(inner, variable, out),
            Expr::Lexeme(inner) => {
                self.expr(inner, variable, out);
                self.analysis
                    .grammar
                    .skipped_in(self.rule)
                    .into_iter()
                    .for_each(|rule| out.line(format!("Self::{}({p})?;", names.function(rule))));
            }
            Expr::Except(inner, words) => {
                let start = self.remember_position(out);
                self.expr(inner, variable, out);
                let index = self.emitter.assembly.words_index(words).expect("the program has every list of words");
                out.line(format!("{p}.except({start}, &{}.words[{index}])?;", names.program));
            }
            // The search has found that it holds, with its strict actions.
            Expr::Lookahead { expr, .. }
                if self.is_walker() && expr.rule().is_some_and(|rule| self.analysis.reach.is_judged(rule)) => {}
            Expr::Lookahead { expr, is_negative } => {
                let scan = match &**expr {
                    Expr::Token(token) if !self.is_scanner() => {
                        format!("{p}.scan({})", self.emitter.scanner_and_rule(token.rule))
                    }
                    Expr::Token(token) => self.token(*token, false),
                    Expr::Terminal(terminal) => self.scan_terminal(terminal),
                    _ => unreachable!("lookahead holds a token or a terminal"),
                };
                let condition = format!("if {}{p}.sees(|{p}| {scan})?", if *is_negative { "" } else { "!" });
                out.line(block(&condition, &[names.stop("Mismatch") + ";"]));
            }
            Expr::Effect(action) if self.is_walker() => _ = self.action(action, None, out),
            Expr::Left if variable.is_some() => out.evaluate(variable, names.left.clone()),
            Expr::Left | Expr::Effect(_) | Expr::Cut => {}
        }
        leaf.into_iter().for_each(|note| out.line(note));
    }

    fn remember_position(&mut self, out: &mut Body) -> String {
        let start = self.temporary("start");
        out.line(format!("let {start} = {}.pos();", self.names.p));
        start
    }

    fn terminal(&mut self, terminal: &Terminal, variable: Option<&Variable>, out: &mut Body) {
        let p = &self.names.p;
        let code = match terminal {
            Terminal::Empty => return,
            Terminal::Line(line, region) => return self.line(*line, *region, out),
            Terminal::Capture(step, label) => return self.capture(*step, *label, out),
            Terminal::ByteOrderMark => format!("{p}.byte_order_mark()"),
            Terminal::Number(_) if self.is_walker() => format!("{p}.number()?"),
            Terminal::Extern(parser) if !self.is_scanner() => {
                let method = if self.emitter.is_bytes() { "byte_external" } else { "external" };
                format!("{p}.{method}::<{}>({}, {})?", parser.ty, string(&parser.name), parser.function)
            }
            Terminal::Extern(_) => self.names.stop("Unsure"),
            Terminal::Error if self.is_walker() => format!("{p}.error()?"),
            Terminal::Error => format!("{p}.never::<()>()?"),
            Terminal::Message(_) => format!("{p}.never::<{}>()?", if variable.is_some() { "_" } else { "()" }),
            Terminal::Never(ty) => format!("{p}.never::<{}>()?", if variable.is_some() { ty } else { "()" }),
            Terminal::Literal(_) if self.is_recovering().is_some() => {
                format!("{}.or_else(|_| {p}.assume_literal())?", self.scan_terminal(terminal))
            }
            _ => self.scan_terminal(terminal) + "?",
        };
        out.evaluate(variable, code);
    }

    /// The call that matches a literal, a class, digits or the end.
    pub(super) fn scan_terminal(&self, terminal: &Terminal) -> String {
        self.unless_name(terminal).unwrap_or_else(|| {
            format!("{}.{}", self.names.p, self.emitter.terminal_method(terminal, &self.names.program))
        })
    }

    fn call(&mut self, call: &Call) -> String {
        let (mut arguments, min_power) = (Vec::new(), call.operand.map_or(0, |operand| operand.min_power).to_string());
        if !self.is_scanner() {
            if let Some(left) = self.analysis.grammar[call.rule].left.as_ref().filter(|_| self.is_walker()) {
                arguments
                    .extend([if left == "()" { left.clone() } else { self.names.left.clone() }, self.rule_start()]);
            }
            if self.is_builder() && self.analysis.grammar[call.rule].left.is_some() {
                arguments.push(self.rule_start());
            }
            let prefix_power = self.prefix_power.as_deref().filter(|_| call.operand.is_some());
            arguments.extend(self.emitter.min_powers(call.rule, &min_power, prefix_power.unwrap_or("0")));
        }
        self.guarded(self.invocation(call.rule, &min_power, arguments), call.depth) + "?"
    }

    fn token(&self, token: Token, is_wanted: bool) -> String {
        let (p, analysis) = (&self.names.p, self.analysis);
        if self.is_scanner() {
            return self.guarded(self.invocation(token.rule, "0", Vec::new()), token.depth);
        }
        if !self.is_walker() || !is_walked(token, is_wanted, &analysis.reach) {
            return format!("{p}.scan({})", self.emitter.scanner_and_rule(token.rule));
        }
        let mut walk = self.invocation(token.rule, "0", self.emitter.min_powers(token.rule, "0", "0"));
        let role = analysis.role(token.rule);
        if (role.reads_tape || role.follows_recovery) && !analysis.reach.is_judged(token.rule) {
            walk = format!("{p}.token({}, |{p}| {walk})", token.rule.0);
        }
        walk
    }

    pub(super) fn invocation(&self, rule: RuleId, min_power: &str, arguments: Vec<String>) -> String {
        let shared = self.emitter.shared_type(rule).filter(|_| self.is_walker()).map(|_| self.names.shared.clone());
        let all: Vec<String> = [self.names.p.clone()].into_iter().chain(arguments).chain(shared).collect();
        let name =
            if self.is_scanner() { self.names.function(rule).to_owned() } else { self.emitter.callee(rule, min_power) };
        format!("Self::{name}({})", all.join(", "))
    }

    /// A scanner's recursion is bounded, since it has no new stack to go on with.
    fn guarded(&self, call: String, depth: Depth) -> String {
        let p = &self.names.p;
        if self.is_scanner() && depth != Depth::Shallow { format!("{p}.recurse(|{p}| {call})") } else { call }
    }

    /// Evaluates a call, as a level of `%max_depth` if it is one.
    fn nested(&self, depth: Depth, variable: Option<&Variable>, call: String, out: &mut Body) {
        if depth != Depth::Nested || self.is_scanner() {
            return out.evaluate(variable, call);
        }
        out.line(format!("{}.enter()?;", self.names.p));
        out.evaluate(variable, call);
        out.line(format!("{}.leave();", self.names.p));
    }
}

impl Emitter<'_> {
    /// The same as a method of a scanner, where the program has this name.
    pub(super) fn terminal_method(&self, terminal: &Terminal, program: &str) -> String {
        match terminal {
            Terminal::Literal(literal) => self.literal_method(literal),
            Terminal::Class(class) if self.is_bytes() => self.byte_class(class),
            Terminal::Class(class) => self.class(class, program),
            Terminal::Number(_) => "digits()".to_owned(),
            Terminal::Line(line, region) => format!("line({})", self.line_arguments(*line, *region, &self.names.rt)),
            _ => "end()".to_owned(),
        }
    }

    fn class(&self, class: &Class, program: &str) -> String {
        match self.table(class, program) {
            Some(table) => format!("class({table})"),
            None if class.chars.is_ascii() => format!("ascii_if({})", self.class_test(class, "")),
            None => format!("char_if({})", self.class_test(class, "")),
        }
    }

    /// Where to look up a class that has too many ranges for a pattern.
    pub(super) fn table(&self, class: &Class, program: &str) -> Option<String> {
        let index = self.assembly.class_index(class).filter(|_| class.ranges().len() > MOST_INLINE_RANGES)?;
        Some(format!("&{program}.classes[{index}]"))
    }

    /// The closure that says whether a character is in the class.
    pub(super) fn class_test(&self, class: &Class, annotation: &str) -> String {
        let range = |(low, high): (char, char)| {
            if low == high { character(low) } else { format!("{}..={}", character(low), character(high)) }
        };
        let c = self.names.fresh("c");
        format!("|{c}{annotation}| matches!({c}, {})", class.ranges().map(range).collect::<Vec<_>>().join(" | "))
    }
}
