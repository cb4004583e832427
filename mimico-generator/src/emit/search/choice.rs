//! A choice of the compiled search.

use std::collections::BTreeMap;

use super::SearchWriter;
use crate::emit::code::block;
use crate::search::{Alternative, Choice, Operator};

/// Among more alternatives than this, those to try are looked up and not tested one by one.
const MOST_TESTED: usize = 24;

impl SearchWriter<'_> {
    pub(super) fn choice(&mut self, choice: &Choice) -> Vec<String> {
        if choice.alternatives.len() > MOST_TESTED {
            return self.looked_up(choice);
        }
        let (alone, rivals): (Vec<_>, Vec<_>) =
            choice.alternatives.iter().enumerate().partition(|(_, one)| one.is_alone);
        let mut lines = Vec::new();
        for (number, alternative) in alone {
            let take = choice.conflicts.map(|conflicts| format!("let at = p.take(at, {conflicts}, {number});"));
            let ends = format!("return {};", self.chain(&at_level("at", alternative), alternative.step));
            let condition = format!("if at.sees(&LOOKAHEADS[{}]){}", alternative.lookahead, level_test(alternative));
            lines.push(block(&condition, &take.into_iter().chain([ends]).collect::<Vec<_>>()));
        }
        if rivals.is_empty() {
            lines.push("Ends::NONE".to_owned());
            return lines;
        }
        lines.push(opening(choice));
        for (number, alternative) in rivals {
            let condition =
                format!("if choice.allows(&LOOKAHEADS[{}]){}", alternative.lookahead, level_test(alternative));
            lines.push(block(&condition, &self.attempt(choice, number)));
        }
        lines.push("choice.finish(p)".to_owned());
        lines
    }

    fn looked_up(&mut self, choice: &Choice) -> Vec<String> {
        let mut candidates: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
        for (number, alternative) in choice.alternatives.iter().enumerate() {
            let lookahead = &self.emitter.assembly.lookaheads[alternative.lookahead as usize];
            lookahead.members().for_each(|next| candidates.entry(next).or_default().push(number));
        }
        let mut arms: Vec<(usize, usize, Vec<usize>)> = Vec::new();
        for (next, numbers) in candidates {
            match arms.last_mut() {
                Some((_, high, same)) if *high + 1 == next && *same == numbers => *high = next,
                _ => arms.push((next, next, numbers)),
            }
        }
        let arm = |(low, high, numbers): (usize, usize, Vec<usize>)| match low == high {
            true => format!("{low} => &{numbers:?},"),
            false => format!("{low}..={high} => &{numbers:?},"),
        };
        let table: Vec<String> = arms.into_iter().map(arm).chain(["_ => &[],".to_owned()]).collect();
        let mut attempts = Vec::new();
        for (number, alternative) in choice.alternatives.iter().enumerate() {
            let guard = level_test(alternative).replacen(" &&", " if", 1);
            attempts.push(block(&format!("{number}{guard} =>"), &self.attempt(choice, number)));
        }
        attempts.push("_ => {}".to_owned());
        let iteration = [block("if !choice.is_open()", &["break;".to_owned()]), block("match alternative", &attempts)];
        vec![
            block("let alternatives: &[u16] = match at.next()", &table) + ";",
            opening(choice),
            block("for alternative in alternatives", &iteration),
            "choice.finish(p)".to_owned(),
        ]
    }

    fn attempt(&mut self, choice: &Choice, number: usize) -> Vec<String> {
        let alternative = &choice.alternatives[number];
        let start = at_level(&format!("choice.start({number})"), alternative);
        let follow = format!("&LOOKAHEADS[{}]", choice.follow);
        let mut lines = match self.emitter.steps.defers {
            true => vec![format!("choice.attempt(p, {start}, &{}, {follow});", self.path(alternative.step))],
            false => vec![
                format!("let ends = {};", self.chain(&start, alternative.step)),
                format!("choice.add(p, ends, {follow});"),
            ],
        };
        lines.extend(alternative.has_cut.then(|| "choice.heed_cut(p);".to_owned()));
        lines
    }
}

fn opening(choice: &Choice) -> String {
    format!("let mut choice = p.choice(at, {:?});", choice.conflicts)
}

fn level_test(alternative: &Alternative) -> String {
    match alternative.level {
        Some(Operator::Prefix(level)) => format!(" && p.allows_prefix(at, {level})"),
        Some(Operator::InfixOrPostfix(level)) => format!(" && p.allows_operator(at, {level})"),
        None => String::new(),
    }
}

fn at_level(start: &str, alternative: &Alternative) -> String {
    match alternative.level {
        Some(Operator::InfixOrPostfix(level)) => format!("{start}.at_level({level})"),
        _ => start.to_owned(),
    }
}
