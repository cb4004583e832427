//! Puts symbols that can be empty before the left recursion of a grammar of another kind.

use crate::analysis::Analysis;
use crate::grammar::{Grammar, Repetition, Rule, Symbol};
use crate::rng::Rng;

pub fn scatter(mut grammar: Grammar, rng: &mut Rng) -> Grammar {
    let analysis = Analysis::new(&grammar);
    let mut places = Vec::new();
    for (id, rule) in grammar.rules.iter().enumerate() {
        let recurs =
            |symbols: &[Symbol]| matches!(symbols, [Symbol::Call(first), _, ..] if analysis.share_a_cycle(id, *first));
        places
            .extend(rule.sequences().enumerate().filter(|(_, symbols)| recurs(symbols)).map(|(index, _)| (id, index)));
    }
    rng.shuffle(&mut places);
    for (id, index) in places.into_iter().take(rng.within(1..=2)) {
        for _ in 0..*rng.pick(&[1, 1, 2]) {
            let symbol = empty_symbol(&mut grammar, rng);
            grammar.rules[id].alternatives[index].symbols.insert(0, symbol);
        }
    }
    grammar
}

fn empty_symbol(grammar: &mut Grammar, rng: &mut Rng) -> Symbol {
    // Most of these are used elsewhere too.
    let sign = Symbol::literal(rng.pick::<&str>(&["@", "@", "-", "&", "a", "b"]));
    match rng.below(6) {
        0 => sign.repeated(Repetition::Greedy { min: 0 }),
        1 => sign.repeated(Repetition::Lazy { min: 0 }),
        2 | 3 => sign.repeated(Repetition::Optional),
        _ => {
            let mut sequences = vec![vec![sign], vec![Symbol::Epsilon]];
            rng.shuffle(&mut sequences);
            grammar.rules.push(Rule::new(&format!("m{}", char::from(b'a' + grammar.rules.len() as u8)), sequences));
            Symbol::Call(grammar.rules.len() - 1)
        }
    }
}
