//! What combinators cost. With a million items, quadratic time would never end.

use std::cell::Cell;
use std::rc::Rc;
use std::thread;

use mimico_rt::combinator::{Parser, epsilon, recursive, satisfy, succeed, symbol};

const MILLION: usize = 1_000_000;

fn on_small_stack(test: impl FnOnce(&str) + Send + 'static) {
    let run = move || test(&"a".repeat(MILLION));
    thread::Builder::new().stack_size(256 * 1024).spawn(run).unwrap().join().unwrap();
}

#[test]
fn long_repetitions() {
    on_small_stack(|input| {
        let count = symbol('a').many().map(|items| items.len());
        assert_eq!(count.parse(input), Some(MILLION));
        assert_eq!(count.parse_deterministic(input), Some((MILLION, "")));
        // Each of the million results of `many` is tried, and none is built.
        assert_eq!(count.then(symbol('b')).parse(input), None);
    });
}

#[test]
fn long_lists_and_chains() {
    on_small_stack(|input| {
        let one = || symbol('a').to(1);
        assert_eq!(one().separated_by(epsilon()).parse(input).map(|items| items.len()), Some(MILLION));
        assert_eq!(one().chain_left(epsilon(), |left, (), right| left + right).parse(input), Some(MILLION));
        assert_eq!(one().chain_right(epsilon(), |left, (), right| left + right).parse(input), Some(MILLION));
    });
}

#[test]
fn long_right_recursion_with_the_short_alternative_first() {
    on_small_stack(|input| {
        let count = recursive(|count| succeed(0).or(symbol('a').ignore_then(count).map(|rest| rest + 1)));
        assert_eq!(count.parse(input), Some(MILLION));
    });
}

#[test]
fn long_recursion_through_bind() {
    fn count<'a>(so_far: usize) -> Parser<'a, &'a str, usize> {
        symbol('a').and_then(move |_| count(so_far + 1)).or(succeed(so_far))
    }
    on_small_stack(|input| assert_eq!(count(0).parse(&input[..MILLION / 10]), Some(MILLION / 10)));
}

#[test]
fn a_parser_of_many_parts_is_run_and_dropped() {
    on_small_stack(|input| {
        let parser = (0..MILLION / 10).fold(succeed('-'), |before, _| before.ignore_then(symbol('a')));
        assert_eq!(parser.parse(&input[..MILLION / 10]), Some('a'));
    });
}

#[test]
fn the_first_result_comes_without_the_rest() {
    let (looks, values) = (Cell::new(0), Cell::new(0));
    let letter = satisfy(|c| {
        looks.set(looks.get() + 1);
        c == 'a'
    });
    let tree = recursive(|tree: Parser<'_, &str, ()>| {
        letter.then(tree.clone()).then(tree).map(|_| values.set(values.get() + 1)).or(epsilon())
    });
    let mut parses = tree.parse_all("aaaa");
    assert_eq!(looks.get(), 0);
    assert_eq!((parses.next(), looks.get(), values.get()), (Some(()), 4, 4));
    assert_eq!((parses.count(), values.get()), (13, 14 * 4));
}

#[test]
fn a_match_of_nothing_is_not_repeated() {
    let parser = symbol('a').optional();
    assert_eq!(parser.clone().many().parse_all("a").collect::<Vec<_>>(), [[Some('a')]]);
    assert_eq!(parser.clone().many1().parse(""), Some(vec![None]));
    assert_eq!(parser.separated_by(symbol(',')).parse(",a"), Some(vec![None, Some('a')]));
}

#[test]
fn a_recursive_parser_is_freed() {
    let held = Rc::new(());
    let parser = recursive(|list| symbol('a').ignore_then(list).or(succeed(held.clone())));
    assert_eq!(parser.parse("aa"), Some(Rc::new(())));
    drop(parser);
    assert_eq!(Rc::strong_count(&held), 1);
}

#[test]
fn white_space_may_be_recursive() {
    let comment = recursive(|comment: Parser<'_, &str, ()>| symbol('(').then(comment.many()).then(symbol(')')).to(()));
    let word = symbol('a').lexeme(comment);
    assert_eq!(word.many().text().parses("a(())aa()b").next(), Some(("a(())aa", "b")));
}
