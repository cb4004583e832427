//! The operator-precedence parser, on a notation with one character to a token.

use mimico_rt::precedence::{self, Reduction, Relation, Token};
use mimico_rt::{Error, ErrorKind};

fn tokens<V>(input: &str, operand: fn(char) -> V) -> impl Iterator<Item = (Token<V, char>, std::ops::Range<usize>)> {
    input.char_indices().filter(|(_, c)| !c.is_whitespace()).map(move |(at, c)| {
        let token = match c {
            '(' | '[' => Token::Open(c),
            ')' | ']' => Token::Close(c),
            '¬' => Token::Prefix(c),
            '-' => Token::PrefixOrInfix('~', '-'),
            _ if c.is_alphabetic() => Token::Operand(operand(c)),
            _ => Token::Infix(c),
        };
        (token, at..at + c.len_utf8())
    })
}

fn relation(left: &char, right: &char) -> Option<Relation> {
    let level = |operator: &char| ["¬", "<", "+-", "*", "~", "^"].iter().position(|level| level.contains(*operator));
    match (left, right) {
        ('(', ')') | ('[', ']') => Some(Relation::Equal),
        ('(' | '[', _) | ('<', '<') | ('¬', '¬') => None,
        ('^', '^') => Some(Relation::Yields),
        _ if level(left) == level(right) => Some(Relation::Equal),
        _ if level(left) < level(right) => Some(Relation::Yields),
        _ => Some(Relation::Takes),
    }
}

fn grouped(input: &str) -> Result<String, Error> {
    precedence::parse(input, tokens(input, String::from), relation, |reduction| match reduction {
        Reduction::Prefix(operator, operand) => format!("{{{operator}{operand}}}"),
        Reduction::Infix(left, operator, right) => format!("{{{left}{operator}{right}}}"),
        Reduction::Brackets(open, inner, close) => format!("{open}{inner}{close}"),
    })
}

#[test]
fn operators_group_as_the_relation_says() {
    for (input, expected) in [
        ("a", "a"),
        ("a + b * c + d", "{{a+{b*c}}+d}"),
        ("a - b + c", "{{a-b}+c}"),
        ("a ^ b ^ c", "{a^{b^c}}"),
        ("a - - b * c", "{a-{{~b}*c}}"),
        ("- a ^ - b", "{~{a^{~b}}}"),
        ("¬ a < b", "{¬{a<b}}"),
        ("a * [(b + c)] * d", "{{a*[({b+c})]}*d}"),
        ("(a < b) < c", "{({a<b})<c}"),
        ("¬(¬a)", "{¬({¬a})}"),
    ] {
        assert_eq!(grouped(input).unwrap(), expected, "for {input}");
    }
}

#[test]
fn errors_stand_at_their_place() {
    for (input, span, expected) in [
        ("a < b + c\n< d", 10..11, r#"2:1: "<" cannot follow the "<" at 1:3 without brackets"#),
        ("¬¬a", 2..4, r#"1:2: "¬" cannot follow the "¬" at 1:1 without brackets"#),
        ("", 0..0, "1:1: expected an operand, found end of input"),
        ("a +", 3..3, "1:4: expected an operand, found end of input"),
        ("a + * b", 4..5, r#"1:5: expected an operand, found "*""#),
        ("()", 1..2, r#"1:2: expected an operand, found ")""#),
        ("a b", 2..3, r#"1:3: expected an operator, found "b""#),
        ("a (b)", 2..3, r#"1:3: expected an operator, found "(""#),
        ("a + (b", 4..5, r#"1:5: "(" is never closed"#),
        ("a + b)", 5..6, r#"1:6: ")" closes no bracket"#),
        ("[a + b)", 6..7, r#"1:7: ")" does not close the "[" at 1:1"#),
    ] {
        let error = grouped(input).unwrap_err();
        assert_eq!((error.kind(), error.span(), error.to_string().as_str()), (ErrorKind::Syntax, span, expected));
    }
    assert_eq!(grouped("a +").unwrap_err().expected(), ["an operand"]);
}

#[test]
fn a_span_outside_the_input_is_reported_as_given() {
    for span in [1..2, 7..9] {
        let tokens = [(Token::Operand(()), 0..0), (Token::Close(')'), span.clone())];
        assert_eq!(precedence::parse("é", tokens, relation, |_| ()).unwrap_err().span(), span);
    }
}

#[test]
fn depth_is_bounded_by_memory_alone() {
    const DEPTH: usize = 300_000;
    let input = "-(a^".repeat(DEPTH) + "a" + &")".repeat(DEPTH);
    let depth = precedence::parse(&input, tokens(&input, |_| 0), relation, |reduction| match reduction {
        Reduction::Prefix(_, depth) | Reduction::Infix(_, _, depth) => depth,
        Reduction::Brackets(_, depth, _) => depth + 1,
    });
    assert_eq!(depth.unwrap(), DEPTH);
}
