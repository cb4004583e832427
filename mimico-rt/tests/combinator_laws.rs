//! The laws of a monad with zero and plus, in both ways of running a parser, and the meaning of
//! each against its definition. They are checked on every small parser and every short input.

use std::fmt::Debug;

use mimico_rt::combinator::{Parser, fail, satisfy, succeed, symbol};

type Text = Parser<'static, &'static str, String>;
type Next = fn(String) -> Text;
type Run = fn(&Text, &'static str) -> Vec<(String, &'static str)>;

const INPUTS: [&str; 12] = ["", "a", "b", "aa", "ab", "ba", "bb", "aaa", "aab", "aba", "abb", "aabb"];
const LIST: Run = |parser, input| parser.parses(input).collect();
const DETERMINISTIC: Run = |parser, input| parser.parse_deterministic(input).into_iter().collect();

const CONTINUATIONS: [Next; 5] = [
    succeed,
    |_| fail(),
    |before| letter('a').map(move |after| format!("{before}.{after}")),
    |before| before.chars().next().map_or_else(fail, letter).or(succeed(before)),
    |before| letter('b').many().map(move |after| format!("{before}{}", after.len())),
];

fn letter(wanted: char) -> Text {
    symbol(wanted).map(String::from)
}

fn parsers() -> Vec<Text> {
    let simple = [fail(), succeed("x".to_owned()), letter('a'), satisfy(|_| true).map(String::from)];
    let mut all = simple.to_vec();
    for one in &simple {
        all.push(one.clone().many().map(|items| items.join(",")));
        for other in &simple[1..] {
            all.push(one.clone().or(other.clone()));
            all.push(one.clone().optional().then(other.clone()).map(|both| format!("{both:?}")));
        }
    }
    all
}

#[track_caller]
fn assert_same(runs: &[Run], one: Text, other: Text) {
    for run in runs {
        INPUTS.into_iter().for_each(|input| assert_eq!(run(&one, input), run(&other, input), "on {input:?}"));
    }
}

#[track_caller]
fn assert_on_inputs<T: PartialEq + Debug>(both: impl Fn(&'static str) -> (T, T)) {
    for input in INPUTS {
        let (actual, expected) = both(input);
        assert_eq!(actual, expected, "on {input:?}");
    }
}

#[test]
fn return_is_the_identity_of_bind() {
    for next in CONTINUATIONS {
        for value in ["", "a", "b"].map(String::from) {
            assert_same(&[LIST, DETERMINISTIC], succeed(value.clone()).and_then(next), next(value));
        }
    }
    for parser in parsers() {
        assert_same(&[LIST, DETERMINISTIC], parser.clone().and_then(succeed), parser);
    }
}

#[test]
fn bind_is_associative() {
    for parser in parsers() {
        for (first, second) in CONTINUATIONS.into_iter().flat_map(|first| CONTINUATIONS.map(|second| (first, second))) {
            let nested = parser.clone().and_then(move |value| first(value).and_then(second));
            assert_same(&[LIST, DETERMINISTIC], parser.clone().and_then(first).and_then(second), nested);
        }
    }
}

#[test]
fn zero_absorbs_bind_and_is_the_identity_of_plus() {
    for next in CONTINUATIONS {
        assert_same(&[LIST, DETERMINISTIC], fail().and_then(next), fail());
    }
    for parser in parsers() {
        assert_same(&[LIST, DETERMINISTIC], parser.clone().and_then(|_| fail()), fail());
        assert_same(&[LIST, DETERMINISTIC], fail().or(parser.clone()), parser.clone());
        assert_same(&[LIST, DETERMINISTIC], parser.clone().or(fail()), parser);
    }
}

#[test]
fn plus_is_associative() {
    let all = parsers();
    for (p, q) in all.iter().flat_map(|p| all.iter().map(move |q| (p, q))) {
        let r = letter('b').or(succeed(String::new()));
        assert_same(&[LIST, DETERMINISTIC], p.clone().or(q.clone()).or(r.clone()), p.clone().or(q.clone().or(r)));
    }
}

#[test]
fn bind_distributes_over_plus_in_the_list_monad_only() {
    let sides =
        |p: Text, q: Text, next| (p.clone().or(q.clone()).and_then(next), p.and_then(next).or(q.and_then(next)));
    for (parser, next) in parsers().into_iter().flat_map(|parser| CONTINUATIONS.map(|next| (parser.clone(), next))) {
        let (joined, apart) = sides(parser, letter('a'), next);
        assert_same(&[LIST], joined, apart);
    }
    let (joined, apart) = sides(succeed(String::new()), letter('b'), CONTINUATIONS[2]);
    assert_eq!(DETERMINISTIC(&joined, "ba"), []);
    assert_eq!(DETERMINISTIC(&apart, "ba"), [("b.a".to_owned(), "")]);
}

#[test]
fn return_catches_in_the_deterministic_monad() {
    for parser in parsers() {
        assert_same(&[DETERMINISTIC], succeed("x".to_owned()).or(parser), succeed("x".to_owned()));
    }
}

#[test]
fn bind_and_plus_are_their_definitions() {
    for parser in parsers() {
        for next in CONTINUATIONS {
            for run in [LIST, DETERMINISTIC] {
                assert_on_inputs(|input| {
                    let each = run(&parser, input).into_iter().flat_map(|(value, rest)| run(&next(value), rest));
                    (run(&parser.clone().and_then(next), input), each.collect())
                });
            }
        }
        for other in parsers() {
            let either = parser.clone().or(other.clone());
            assert_on_inputs(|input| (LIST(&either, input), [LIST(&parser, input), LIST(&other, input)].concat()));
            assert_on_inputs(|input| {
                let first = parser.parse_deterministic(input).or_else(|| other.parse_deterministic(input));
                (either.parse_deterministic(input), first)
            });
        }
    }
}

#[test]
fn a_deterministic_repetition_gives_nothing_back() {
    let parser = letter('a').many().ignore_then(letter('a'));
    assert_eq!(parser.parse("aa").as_deref(), Some("a"));
    assert_eq!(parser.parse_deterministic("aa"), None);
}
