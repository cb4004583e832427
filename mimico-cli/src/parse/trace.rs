//! `--trace`: what the search tries and gives up, as far as the parse that wins.

use std::fmt::Display;
use std::io::{self, Write};

use mimico_generator::interpret::{Event, Failure, Note, Observer};
use mimico_language::grammar::{Expr, Terminal};
use mimico_rt::internal::{Indent, Locator};

use super::Job;
use crate::output::{BAD, FAINT, GOOD, Output};
use crate::tree::bytes::quoted;
use crate::tree::is_leaf;
use crate::words;

/// Why the input fails, if it does, is for the parse after the trace to say.
pub(super) fn write(job: &Job<'_>, out: &mut Output) -> io::Result<()> {
    let locator = Locator::new(&job.input.text);
    let mut tracer = Tracer { job, out, locator, path: Vec::new(), has_parse: false, written: Ok(()) };
    let searched = job.interpreter.explore(job.entry, &job.input.text, &mut tracer);
    if searched.is_ok() && !tracer.has_parse {
        tracer.give_up(0);
    }
    tracer.written?;
    if matches!(searched, Err(Failure::Refused(_))) {
        writeln!(out, "the trace ends here: plain backtracking has used up the budget, which `%max_work` raises")?;
    }
    Ok(())
}

struct Tracer<'a, 'b> {
    job: &'b Job<'a>,
    out: &'b mut Output,
    locator: Locator<'a>,
    /// The events that stand, each with how many alternatives are open after it.
    path: Vec<(Event<'a>, usize)>,
    has_parse: bool,
    written: io::Result<()>,
}

impl<'a> Observer<'a> for Tracer<'a, '_> {
    fn event(&mut self, event: Event<'a>, kept: usize) {
        if self.written.is_err() {
            return;
        }
        if kept < self.path.len() {
            self.give_up(kept);
            self.line(event.pos, self.depth(), "go back");
        }
        let (palette, mut depth) = (self.out.palette, self.depth());
        match event.note {
            Note::Open(origin) | Note::Extend(origin) => {
                let remark = if matches!(event.note, Note::Extend(_)) { ", on top of the match before" } else { "" };
                self.line(event.pos, depth, format_args!("try {}{remark}", words::alternative(origin)));
                depth += 1;
            }
            Note::Close(origin) => {
                depth -= 1;
                self.line(event.pos, depth, format_args!("match {}", words::alternative(origin)));
            }
            Note::Match(expr) if is_leaf(expr) => {
                let start = self.path.last().map_or(event.pos, |(tried, _)| tried.pos);
                let text = quoted(&self.job.input.text[start..event.pos], self.job.compiled.grammar().settings.unit);
                let name = match expr {
                    Expr::Terminal(Terminal::Literal(_)) => String::new(),
                    _ => self.symbol(expr) + " ",
                };
                self.line(start, depth, format_args!("{name}{}", palette.paint(GOOD, text)));
            }
            Note::Try(_) | Note::Match(_) | Note::Branch(..) => {}
        }
        self.path.push((event, depth));
    }

    fn parse(&mut self) -> bool {
        self.has_parse = true;
        false
    }
}

impl Tracer<'_, '_> {
    /// Tells what has failed, and which of the open alternatives are lost with it.
    fn give_up(&mut self, kept: usize) {
        let palette = self.out.palette;
        let Some(&(last, mut depth)) = self.path.last() else { return };
        let cause = match last.note {
            Note::Try(expr) => format!("{} fails", self.symbol(expr)),
            _ => "nothing fits what comes next".to_owned(),
        };
        self.line(last.pos, depth, palette.paint(BAD, cause));
        for (event, inside) in self.path.split_off(kept).into_iter().rev() {
            if let Note::Open(origin) | Note::Extend(origin) = event.note
                && inside == depth
            {
                depth -= 1;
                self.line(event.pos, depth, palette.paint(BAD, format_args!("give up {}", words::alternative(origin))));
            }
        }
    }

    fn depth(&self) -> usize {
        self.path.last().map_or(0, |&(_, depth)| depth)
    }

    fn symbol(&self, expr: &Expr) -> String {
        words::symbol(expr, self.job.compiled.grammar())
    }

    fn line(&mut self, pos: usize, depth: usize, text: impl Display) {
        if self.written.is_ok() {
            let place = self.out.palette.paint(FAINT, format!("{:<7}", self.locator.locate(pos).to_string()));
            self.written = writeln!(self.out, "{place} {}{text}", Indent(depth));
        }
    }
}
