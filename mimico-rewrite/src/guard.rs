//! What a rewritten grammar has kept.
//!
//! Precedence and indirect left recursion follow from how rules are written, so a harmless-looking
//! edit can change them. And the order of parses is part of the language wherever only a first match
//! counts: in a token, in white space and before a cut.

use std::collections::BTreeSet;

use mimico_generator::analyse::analyse;
use mimico_generator::transform::{leading_calls, normalize, normalize_in_place};
use mimico_language::facts::{Corners, Nullable};
use mimico_language::grammar::{Alternative, Expr, Grammar, Item, Literal, Rule, RuleId};
use mimico_language::graph::Graph;

use super::draft::{Draft, Order};
use super::error::refuse;
use super::source::Source;
use super::{Error, Keeps};

pub(super) fn judge(draft: &Draft, result: &Source, mut order: Order) -> Result<Keeps, Error> {
    let before = draft.source.lowered();
    if rivals(&before) != rivals(&result.lowered()) {
        return refuse("it would change which literals and tokens compete under `%longest_match`");
    }
    if lazy_repetitions_in_tokens(&before) != lazy_repetitions_in_tokens(&result.lowered()) {
        return refuse("it would change the lazy repetitions of a token, which limit it under `%longest_match`");
    }
    let cycles = cycles(&before).into_iter().filter(|cycle| cycle.iter().any(|id| draft.edited.contains(id)));
    let mut affected: Vec<RuleId> = cycles.flatten().collect();
    affected.extend(draft.edited.iter().filter(|_| order != Order::Kept));

    let mut tables = operator_tables(draft.source.lowered());
    tables.retain(|(id, _)| !(draft.reshapes && draft.edited.contains(id)));
    let new_tables = operator_tables(result.lowered());
    if !tables.iter().map(|(_, table)| table).eq(new_tables.iter().map(|(_, table)| table)) {
        return refuse("it would change which operators a rule has, or how they bind");
    }
    if !draft.reshapes && indirect_cycles(&before) != indirect_cycles(&result.lowered()) {
        if let Some(&id) = affected.iter().find(|&&id| has_cut_anywhere(&before[id])) {
            return refuse(format!("it would change the reach of a cut in the cycle of `{}`", before[id].name));
        }
        order = Order::Shuffled;
    }
    if order == Order::Kept {
        return Ok(Keeps::FirstParse);
    }

    let first_matches = FirstMatches::of(&before);
    let names: BTreeSet<&str> = affected.iter().map(|&id| before[id].name.as_str()).collect();
    let is_settled = !affected.iter().any(|id| first_matches.at_end[id.0])
        && (is_unambiguous(draft.source, &names) || is_unambiguous(result, &names));
    match affected.iter().find(|id| first_matches.within[id.0]) {
        Some(&id) if !is_settled => refuse(format!(
            "it may reorder the matches of `{}`, and in a token, in white space or before a cut only the first counts",
            before[id].name
        )),
        _ if is_settled && order == Order::Shuffled => Ok(Keeps::FirstParse),
        _ => Ok(Keeps::Language),
    }
}

/// The literals, the names and the tokens that may keep a shorter one from matching, even from an unused rule.
fn rivals(grammar: &Grammar) -> Option<(Vec<Literal>, [BTreeSet<String>; 2])> {
    let names = grammar.settings.longest_match.as_ref()?.names.clone();
    let tokens = if names.is_empty() { Vec::new() } else { grammar.tokens_of_rules() };
    let by_name = |rules: Vec<RuleId>| rules.into_iter().map(|id| grammar[id].name.clone()).collect();
    Some((grammar.literals_of_rules(), [names, tokens].map(by_name)))
}

/// A longest match takes the fewest iterations of these, but as many as it can of the same list written as a rule.
fn lazy_repetitions_in_tokens(grammar: &Grammar) -> usize {
    let mut count = 0;
    if grammar.settings.longest_match.is_some() {
        let within = FirstMatches::of(grammar).within;
        for id in grammar.ids().filter(|id| within[id.0]) {
            grammar[id].walk(&mut |expr| count += usize::from(matches!(expr, Expr::Repeat(repeat) if repeat.is_lazy)));
        }
    }
    count
}

pub(super) fn cycles(grammar: &Grammar) -> Vec<Vec<RuleId>> {
    Corners::of(grammar, &Nullable::of(grammar)).graph().cycles()
}

/// Whether lookahead leaves at most one path through each of these rules, so that order is of no account.
fn is_unambiguous(source: &Source, names: &BTreeSet<&str>) -> bool {
    let mut grammar = source.lowered();
    // A rule may have another name in the result. One that is not there counts against it.
    if !names.iter().all(|name| grammar.rules.iter().any(|rule| rule.name == *name)) {
        return false;
    }
    normalize(&mut grammar);
    let analysis = analyse(grammar);
    let mut named = analysis.grammar.ids().filter(|&id| names.contains(analysis.grammar[id].name.as_str()));
    named.all(|id| !analysis.role(id).reads_tape)
}

/// For each rule with operators, in the order of the text: all that decides how they bind.
fn operator_tables(mut grammar: Grammar) -> Vec<(RuleId, Vec<String>)> {
    let first_new = grammar.rules.len();
    normalize_in_place(&mut grammar);
    let table = |rule: &Rule| {
        let levels: BTreeSet<u16> = rule.alternatives().filter_map(|one| Some(one.level?.number)).collect();
        let rank = |level: u16| levels.range(..level).count();
        let operator = |one: &Alternative| {
            let level = one.level?;
            let (mut min_powers, mut guards) = (Vec::new(), BTreeSet::new());
            one.walk(&mut |expr| {
                if let Expr::Call(call) = expr {
                    min_powers.extend(call.operand.map(|operand| (rank(operand.min_power), operand.is_right)));
                }
            });
            let mut finder = Guards { grammar: &grammar, first_new, found: &mut guards, seen: BTreeSet::new() };
            one.items.iter().for_each(|item| finder.expr(&item.expr, false));
            let (name, rank) = (rule.identifier(), rank(level.number));
            Some(format!("{name} {rank} {} {min_powers:?} {guards:?} {}", level.grouping as u8, one.has_cut()))
        };
        rule.alternatives().filter_map(operator).collect::<Vec<String>>()
    };
    let mut tables: Vec<(RuleId, Vec<String>)> =
        grammar.ids().take(first_new).map(|id| (id, table(&grammar[id]))).collect();
    let reached = Graph::of_uses(&grammar).reach(grammar.entry_rules());
    tables.retain(|(id, table)| !table.is_empty() && reached[id.0]);
    tables.sort_by_key(|&(id, _)| grammar[id].span);
    tables
}

/// Finds the longer literals that an operator yields to, also in the copies of operator rules.
struct Guards<'a> {
    grammar: &'a Grammar,
    first_new: usize,
    /// Each literal, and whether it is tried again in later iterations.
    found: &'a mut BTreeSet<(String, bool)>,
    seen: BTreeSet<RuleId>,
}

impl Guards<'_> {
    fn expr(&mut self, expr: &Expr, repeats: bool) {
        if let Expr::Lookahead { expr, is_negative: true } = expr
            && let Some(one) = expr.literal()
        {
            self.found.insert((one.text.to_string(), repeats));
            return;
        }
        match expr.rule() {
            Some(rule) if rule.0 >= self.first_new && self.seen.insert(rule) => {
                let items = self.grammar[rule].alternatives().flat_map(|one| &one.items);
                items.for_each(|item| self.expr(&item.expr, repeats));
            }
            _ => {
                let repeats = repeats || matches!(expr, Expr::Repeat(repeat) if repeat.can_repeat());
                expr.children().into_iter().for_each(|child| self.expr(child, repeats));
            }
        }
    }
}

/// All that decides in which order substitution tries the ways round each cycle of several rules.
fn indirect_cycles(grammar: &Grammar) -> Vec<String> {
    let reached = Graph::of_uses(grammar).reach(grammar.entry_rules());
    let mut lines = Vec::new();
    for cycle in cycles(grammar).iter().filter(|cycle| cycle.len() > 1 && reached[cycle[0].0]) {
        for (id, one) in cycle.iter().flat_map(|&id| grammar[id].alternatives().map(move |one| (id, one))) {
            let firsts = leading_calls(std::slice::from_ref(one), cycle);
            let names: Vec<&str> = firsts.iter().map(|&led| grammar[led].name.as_str()).collect();
            if !names.is_empty() || one.has_cut() {
                lines.push((grammar[id].name.clone(), format!("{names:?} {} {}", is_unit(one), one.has_cut())));
            }
        }
    }
    lines.sort_by(|one, other| one.0.cmp(&other.0));
    let mut seen = BTreeSet::new();
    lines.into_iter().map(|(name, line)| format!("{name} {line}")).filter(|line| seen.insert(line.clone())).collect()
}

fn is_unit(alternative: &Alternative) -> bool {
    matches!(alternative.items.as_slice(), [only] if matches!(only.expr.core(), Expr::Call(_)))
}

fn has_cut_anywhere(rule: &Rule) -> bool {
    let mut found = false;
    rule.walk(&mut |expr| found |= matches!(expr, Expr::Cut));
    found
}

/// For each rule, how it stands to the places where only a first match counts.
struct FirstMatches {
    within: Vec<bool>,
    /// It can be the last thing of such a match, so that nothing after it tells its branches apart.
    at_end: Vec<bool>,
}

impl FirstMatches {
    fn of(grammar: &Grammar) -> Self {
        let nullable = Nullable::of(grammar);
        let (mut within, mut at_end) = (Vec::from_iter(grammar.white_space), Vec::from_iter(grammar.white_space));
        for rule in &grammar.rules {
            let mut alternatives: Vec<&Alternative> = rule.alternatives().collect();
            rule.walk(&mut |expr| match expr {
                Expr::Token(token) => [&mut within, &mut at_end].into_iter().for_each(|set| set.push(token.rule)),
                Expr::Group(choice) => alternatives.extend(&choice.alternatives),
                // A cut in an item drops the choices of the separator before it.
                Expr::Repeat(repeat) if repeat.body.is_cut_group() => {
                    if let Some(separator) = &repeat.separator {
                        [&mut within, &mut at_end].into_iter().for_each(|set| calls(separator, set));
                    }
                }
                _ => {}
            });
            for items in alternatives.into_iter().map(|alternative| &alternative.items) {
                for (cut, _) in items.iter().enumerate().filter(|(_, item)| matches!(item.expr, Expr::Cut)) {
                    items[..cut].iter().for_each(|item| calls(&item.expr, &mut within));
                    last_calls(&items[..cut], &nullable, &mut at_end);
                }
            }
        }
        let endings = Graph::of(grammar, |id| {
            let mut found = Vec::new();
            grammar[id].alternatives().for_each(|one| last_calls(&one.items, &nullable, &mut found));
            found
        });
        Self { within: Graph::of_uses(grammar).reach(within), at_end: endings.reach(at_end) }
    }
}

fn calls(expr: &Expr, found: &mut Vec<RuleId>) {
    expr.walk(&mut |inner| found.extend(inner.rule()));
}

fn last_calls(items: &[Item], nullable: &Nullable, found: &mut Vec<RuleId>) {
    items[nullable.closing_start(items)..].iter().for_each(|item| last_calls_in(&item.expr, nullable, found));
}

fn last_calls_in(expr: &Expr, nullable: &Nullable, found: &mut Vec<RuleId>) {
    found.extend(expr.rule());
    match expr {
        Expr::Group(choice) => choice.alternatives.iter().for_each(|one| last_calls(&one.items, nullable, found)),
        _ => expr.children().into_iter().for_each(|child| last_calls_in(child, nullable, found)),
    }
}
