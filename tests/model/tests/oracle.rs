//! Checks the oracle against conformance cases, whose values were not computed by it.

use mimico_model::grammar::{Alternative, Mark, Repetition, Rule, Symbol};
use mimico_model::{Grammar, Oracle, Verdict};
use serde::Deserialize;

#[test]
fn agrees_with_order_toml() {
    check(include_str!("../../conformance/order.toml"));
}

#[test]
fn agrees_with_corners_toml() {
    check(include_str!("../../conformance/corners.toml"));
}

#[derive(Deserialize)]
struct File {
    case: Vec<Case>,
}

#[derive(Deserialize)]
struct Case {
    name: String,
    grammar: String,
    accepts: Vec<(String, String)>,
    rejects: Vec<String>,
}

fn check(file: &str) {
    for case in toml::from_str::<File>(file).unwrap().case {
        let grammar = read_grammar(&case.grammar);
        let oracle = Oracle::new(&grammar, 10_000_000);
        let value = |input: &str| match oracle.parse(input) {
            Verdict::Accepted(derivation) => Some(format!("{:?}", derivation.value)),
            Verdict::Rejected => None,
            Verdict::GaveUp => panic!("{}: gave up on {input:?}", case.name),
        };
        for (input, expected) in &case.accepts {
            assert_eq!(value(input).as_ref(), Some(expected), "{} on {input:?}", case.name);
        }
        for input in &case.rejects {
            assert_eq!(value(input), None, "{} on {input:?}", case.name);
        }
    }
}

/// Reads the regular format of those files: a line for each rule's head, an indented line for each
/// alternative, blanks between symbols, and no groups.
fn read_grammar(text: &str) -> Grammar {
    let names: Vec<_> = text.lines().filter_map(|line| line.strip_suffix(": String")).collect();
    let mut rules = Vec::new();
    for line in text.lines() {
        if line.starts_with(' ') {
            let rule: &mut Rule = rules.last_mut().expect("a head before the alternatives");
            rule.alternatives.push(read_alternative(line, &names));
        } else {
            rules.push(Rule::new(names[rules.len()], Vec::new()));
        }
    }
    Grammar::new(rules)
}

fn read_alternative(line: &str, names: &[&str]) -> Alternative {
    let words: Vec<_> = line.split_whitespace().take_while(|word| *word != "{|").collect();
    let (mark, words) = match &words[..] {
        ["|=", rest @ ..] => (Mark::Same, rest),
        ["=|", rest @ ..] => (Mark::SameRight, rest),
        ["=" | "|", ".", rest @ ..] => (Mark::Right, rest),
        ["=" | "|", "%nonassoc", rest @ ..] => (Mark::NonAssoc, rest),
        ["=" | "|", rest @ ..] => (Mark::None, rest),
        _ => panic!("not an alternative: {line}"),
    };
    let symbols = words.iter().map(|word| read_symbol(word, names)).collect();
    Alternative { mark, ..Alternative::new(symbols) }
}

fn read_symbol(word: &str, names: &[&str]) -> Symbol {
    let read = |word| read_symbol(word, names);
    match word.as_bytes() {
        b"~" => Symbol::Cut,
        b"epsilon" => Symbol::Epsilon,
        [b'v', _, b':', ..] => read(&word[3..]),
        [sign @ (b'&' | b'!'), ..] => Symbol::Lookahead { wanted: *sign == b'&', inner: Box::new(read(&word[1..])) },
        [b'"', .., b'"'] => Symbol::literal(word.trim_matches('"')),
        [.., b'?'] => read(&word[..word.len() - 1]).repeated(Repetition::Optional),
        [.., b'*'] => read(&word[..word.len() - 1]).repeated(Repetition::Greedy { min: 0 }),
        [.., b'+'] => read(&word[..word.len() - 1]).repeated(Repetition::Greedy { min: 1 }),
        _ => Symbol::Call(names.iter().position(|name| *name == word).expect("a rule's name")),
    }
}
