//! The examples of Jeuring's lecture on parser combinators and grammar transformations.

use mimico_rt::combinator::{Parser, choice, epsilon, fail, literal, recursive, satisfy, succeed, symbol};

type Text<T> = Parser<'static, &'static str, T>;

#[derive(Debug, PartialEq)]
enum Parens {
    Match(Box<Parens>, Box<Parens>),
    Empty,
}

/// It has no `Clone`: a parser needs none.
#[derive(Debug, PartialEq)]
enum E {
    Plus(Box<E>, Box<E>),
    Minus(Box<E>, Box<E>),
    Times(Box<E>, Box<E>),
    Nat(u32),
}

fn pair(inside: Parens, after: Parens) -> Parens {
    Parens::Match(inside.into(), after.into())
}

fn plus(left: E, right: E) -> E {
    E::Plus(left.into(), right.into())
}

fn minus(left: E, right: E) -> E {
    E::Minus(left.into(), right.into())
}

fn times(left: E, right: E) -> E {
    E::Times(left.into(), right.into())
}

fn natural() -> Text<E> {
    let digits: Text<&str> = satisfy(|c: char| c.is_ascii_digit()).many1().text();
    digits.map(|digits| E::Nat(digits.parse().unwrap()))
}

fn atom(expression: Text<E>) -> Text<E> {
    symbol('(').ignore_then(expression).then_ignore(symbol(')')).or(natural())
}

fn successes<T: 'static>(parser: Text<T>, input: &'static str) -> Vec<(T, &'static str)> {
    parser.parses(input).collect()
}

#[test]
fn the_basic_parsers() {
    assert_eq!(successes(epsilon(), "a"), [((), "a")]);
    assert_eq!(successes(succeed(7), "a"), [(7, "a")]);
    assert_eq!(successes(fail::<_, ()>(), "a"), []);
    assert_eq!(successes(symbol('a'), "ab"), [('a', "b")]);
    assert_eq!(successes(symbol('a'), ""), []);
    assert_eq!(successes(literal("né"), "née"), [("né", "e")]);
    assert_eq!(successes(literal("né"), "n"), []);
    assert_eq!(successes(choice::<_, ()>([]), ""), []);
}

#[test]
fn repetitions_are_their_recursive_definitions() {
    let item = || literal("a").or(literal("aa"));
    let prepend = |(first, rest): (&'static str, Vec<&'static str>)| [vec![first], rest].concat();
    let many = || recursive(|many| item().then(many).map(prepend).or(succeed(Vec::new())));
    for input in ["", "b", "a", "aaaab"] {
        assert_eq!(successes(item().many(), input), successes(many(), input));
        assert_eq!(successes(item().many1(), input), successes(item().then(many()).map(prepend), input));
    }
}

#[test]
fn an_option_gives_its_default_last() {
    let sign = symbol('-').optional().map(|sign| sign.unwrap_or('+'));
    assert_eq!(successes(sign, "-1"), [('-', "1"), ('+', "-1")]);
}

#[test]
fn matched_parentheses() {
    use Parens::Empty;
    let parens = recursive(|parens| {
        let matched = symbol('(').ignore_then(parens.clone()).then_ignore(symbol(')')).then(parens);
        matched.map(|(inside, after)| pair(inside, after)).or(epsilon().map(|()| Empty))
    });
    assert_eq!(parens.parse("(()"), None);
    assert_eq!(
        successes(parens, "(())()"),
        [
            (pair(pair(Empty, Empty), pair(Empty, Empty)), ""),
            (pair(pair(Empty, Empty), Empty), "()"),
            (Empty, "(())()")
        ]
    );
}

#[test]
fn left_factoring_keeps_the_language() {
    let (x, y) = (|| symbol('x'), || symbol('y'));
    let written = recursive(|s: Parser<'_, &str, ()>| {
        choice([x().then(s.clone()).then(y()).to(()), x().then(s).then(x()).to(()), x().to(())])
    });
    let factored = recursive(|s| x().ignore_then(s.then(y().or(x())).to(()).or(epsilon())));
    for (input, parses) in [("x", 1), ("xxy", 1), ("xxxxy", 1), ("xx", 0), ("xyx", 0), ("", 0)] {
        assert_eq!((written.parse_all(input).count(), factored.parse_all(input).count()), (parses, parses));
    }
}

#[test]
#[should_panic(expected = "it is left-recursive")]
fn left_recursion_is_reported() {
    recursive(|a| a.then_ignore(symbol('z')).or(symbol('y'))).parse("yz");
}

#[test]
fn left_recursion_removed() {
    let s = recursive(|s: Text<()>| {
        let z = recursive(|z| s.clone().or(s.ignore_then(z)));
        symbol('s').to(()).or(symbol('s').ignore_then(z))
    });
    // One parse for each binary tree.
    assert_eq!(["", "s", "ss", "sss", "ssss"].map(|input| s.parse_all(input).count()), [0, 1, 1, 2, 5]);
}

#[test]
fn separated_declarations() {
    let declarations = satisfy(char::is_alphabetic).separated_by1(symbol(';'));
    assert_eq!(successes(declarations, "a;b;"), [(vec!['a', 'b'], ";"), (vec!['a'], ";b;")]);
}

#[test]
fn chains() {
    use E::Nat;
    let sign = || symbol('+').to(plus as fn(E, E) -> E).or(symbol('-').to(minus));
    let apply = |left, sign: fn(E, E) -> E, right| sign(left, right);
    let (left, right) = (natural().chain_left(sign(), apply), natural().chain_right(sign(), apply));
    assert_eq!(left.parse("1+2-3+4"), Some(plus(minus(plus(Nat(1), Nat(2)), Nat(3)), Nat(4))));
    assert_eq!(right.parse("1+2-3+4"), Some(plus(Nat(1), minus(Nat(2), plus(Nat(3), Nat(4))))));
    assert_eq!(right.parse("12"), Some(Nat(12)));
}

#[test]
fn a_table_of_operators() {
    use E::Nat;
    type Operator = (char, fn(E, E) -> E);
    let table: [&[Operator]; 2] = [&[('+', plus), ('-', minus)], &[('*', times)]];
    let expression = recursive(|expression| table.into_iter().rfold(atom(expression), Parser::operators));
    assert_eq!(
        expression.parse_all("1-2*(3+4)-5").collect::<Vec<_>>(),
        [minus(minus(Nat(1), times(Nat(2), plus(Nat(3), Nat(4)))), Nat(5))]
    );
}

#[test]
fn symbols_of_any_type() {
    #[derive(PartialEq)]
    enum Token {
        Number(i32),
        Comma,
    }
    let tokens = [Token::Number(1), Token::Comma, Token::Number(2)];
    let number = satisfy(|_| true).and_then(|token| match token {
        &Token::Number(number) => succeed(number),
        Token::Comma => fail(),
    });
    let list = number.separated_by(symbol(&Token::Comma));
    assert_eq!(list.parse(&tokens[..]), Some(vec![1, 2]));
    assert_eq!(list.parse(&tokens[..2]), None);
}
