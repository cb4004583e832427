//! The words of a grammar, as its searches look them up: the keywords, and the token that is a name.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::rc::Rc;

use mimico_language::facts::{ByteSetExt, literal_starts};
use mimico_language::grammar::{Alternative, Expr, Grammar, Literal, Rule, RuleId, Terminal, Unit};
use mimico_language::graph::Graph;
use mimico_rt::internal::{ByteSet, FIRST_KEYWORD, MOST_NEXT};

use super::first::{FirstSets, FirstSymbol, Start};

/// Each is scanned at every name that it could start like.
const MOST_RIVALS: usize = 3;

#[derive(Default)]
pub struct Lexicon {
    /// The literals outside tokens that match one whole word in ASCII. Those that ignore case come last.
    pub keywords: Vec<Literal>,
    /// The tokens that reserve keywords, as they would be without that. Those that match alike stand once.
    pub reserving: Vec<RuleId>,
    /// For each token that reserves keywords, their numbers.
    pub(super) reserved: HashMap<RuleId, Vec<usize>>,
    pub name: Option<Name>,
}

/// The token that the grammar uses most. Where it matches and nothing else can, lookahead sees what comes after it.
pub struct Name {
    pub rule: RuleId,
    /// The bytes with which it can start, and nothing else but keywords and the `rivals`.
    pub starts: ByteSet,
    pub rivals: Vec<RuleId>,
    /// The literal that most often comes just before it, as in `a.b`.
    pub joint: Option<Rc<str>>,
    /// The tokens that are it, with or without reserved words.
    pub(super) family: Vec<RuleId>,
}

impl Lexicon {
    /// With `looks_past_names` off, the furthest position of a search stays exact, which recovery needs.
    /// And a look past a name knows only one kind of white space.
    pub(super) fn of(firsts: &mut FirstSets<'_>, looks_past_names: bool) -> Self {
        let (grammar, symbols) = (firsts.grammar, symbols_outside_tokens(firsts.grammar));
        let mut lexicon = Self { keywords: keywords(&symbols, firsts), ..Self::default() };
        for id in grammar.ids().filter(|&id| !firsts.reach.is_judged(id)) {
            let Some((name, listed)) = reservation(&grammar[id]) else { continue };
            let listed: HashSet<(String, bool)> = listed.iter().map(spelling).collect();
            let is_listed = |word: &Literal| {
                listed.contains(&spelling(word)) || listed.contains(&(word.text.to_ascii_lowercase(), true))
            };
            let numbers: Vec<usize> =
                (0..lexicon.keywords.len()).filter(|&at| is_listed(&lexicon.keywords[at])).collect();
            let is_new = lexicon.reserving.iter().all(|&known| innermost(grammar, known) != innermost(grammar, name));
            lexicon.reserving.extend((is_new && !numbers.is_empty()).then_some(name));
            lexicon.reserved.insert(id, numbers);
        }
        lexicon.name = looks_past_names.then(|| lexicon.most_used_name(&symbols, firsts)).flatten();
        lexicon
    }

    /// The bytes that a keyword or a name can start with.
    pub fn starts(&self) -> ByteSet {
        let name = self.name.as_ref().map_or(ByteSet::EMPTY, |name| name.starts);
        self.keywords.iter().map(keyword_starts).fold(name, ByteSet::or)
    }

    pub(super) fn is_name(&self, token: RuleId) -> bool {
        self.name.as_ref().is_some_and(|name| name.family.contains(&token))
    }

    pub fn joint(&self) -> Option<&str> {
        self.name.as_ref()?.joint.as_deref()
    }

    /// Whether it is a name, or the joint of a qualified one.
    pub(super) fn is_part_of_name(&self, symbol: &Expr) -> bool {
        match symbol {
            Expr::Token(token) => self.is_name(token.rule),
            Expr::Terminal(Terminal::Literal(literal)) => self.joint() == Some(&literal.text),
            _ => false,
        }
    }

    pub(super) fn is_keyword(&self, literal: &Literal) -> bool {
        let is_same = |keyword: &Literal| {
            keyword.text.eq_ignore_ascii_case(&literal.text) && spelling(keyword) == spelling(literal)
        };
        literal.is_word && self.keywords.iter().any(is_same)
    }

    fn most_used_name(&self, symbols: &[&Expr], firsts: &mut FirstSets<'_>) -> Option<Name> {
        const LETTERS: ByteSet = ByteSet::new(&[(b'A', b'Z'), (b'a', b'z')]);
        let grammar = firsts.grammar;
        let mut starts: Vec<(Start, ByteSet, usize)> = Vec::new();
        for start in symbols.iter().filter_map(|symbol| firsts.exact_start(symbol)).collect::<Vec<_>>() {
            match starts.iter_mut().find(|(known, ..)| *known == start) {
                Some((.., uses)) => *uses += 1,
                None => {
                    let first_symbol = firsts.id_of(FirstSymbol { start: start.clone(), unless: Vec::new() });
                    starts.push((start, firsts.bytes_of(first_symbol), 1));
                }
            }
        }
        let token = |start: &Start| if let Start::Token(rule) = start { Some(*rule) } else { None };
        let words = starts.iter().filter(|(start, bytes, _)| token(start).is_some() && bytes.meets(LETTERS));
        let (start, bytes, _) = words.rev().max_by_key(|(.., uses)| *uses).filter(|_| grammar.white_space.is_some())?;
        let unreserved = |id: RuleId| reservation(&grammar[id]).map_or(id, |(name, _)| name);
        let (rule, core) = (unreserved(token(start)?), innermost(grammar, unreserved(token(start)?)));

        let rule = self.reserving.iter().copied().find(|&known| innermost(grammar, known) == core).unwrap_or(rule);
        let mut name = Name { rule, starts: *bytes, rivals: Vec::new(), joint: None, family: Vec::new() };
        for (start, bytes, _) in starts.iter().filter(|(_, own, _)| own.meets(*bytes)) {
            match start {
                Start::Token(id) if innermost(grammar, unreserved(*id)) == core => name.family.push(*id),
                Start::Token(id) if name.rivals.len() < MOST_RIVALS => name.rivals.push(*id),
                Start::Terminal(Terminal::Literal(literal)) if self.is_keyword(literal) => {}
                _ => name.starts = name.starts.without(*bytes),
            }
        }
        name.find_joint(grammar, &starts);
        Some(name).filter(|name| !name.starts.is_empty())
    }
}

impl Name {
    /// It has none if anything but a token could match in its place, before a name.
    fn find_joint(&mut self, grammar: &Grammar, starts: &[(Start, ByteSet, usize)]) {
        let Some(joint) = most_often_before(grammar, &self.family) else { return };
        let (first, mut rivals) = (joint.as_bytes()[0], self.rivals.clone());
        for (start, ..) in starts.iter().filter(|(_, bytes, _)| bytes.contains(first)) {
            let is_harmless = |other: &str| match other.strip_prefix(&*joint) {
                Some(rest) => rest
                    .chars()
                    .next()
                    .map(|c| grammar.settings.unit.first_byte(c))
                    .is_none_or(|next| !next.is_ascii_alphabetic() && !self.starts.contains(next)),
                None => !joint.starts_with(other),
            };
            match start {
                Start::Token(id) if rivals.contains(id) => {}
                Start::Token(id) if !self.family.contains(id) && rivals.len() <= MOST_RIVALS => rivals.push(*id),
                Start::Terminal(Terminal::Literal(other)) if is_harmless(&other.text) => {}
                _ => return,
            }
        }
        (self.joint, self.rivals) = (Some(joint), rivals);
    }
}

/// A keyword is ASCII, so it starts alike in text and in bytes.
pub(super) fn keyword_starts(keyword: &Literal) -> ByteSet {
    literal_starts(keyword, Unit::Character)
}

/// The sign that most often stands just before one of these tokens.
fn most_often_before(grammar: &Grammar, tokens: &[RuleId]) -> Option<Rc<str>> {
    let mut counts: BTreeMap<Rc<str>, usize> = BTreeMap::new();
    let mut count = |before: &Expr, after: &Expr| {
        if let (Expr::Terminal(Terminal::Literal(sign)), Expr::Token(token)) = (before.core(), after.core())
            && sign.text.bytes().all(|byte| byte.is_ascii_punctuation())
            && tokens.contains(&token.rule)
        {
            *counts.entry(sign.text.clone()).or_default() += 1;
        }
    };
    let mut alternatives: Vec<&Alternative> = grammar.rules.iter().flat_map(Rule::alternatives).collect();
    for rule in &grammar.rules {
        rule.walk(&mut |expr| match expr {
            Expr::Group(choice) => alternatives.extend(&choice.alternatives),
            Expr::Repeat(repeat) => repeat.separator.iter().for_each(|separator| count(separator, &repeat.body)),
            _ => {}
        });
    }
    alternatives.iter().flat_map(|one| one.items.windows(2)).for_each(|pair| count(&pair[0].expr, &pair[1].expr));
    counts.into_iter().max_by_key(|(_, count)| *count).map(|(sign, _)| sign)
}

/// The same for literals that match the same texts.
fn spelling(literal: &Literal) -> (String, bool) {
    (
        if literal.ignores_case { literal.text.to_ascii_lowercase() } else { literal.text.to_string() },
        literal.ignores_case,
    )
}

fn symbols_outside_tokens(grammar: &Grammar) -> Vec<&Expr> {
    let calls = |id: RuleId| {
        let mut called = Vec::new();
        grammar[id].walk(&mut |expr| called.extend(expr.rule().filter(|_| matches!(expr, Expr::Call(_)))));
        called
    };
    let is_outside_tokens = Graph::of(grammar, calls).reach(grammar.entry_rules());
    let mut symbols = Vec::new();
    for item in grammar
        .ids()
        .filter(|id| is_outside_tokens[id.0])
        .flat_map(|id| grammar[id].alternatives())
        .flat_map(|one| &one.items)
    {
        item.expr
            .walk_taken(&mut |expr| symbols.extend(matches!(expr, Expr::Terminal(_) | Expr::Token(_)).then_some(expr)));
    }
    symbols
}

fn keywords(symbols: &[&Expr], firsts: &mut FirstSets<'_>) -> Vec<Literal> {
    let (mut words, mut seen) = (Vec::new(), HashSet::new());
    for symbol in symbols {
        if let Expr::Terminal(Terminal::Literal(literal)) = symbol
            && literal.is_word
            && literal.text.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
            && seen.insert(spelling(literal))
        {
            words.push(literal.clone());
        }
    }
    // Where its first byte tells each from all else, as in JSON, to look them up would gain nothing.
    let is_rival = |symbol: &&&Expr| !matches!(symbol, Expr::Terminal(Terminal::Literal(literal)) if seen.contains(&spelling(literal)));
    let mut taken = ByteSet::EMPTY;
    for rival in symbols.iter().filter(is_rival) {
        let first = firsts.of_expr(rival, 0).firsts;
        taken = taken.or(firsts.bytes(&first));
    }
    let is_alone = |starts: ByteSet| {
        let is_alone = !taken.meets(starts);
        taken = taken.or(starts);
        is_alone
    };
    if words.iter().map(keyword_starts).all(is_alone) {
        return Vec::new();
    }
    words.sort_by_key(|word| word.ignores_case);
    words.truncate(MOST_NEXT / 3 - FIRST_KEYWORD - 64);
    words
}

/// The token and the words, if the rule is that token without them.
fn reservation(rule: &Rule) -> Option<(RuleId, &[Literal])> {
    match only_symbol(rule)? {
        Expr::Except(name, words) if matches!(**name, Expr::Token(_)) => Some((name.rule()?, words)),
        _ => None,
    }
}

fn only_symbol(rule: &Rule) -> Option<&Expr> {
    match rule.heads.alternatives.as_slice() {
        [only] if rule.tails.is_empty() && only.items.len() == 1 && !matches!(only.items[0].expr, Expr::Lexeme(_)) => {
            Some(only.items[0].expr.core())
        }
        _ => None,
    }
}

/// The rule that a token is just another name for.
fn innermost(grammar: &Grammar, id: RuleId) -> RuleId {
    only_symbol(&grammar[id]).and_then(Expr::rule).map_or(id, |inner| innermost(grammar, inner))
}
