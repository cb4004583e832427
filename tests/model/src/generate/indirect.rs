//! Left recursion that runs through several rules.

use super::builder::{Builder, Features};
use super::{NAMES, Plan};
use crate::grammar::{Alternative, Grammar, Repetition, Rule, Sequence, Symbol};
use crate::rng::Rng;

/// Ordinary rules, some of them tied into a ring by leading calls, with a few chords across it.
pub fn cycle(plan: Plan, rng: &mut Rng) -> Grammar {
    let count = plan.rules.max(2);
    let features = Features { sugar: rng.percent(30), ..Features::BNF };
    let mut builder = Builder::new(features, Plan { rules: count, ..plan }, rng);
    let mut rules = builder.rules(&NAMES[..count]);

    let first = builder.rng.below(count - 1);
    let mut edges: Vec<_> = (first..count).zip((first + 1..count).chain([first])).collect();
    for _ in 0..builder.rng.below(3) {
        edges.push((builder.rng.below(count), builder.rng.below(count)));
    }
    for (from, to) in edges {
        let is_unit = builder.rng.percent(20);
        let symbols = if is_unit { vec![Symbol::Call(to)] } else { builder.led_by(to) };
        let alternatives = &mut rules[from].alternatives;
        alternatives.insert(builder.rng.within(0..=alternatives.len()), Alternative::new(symbols));
    }
    Grammar::new(rules)
}

/// `e = sum | product | negation | "x"`: operators in rules of their own.
pub fn operator_rules(plan: Plan, rng: &mut Rng) -> Grammar {
    let count = plan.rules.max(2);
    let mut sequences = vec![Vec::new(); count];
    let mut signs = ["+", "-", "*", "**", "<", "<=", "&", "!"];
    rng.shuffle(&mut signs);
    let mut signs = signs.into_iter();

    for id in 1..count {
        sequences[id].extend(signs.by_ref().take(rng.within(1..=2)).map(|it| operator(it, rng)));
        // A rival for a prefix operator, in its own rule or in `e`, shows how far a cut reaches.
        if let Some(sign @ Symbol::Literal(_)) = sequences[id].first().map(|first: &Sequence| first[0].clone()) {
            sequences[*rng.pick(&[0, id])].push(vec![sign, Symbol::literal(rng.pick::<&str>(&["x", "y"]))]);
        }
        // Now and then one unit alternative is reached through another.
        let host = if rng.percent(20) { id - 1 } else { 0 };
        sequences[host].push(vec![Symbol::Call(id)]);
    }
    sequences[0].extend(signs.take(rng.below(2)).map(|it| operator(it, rng)));
    sequences[0].push(vec![Symbol::literal("x")]);
    if rng.percent(50) {
        sequences[0].push(vec![Symbol::literal("("), Symbol::Call(0), Symbol::literal(")")]);
    }
    rng.shuffle(&mut sequences[0]);

    let named = ["e", "p", "q", "r"].into_iter().zip(sequences);
    Grammar::new(named.map(|(name, sequences)| Rule::new(name, sequences)).collect())
}

fn operator(sign: &str, rng: &mut Rng) -> Sequence {
    let (operand, sign) = (Symbol::Call(0), Symbol::literal(sign));
    match rng.below(6) {
        2 => vec![sign, operand, Symbol::literal("?").repeated(Repetition::Optional)],
        0 => vec![sign, operand],
        1 => vec![operand, sign],
        _ => vec![operand.clone(), sign, operand],
    }
}
