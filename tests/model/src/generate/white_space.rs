//! Grammars that skip white space, in each of the three forms.

use super::Plan;
use super::builder::{Builder, Features};
use crate::grammar::{Grammar, Lexemes, Repetition, Rule, Sequence, Symbol};
use crate::rng::Rng;

/// Lowercase rules over tokens.
pub fn everyday(plan: Plan, rng: &mut Rng) -> Grammar {
    let phrases = plan.rules.div_ceil(2);
    let count = phrases + 1 + usize::from(plan.rules > 1);
    let mut builder = Builder::new(Features::EBNF, Plan { rules: count, ..plan }, rng);

    // Keywords, and literals that just miss being one.
    builder.literals = &["a", "b", "ab", "a1", "1", "+", "+", ";", "a+", "+a"];
    let mut rules = builder.rules(&["s", "t"][..phrases]);

    builder.literals = &["a", "a", "b", "ab", "1", "+"];
    builder.callees = phrases..count;
    for (id, name) in (phrases..count).zip(["T", "U"]) {
        let is_word = builder.rng.percent(20);
        let mut token = if is_word { word(name) } else { builder.rule(id, name) };
        if builder.rng.percent(if plan.tidy { 10 } else { 50 }) {
            add_longer_alternative(&mut token, builder.rng);
        }
        token.typed = builder.rng.percent(50);
        rules.push(token);
    }
    reserve_words(&mut rules, phrases, rng);
    show_extents(&mut rules, rng);
    Grammar { lexemes: Lexemes::Everyday, skip: Some(skip(rng)), ..Grammar::new(rules) }
}

/// The same under `%longest_match`, with more tokens whose first match is not their longest.
pub fn longest_match(plan: Plan, rng: &mut Rng) -> Grammar {
    let mut grammar = everyday(plan, rng);
    for token in grammar.rules.iter_mut().filter(|rule| !rule.is_lowercase()) {
        for alternative in &mut token.alternatives {
            let (short, more) = (*rng.pick(&["a", "b", "+"]), *rng.pick(&["a", "1", "+"]));
            let branches = vec![vec![Symbol::literal(short)], vec![Symbol::Literal(format!("{short}{more}"))]];
            let lazy = Symbol::class("ab1").repeated(Repetition::Lazy { min: 0 });
            match rng.below(8) {
                0 => alternative.symbols.push(Symbol::Group(branches)),
                1 => alternative.symbols.push(Symbol::Group(branches).repeated(Repetition::Greedy { min: 0 })),
                2 => alternative.symbols.extend([lazy, Symbol::Group(branches)]),
                _ => {}
            }
        }
    }
    if plan.variant {
        grammar = super::cuts::scatter(grammar, rng);
    }
    let can_be_excepted = |symbol: &&Symbol| match symbol {
        Symbol::Call(rule) => grammar.is_token(*rule),
        _ => matches!(symbol, Symbol::Literal(_)),
    };
    let excepted = grammar.phrase_symbols().filter(can_be_excepted).filter(|_| rng.percent(8)).cloned().collect();
    Grammar { longest_match: Some(excepted), ..grammar }
}

/// `%lexemes`, with some of the grammar's rules and literals.
pub fn listed(plan: Plan, rng: &mut Rng) -> Grammar {
    let mut grammar = mixed_case(Features::EBNF, plan, rng);
    let mut listed = Vec::new();
    for symbol in grammar.symbols().chain([&Symbol::Call(0)]) {
        let can_be_listed = matches!(symbol, Symbol::Literal(_) | Symbol::Call(_));
        if can_be_listed && !listed.contains(symbol) {
            listed.push(symbol.clone());
        }
    }
    rng.shuffle(&mut listed);
    listed.truncate(rng.within(1..=listed.len()));
    grammar.lexemes = Lexemes::Listed(listed);
    grammar
}

/// `%lexeme_convention`. It speaks of what is written next, so these grammars have no sugar.
pub fn convention(plan: Plan, rng: &mut Rng) -> Grammar {
    let features = Features { sugar: false, ..Features::EBNF };
    Grammar { lexemes: Lexemes::Convention, ..mixed_case(features, plan, rng) }
}

fn mixed_case(features: Features, plan: Plan, rng: &mut Rng) -> Grammar {
    let names = [["s", "S"], ["t", "T"], ["u", "U"], ["w", "W"]].map(|cases| *rng.pick(&cases));
    let mut rules = Builder::new(features, plan, rng).rules(&names[..plan.rules]);
    show_extents(&mut rules, rng);
    Grammar { skip: rng.percent(30).then(|| skip(rng)), ..Grammar::new(rules) }
}

fn word(name: &str) -> Rule {
    let rest = Symbol::class("ab1").repeated(Repetition::Greedy { min: 0 });
    Rule::new(name, vec![vec![Symbol::class("ab"), rest]])
}

/// As in `Number = Int | Int "." Int`, where the first alternative that matches is not the longest.
fn add_longer_alternative(token: &mut Rule, rng: &mut Rng) {
    let mut longer = rng.pick(&token.alternatives).clone();
    longer.symbols.push(Symbol::literal(rng.pick::<&str>(&["a", "+"])));
    token.alternatives.push(longer);
}

/// Only for a token that no token uses, so that it has just one result to reject.
fn reserve_words(rules: &mut [Rule], first_token: usize, rng: &mut Rng) {
    for id in first_token..rules.len() {
        let uses_it = |token: &Rule| token.symbols().any(|symbol| *symbol == Symbol::Call(id));
        if !rules[first_token..].iter().any(uses_it) && rng.percent(50) {
            let mut words = ["a", "b", "ab", "aa", "a1"].map(String::from);
            rng.shuffle(&mut words);
            rules[id].reserved = words[..rng.within(1..=3)].to_vec();
        }
    }
}

fn show_extents(rules: &mut [Rule], rng: &mut Rng) {
    for alternative in rules.iter_mut().flat_map(|rule| &mut rule.alternatives) {
        alternative.shows_extent = rng.percent(35);
    }
}

fn skip(rng: &mut Rng) -> Vec<Sequence> {
    let literal = Symbol::literal;
    let letters = Symbol::class("ab").repeated(Repetition::Greedy { min: 0 });
    match rng.below(6) {
        0 | 1 => vec![vec![literal(" ")]],
        2 => vec![vec![Symbol::class(" \t\n")]],
        // A comment that swallows the words after it, and one that must be closed.
        3 => vec![vec![literal(" ")], vec![literal("#"), letters]],
        4 => vec![vec![literal(" ")], vec![literal("#"), letters, literal("#")]],
        // White space that starts as a terminal does.
        _ => vec![vec![literal(" ")], vec![literal("+"), literal("+")]],
    }
}
