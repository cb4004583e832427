//! Random ABNF, and its short sentences by the definition of a context-free language: a least fixed point.

use std::collections::BTreeSet;
use std::fmt::{self, Display};

use fastrand::Rng;

const LETTERS: [&str; 2] = ["x", "y"];
const NAMES: [&str; 4] = ["a", "B", "type", "epsilon"];
const MOST_LETTERS: usize = 5;

type Sentences = BTreeSet<String>;

/// Any context-free grammar may be drawn: with cycles, empty iterations and every kind of left recursion.
pub struct Abnf(Vec<Element>);

enum Element {
    Text(String),
    Rule(usize),
    Sequence(Vec<Element>),
    Choice(Vec<Element>),
    Repeat(usize, Option<usize>, Box<Element>),
}

impl Abnf {
    pub fn draw(rng: &mut Rng) -> Self {
        let rules = rng.usize(1..=NAMES.len());
        let choice = |_| Element::Choice((0..rng.usize(2..=3)).map(|_| Element::draw(rng, rules, 2)).collect());
        Self((0..rules).map(choice).collect())
    }

    /// Those of the first rule that are among [`inputs`].
    pub fn sentences(&self) -> Sentences {
        let mut known = vec![Sentences::new(); self.0.len()];
        loop {
            let next: Vec<Sentences> = self.0.iter().map(|rule| rule.sentences(&known)).collect();
            if next == known {
                return known.swap_remove(0);
            }
            known = next;
        }
    }
}

/// Every short text.
pub fn inputs() -> Sentences {
    repeated(&LETTERS.map(str::to_owned).into(), 0, None)
}

impl Element {
    fn draw(rng: &mut Rng, rules: usize, depth: usize) -> Self {
        let several = |rng: &mut Rng| (0..rng.usize(2..=3)).map(|_| Self::draw(rng, rules, depth - 1)).collect();
        match rng.usize(if depth == 0 { 0..4 } else { 0..11 }) {
            0 | 1 => Self::Text(["x", "y", "x", "y", "xx", "xy", ""][rng.usize(..7)].to_owned()),
            2 | 3 => Self::Rule(rng.usize(..rules)),
            4..=6 => Self::Sequence(several(rng)),
            7 => Self::Choice(several(rng)),
            _ => {
                let min = [0, 0, 0, 1, 1, 2][rng.usize(..6)];
                let max = rng.bool().then(|| min + rng.usize(..3));
                Self::Repeat(min, max, Box::new(Self::draw(rng, rules, depth - 1)))
            }
        }
    }

    fn sentences(&self, rules: &[Sentences]) -> Sentences {
        match self {
            Self::Text(text) => [text.clone()].into(),
            Self::Rule(rule) => rules[*rule].clone(),
            Self::Sequence(parts) => {
                parts.iter().fold([String::new()].into(), |before, part| joined(&before, &part.sentences(rules)))
            }
            Self::Choice(branches) => branches.iter().flat_map(|branch| branch.sentences(rules)).collect(),
            Self::Repeat(min, max, body) => repeated(&body.sentences(rules), *min, *max),
        }
    }
}

fn repeated(body: &Sentences, min: usize, max: Option<usize>) -> Sentences {
    let powers = std::iter::successors(Some([String::new()].into()), |power| Some(joined(power, body)));
    powers.take(max.unwrap_or(min + MOST_LETTERS) + 1).skip(min).flatten().collect()
}

fn joined(firsts: &Sentences, seconds: &Sentences) -> Sentences {
    let pairs = firsts.iter().flat_map(|first| seconds.iter().map(move |second| (first, second)));
    pairs.filter(|(first, second)| first.len() + second.len() <= MOST_LETTERS).map(|(a, b)| a.clone() + b).collect()
}

impl Display for Abnf {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        NAMES.iter().zip(&self.0).try_for_each(|(name, rule)| writeln!(f, "{name} = {}", rule.bare()))
    }
}

impl Element {
    /// Without brackets around it.
    fn bare(&self) -> String {
        match self {
            Self::Text(text) => format!("{text:?}"),
            Self::Rule(rule) => NAMES[*rule].to_uppercase(),
            Self::Sequence(parts) => parts.iter().map(Self::operand).collect::<Vec<_>>().join(" "),
            Self::Choice(branches) => branches.iter().map(Self::bare).collect::<Vec<_>>().join(" / "),
            Self::Repeat(0, Some(1), body) => format!("[{}]", body.bare()),
            Self::Repeat(min, max, body) => {
                format!("{min}*{}{}", max.map_or(String::new(), |max| max.to_string()), body.operand())
            }
        }
    }

    fn operand(&self) -> String {
        if matches!(self, Self::Text(_) | Self::Rule(_)) { self.bare() } else { format!("({})", self.bare()) }
    }
}
