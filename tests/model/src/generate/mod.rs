//! Random grammars: drafts are drawn until one is fit for a test and has what its kind is about.

mod builder;
mod corners;
mod cuts;
mod hidden;
mod indirect;
mod operators;
mod white_space;

use self::builder::{Builder, Features};
use crate::analysis::Analysis;
use crate::grammar::{Grammar, Symbol};
use crate::rng::Rng;
use crate::validity::is_fit;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    /// Literals, calls and `epsilon`.
    Bnf,
    /// Also groups, repetition, classes, `$x` and direct left recursion.
    Ebnf,
    Operators,
    Lookahead,
    /// The everyday form, with tokens and keywords.
    WhiteSpace,
    /// `%lexemes` and `%lexeme_convention`.
    Lexemes,
    Cuts,
    /// Left recursion through several rules.
    Indirect,
    /// Alternatives that start with the same rule.
    Corners,
    /// The everyday form under `%longest_match`.
    LongestMatch,
}

impl Kind {
    pub const ALL: [Kind; 10] = [
        Kind::Bnf,
        Kind::Ebnf,
        Kind::Operators,
        Kind::Lookahead,
        Kind::WhiteSpace,
        Kind::Lexemes,
        Kind::Cuts,
        Kind::Indirect,
        Kind::Corners,
        Kind::LongestMatch,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Kind::Bnf => "bnf",
            Kind::Ebnf => "ebnf",
            Kind::Operators => "operators",
            Kind::Lookahead => "lookahead",
            Kind::WhiteSpace => "white_space",
            Kind::Lexemes => "lexemes",
            Kind::Cuts => "cuts",
            Kind::Indirect => "indirect",
            Kind::Corners => "corners",
            Kind::LongestMatch => "longest_match",
        }
    }
}

/// What all drafts of one grammar share. Were it drawn anew each time, the small and simple drafts,
/// which are discarded least, would crowd out the rest.
#[derive(Clone, Copy)]
struct Plan {
    rules: usize,
    /// Terminals are seldom used twice, so that lookahead settles most choices or all of them.
    tidy: bool,
    /// For a kind with two shapes of grammar, picks the rarer.
    variant: bool,
    /// For a kind with left recursion, puts some of it behind what can be empty.
    hides: bool,
    /// For cuts, puts them where left recursion runs through several rules.
    is_indirect: bool,
}

pub fn grammar(kind: Kind, rng: &mut Rng) -> Grammar {
    let plan = Plan {
        rules: *rng.pick(&[1, 2, 2, 3, 3, 4]),
        tidy: rng.percent(40),
        variant: rng.percent(35),
        hides: rng.percent(25),
        is_indirect: rng.percent(30),
    };
    loop {
        let mut grammar = draft(kind, plan, rng);
        if plan.hides && matches!(kind, Kind::Ebnf | Kind::Operators | Kind::Cuts | Kind::Indirect) {
            grammar = hidden::scatter(grammar, rng);
        }
        let analysis = Analysis::new(&grammar);
        if is_of_kind(kind, &analysis) && is_fit(&analysis) {
            return grammar;
        }
    }
}

fn draft(kind: Kind, plan: Plan, rng: &mut Rng) -> Grammar {
    match kind {
        Kind::Bnf => plain(Features::BNF, plan, rng),
        Kind::Ebnf => plain(Features::EBNF, plan, rng),
        Kind::Operators => operators::draft(plan, rng),
        Kind::Lookahead => plain(Features { lookahead: true, ..Features::EBNF }, plan, rng),
        Kind::WhiteSpace => white_space::everyday(plan, rng),
        Kind::Lexemes if plan.variant => white_space::convention(plan, rng),
        Kind::Lexemes => white_space::listed(plan, rng),
        Kind::Cuts if plan.is_indirect => cuts::scatter(draft(Kind::Indirect, plan, rng), rng),
        Kind::Cuts => {
            let base = if plan.variant { Kind::Operators } else { Kind::Ebnf };
            cuts::scatter(draft(base, plan, rng), rng)
        }
        Kind::Indirect if plan.variant => indirect::operator_rules(plan, rng),
        Kind::Indirect => indirect::cycle(plan, rng),
        Kind::LongestMatch => white_space::longest_match(plan, rng),
        Kind::Corners => corners::draft(plan, rng),
    }
}

const NAMES: [&str; 4] = ["S", "A", "B", "C"];

fn plain(features: Features, plan: Plan, rng: &mut Rng) -> Grammar {
    Grammar::new(Builder::new(features, plan, rng).rules(&NAMES[..plan.rules]))
}

fn is_of_kind(kind: Kind, analysis: &Analysis) -> bool {
    let grammar = analysis.grammar;
    let mut rules = 0..grammar.rules.len();
    let has_cycle = rules.clone().any(|rule| (0..rule).any(|other| analysis.share_a_cycle(rule, other)));
    let has_its_feature = match kind {
        Kind::Bnf => !rules.any(|rule| analysis.is_left_recursive(rule)),
        Kind::Lookahead => grammar.symbols().any(|it| matches!(it, Symbol::Lookahead { .. })),
        Kind::Cuts => grammar.symbols().any(|it| *it == Symbol::Cut),
        _ => true,
    };
    has_its_feature && (matches!(kind, Kind::Corners | Kind::Cuts) || has_cycle == (kind == Kind::Indirect))
}
