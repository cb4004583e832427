//! Random sentences of a grammar.
//!
//! They follow its sequences and choices alone. Lookahead, cuts, precedence and the longest match
//! of a token may still refuse one, so it is a guess until the planner has accepted it.

mod draw;
mod measure;
mod pattern;

use fastrand::Rng;
use measure::{Route, Sizes};
use mimico_build::internal::Interpreter;
use mimico_build::internal::grammar::{DecisionId, Grammar, RuleId};
use pattern::{Id, Patterns};

/// No sentence with more terminals than this is drawn.
pub const MOST_TERMINALS: u64 = 100_000;

pub struct Sentences<'a> {
    patterns: Patterns<'a>,
    sizes: Sizes,
    /// What is written where white space is skipped.
    gap: String,
    pub rng: Rng,
    /// The steps taken so far, for a caller to bound its search by.
    pub work: u64,
}

/// Leads a sentence through one way of a decision.
pub struct Aim {
    root: Id,
    route: Route,
}

#[derive(Clone, Default)]
pub struct Sentence {
    pub pieces: Vec<Piece>,
    /// The index of the piece at which it takes the way that it was aimed at.
    pub aimed: usize,
}

/// A terminal or a whole token.
#[derive(Clone, Default)]
pub struct Piece {
    pub text: String,
    is_before_gap: bool,
}

impl<'a> Sentences<'a> {
    pub fn new(grammar: &'a Grammar, interpreter: &Interpreter<'_>, seed: u64) -> Self {
        let patterns = Patterns::of(grammar);
        let sizes = Sizes::of(&patterns);
        let mut sentences = Self { patterns, sizes, gap: String::new(), rng: Rng::with_seed(seed), work: 0 };
        if let Some(rule) = grammar.white_space {
            let usual = [" ", "\t", "\n"].map(str::to_owned);
            let drawn = (1..100).filter_map(|slack| sentences.random(rule, slack)).map(|drawn| drawn.joined(""));
            let gap = usual.into_iter().chain(drawn).find(|gap| !gap.is_empty() && interpreter.is_white_space(gap));
            sentences.gap = gap.unwrap_or_default();
        }
        sentences
    }

    /// How many terminals the rule's shortest sentence has, if it has any.
    pub fn shortest(&self, rule: RuleId) -> Option<u64> {
        self.sizes.least[rule.0]
    }

    /// It has up to `slack` terminals more than the shortest, apart from those within tokens.
    pub fn random(&mut self, rule: RuleId, slack: u64) -> Option<Sentence> {
        self.draw(rule.0, None, slack)
    }

    /// `None` if no sentence of these rules takes that way outside a token.
    pub fn aim(&mut self, rules: &[RuleId], decision: DecisionId, way: usize) -> Option<Aim> {
        self.work += self.patterns.all.len() as u64;
        let route = self.sizes.route(&self.patterns, *self.patterns.decisions.get(&decision.0)?, way);
        let root = rules.iter().map(|rule| rule.0).find(|&root| route.detours[root].is_some())?;
        Some(Aim { root, route })
    }

    /// It has up to `slack` terminals more than the shortest that meets the aim.
    pub fn aimed(&mut self, aim: &Aim, slack: u64) -> Option<Sentence> {
        self.draw(aim.root, Some(&aim.route), slack)
    }

    pub fn text(&self, sentence: &Sentence) -> String {
        sentence.joined(&self.gap)
    }
}

impl Aim {
    /// The rule that its sentences are of.
    pub fn rule(&self) -> RuleId {
        RuleId(self.root)
    }
}

impl Sentence {
    fn joined(&self, gap: &str) -> String {
        let (mut text, mut is_after_gap) = (String::new(), false);
        for piece in &self.pieces {
            text.extend([if is_after_gap { gap } else { "" }, &piece.text]);
            is_after_gap = piece.is_before_gap;
        }
        text
    }
}
