//! Alternatives that start with the same rule, and mostly go on in ways that cannot be confused.

use super::{NAMES, Plan};
use crate::grammar::{Grammar, Repetition, Rule, Sequence, Symbol};
use crate::rng::Rng;

pub fn draft(plan: Plan, rng: &mut Rng) -> Grammar {
    let count = plan.rules.max(2);
    let mut drafter = Drafter { rng, count, letters: 0 };
    let rule = |id: usize| {
        let mut sequences = Vec::new();
        // In the rarer shape a rule may start with an earlier one, which makes cycles.
        let led = if plan.variant { id.min(1)..count } else { id + 1..count };
        for _ in 0..if led.is_empty() { 0 } else { drafter.rng.within(2..=3) } {
            let first = Symbol::Call(led.start + drafter.rng.below(led.len()));
            sequences.push(drafter.after(first));
        }
        for _ in 0..drafter.rng.within(usize::from(id + 1 == count)..=2) {
            let first = drafter.letter();
            sequences.push(drafter.after(first));
        }
        drafter.rng.shuffle(&mut sequences);
        Rule::new(NAMES[id], sequences)
    };
    Grammar::new((0..count).map(rule).collect())
}

struct Drafter<'r> {
    rng: &'r mut Rng,
    count: usize,
    letters: usize,
}

impl Drafter<'_> {
    fn after(&mut self, first: Symbol) -> Sequence {
        let any_rule = Symbol::Call(self.rng.below(self.count));
        let rest = match self.rng.below(10) {
            0 | 1 => Vec::new(),
            2 | 3 => vec![self.letter(), any_rule, self.letter()],
            4 => vec![self.letter(), any_rule],
            5 => vec![Symbol::Repeat(Box::new(self.letter()), Repetition::Optional), self.letter()],
            _ => vec![self.letter()],
        };
        [vec![first], rest].concat()
    }

    /// Now and then one that has been used, so that some grammars must not be factored.
    fn letter(&mut self) -> Symbol {
        self.letters += 1;
        let index = if self.rng.percent(8) { self.rng.below(self.letters) } else { self.letters };
        Symbol::literal(&char::from(b'a' + (index % 26) as u8).to_string())
    }
}
