//! Inputs for a grammar: its sentences, near misses, and noise.

use crate::grammar::{Grammar, Lexemes, Repetition, Symbol};
use crate::rng::Rng;

/// The oracle takes exponential time, so inputs stay short.
const MAX_WORDS: usize = 16;
const MAX_DEPTH: usize = 10;

pub fn inputs(grammar: &Grammar, count: usize, rng: &mut Rng) -> Vec<String> {
    let mut sampler = Sampler { grammar, vocabulary: vocabulary(grammar), rng };
    let mut inputs: Vec<_> = (0..count).map(|_| sampler.input()).collect();
    inputs.sort_by_key(|input| (input.len(), input.clone()));
    inputs.dedup();
    inputs
}

/// Every literal and class member of the grammar, and a letter of two bytes.
fn vocabulary(grammar: &Grammar) -> Vec<String> {
    let mut words = vec!["é".to_string()];
    for symbol in grammar.symbols() {
        match symbol {
            Symbol::Literal(text) => words.push(text.clone()),
            Symbol::Class { members, .. } => words.extend(members.chars().map(String::from)),
            _ => {}
        }
    }
    words
}

struct Sampler<'a> {
    grammar: &'a Grammar,
    vocabulary: Vec<String>,
    rng: &'a mut Rng,
}

impl Sampler<'_> {
    fn input(&mut self) -> String {
        let words = match self.rng.below(10) {
            0..6 => self.sentence(),
            6..9 => self.sentence().map(|words| self.mutate(words)),
            _ => None,
        };
        let words = words.unwrap_or_else(|| self.noise());
        self.join(&words)
    }

    /// The longer of two tries, since most random derivations end at once.
    fn sentence(&mut self) -> Option<Vec<String>> {
        let tries = (0..20).filter_map(|_| {
            let mut words = Vec::new();
            self.derive(&Symbol::Call(0), 0, &mut words).map(|()| words)
        });
        tries.take(2).max_by_key(Vec::len)
    }

    /// Ignores cuts, lookahead and precedence, so that some sentences test what those forbid.
    fn derive(&mut self, symbol: &Symbol, depth: usize, words: &mut Vec<String>) -> Option<()> {
        if depth > MAX_DEPTH || words.len() > MAX_WORDS {
            return None;
        }
        match symbol {
            Symbol::Literal(text) => words.push(text.clone()),
            Symbol::Class { negated: false, members } => {
                let members: Vec<char> = members.chars().collect();
                words.push(self.rng.pick(&members).to_string());
            }
            Symbol::Class { .. } | Symbol::AnyChar => words.push(self.word().chars().take(1).collect()),
            Symbol::Epsilon | Symbol::Eoi | Symbol::Cut | Symbol::Lookahead { .. } => {}
            Symbol::Call(rule) => {
                let start = words.len();
                let choices = self.grammar.rules[*rule].sequences().collect();
                self.derive_one_of(choices, depth + 1, words)?;
                if self.grammar.is_token(*rule) {
                    let token = words.split_off(start).concat();
                    words.push(token);
                }
            }
            Symbol::Group(_) | Symbol::Text(_) => self.derive_one_of(symbol.parts(), depth, words)?,
            Symbol::Repeat(item, repetition) => {
                let (min, max) = repetition.bounds();
                for index in 0..self.rng.within(min..=max.min(min + 2)) {
                    if let (Repetition::Separated { separator, .. }, 1..) = (repetition, index) {
                        self.derive(separator, depth, words)?;
                    }
                    self.derive(item, depth, words)?;
                }
            }
        }
        Some(())
    }

    fn derive_one_of(&mut self, choices: Vec<&[Symbol]>, depth: usize, words: &mut Vec<String>) -> Option<()> {
        // The deeper, the likelier a choice that calls no rule, or operators would never end.
        let calls = |symbols: &&[Symbol]| symbols.iter().any(|it| matches!(it, Symbol::Call(_)));
        let leaves: Vec<_> = choices.iter().copied().filter(|it| !calls(it)).collect();
        let wind_up = !leaves.is_empty() && self.rng.percent(18 * depth.saturating_sub(1));
        let symbols = *self.rng.pick(if wind_up { &leaves } else { &choices });
        symbols.iter().try_for_each(|symbol| self.derive(symbol, depth, words))
    }

    fn mutate(&mut self, mut words: Vec<String>) -> Vec<String> {
        if words.is_empty() {
            return vec![self.word()];
        }
        let (here, there) = (self.rng.below(words.len()), self.rng.below(words.len() + 1));
        match self.rng.below(5) {
            0 => drop(words.remove(here)),
            1 => words.insert(there, self.word()),
            2 => words.insert(there, words[here].clone()),
            3 => words[here] = self.word(),
            _ => words.truncate(here),
        }
        words
    }

    fn noise(&mut self) -> Vec<String> {
        (0..self.rng.below(7)).map(|_| self.word()).collect()
    }

    fn word(&mut self) -> String {
        self.rng.pick(&self.vocabulary).clone()
    }

    /// Puts white space around words at random, whether or not it may stand there.
    fn join(&mut self, words: &[String]) -> String {
        let chance = *self.rng.pick(match self.grammar.lexemes {
            Lexemes::None => &[0, 0, 0],
            Lexemes::Everyday => &[20, 70, 100],
            Lexemes::Listed(_) | Lexemes::Convention => &[5, 20, 40],
        });
        let mut input = String::new();
        for word in words.iter().map(String::as_str).chain([""]) {
            if self.rng.percent(chance) {
                input += &self.white_space();
            }
            input += word;
        }
        input
    }

    fn white_space(&mut self) -> String {
        let Some(skip) = &self.grammar.skip else {
            return self.rng.pick(&[" ", " ", "  ", "\t", "\n", "\r\n"]).to_string();
        };
        let mut pieces = Vec::new();
        for _ in 0..self.rng.within(1..=2) {
            self.derive_one_of(skip.iter().map(Vec::as_slice).collect(), 0, &mut pieces);
        }
        pieces.concat()
    }
}
