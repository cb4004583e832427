//! The combinators for an expression whose actions read nothing from around it.

use mimico_language::grammar::{Choice, Expr, Literal, Repeat, RuleId, Terminal, Token};

use super::compose::{call, chain};
use super::rule::{Composer, Use};
use crate::analyse::is_walked;
use crate::emit::alternative::INFERRED;
use crate::emit::literals::string;

impl<'a> Composer<'a> {
    pub fn expr(&mut self, expr: &'a Expr, used: Use) -> String {
        let (rt, pc) = (&self.names.rt, &self.parsers.pc);
        match expr {
            Expr::Terminal(terminal) => self.terminal(terminal, used.is_wanted),
            Expr::Call(_) => self.parsers.call(expr),
            Expr::Token(token) if self.is_walked(*token, used.is_wanted) => self.parsers.call(expr) + ".first()",
            Expr::Token(_) => format!("{rt}::scanned({})", self.parsers.call(expr)),
            Expr::Group(choice) => self.group(choice, used),
            Expr::Repeat(repeat) => {
                let body = self.expr(&repeat.body, Use { is_iteration: true, ..used });
                let separator = repeat.separator.as_ref().map(|separator| self.expr(separator, Use::default()));
                self.repeat(repeat, body, separator)
            }
            Expr::Text(inner) => {
                let parser = self.expr(inner, Use { is_wanted: false, ..used });
                let is_text = matches!(**inner, Expr::Terminal(Terminal::Literal(_)));
                if used.is_wanted && !is_text { call(&format!("{rt}::text"), &[parser]) } else { parser }
            }
            Expr::Described(inner, _) => self.expr(inner, used),
            Expr::Lexeme(inner) => {
                let parser = self.expr(inner, used);
                self.lexeme(parser)
            }
            Expr::Except(inner, words) => {
                let parser = self.expr(inner, Use { is_iteration: false, ..used });
                self.except(parser, words)
            }
            Expr::Lookahead { expr, is_negative } => {
                let parser =
                    if expr.rule().is_some() { self.parsers.call(expr) } else { self.expr(expr, Use::default()) };
                call(&format!("{rt}::{}", if *is_negative { "not_ahead" } else { "ahead" }), &[parser])
            }
            Expr::Left if self.is_built => self.parsers.left(self.left_type) + ".value()",
            Expr::Cut => format!("{rt}::cut()"),
            Expr::Left | Expr::Effect(_) => format!("{pc}::epsilon()"),
        }
    }

    pub fn is_walked(&self, token: Token, is_wanted: bool) -> bool {
        self.is_built && is_walked(token, is_wanted, &self.writer.analysis.reach)
    }

    pub fn lexeme(&self, parser: String) -> String {
        match self.writer.analysis.grammar.white_space {
            Some(_) => call(&format!("self.{}", self.names.helper("lexeme")), &[parser]),
            None => parser,
        }
    }

    pub fn except(&self, parser: String, words: &[Literal]) -> String {
        let listed = |ignores_case: bool| {
            let words = words.iter().filter(|word| word.ignores_case == ignores_case).map(|word| string(&word.text));
            format!("&[{}]", words.collect::<Vec<_>>().join(", "))
        };
        call(&format!("{}::except", self.names.rt), &[parser, listed(false), listed(true)])
    }

    pub fn repeat(&self, repeat: &Repeat, body: String, separator: Option<String>) -> String {
        let (rt, Repeat { min, max, is_lazy, .. }) = (&self.names.rt, repeat);
        let method = match (min, max, separator) {
            (0, _, Some(separator)) => call(".separated_by", &[separator]),
            (_, _, Some(separator)) => call(".separated_by1", &[separator]),
            (0, ..) if repeat.is_option => ".optional()".to_owned(),
            _ if repeat.is_option => format!(".map({})", self.names.standard("Some")),
            (0, None, _) if !is_lazy => ".many()".to_owned(),
            (1, None, _) if !is_lazy => ".many1()".to_owned(),
            _ => {
                let most =
                    max.map_or(self.names.standard("None"), |max| format!("{}({max})", self.names.standard("Some")));
                let function = format!("{rt}::{}", if *is_lazy { "shortest" } else { "repeat" });
                return call(&function, &[body, min.to_string(), most]);
            }
        };
        self.cut_scope_if(repeat.is_option && repeat.body.is_cut_group(), chain(body, &[method]))
    }

    fn group(&mut self, choice: &'a Choice, used: Use) -> String {
        // The arms of a `match` are coerced to one type, as two closures are to a `fn`. Parsers are not.
        if used.is_wanted && choice.alternatives.len() > 1 && self.group_type(choice, true).is_none() {
            return self.walked_group(choice, used);
        }
        let ty = used.is_wanted.then_some(INFERRED);
        let branches = choice.alternatives.iter().map(|branch| self.alternative(branch, ty)).collect();
        self.choice(branches, choice.has_cut() && !used.is_iteration)
    }

    /// The parser, unless one of the `literals` or of the `tokens` matches more.
    pub fn unrivalled(&self, parser: String, literals: &[Literal], tokens: &[RuleId]) -> String {
        let tokens = tokens.iter().map(|&token| self.parsers.call(&Expr::piece(token)));
        let rivals = literals.iter().map(|literal| self.literal(literal)).chain(tokens);
        let rivals: Vec<String> = rivals.map(|rival| format!("{}::scanned({rival})", self.names.rt)).collect();
        if rivals.is_empty() {
            return parser;
        }
        call(&format!("{}::unrivalled", self.names.rt), &[parser, format!("[{}]", rivals.join(", "))])
    }

    fn literal(&self, literal: &Literal) -> String {
        let (rt, pc, text) = (&self.names.rt, &self.parsers.pc, string(&literal.text));
        let parser = match (literal.ignores_case, literal.is_word) {
            (false, false) => format!("{pc}::literal({text})"),
            (false, true) => format!("{rt}::word({text})"),
            (true, false) => format!("{rt}::any_case({text})"),
            (true, true) => format!("{rt}::any_case_word({text})"),
        };
        let names = if literal.name_bytes().is_some() { &self.writer.analysis.grammar.names[..] } else { &[] };
        self.unrivalled(parser, literal.longer_literals(), names)
    }

    fn terminal(&self, terminal: &Terminal, is_wanted: bool) -> String {
        let (rt, pc) = (&self.names.rt, &self.parsers.pc);
        match terminal {
            Terminal::Literal(literal) => self.literal(literal),
            Terminal::Class(class) => match self.writer.emitter.table(class, &self.names.program) {
                Some(table) => format!("{rt}::class({table})"),
                None => format!("{pc}::satisfy({})", self.writer.emitter.class_test(class, ": char")),
            },
            Terminal::Number(_) => format!("{rt}::number()"),
            Terminal::Extern(parser) => format!("{rt}::external::<{}>({})", parser.ty, parser.function),
            Terminal::Empty => format!("{pc}::epsilon()"),
            Terminal::End => format!("{pc}::end()"),
            Terminal::ByteOrderMark => format!("{rt}::byte_order_mark()"),
            Terminal::Line(..) | Terminal::Capture(..) => unreachable!("this style refuses layout"),
            Terminal::Error => format!("{pc}::fail::<_, ()>()"),
            Terminal::Message(_) => format!("{pc}::fail::<_, {}>()", if is_wanted { INFERRED } else { "()" }),
            Terminal::Never(ty) => format!("{pc}::fail::<_, {}>()", if is_wanted { ty } else { "()" }),
        }
    }
}
