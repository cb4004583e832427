//! `error` and `parse_recover`.

use mimico_rt::{Error, ErrorKind};

use crate::{on_small_stack, parser};

parser!(ambiguous, "ambiguous-statements");
parser!(late_choice, "late-choice");
parser!(nested_lists, "nested-lists");
parser!(open_ended, "open-ended");
parser!(statements, "statements");

fn columns(errors: &[Error]) -> Vec<usize> {
    errors.iter().map(Error::column).collect()
}

#[track_caller]
fn check(input: &str, value: Option<&str>, expected: &[usize]) {
    let (recovered, errors) = statements::parse_recover(input);
    assert_eq!((recovered.as_deref(), &columns(&errors)[..]), (value, expected), "{errors:?}");
    let plain = statements::parse(input).map_err(|error| error.to_string());
    assert_eq!(plain, errors.first().map_or_else(|| Ok(recovered.unwrap()), |first| Err(first.to_string())));
}

#[test]
fn valid_input_parses_as_it_does_without_recovery() {
    check("let a = 1 + -b[2] + (3); { c; {} }", Some("a=((1+-b[2])+3) {c {}}"), &[]);
    check("", Some(""), &[]);
}

#[test]
fn each_mistake_gives_one_error() {
    check("a; let = 1; b; c d e; f;", Some("a <let = 1> b <c d e> f"), &[8, 18]);
    check("@; @; a;", Some("<@> <@> a"), &[1, 4]);
    check("let a = ; ;", Some("<let a = > <>"), &[9, 11]);
}

#[test]
fn the_innermost_error_covers_a_mistake() {
    check("let a = 1 + (2 + + 3) + 4; b;", Some("a=((1+?)+4) b"), &[18]);
    check("a[(1 2)][3 4]; b;", Some("a[?][?] b"), &[6, 12]);
    check("{ a; { b c; } d; } e;", Some("{a {<b c>} d} e"), &[10]);
}

#[test]
fn an_outer_error_covers_what_an_inner_one_cannot() {
    check("let a = (1 + ; b;", Some("<let a = (1 + > b"), &[14]);
}

#[test]
fn an_error_that_has_closed_covers_nothing() {
    check("(a) + (b) c (d); e;", Some("<(a) + (b) c (d)> e"), &[11]);
}

#[test]
fn a_lone_error_covers_a_sibling_that_ends_at_the_mistake() {
    for (input, value, expected) in [
        ("[1 2, 3]", "[<1 2> 3]", &[4][..]),
        ("[[1 2], [3] 4, 5]", "[[<1 2>] <[3] 4> 5]", &[5, 13]),
        ("[1, ?, 3]", "[1 <?> 3]", &[5]),
        ("1 2", "<1 2>", &[3]),
    ] {
        let (recovered, errors) = nested_lists::parse_recover(input);
        assert_eq!((recovered.as_deref(), &columns(&errors)[..]), (Some(value), expected), "{errors:?}");
    }
}

#[test]
fn the_skip_passes_over_comments_and_starts_within_a_broken_token() {
    check("a b # no ; end\n; c;", Some("<a b> c"), &[3]);
    check("'a;b\n; c;", Some("<'a;b> c"), &[5]);
}

#[test]
fn a_mistake_that_nothing_covers_gives_no_value() {
    check("a b; c d", None, &[3, 8]);
    check("{ a b; c;", None, &[5, 10]);
}

#[test]
fn a_choice_stays_open_across_a_mistake() {
    for (input, value, expected) in [
        ("(x.)?", "(<>)?", &[2][..]),
        ("(x.)(y.)? ()!", "(<>)(<>)? ()!", &[2, 6]),
        ("((x.)? [y]?)? z.", "((<>)? []?)? <>", &[3, 9, 15]),
        ("(x.) y. []?", "<> []?", &[2, 6, 10]),
    ] {
        let (recovered, errors) = late_choice::parse_recover(input);
        assert_eq!((recovered.as_deref(), &columns(&errors)[..]), (Some(value), expected), "{errors:?}");
    }
}

#[test]
fn an_action_that_fails_ends_the_walk() {
    let (value, errors) = statements::parse_recover("a b; 300; c d;");
    assert_eq!((value, columns(&errors), errors[1].kind()), (None, vec![3, 6, 13], ErrorKind::Action));
}

#[test]
fn effects_run_once_for_the_recovered_parse() {
    let mut log = Vec::new();
    let input = format!("ab;{}x;acab;?;", "a".repeat(60));
    let (count, errors) = ambiguous::parse_recover(&input, &mut log);
    assert_eq!((count, columns(&errors)), (Some(4), vec![64, 71]));
    assert_eq!(log, ["ab;", "bad", "acab;", "bad"]);
}

#[test]
fn an_error_that_ends_its_alternative_skips_until_the_parse_moves_on() {
    let mut seen = Vec::new();
    let (count, errors) = open_ended::parse_recover("[1, x y z, 2, , 3]", &mut seen);
    assert_eq!((count, columns(&errors), seen), (Some(5), vec![5, 15], vec![1, 2, 3]));
}

/// The searches share one budget of steps for each byte, so quadratic work would be refused.
#[test]
fn a_thousand_errors_in_a_megabyte() {
    on_small_stack(|| {
        for (mistake, line_end) in [("let = (1 + 2);", "\n"), ("(1 + ;", " ")] {
            let piece = "let abc = 1 + b[2];".repeat(52) + mistake + line_end;
            let (value, errors) = statements::parse_recover(&format!("{{{}}}", piece.repeat(1000)));
            assert!(value.is_some(), "{:?}", errors.last());
            assert_eq!(errors.len(), 1000);
        }
    });
}

#[test]
fn depth_is_refused_in_recovery_too() {
    on_small_stack(|| {
        let (value, errors) = statements::parse_recover(&("a b;".to_owned() + &"(".repeat(100_000)));
        assert_eq!(value, None);
        assert_eq!(errors.iter().map(Error::kind).collect::<Vec<_>>(), [ErrorKind::Syntax, ErrorKind::TooDeep]);
    });
}

/// Every text of up to four of these pieces: the first error is that of `parse`, and none repeats.
#[test]
fn short_inputs() {
    const PIECES: [&str; 9] = ["let a=", "1", "+", ";", "(", ")", "{", "}", "["];
    for length in 0..=4 {
        for number in 0..PIECES.len().pow(length) {
            let input: String = (0..length).map(|at| PIECES[number / PIECES.len().pow(at) % PIECES.len()]).collect();
            let (value, errors) = statements::parse_recover(&input);
            assert!(columns(&errors).is_sorted_by(|one, next| one < next), "{input}: {errors:?}");
            match statements::parse(&input) {
                Ok(plain) => assert_eq!((value, errors.len()), (Some(plain), 0), "{input}"),
                Err(error) if error.kind() == ErrorKind::Action => assert_eq!(value, None),
                Err(error) => assert!(errors.iter().any(|one| one.to_string() == error.to_string()), "{input}"),
            }
        }
    }
}
