//! The costs, ranked and in words.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::io::{self, Write};

use mimico_generator::Compiled;
use mimico_language::diagnostics::one_line;
use mimico_language::grammar::Expr;

use super::costs::{ChoiceCost, Costs, Example};
use super::recorder::RuleCost;
use crate::conflict::{self, Fork, ForkSite, remedy};
use crate::output::{Output, STRONG};
use crate::words::counted;

/// How many are shown without `--all`.
const TOP_RULES: usize = 10;
const TOP_CHOICES: usize = 5;

pub fn write(compiled: &Compiled, costs: &Costs, shows_all: bool, out: &mut Output) -> io::Result<()> {
    let forks = conflict::forks(compiled);
    let mut report = Report { compiled, costs, shows_all, out };
    let inputs = format!("{} of {}", counted(costs.inputs, "input"), counted(costs.bytes as usize, "byte"));
    if compiled.is_one_pass() {
        let has_conflict = forks.iter().any(|fork| fork.is_in_token && fork.is_conflict);
        let exception = if has_conflict { ", but for the conflicts within tokens that `check` shows" } else { "" };
        report.verdict(&format!("parses in one pass{exception}"))?;
        writeln!(report.out, "  there is no search to profile in {inputs}")?;
        return if has_conflict { report.tokens() } else { Ok(()) };
    }
    let for_each_byte = costs.work as f64 / costs.bytes.max(1) as f64;
    report.verdict(&format!("the search takes {for_each_byte:.2} units of work for each byte, in {inputs}"))?;
    writeln!(report.out, "  {} of it is wasted on branches that fail or lose", report.share(costs.waste))?;
    report.interpreter()?;
    report.tokens()?;
    report.rules()?;
    report.choices(&forks)
}

struct Report<'a> {
    compiled: &'a Compiled,
    costs: &'a Costs,
    shows_all: bool,
    out: &'a mut Output,
}

impl Report<'_> {
    fn interpreter(&mut self) -> io::Result<()> {
        let Costs { interpreted, handovers, .. } = self.costs;
        if interpreted.is_empty() && handovers.is_empty() {
            return writeln!(self.out, "  the interpreter never had to take over");
        }
        if let Some(first) = interpreted.first() {
            let count = counted(interpreted.len(), "whole input");
            writeln!(self.out, "  the interpreter had to take over {count}, first {first}")?;
        }
        let mut ranked: Vec<_> = handovers.iter().collect();
        ranked.sort_by_key(|(_, (count, _))| Reverse(count));
        for &(&rule, (count, place)) in self.top(&ranked, TOP_CHOICES) {
            let (calls, name) = (counted(*count, "call"), one_line(&self.compiled.grammar()[rule].name));
            writeln!(self.out, "  the interpreter had to finish {calls} of `{name}`, first at {place}")?;
        }
        let help = "it is many times slower: look for a rule that can end at many places, \
                    or for a very long right-recursive list";
        writeln!(self.out, "  help: {help}")
    }

    fn tokens(&mut self) -> io::Result<()> {
        let grammar = self.compiled.grammar();
        let mut scans: BTreeMap<String, u64> = BTreeMap::new();
        for (id, cost) in grammar.ids().zip(&self.costs.rules).filter(|(_, cost)| cost.interpreted_scans > 0) {
            let name = format!("`{}`", one_line(&grammar[id].name));
            let subject = match grammar[id].role.ends_with("ahead") {
                _ if grammar.white_spaces().any(|rule| rule == id) => "white space".to_owned(),
                true => format!("a lookahead in {name}"),
                false => format!("the token {name}"),
            };
            *scans.entry(subject).or_default() += cost.interpreted_scans;
        }
        let mut ranked: Vec<_> = scans.into_iter().collect();
        ranked.sort_by_key(|(_, count)| Reverse(*count));
        for (subject, count) in self.top(&ranked, TOP_CHOICES) {
            let times = counted(*count as usize, "time");
            writeln!(self.out, "  {subject} has no automaton, and was interpreted {times}")?;
        }
        if ranked.is_empty() {
            return Ok(());
        }
        let help = "the generated parser interprets it only at a conflict within it, which `check` shows";
        writeln!(self.out, "  help: {help}")
    }

    fn rules(&mut self) -> io::Result<()> {
        // Transformations make several rules of one, which keep its name.
        let mut by_name: BTreeMap<String, RuleCost> = BTreeMap::new();
        for (rule, cost) in self.compiled.grammar().rules.iter().zip(&self.costs.rules) {
            by_name.entry(one_line(&rule.name)).or_default().add(cost);
        }
        let mut ranked: Vec<_> = by_name.into_iter().filter(|(_, cost)| cost.calls > 0).collect();
        ranked.sort_by_key(|(_, cost)| Reverse(cost.work));
        let heading = format!("{:>10}{:>12}{:>12}  rule", "own work", "calls", "from memo");
        writeln!(self.out, "\n{}", self.out.palette.paint(STRONG, heading))?;
        for (name, RuleCost { work, calls, hits, .. }) in self.top(&ranked, TOP_RULES) {
            writeln!(self.out, "{:>10}{calls:>12}{hits:>12}  {name}", self.share(*work))?;
        }
        self.left_out(ranked.len(), TOP_RULES, "cheaper rule")
    }

    fn choices(&mut self, forks: &[Fork]) -> io::Result<()> {
        let mut by_place: BTreeMap<ForkSite, Vec<(&Fork, &ChoiceCost)>> = BTreeMap::new();
        for (fork, cost) in forks.iter().filter_map(|fork| Some((fork, self.costs.choices.get(&fork.decision.0)?))) {
            by_place.entry(fork.place).or_default().push((fork, cost));
        }
        let mut ranked: Vec<_> = by_place.into_values().collect();
        ranked.sort_by_key(|copies| Reverse(waste(copies)));
        self.top(&ranked, TOP_CHOICES).iter().try_for_each(|copies| self.choice(copies))?;
        self.left_out(ranked.len(), TOP_CHOICES, "cheaper choice")
    }

    /// Transformations copy a choice, and the copies are shown as one.
    fn choice(&mut self, copies: &[(&Fork, &ChoiceCost)]) -> io::Result<()> {
        let Some(&(fork, cost)) = copies.iter().max_by_key(|(_, cost)| cost.example.waste) else { return Ok(()) };
        fork.write_heading(&format!("wastes {} of the work", self.share(waste(copies))), self.compiled, self.out)?;
        let Example { lost, won, ref place, ref text, .. } = cost.example;
        let attempts = counted(copies.iter().map(|(_, cost)| cost.losses).sum(), "attempt");
        writeln!(self.out, "  {attempts} lost, the costliest at {place}, before {text:?}")?;
        writeln!(self.out, "    {} is tried, but {} wins", fork.branches[lost].name, fork.branches[won].name)?;
        // Where the token has won, to reserve the word would reject this input.
        let firsts = fork.branches[lost].first_symbol.as_ref().zip(fork.branches[won].first_symbol.as_ref());
        let firsts = firsts.filter(|(_, winner)| matches!(winner, Expr::Terminal(_)));
        let remedy = match copies.iter().any(|(_, cost)| cost.has_retreat) {
            true => remedy::for_retreat(fork, [lost, won], firsts, self.compiled.grammar()),
            false => remedy::for_winner(fork, won),
        };
        writeln!(self.out, "  help: {remedy}")
    }

    fn share(&self, work: u64) -> String {
        format!("{:.1}%", 100.0 * work as f64 / self.costs.work.max(1) as f64)
    }

    fn verdict(&mut self, text: &str) -> io::Result<()> {
        let line = format!("{}: {text}", self.compiled.sources().path(0).display());
        writeln!(self.out, "{}", self.out.palette.paint(STRONG, line))
    }

    fn top<'l, T>(&self, ranked: &'l [T], most: usize) -> &'l [T] {
        if self.shows_all { ranked } else { &ranked[..most.min(ranked.len())] }
    }

    fn left_out(&mut self, count: usize, most: usize, noun: &str) -> io::Result<()> {
        if self.shows_all || count <= most {
            return Ok(());
        }
        writeln!(self.out, "\nand {}, which `--all` shows", counted(count - most, noun))
    }
}

fn waste(copies: &[(&Fork, &ChoiceCost)]) -> u64 {
    copies.iter().map(|(_, cost)| cost.waste).sum()
}
