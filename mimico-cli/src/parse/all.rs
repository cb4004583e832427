//! `--all`: every parse, in the order of the search.

use std::io::{self, Write};

use anyhow::{Result, bail};
use mimico_generator::interpret::{Event, Failure, Observer};

use super::Job;
use crate::output::{Output, STRONG};
use crate::tree::Tree;
use crate::words::counted;

pub(super) fn write(job: &Job<'_>, out: &mut Output) -> Result<()> {
    let mut lister = Lister { job, out, events: Vec::new(), count: 0, written: Ok(()) };
    let searched = job.interpreter.explore(job.entry, &job.input.text, &mut lister);
    lister.written?;
    match searched {
        Ok(()) => Ok(()),
        Err(Failure::Refused(_)) => bail!(
            "{}: the search for every parse used up its budget after {}; there may be more\n  \
             help: try a shorter input, or raise `%max_work`",
            job.input.name,
            counted(lister.count, "parse")
        ),
        Err(failure) => Err(job.error(failure)),
    }
}

struct Lister<'a, 'b> {
    job: &'b Job<'a>,
    out: &'b mut Output,
    events: Vec<Event<'a>>,
    count: usize,
    written: io::Result<()>,
}

impl<'a> Observer<'a> for Lister<'a, '_> {
    fn event(&mut self, event: Event<'a>, kept: usize) {
        self.events.truncate(kept);
        self.events.push(event);
    }

    fn parse(&mut self) -> bool {
        self.count += 1;
        self.written = self.write_parse();
        self.written.is_ok()
    }
}

impl Lister<'_, '_> {
    fn write_parse(&mut self) -> io::Result<()> {
        let Self { job, out, count, .. } = self;
        if !job.is_json {
            let (gap, remark) = if *count == 1 { ("", ", which wins") } else { ("\n", "") };
            writeln!(out, "{gap}{}", out.palette.paint(STRONG, format_args!("parse {count}{remark}:")))?;
        }
        job.write_tree(&Tree::new(job.compiled.grammar(), &job.input.text, self.events.iter().copied()), out)
    }
}
