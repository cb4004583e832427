//! Random grammars with something for a transformation to do, and a request to do it.

use crate::grammar::{Alternative, Grammar, Lexemes, Mark, Rule, Sequence, Symbol};
use crate::print::piece;
use crate::rng::Rng;
use crate::{Kind, Settings};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Transformation {
    RemoveDuplicates,
    RemoveUnreachable,
    Inline,
    Extract,
    LeftFactor,
    RemoveLeftRecursion,
    SeparatorAsList,
    OperatorsAsLevels,
    EbnfAsBnf,
    Normalize,
}

pub struct Rewrite {
    pub grammar: Grammar,
    /// In the form that `mimico normalize --apply` takes.
    pub request: String,
}

/// What the name of each marker starts with, after its first letter.
pub const MARKER: &str = "ark_";

impl Transformation {
    pub const ALL: [Self; 10] = [
        Self::RemoveDuplicates,
        Self::RemoveUnreachable,
        Self::Inline,
        Self::Extract,
        Self::LeftFactor,
        Self::RemoveLeftRecursion,
        Self::SeparatorAsList,
        Self::OperatorsAsLevels,
        Self::EbnfAsBnf,
        Self::Normalize,
    ];

    /// The grammar need not build: what is planted in it may be a mistake.
    ///
    /// With markers, each alternative calls an empty rule of its own. The order of those calls shows
    /// which parse won, whatever the rules around them have become.
    pub fn draw(self, settings: Settings, index: usize, has_markers: bool) -> Rewrite {
        let kinds: &[Kind] = match self {
            Self::OperatorsAsLevels => &[Kind::Operators, Kind::Operators, Kind::Operators, Kind::Indirect, Kind::Cuts],
            Self::SeparatorAsList => &[Kind::Bnf, Kind::Ebnf, Kind::Lookahead, Kind::WhiteSpace, Kind::Lexemes],
            Self::RemoveLeftRecursion => &[Kind::Indirect, Kind::Operators, Kind::Indirect, Kind::Cuts],
            _ => &Kind::ALL,
        };
        let mut grammar = settings.grammar(kinds[index % kinds.len()], index);
        let rng = &mut Rng::new(&[settings.seed, self as u64, index as u64]);
        let target = rng.below(grammar.rules.len());
        match self {
            Self::LeftFactor => plant_common_start(&mut grammar.rules[target], rng),
            Self::SeparatorAsList => plant_separator(&mut grammar.rules[target], target, rng),
            Self::RemoveUnreachable => {
                let alternatives = grammar.rules[target].alternatives.clone();
                let name = format!("{}_unused", grammar.rules[target].name);
                grammar.rules.push(Rule { alternatives, ..Rule::new(&name, Vec::new()) });
            }
            _ => {}
        }
        let other = grammar.rules.len() - 1 - rng.below(grammar.rules.len().max(2) - 1);
        if has_markers {
            add_markers(&mut grammar);
        }
        if self == Self::RemoveDuplicates {
            let alternatives = &mut grammar.rules[target].alternatives;
            let copy = Alternative { mark: Mark::None, ..rng.pick(alternatives).clone() };
            alternatives.insert(rng.within(1..=alternatives.len()), copy);
        }

        let name = &grammar.rules[target].name;
        let request = match self {
            Self::RemoveDuplicates => "remove-duplicates".to_string(),
            Self::RemoveUnreachable => "remove-unreachable".to_string(),
            Self::Inline => format!("inline={}", grammar.rules[other].name),
            Self::Extract => {
                let symbols = &rng.pick(&grammar.rules[target].alternatives).symbols;
                let start = rng.below(symbols.len());
                let end = rng.within(start + 1..=symbols.len());
                format!("extract={name}={name}_piece={}", piece(&grammar, &symbols[start..end]))
            }
            Self::LeftFactor => format!("left-factor={name}"),
            Self::RemoveLeftRecursion => "remove-left-recursion".to_string(),
            Self::SeparatorAsList => format!("{}-list={name}", rng.pick(&["left", "right"])),
            Self::OperatorsAsLevels => "operators-as-levels".to_string(),
            Self::EbnfAsBnf => "ebnf-as-bnf".to_string(),
            Self::Normalize => "normalize".to_string(),
        };
        Rewrite { grammar, request }
    }
}

/// Adds an alternative that starts as one of the others does, and ends as another.
fn plant_common_start(rule: &mut Rule, rng: &mut Rng) {
    let [start, end] = [(); 2].map(|()| rng.pick(&rule.alternatives).symbols.clone());
    let mut symbols = start[..rng.within(1..=start.len())].to_vec();
    symbols.extend_from_slice(&end[rng.within(0..=end.len())..]);
    rule.alternatives.insert(rng.within(1..=rule.alternatives.len()), Alternative::new(symbols));
}

fn plant_separator(rule: &mut Rule, id: usize, rng: &mut Rng) {
    let separator = Symbol::literal(rng.pick::<&str>(&[";", ";", "a"]));
    let symbols = vec![Symbol::Call(id), separator, Symbol::Call(id)];
    let mark = *rng.pick(&[Mark::None, Mark::Right]);
    // Any other use of the rule at either end would be a second operator.
    let is_item =
        |one: &Alternative| !one.symbols.iter().flat_map(Symbol::descendants).any(|it| *it == Symbol::Call(id));
    if rule.alternatives.iter().any(is_item) {
        rule.alternatives.retain(is_item);
    }
    rule.alternatives.insert(0, Alternative { mark, ..Alternative::new(symbols) });
}

fn add_markers(grammar: &mut Grammar) {
    let mut markers = Vec::new();
    let first = grammar.rules.len();
    for rule in &mut grammar.rules {
        // A token may only use tokens.
        let initial = if grammar.lexemes == Lexemes::Everyday && rule.is_lowercase() { 'm' } else { 'M' };
        let mut next = || {
            let name = format!("{initial}{MARKER}{}", markers.len());
            markers.push(Rule { typed: false, ..Rule::new(&name, vec![vec![Symbol::Epsilon]]) });
            Symbol::Call(first + markers.len() - 1)
        };
        rule.alternatives.iter_mut().for_each(|alternative| mark(&mut alternative.symbols, &mut next));
    }
    grammar.rules.extend(markers);
}

/// A call that is first, last or alone stays so, since left recursion and operators depend on that.
fn mark(symbols: &mut Sequence, next: &mut impl FnMut() -> Symbol) {
    symbols.iter_mut().for_each(|symbol| mark_within(symbol, next));
    match symbols.as_slice() {
        [Symbol::Call(_)] | [Symbol::Call(_), Symbol::Call(_)] => {}
        [.., Symbol::Call(_)] => symbols.insert(symbols.len() - 1, next()),
        _ => symbols.push(next()),
    }
}

fn mark_within(symbol: &mut Symbol, next: &mut impl FnMut() -> Symbol) {
    match symbol {
        Symbol::Group(branches) => branches.iter_mut().for_each(|branch| mark(branch, next)),
        Symbol::Repeat(inner, _) | Symbol::Text(inner) => mark_within(inner, next),
        _ => {}
    }
}
