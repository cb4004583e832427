//! Random sentences of a grammar.
//!
//! They follow its sequences and choices alone. Lookahead, cuts, precedence and the longest match
//! of a token may still refuse one, so it is a guess until the search has accepted it.

mod draw;
mod layout;
mod measure;
mod pattern;

use draw::Graft;
use fastrand::Rng;
use measure::{Route, Sizes};
use mimico_generator::interpret::Interpreter;
use mimico_language::grammar::{DecisionId, Grammar, RuleId};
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

/// Takes a sentence through one branch of a decision.
pub struct Aim {
    root: Id,
    route: Route,
}

#[derive(Clone, Default)]
pub struct Sentence {
    pub pieces: Vec<Piece>,
    /// The index of the piece at which it takes the branch that it was aimed at.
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
        self.draw(rule.0, None, slack, None)
    }

    /// `None` if no sentence of these rules takes that way outside a token.
    pub fn aim(&mut self, rules: &[RuleId], decision: DecisionId, branch: usize) -> Option<Aim> {
        self.work += self.patterns.all.len() as u64;
        let route = self.sizes.route(&self.patterns, *self.patterns.decisions.get(&decision.0)?, branch);
        let root = rules.iter().map(|rule| rule.0).find(|&root| route.detours[root].is_some())?;
        Some(Aim { root, route })
    }

    /// It has up to `slack` terminals more than the shortest that meets the aim.
    pub fn aimed(&mut self, aim: &Aim, slack: u64) -> Option<Sentence> {
        self.draw(aim.root, Some(&aim.route), slack, None)
    }

    /// Shortest sentences for `aim`, in each of which one part is drawn to meet `second` too. The parts that
    /// grow least by it come first, and so lie near: `if 1 then pass` with the aim of an `else` gives
    /// `if 1 then if 1 then pass else pass`, however large the grammar is around it. A rule is always
    /// drawn the same way here, so two derivations that can have one text do have it.
    pub fn aimed_twice(&mut self, aim: &Aim, second: &Aim, count: usize) -> Vec<Sentence> {
        let rng = self.rng.clone();
        let mut draw = |chosen| {
            let mut graft = Graft { route: &second.route, detours: Vec::new(), chosen };
            (self.draw(aim.root, Some(&aim.route), 0, Some(&mut graft)), graft.detours)
        };
        let (_, detours) = draw(None);
        let mut parts: Vec<usize> = (0..detours.len()).collect();
        parts.sort_by_key(|&part| detours[part]);
        let sentences = parts.into_iter().take(count).filter_map(|part| draw(Some(part)).0).collect();
        self.rng = rng;
        sentences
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

    /// Whether its branch can lead to the same choice again.
    pub fn recurs(&self) -> bool {
        self.route.detours[self.route.branch].is_some()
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
