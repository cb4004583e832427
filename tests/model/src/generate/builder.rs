//! Draws rules, sequences and symbols.

use std::ops::Range;

use super::Plan;
use crate::grammar::{Repetition, Rule, RuleId, Sequence, Symbol};
use crate::rng::Rng;

const MAX_NESTING: usize = 2;

#[derive(Clone, Copy)]
pub struct Features {
    /// Classes and `Char`.
    pub classes: bool,
    /// Groups, repetition, `$x` and `eoi`.
    pub sugar: bool,
    pub left_recursion: bool,
    pub lookahead: bool,
}

impl Features {
    pub const BNF: Features = Features { classes: false, sugar: false, left_recursion: false, lookahead: false };
    pub const EBNF: Features = Features { classes: true, sugar: true, left_recursion: true, lookahead: false };
}

pub struct Builder<'r> {
    pub rng: &'r mut Rng,
    pub features: Features,
    /// The rules that may be called.
    pub callees: Range<RuleId>,
    /// Few and overlapping, so that most choices need a search.
    pub literals: &'static [&'static str],
    /// The characters that a tidy grammar has not used yet.
    fresh: Vec<char>,
}

impl<'r> Builder<'r> {
    pub fn new(features: Features, plan: Plan, rng: &'r mut Rng) -> Builder<'r> {
        let mut fresh = Vec::new();
        if plan.tidy {
            fresh.extend(('d'..='z').chain('0'..='9').chain("ñλ→.,:;=<>!?%@".chars()));
            rng.shuffle(&mut fresh);
        }
        let literals = &["a", "a", "a", "b", "b", "c", "ab"];
        Builder { rng, features, callees: 0..plan.rules, literals, fresh }
    }

    pub fn rules(&mut self, names: &[&str]) -> Vec<Rule> {
        names.iter().enumerate().map(|(id, name)| self.rule(id, name)).collect()
    }

    pub fn rule(&mut self, id: RuleId, name: &str) -> Rule {
        let count = *self.rng.pick(&[1, 2, 2, 2, 3, 3]);
        let mut sequences: Vec<_> = (0..count).map(|_| self.sequence(0)).collect();
        if self.features.left_recursion && self.rng.percent(25) {
            for _ in 0..self.rng.within(1..=2) {
                let place = self.rng.within(0..=sequences.len());
                sequences.insert(place, self.led_by(id));
            }
        }
        let mut rule = Rule::new(name, sequences);
        rule.typed = id == 0 || !self.features.sugar || self.rng.percent(85);
        rule
    }

    /// A sequence that starts with a call of `rule`.
    pub fn led_by(&mut self, rule: RuleId) -> Sequence {
        let mut symbols = vec![Symbol::Call(rule), self.opening(0)];
        symbols.extend((0..self.rng.below(3)).map(|_| self.symbol(1)));
        symbols
    }

    fn sequence(&mut self, depth: usize) -> Sequence {
        if self.rng.percent(8) {
            return vec![Symbol::Epsilon];
        }
        let mut symbols = vec![self.opening(depth)];
        let more = self.rng.below(if depth == 0 { 3 } else { 2 });
        symbols.extend((0..more).map(|_| self.symbol(depth)));
        if self.features.lookahead && self.rng.percent(30) {
            let place = self.rng.within(0..=symbols.len());
            symbols.insert(place, self.lookahead(depth));
        }
        if self.features.sugar && self.rng.percent(3) {
            symbols.push(Symbol::Eoi);
        }
        symbols
    }

    /// The symbol that tells a sequence from its rivals.
    fn opening(&mut self, depth: usize) -> Symbol {
        if self.is_tidy() && self.rng.percent(85) { self.terminal() } else { self.symbol(depth) }
    }

    fn symbol(&mut self, depth: usize) -> Symbol {
        let mut symbol = self.primary(depth);
        if self.features.sugar && self.rng.percent(30) {
            symbol = symbol.repeated(self.repetition());
        }
        if self.features.sugar && self.rng.percent(7) {
            symbol = Symbol::Text(Box::new(symbol));
        }
        symbol
    }

    fn primary(&mut self, depth: usize) -> Symbol {
        if self.features.sugar && depth < MAX_NESTING && self.rng.percent(18) {
            let count = self.rng.within(1..=3);
            Symbol::Group((0..count).map(|_| self.sequence(depth + 1)).collect())
        } else if self.rng.percent(45) {
            Symbol::Call(self.callees.start + self.rng.below(self.callees.len()))
        } else {
            self.terminal()
        }
    }

    fn lookahead(&mut self, depth: usize) -> Symbol {
        let inner = if self.rng.percent(8) { Symbol::Eoi } else { self.primary(depth) };
        Symbol::Lookahead { wanted: self.rng.percent(35), inner: Box::new(inner) }
    }

    fn repetition(&mut self) -> Repetition {
        let min = self.rng.below(2);
        match self.rng.below(10) {
            0..3 => Repetition::Optional,
            3..6 => Repetition::Greedy { min },
            6..8 => Repetition::Lazy { min },
            8 => Repetition::Separated { min, separator: Box::new(self.literal()) },
            _ => Repetition::Counted { min: self.rng.below(3), max: self.rng.within(2..=3) },
        }
    }

    fn terminal(&mut self) -> Symbol {
        if !self.features.classes || self.rng.percent(80) {
            return self.literal();
        }
        if self.is_tidy() {
            let members = self.fresh.extract_if(.., |c| c.is_alphanumeric()).take(2);
            return Symbol::class(&members.collect::<String>());
        }
        match self.rng.below(6) {
            0 => Symbol::AnyChar,
            1 => Symbol::Class { negated: true, members: "a".to_string() },
            _ => Symbol::class(self.rng.pick::<&str>(&["ab", "ab", "bc", "aé"])),
        }
    }

    fn literal(&mut self) -> Symbol {
        // A tidy grammar with a stray overlap or two is where a wrong "one pass" would hide.
        if self.is_tidy() && self.rng.percent(90) {
            let length = *self.rng.pick(&[1, 1, 1, 2]);
            return Symbol::Literal(self.fresh.drain(..length).collect());
        }
        Symbol::literal(self.rng.pick::<&str>(self.literals))
    }

    fn is_tidy(&self) -> bool {
        self.fresh.iter().filter(|c| c.is_alphanumeric()).nth(1).is_some()
    }
}
