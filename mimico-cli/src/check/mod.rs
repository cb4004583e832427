//! `mimico check`: a grammar's diagnostics, its conflicts, and its ambiguity.

mod findings;
mod hunt;
mod watch;

use std::io::{self, Write};

use anyhow::Result;
use findings::{Ambiguity, Case, Findings, Witness};
use mimico_generator::Compiled;
use mimico_generator::interpret::Obstacle;
use mimico_language::grammar::RuleId;
use watch::{Parting, Retreat};

use crate::arguments::Check;
use crate::conflict::{self, Fork, remedy};
use crate::output::{self, Output, STRONG};
use crate::tree::Tree;
use crate::words::{self, counted};

/// Without `--all`: how many conflicts and ambiguities are shown in full, and how many more ambiguities
/// get a line each.
const TOP_CONFLICTS: usize = 5;
const TOP_AMBIGUITIES: usize = 2;
const LISTED_AMBIGUITIES: usize = 20;
/// How many inputs are shown for one conflict.
const MOST_RETREATS: usize = 3;

pub fn run(arguments: &Check, out: &mut Output) -> Result<()> {
    let compiled = Compiled::from_file(&arguments.grammar)?;
    output::warnings(&compiled.warnings());
    let forks = conflict::forks(&compiled);
    let found = hunt::search(&compiled, &forks);
    let mut report = Report { compiled: &compiled, found: &found, shows_all: arguments.all, out };
    report.passes()?;
    Ok(report.ambiguities()?)
}

struct Report<'a, 'b> {
    compiled: &'a Compiled,
    found: &'b Findings<'a>,
    shows_all: bool,
    out: &'b mut Output,
}

impl<'a> Report<'a, '_> {
    fn passes(&mut self) -> io::Result<()> {
        let conflicts = self.found.ranked_conflicts();
        if self.compiled.is_one_pass() && conflicts.is_empty() {
            return self.verdict("parses in one pass");
        }
        let in_tokens = conflicts.iter().filter(|fork| fork.is_in_token).count();
        let counts = [(conflicts.len() - in_tokens, ""), (in_tokens, " within tokens")];
        let counts = counts.iter().filter(|(count, _)| *count > 0);
        let mut reasons: Vec<String> =
            counts.map(|(count, place)| format!("for {}{place}", counted(*count, "conflict"))).collect();
        if self.compiled.has_effects() {
            reasons.push(match self.compiled.grammar().settings.is_strict {
                true => "to run its `%strict` actions".to_owned(),
                false => "because no `[| |]` action may run until the whole input is known to parse".to_owned(),
            });
        }
        if reasons.is_empty() {
            reasons.push("only for conflicts that no valid input meets".to_owned());
        }
        self.verdict(&format!("needs the search {}", reasons.join(", and ")))?;
        if conflicts.len() > in_tokens {
            writeln!(self.out, "  the search is compiled, and costs about one more pass")?;
        }
        let (top, rest) = self.split(&conflicts, TOP_CONFLICTS);
        top.iter().try_for_each(|fork| self.conflict(fork))?;
        self.left_out(rest.len(), "cheaper conflict")
    }

    fn conflict(&mut self, fork: &Fork) -> io::Result<()> {
        let predicate = if fork.is_in_token { "is a conflict within a token" } else { "is a conflict" };
        fork.write_heading(predicate, self.compiled, self.out)?;
        let retreats = self.found.retreats_at(fork.place);
        let mut remedies = Vec::new();
        let (shown, rest) = self.split(&retreats, MOST_RETREATS);
        for witness in shown {
            let Retreat { parting, lost, first_symbol } = witness.shows;
            let (branches, firsts) = ([parting.earlier, parting.later], lost.first_symbol.zip(first_symbol));
            self.retreat(witness)?;
            let remedy = remedy::for_retreat(witness.fork, branches, firsts, self.compiled.grammar());
            remedies.extend((!remedies.contains(&remedy)).then_some(remedy));
        }
        if !rest.is_empty() {
            writeln!(self.out, "  and {} like these", counted(rest.len(), "more input"))?;
        }
        if retreats.is_empty() {
            remedies.push(self.without_retreat(fork)?);
        }
        remedies.iter().try_for_each(|remedy| writeln!(self.out, "  help: {remedy}"))
    }

    fn retreat(&mut self, witness: &Witness<'_, Retreat<'_>>) -> io::Result<()> {
        let Retreat { parting, lost, .. } = witness.shows;
        let (lead_in, earlier, later) = self.input(witness, parting)?;
        let read = &witness.case.input[parting.pos..lost.end];
        writeln!(self.out, "    {lead_in}{earlier} gets past {read:?}, and is given up for {later}")
    }

    /// Writes what is known of a conflict at which no branch was given up, and gives its remedy.
    fn without_retreat(&mut self, fork: &Fork) -> io::Result<String> {
        if let Some(witness) = self.found.ambiguities.get(&fork.place) {
            self.both_branches(witness)?;
            return Ok(remedy::for_winner(witness.fork, witness.shows.parting.earlier));
        }
        if let Some(witness) = self.found.rivalries.get(&fork.place) {
            let (lead_in, earlier, later) = self.input(witness, witness.shows.parting)?;
            let read = &witness.case.input[witness.shows.parting.pos..witness.shows.end];
            writeln!(self.out, "    {lead_in}{earlier} wins, but {later} also gets past {read:?}")?;
            return Ok(remedy::for_winner(witness.fork, witness.shows.parting.earlier));
        }
        let start = fork.shared_start(self.compiled);
        if let Some((c, branches)) = start {
            let [one, other] = branches.map(|branch| &fork.branches[branch].name);
            writeln!(self.out, "  {one} and {other} are both possible before {:?}", c.to_string())?;
        }
        if !fork.is_in_token {
            let note_choice_point = match self.found.obstacle {
                Some(obstacle) => format!("those that reach {} cannot be tried", self.obstacle(obstacle)),
                None => "the analysis may be too careful here, or the input longer".to_owned(),
            };
            writeln!(self.out, "  no short input was found that shows why: {note_choice_point}")?;
        }
        Ok(remedy::for_winner(fork, start.map_or(0, |(_, [earlier, _])| earlier)))
    }

    fn ambiguities(&mut self) -> io::Result<()> {
        let Findings { ambiguities, has_rivals, inputs, obstacle, is_cut_short, .. } = self.found;
        if !self.found.conflicts.is_empty() {
            writeln!(self.out)?;
        }
        self.verdict(&match (ambiguities.len(), inputs) {
            (0, _) if !has_rivals => match self.found.conflicts.is_empty() {
                true => "no ambiguity was found: lookahead settles each choice".to_owned(),
                false => "no ambiguity was found: a token takes its first match".to_owned(),
            },
            (0, _) => format!("no ambiguity was found in {}", counted(*inputs, "short input")),
            (count, _) => format!("is ambiguous at {}", counted(count, "choice")),
        })?;
        if let Some(obstacle) = *obstacle {
            writeln!(self.out, "  inputs that reach {} need Rust, and were left out", self.obstacle(obstacle))?;
        }
        if *is_cut_short {
            writeln!(self.out, "  the search used up its budget before it had tried every choice")?;
        }
        // Two parses that group the input differently matter more than two that only name its parts so.
        let mut ranked: Vec<_> = ambiguities.values().collect();
        ranked.sort_by_cached_key(|witness| {
            let [one, other] = self.trees(witness).map(|tree| tree.groups());
            (one.is_subset(&other) || other.is_subset(&one), witness.case.input.len())
        });
        let (top, rest) = self.split(&ranked, TOP_AMBIGUITIES);
        top.iter().try_for_each(|witness| self.ambiguity(witness))?;
        let (listed, rest) = self.split(rest, LISTED_AMBIGUITIES);
        for (index, Witness { case, fork, .. }) in listed.iter().enumerate() {
            let (gap, place) = (if index == 0 { "\n" } else { "" }, self.compiled.sources().place(fork.place.span));
            let (subject, entry) = (&fork.subject, self.for_entry(case.entry));
            writeln!(self.out, "{gap}{place}: the choice {subject} is ambiguous{entry}: {:?}", case.input)?;
        }
        self.left_out(rest.len(), "more ambiguous choice")
    }

    fn ambiguity(&mut self, witness: &Witness<'a, Ambiguity<'a>>) -> io::Result<()> {
        let Witness { fork, shows, .. } = witness;
        fork.write_heading("is ambiguous", self.compiled, self.out)?;
        self.both_branches(witness)?;
        let (earlier, later) = (&fork.branches[shows.parting.earlier].name, &fork.branches[shows.parting.later].name);
        let captions = [format!("{earlier} is tried first, and wins:"), format!("{later} would give:")];
        let mut trees = self.trees(witness);
        Tree::narrow_to_difference(&mut trees);
        for (caption, tree) in captions.iter().zip(trees) {
            writeln!(self.out, "  {caption}")?;
            tree.write_text("    ", self.out)?;
        }
        Ok(())
    }

    fn trees<'w>(&self, witness: &'w Witness<'a, Ambiguity<'a>>) -> [Tree<'w>; 2] {
        let grammar = self.compiled.grammar();
        witness.shows.parses.each_ref().map(|events| Tree::new(grammar, &witness.case.input, events.iter().copied()))
    }

    fn both_branches(&mut self, witness: &Witness<'_, Ambiguity<'_>>) -> io::Result<()> {
        let (lead_in, earlier, later) = self.input(witness, witness.shows.parting)?;
        writeln!(self.out, "    {lead_in}both {earlier} and {later} lead to a parse")
    }

    /// Writes the input. Gives the words for where its branches part, and their names.
    fn input<'w, T>(&mut self, witness: &Witness<'w, T>, parting: Parting) -> io::Result<(String, &'w str, &'w str)> {
        let Witness { case: Case { input, entry, .. }, fork, .. } = witness;
        writeln!(self.out, "  input{}: {input:?}", self.for_entry(*entry))?;
        let before = &input[..parting.pos];
        let lead_in = if before.is_empty() { String::new() } else { format!("after {before:?}, ") };
        Ok((lead_in, &fork.branches[parting.earlier].name, &fork.branches[parting.later].name))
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

    /// What is shown of a ranked list, and what is not.
    fn split<'l, T>(&self, ranked: &'l [T], most: usize) -> (&'l [T], &'l [T]) {
        ranked.split_at(if self.shows_all { ranked.len() } else { most.min(ranked.len()) })
    }

    fn left_out(&mut self, count: usize, noun: &str) -> io::Result<()> {
        if count == 0 { Ok(()) } else { writeln!(self.out, "\nand {}, which `--all` shows", counted(count, noun)) }
    }
}
