//! A conflict is a choice that lookahead leaves open, and so to the search. This is what the commands
//! call one, and what they advise for it.

mod forks;
pub mod remedy;

use std::io::{self, Write};

pub use forks::{Fork, ForkSite, forks};
use mimico_generator::Compiled;
use mimico_rt::internal::Snippet;

use crate::output::{Output, STRONG};

impl Fork {
    /// `place: the choice ... <predicate>`, and the grammar's line with the choice marked.
    pub fn write_heading(&self, predicate: &str, compiled: &Compiled, out: &mut Output) -> io::Result<()> {
        let (sources, span) = (compiled.sources(), self.place.span);
        let snippet = Snippet::new(sources.text(span.file), span.start..span.end);
        let heading = out.palette.paint(STRONG, format!("the choice {} {predicate}", self.subject));
        writeln!(out, "\n{}: {heading}\n{snippet}", sources.place(span))
    }

    /// A conflicting character, and two branches that it allows.
    pub fn shared_start(&self, compiled: &Compiled) -> Option<(char, [usize; 2])> {
        let decision = compiled.decision(self.decision);
        let plain_first = (b'a'..=b'z').chain(b'0'..=b'9').chain(b'!'..=b'~').chain(0..=b' ');
        plain_first.filter(|&byte| decision.conflicting.contains(byte)).find_map(|byte| {
            let mut branches =
                (0..decision.branches.len()).filter(|&branch| decision.branches[branch].bytes.contains(byte));
            Some((byte.into(), [branches.next()?, branches.next()?]))
        })
    }
}
