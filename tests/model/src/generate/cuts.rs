//! Adds cuts to a grammar of another kind.

use crate::grammar::{Grammar, Sequence, Symbol};
use crate::rng::Rng;

pub fn scatter(mut grammar: Grammar, rng: &mut Rng) -> Grammar {
    for alternative in grammar.rules.iter_mut().flat_map(|rule| &mut rule.alternatives) {
        cut_sequence(&mut alternative.symbols, 30, rng);
    }
    grammar
}

fn cut_sequence(symbols: &mut Sequence, chance: usize, rng: &mut Rng) {
    for symbol in symbols.iter_mut() {
        cut_groups(symbol, rng);
    }
    if rng.percent(50) {
        echo_a_loop(symbols);
    }
    if rng.percent(chance) {
        // A cut that comes first kills every later alternative, which soon gets dull.
        let earliest = usize::from(rng.percent(92));
        symbols.insert(rng.within(earliest..=symbols.len()), Symbol::Cut);
    }
}

/// `(a ~ b)* a`: only where a loop is followed by its own start does it matter whether it may stop.
fn echo_a_loop(symbols: &mut Sequence) {
    let echo = symbols.iter().enumerate().find_map(|(index, symbol)| match symbol {
        Symbol::Repeat(item, _) => Some((index + 1, item.parts().first()?[0].clone())),
        _ => None,
    });
    if let Some((place, start)) = echo {
        symbols.insert(place, start);
    }
}

fn cut_groups(symbol: &mut Symbol, rng: &mut Rng) {
    match symbol {
        Symbol::Group(branches) => {
            for branch in branches {
                cut_sequence(branch, 60, rng);
            }
        }
        Symbol::Repeat(item, _) => {
            // Repeated groups have a rule of their own, and are too rare unless helped along.
            if !matches!(**item, Symbol::Group(_)) && rng.percent(60) {
                **item = Symbol::Group(vec![vec![(**item).clone()]]);
            }
            cut_groups(item, rng);
        }
        Symbol::Text(inner) => cut_groups(inner, rng),
        _ => {}
    }
}
