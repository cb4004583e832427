//! `mimico check`: a grammar's diagnostics, the choices that need the planner, and its ambiguity.

mod findings;
mod forks;
mod hints;
mod probe;
mod search;

use std::io::{self, Write};

use anyhow::Result;
use findings::{Ambiguity, Case, Findings, Witness};
use forks::Fork;
use mimico_build::internal::grammar::RuleId;
use mimico_build::internal::{Compiled, Obstacle, Span};
use mimico_rt::internal::Snippet;
use probe::{Parting, Retreat};

use crate::arguments::Check;
use crate::output::{self, Output, STRONG};
use crate::tree::Tree;
use crate::words::{self, counted};

/// How many inputs are shown for one choice.
const MOST_RETREATS: usize = 5;

pub fn run(arguments: &Check, out: &mut Output) -> Result<()> {
    let compiled = Compiled::from_file(&arguments.grammar)?;
    output::warnings(&compiled.warnings());
    let forks = forks::forks(&compiled);
    let found = search::search(&compiled, &forks);
    let mut report = Report { compiled: &compiled, found: &found, out };
    report.passes()?;
    Ok(report.ambiguities()?)
}

struct Report<'a, 'b> {
    compiled: &'a Compiled,
    found: &'b Findings<'a>,
    out: &'b mut Output,
}

impl<'a> Report<'a, '_> {
    fn passes(&mut self) -> io::Result<()> {
        if self.compiled.is_one_pass() {
            return self.verdict("parses in one pass");
        }
        let mut reasons = Vec::new();
        if !self.found.contested.is_empty() {
            reasons.push(format!("for {}", counted(self.found.contested.len(), "choice")));
        }
        if self.compiled.has_effects() {
            reasons.push(match self.compiled.grammar().settings.is_strict {
                true => "to run its `%strict` actions".to_owned(),
                false => "because no `[| |]` action may run until the whole input is known to parse".to_owned(),
            });
        }
        if reasons.is_empty() {
            reasons.push("only for choices that no valid input meets".to_owned());
        }
        self.verdict(&format!("needs the planner {}", reasons.join(", and ")))?;
        self.found.contested.values().try_for_each(|fork| self.contested(fork))
    }

    fn contested(&mut self, fork: &Fork) -> io::Result<()> {
        self.heading(fork.place.span, &format!("the choice {} needs the planner", fork.subject))?;
        let from_here = self.found.retreats.range((fork.place, "", "")..).map(|(_, witness)| witness);
        let mut retreats: Vec<_> = from_here.take_while(|witness| witness.fork.place == fork.place).collect();
        retreats.sort_by_key(|witness| witness.case.input.len());
        let mut hints = Vec::new();
        for witness in retreats.iter().take(MOST_RETREATS) {
            self.retreat(witness)?;
            let hint = hints::for_retreat(&witness.shows, witness.fork, self.compiled.grammar());
            hints.extend((!hints.contains(&hint)).then_some(hint));
        }
        if retreats.len() > MOST_RETREATS {
            writeln!(self.out, "  and {} like these", counted(retreats.len() - MOST_RETREATS, "more input"))?;
        }
        if retreats.is_empty() {
            self.without_retreat(fork)?;
            hints.push(hints::for_no_retreat(fork));
        }
        hints.iter().try_for_each(|hint| writeln!(self.out, "  help: {hint}"))
    }

    fn retreat(&mut self, witness: &Witness<'_, Retreat<'_>>) -> io::Result<()> {
        let Retreat { parting, lost, .. } = witness.shows;
        let (lead_in, earlier, later) = self.input(witness, parting)?;
        let read = &witness.case.input[parting.pos..lost.end];
        writeln!(self.out, "    {lead_in}{earlier} gets past {read:?}, and is given up for {later}")
    }

    fn without_retreat(&mut self, fork: &Fork) -> io::Result<()> {
        if let Some(witness) = self.found.ambiguities.get(&fork.place) {
            return self.both_ways(witness);
        }
        if let Some(witness) = self.found.rivalries.get(&fork.place) {
            let (lead_in, earlier, later) = self.input(witness, witness.shows.parting)?;
            let read = &witness.case.input[witness.shows.parting.pos..witness.shows.end];
            return writeln!(self.out, "    {lead_in}{earlier} wins, but {later} also gets past {read:?}");
        }
        if let Some((c, one, other)) = self.shared_start(fork) {
            writeln!(self.out, "  {one} and {other} are both possible before {:?}", c.to_string())?;
        }
        let doubt = match self.found.obstacle {
            Some(obstacle) => format!("those that reach {} cannot be tried", self.obstacle(obstacle)),
            None => "the analysis may be too careful here, or the input longer".to_owned(),
        };
        writeln!(self.out, "  no short input was found that shows why: {doubt}")
    }

    /// A contested character, and the names of two ways that it allows.
    fn shared_start<'f>(&self, fork: &'f Fork) -> Option<(char, &'f str, &'f str)> {
        let decision = self.compiled.decision(fork.decision);
        let plain_first = (b'a'..=b'z').chain(b'0'..=b'9').chain(b'!'..=b'~').chain(0..=b' ');
        plain_first.filter(|&byte| decision.contested.contains(byte)).find_map(|byte| {
            let mut ways = decision.ways.iter().zip(&fork.ways).filter(|(way, _)| way.bytes.contains(byte));
            Some((byte.into(), ways.next()?.1.name.as_str(), ways.next()?.1.name.as_str()))
        })
    }

    fn ambiguities(&mut self) -> io::Result<()> {
        let Findings { ambiguities, has_rivals, inputs, obstacle, is_cut_short, .. } = self.found;
        if !self.found.contested.is_empty() {
            writeln!(self.out)?;
        }
        self.verdict(&match (ambiguities.len(), inputs) {
            (0, _) if !has_rivals => "no ambiguity was found: lookahead settles each choice".to_owned(),
            (0, _) => format!("no ambiguity was found in {}", counted(*inputs, "short input")),
            (count, _) => format!("is ambiguous at {}", counted(count, "choice")),
        })?;
        if let Some(obstacle) = *obstacle {
            writeln!(self.out, "  inputs that reach {} need Rust, and were left out", self.obstacle(obstacle))?;
        }
        if *is_cut_short {
            writeln!(self.out, "  the search used up its budget before it had tried every choice")?;
        }
        ambiguities.values().try_for_each(|witness| self.ambiguity(witness))
    }

    fn ambiguity(&mut self, witness: &Witness<'a, Ambiguity<'a>>) -> io::Result<()> {
        let Witness { case: Case { input, .. }, fork, shows } = witness;
        self.heading(fork.place.span, &format!("the choice {} is ambiguous", fork.subject))?;
        self.both_ways(witness)?;
        let (earlier, later) = (&fork.ways[shows.parting.earlier].name, &fork.ways[shows.parting.later].name);
        let captions = [format!("{earlier} is tried first, and wins:"), format!("{later} would give:")];
        for (caption, events) in captions.iter().zip(&shows.parses) {
            writeln!(self.out, "  {caption}")?;
            Tree::new(self.compiled.grammar(), input, events.iter().copied()).write_text("    ", self.out)?;
        }
        Ok(())
    }

    fn both_ways(&mut self, witness: &Witness<'_, Ambiguity<'_>>) -> io::Result<()> {
        let (lead_in, earlier, later) = self.input(witness, witness.shows.parting)?;
        writeln!(self.out, "    {lead_in}both {earlier} and {later} lead to a parse")
    }

    /// Writes the input. Gives the words for where its ways part, and their names.
    fn input<'w, T>(&mut self, witness: &Witness<'w, T>, parting: Parting) -> io::Result<(String, &'w str, &'w str)> {
        let Witness { case: Case { input, entry, .. }, fork, .. } = witness;
        writeln!(self.out, "  input{}: {input:?}", self.for_entry(*entry))?;
        let before = &input[..parting.pos];
        let lead_in = if before.is_empty() { String::new() } else { format!("after {before:?}, ") };
        Ok((lead_in, &fork.ways[parting.earlier].name, &fork.ways[parting.later].name))
    }

    fn for_entry(&self, entry: RuleId) -> String {
        match entry == self.compiled.entry(None) {
            true => String::new(),
            false => format!(" for `--rule {}`", self.compiled.grammar()[entry].name),
        }
    }

    fn obstacle(&self, obstacle: Obstacle<'_>) -> String {
        words::obstacle(obstacle, self.compiled.sources())
    }

    fn verdict(&mut self, text: &str) -> io::Result<()> {
        let line = format!("{}: {text}", self.compiled.sources().path(0).display());
        writeln!(self.out, "{}", self.out.palette.paint(STRONG, line))
    }

    fn heading(&mut self, span: Span, text: &str) -> io::Result<()> {
        let sources = self.compiled.sources();
        let snippet = Snippet::new(sources.text(span.file), span.start..span.end);
        writeln!(self.out, "\n{}: {}\n{snippet}", sources.place(span), self.out.palette.paint(STRONG, text))
    }
}
