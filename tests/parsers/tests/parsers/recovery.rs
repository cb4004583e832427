//! `error` and `parse_recover`.

use mimico_rt::{Error, ErrorKind};

use crate::{on_small_stack, parser};

parser!(ambiguous, "ambiguous-statements");
parser!(late_choice, "late-choice");
parser!(nested_lists, "nested-lists");
parser!(open_ended, "open-ended");
parser!(statements, "statements", steps);
parser!(unclosed, "unclosed");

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
    check("{ a; let", None, &[9]);
    check("{ a; b +", None, &[9]);
    check("{ a; 'b", None, &[8]);
}

#[test]
fn what_is_open_at_the_end_is_closed() {
    check("a; { b; { c;", Some("a {b {c}}"), &[13]);
    check("{ { c", Some("{{c}}"), &[6]);
    check("{ let a = (b[(1 + 2", Some("{a=b[(1+2)]}"), &[20]);
    check("{ a;\n  # }", Some("{a}"), &[6]);
    check("{ a b; c;", Some("{<a b> c}"), &[5, 10]);
    check("@; { (1 2) + b[3 4] + (c", Some("<@> {((?+b[?])+c)}"), &[1, 9, 18, 25]);
    assert_eq!(late_choice::parse_recover("((x.)? (").0.as_deref(), Some("((<>)? ()!)!"));
}

#[test]
fn the_fewest_literals_close_it() {
    for (input, value) in [
        ("do do a; end do -- end", "do(do(a) do())"),
        ("BEGIN do begin f([a", "begin(do(begin(f([a]))))"),
        ("begin a; end", "begin(a)"),
        ("do a", "do(a)"),
        ("((a)! + ((b", "(a!+b)"),
        ("{ <a>", "{<a>}"),
        ("{ a; } do {", "{a} do({})"),
        ("do if a then if b then c; else d", "do(if(a,if(b,c,d),))"),
        ("f(`a ", "f(`a)"),
        ("a = b +", "a=(b+nil)"),
    ] {
        let (recovered, errors) = unclosed::parse_recover(input);
        assert_eq!(recovered.as_deref(), Some(value), "{input}: {errors:?}");
        assert_eq!(format!("{errors:?}"), format!("{:?}", [unclosed::parse(input).unwrap_err()]));
    }
}

#[test]
fn an_assumed_literal_has_no_longer_rival() {
    parser!(rivals, "unclosed-rivals");
    for (input, depth) in [("< <", 2), ("do < do end-x", 3), ("< >>", 1)] {
        let (value, errors) = rivals::parse_recover(input);
        assert_eq!((value, errors.len()), (Some(depth), 1), "{input}: {errors:?}");
    }
}

#[test]
fn neither_a_token_nor_lookahead_is_assumed() {
    for input in ["do @a", "do %a"] {
        let (recovered, errors) = unclosed::parse_recover(input);
        assert_eq!((recovered, columns(&errors)), (None, vec![6]), "{input}");
    }
}

#[test]
fn an_error_that_can_take_the_end_is_preferred() {
    let (value, errors) = nested_lists::parse_recover("[1, [2");
    assert_eq!((value.as_deref(), columns(&errors)), (Some("<[1, [2>"), vec![7]));
}

/// The budget of `many-levels.mim` is little more than its steps for each byte.
#[test]
fn thousands_of_levels_are_closed_in_linear_work() {
    parser!(many_levels, "many-levels");
    on_small_stack(|| {
        // Each "(" first tries the longer of its closers. An `error` takes the end of each "[".
        for (opener, depth) in [("{   ", 4000), ("(   ", 4000), ("[   ", 0)] {
            let (value, errors) = many_levels::parse_recover(&opener.repeat(4000));
            assert_eq!((value, errors.len()), (Some(depth), 1), "{errors:?}");
        }
    });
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

/// Every text of up to four of these pieces, the shortest first.
fn texts<'a>(pieces: &'a [&str]) -> impl Iterator<Item = String> + 'a {
    let text =
        |length, number: usize| (0..length).map(|at| pieces[number / pieces.len().pow(at) % pieces.len()]).collect();
    (0..=4).flat_map(move |length| (0..pieces.len().pow(length)).map(move |number| text(length, number)))
}

const PIECES: [&str; 9] = ["let a=", "1", "+", ";", "(", ")", "{", "}", "["];

/// The first error is that of `parse`, and none repeats.
#[test]
fn short_inputs() {
    for input in texts(&PIECES) {
        let (value, errors) = statements::parse_recover(&input);
        assert!(columns(&errors).is_sorted_by(|one, next| one < next), "{input}: {errors:?}");
        match statements::parse(&input) {
            Ok(plain) => assert_eq!((value, errors.len()), (Some(plain), 0), "{input}"),
            Err(error) if error.kind() == ErrorKind::Action => assert_eq!(value, None),
            Err(error) => assert!(errors.iter().any(|one| one.to_string() == error.to_string()), "{input}"),
        }
    }
}

#[test]
fn a_closed_input_has_the_value_of_its_shortest_completion() {
    let ends_early = |input: &String| statements::parse(input).is_err_and(|error| error.span().start == input.len());
    let mut closed = 0;
    for input in texts(&PIECES).filter(ends_early) {
        let whole = texts(&[")", "]", ";", "}"]).map(|rest| input.clone() + &rest).find(|all| statements::matches(all));
        let value = whole.and_then(|whole| statements::parse(&whole).ok());
        assert_eq!(statements::parse_recover(&input).0, value, "{input}");
        closed += usize::from(value.is_some());
    }
    assert!(closed > 50, "{closed}");
}
