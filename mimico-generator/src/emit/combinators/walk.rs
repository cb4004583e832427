//! An alternative as a `walk`, for actions that stand between symbols or read values from around
//! their group. The combinators say what it matches, and plain statements take its values one by
//! one, so that each is in scope, to be borrowed or moved, just as in the direct style.

use std::ops::Range;

use mimico_language::grammar::{Action, Choice, Expr, Repeat, Terminal, Value};

use super::alternative::{Sequence, Source, Step};
use super::block;
use super::compose::{call, chain};
use super::facts::is_open;
use super::rule::{Composer, Use};
use crate::emit::alternative::INFERRED;
use crate::emit::body::{Body, Variable};
use crate::emit::writer::Start;

#[derive(Default)]
pub(super) struct Walk<'a> {
    /// The parsers whose values the statements take: a variable and its expression.
    pub parts: Vec<(String, String)>,
    /// The values in scope that a strict action may read.
    pub marked: Vec<Marked<'a>>,
    /// The alternatives around the statement being written.
    pub sites: Vec<Site>,
    uses_shared: bool,
}

/// An alternative, as the strict actions in it see it.
pub(super) struct Site {
    /// The mark at its start, if it has strict actions.
    pub mark: Option<usize>,
    /// It goes on from the value so far, and so starts where its rule does.
    pub starts_with_left: bool,
}

/// A value that a strict action may read.
pub(super) struct Marked<'a> {
    pub name: String,
    /// The statement that takes it again. `None` if it holds the rule's left, which has no mark.
    pub statement: Option<String>,
    /// What that statement uses: some of the walk's parts, and values further left.
    pub parts: Range<usize>,
    pub reads: Vec<&'a str>,
}

/// Statements, and the value that they end with.
type Written = (Body, Option<String>);

impl<'a> Composer<'a> {
    pub fn walked(&mut self, sequence: Sequence<'a, '_>) -> String {
        let (mut walk, ty) = (Walk::default(), sequence.ty);
        let (parser, written) = self.walk_sequence(sequence, &mut walk);
        self.finish_walk(walk, parser, written, ty)
    }

    pub fn walked_group(&mut self, choice: &'a Choice, used: Use) -> String {
        let mut walk = Walk::default();
        let (parser, written) = self.walk_group(choice, used, &mut walk);
        self.finish_walk(walk, parser, written, None)
    }

    fn finish_walk(&self, walk: Walk<'_>, parser: String, (body, value): Written, ty: Option<&str>) -> String {
        let (rt, p, shared) = (&self.names.rt, &self.names.p, &self.names.shared);
        let mut lines: Vec<String> = walk.parts.iter().map(|(name, part)| format!("let {name} = {part};")).collect();
        lines.extend(walk.uses_shared.then(|| format!("let {shared} = {shared}.clone();")));
        let statements = format!("move {}", self.fallible(p, ty, body.lines, value));
        lines.push(call(&format!("{rt}::walk"), &[parser, statements]));
        // In brackets, a block may also stand before a method call at the start of a statement.
        format!("({})", block("", &lines))
    }

    fn walk_sequence(&mut self, sequence: Sequence<'a, '_>, walk: &mut Walk<'a>) -> (String, Written) {
        let outer_marks = walk.marked.len();
        walk.sites.push(self.site(&sequence));
        self.writer.starts.push(Start::Own(None));

        let Sequence { steps, value, ty } = sequence;
        let (mut parsers, mut parts, mut body) = (Vec::new(), Vec::new(), Body::default());
        for step in steps {
            let variable = self.variable(step.binding, ty.is_some());
            parts.extend(variable.iter().filter(|_| step.binding.is_part()).map(|part| part.name.clone()));
            parsers.push(self.walk_step(step, variable.as_ref(), &mut body, walk));
        }
        let value = match (value, ty) {
            (Value::Action(action), _) => {
                let (judge, value) = self.walk_action(action, ty, &mut body, walk);
                parsers.extend(judge);
                value
            }
            (_, None) => None,
            (Value::Text, _) => Some(format!("{}.text({})", self.names.p, self.writer.start())),
            _ => Some(self.assembled(value, &parts)),
        };

        if let Some(Start::Own(Some(start))) = self.writer.starts.pop() {
            body.lines.insert(0, format!("let {start} = {}.start();", self.names.p));
        }
        walk.marked.truncate(outer_marks);
        let mut parsers = parsers.into_iter().filter(|parser| *parser != self.epsilon());
        let first = parsers.next().unwrap_or_else(|| self.epsilon());
        let mut parser = chain(first, &parsers.map(|next| call(".then_ignore", &[next])).collect::<Vec<_>>());
        if let Some(mark) = walk.sites.pop().and_then(|site| site.mark) {
            parser = call(&self.shared("alternative"), &[mark.to_string(), parser]);
        }
        (parser, (body, value))
    }

    fn walk_step(
        &mut self,
        step: Step<'a>,
        variable: Option<&Variable>,
        out: &mut Body,
        walk: &mut Walk<'a>,
    ) -> String {
        let (first_part, mut own) = (walk.parts.len(), Body::default());
        let expr = if let Source::Expr(expr) = step.source { Some(expr) } else { None };
        let mut parser = match expr {
            Some(expr) if is_open(expr) || has_no_derivation(expr) => {
                self.walk_expr(expr, variable, false, &mut own, walk)
            }
            _ => {
                let part = self.step(step, variable.is_some());
                self.take_part(part, variable, &mut own, walk)
            }
        };
        if let Some(variable) = variable {
            parser = self.marked(parser, variable, expr, &own, first_part, walk);
        }
        out.extend(own);
        parser
    }

    fn walk_expr(
        &mut self,
        expr: &'a Expr,
        variable: Option<&Variable>,
        is_iteration: bool,
        out: &mut Body,
        walk: &mut Walk<'a>,
    ) -> String {
        let (p, used) = (&self.names.p, Use { is_wanted: variable.is_some(), is_iteration });
        match expr {
            _ if has_no_derivation(expr) && variable.is_none() => self.expr(expr, used),
            _ if !is_open(expr) => {
                let part = self.expr(expr, used);
                self.take_part(part, variable, out, walk)
            }
            Expr::Effect(action) => self.walk_action(action, None, out, walk).0.unwrap_or_else(|| self.epsilon()),
            Expr::Group(choice) => {
                let (parser, (body, value)) = self.walk_group(choice, used, walk);
                out.evaluate(variable, body.into_expression(value));
                parser
            }
            Expr::Repeat(repeat) => self.walk_repeat(repeat, variable, out, walk),
            Expr::Text(inner) if variable.is_some() => {
                let start = self.writer.temporary("start");
                out.line(format!("let {start} = {p}.start();"));
                let parser = self.walk_expr(inner, None, is_iteration, out, walk);
                out.evaluate(variable, format!("{p}.text({start})"));
                parser
            }
            Expr::Text(inner) | Expr::Described(inner, _) => self.walk_expr(inner, variable, is_iteration, out, walk),
            Expr::Lexeme(inner) => {
                let parser = self.walk_expr(inner, variable, is_iteration, out, walk);
                let skip = self.take_part(self.lexeme(self.epsilon()), None, out, walk);
                chain(parser, &[call(".then_ignore", &[skip])])
            }
            Expr::Except(inner, words) => {
                let parser = self.walk_expr(inner, variable, false, out, walk);
                self.except(parser, words)
            }
            _ => unreachable!("nothing else has an action in it"),
        }
    }

    fn walk_group(&mut self, choice: &'a Choice, used: Use, walk: &mut Walk<'a>) -> (String, Written) {
        let ty = used.is_wanted.then_some(INFERRED);
        let ends_cuts = choice.has_cut() && !used.is_iteration;
        if let [only] = choice.alternatives.as_slice() {
            let (parser, written) = self.walk_sequence(Sequence::of(only, ty), walk);
            return (self.cut_scope_if(ends_cuts, parser), written);
        }
        let (mut parsers, mut arms) = (Vec::new(), Vec::new());
        for (number, branch) in choice.alternatives.iter().enumerate() {
            let (parser, (mut body, value)) = self.walk_sequence(Sequence::of(branch, ty), walk);
            parsers.push(chain(parser, &[".to(())".to_owned()]));
            body.lines.extend(value);
            let pattern = if number + 1 == choice.alternatives.len() { "_".to_owned() } else { number.to_string() };
            arms.push(block(&format!("{pattern} =>"), &body.lines));
        }
        let value = block(&format!("match {}.branch()", self.names.p), &arms);
        (self.choice(parsers, ends_cuts), (Body::default(), Some(value)))
    }

    fn walk_repeat(
        &mut self,
        repeat: &'a Repeat,
        variable: Option<&Variable>,
        out: &mut Body,
        walk: &mut Walk<'a>,
    ) -> String {
        let (names, p) = (self.names, &self.names.p);
        let item = variable.map(|_| Variable::new(&self.writer.temporary("item")));
        let (mut iteration, mut between) = (Body::default(), Body::default());
        let body = self.walk_expr(&repeat.body, item.as_ref(), true, &mut iteration, walk);
        let separator = repeat.separator.as_ref().map(|expr| self.walk_expr(expr, None, false, &mut between, walk));
        let item = item.map(|item| iteration.take(&item.name));

        if repeat.is_option {
            iteration.lines.extend(item.map(|item| format!("{}({item})", names.standard("Some"))));
            let head = if repeat.min == 0 { format!("if {p}.branch() == 0") } else { String::new() };
            let otherwise = variable.filter(|_| repeat.min == 0).map(|_| block(" else", &[names.standard("None")]));
            out.evaluate(variable, block(&head, &iteration.lines) + &otherwise.unwrap_or_default());
            return self.repeat(repeat, body, separator);
        }
        let (number, list) = (self.writer.temporary("iteration"), self.writer.temporary("items"));
        if separator.is_some() {
            iteration.lines.insert(0, block(&format!("if {number} > 0"), &between.lines));
        }
        if let Some(item) = item {
            out.line(format!("let mut {list} = {}::Vec::new();", names.rt));
            iteration.line(format!("{list}.push({item});"));
        }
        out.line(block(&format!("while let {}({number}) = {p}.iteration()", names.standard("Some")), &iteration.lines));
        variable.into_iter().for_each(|variable| out.evaluate(Some(variable), list.clone()));
        self.repeat(repeat, body, separator)
    }

    /// Gives the parser that judges a strict action, and the action's value.
    fn walk_action(
        &mut self,
        action: &'a Action,
        ty: Option<&str>,
        out: &mut Body,
        walk: &mut Walk<'a>,
    ) -> (Option<String>, Option<String>) {
        if !self.shares(action) {
            return (None, self.writer.action(action, ty, out));
        }
        let (p, mut body) = (&self.names.p, Body::default());
        let value = self.writer.action(action, ty, &mut body);
        let effect = self.fallible(&format!("{p}, {}", self.names.shared), ty, body.lines, value);
        let run = call(&self.shared("with"), &[p.clone(), effect]) + "?";
        walk.uses_shared = true;
        let judge = self.is_strict(action).then(|| self.judge(action, &run, walk));
        if ty.is_none() {
            out.line(format!("{run};"));
        }
        (judge, ty.map(|_| run))
    }

    fn take_part(&mut self, part: String, variable: Option<&Variable>, out: &mut Body, walk: &mut Walk<'a>) -> String {
        let name = self.writer.temporary("part");
        out.evaluate(variable, format!("{}.value(&{name})?", self.names.p));
        walk.parts.push((name.clone(), part));
        name + ".clone()"
    }

    fn epsilon(&self) -> String {
        format!("{}::epsilon()", self.parsers.pc)
    }
}

fn has_no_derivation(expr: &Expr) -> bool {
    matches!(expr, Expr::Cut | Expr::Lookahead { .. } | Expr::Terminal(Terminal::Empty | Terminal::End))
}
