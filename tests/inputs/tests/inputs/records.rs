//! `read_records` under any chunking, and `par_records` on any number of threads, give what one pass gives.

use std::ops::{ControlFlow, Range};

use fastrand::Rng;
use mimico_rt::{Error, ErrorKind};

use crate::readers::{Pieces, Said, Statements, read_statements, said};
use crate::{json_lines, parser, statements};

parser!(outline, "outline");

const STATEMENTS: &[&str] = &[
    "1;",
    "12 + é;",
    "abc\n+ 3 ;",
    "\"1;\n2;\n\";",
    "\";\" + \"😀\";",
    "if 1;",
    "if a; else \"b;\";",
    "loop x ",
    "loop elsewhere\n",
    "<1>",
    "<2>!!",
    "<3> ! !",
    "(1;\n2;\n(3;))",
    ".",
    "?ff;",
    " ",
    "\n",
    "/* 1;\n\" */",
];
const MISTAKES: &[&str] =
    &["+", "!", "else", "\"", "(", ")", "/*", "1 +", "<1>!", "?zz;", "99999999999999999999;", "\u{FEFF}", "é"];

const LINES: &[&str] = &["1\n", "-2.5e3\r\n", "[1, [2, {}]]\n", "{\"a\\n\": \"}\\\"é\"} \n", " null\n", "\"😀\"\n"];
const BAD_LINES: &[&str] = &["\n", "[", "[1,\n2]\n", "nul", "1", "1.", "\"", "{\"a\" true}"];

/// Most are short. A few are long enough for records to be walked with no search before them.
fn text(rng: &mut Rng, good: &[&str], bad: &[&str]) -> String {
    let most = if rng.usize(..12) == 0 { 1500 } else { 12 };
    let mut pieces: Vec<&str> = (0..rng.usize(..most)).map(|_| good[rng.usize(..good.len())]).collect();
    for _ in 0..rng.usize(..3) {
        pieces.insert(rng.usize(..pieces.len() + 1), bad[rng.usize(..bad.len())]);
    }
    [if rng.usize(..10) == 0 { "\u{FEFF}" } else { "" }, &pieces.concat()].concat()
}

fn chunkings(text: &str, rng: &mut Rng) -> impl Iterator<Item = impl std::io::Read> {
    let most = if text.len() < 200 { [1, 3, 20, 1000] } else { [300, 3000, 6000, 100_000] };
    let sizes = most.map(|most| (0..50).map(|_| 1 + rng.usize(..most)).collect::<Vec<usize>>().into_iter().cycle());
    sizes.into_iter().map(|mut sizes| Pieces { rest: text.as_bytes(), size: move |_| Ok(sizes.next().unwrap()) })
}

fn owned(parsed: Result<Vec<(&str, Range<usize>)>, Error>) -> Result<Statements, Said> {
    parsed.map(|all| all.into_iter().map(|(text, span)| (text.to_owned(), span)).collect()).map_err(said)
}

#[test]
fn statements_are_those_of_one_pass() {
    let (mut rng, mut outcomes) = (Rng::with_seed(14), [0; 3]);
    for _ in 0..400 {
        let text = text(&mut rng, STATEMENTS, MISTAKES);
        let (whole, alone) = (owned(statements::parse(&text)), owned(statements::par_records(&text, 1)));
        match (&whole, &alone) {
            // In one pass a later syntax error outranks an action's, but a stream has stopped before it.
            (Err(whole), Err(alone)) if alone.kind == ErrorKind::Action => {
                assert!(alone.span.start <= whole.span.start)
            }
            _ => assert_eq!(alone, whole, "{text:?}"),
        }
        for threads in [0, 2, 3, 2 + rng.usize(..30)] {
            assert_eq!(owned(statements::par_records(&text, threads)), alone, "{threads} threads on {text:?}");
        }
        let (before, ending) = read_statements(text.as_bytes());
        assert_eq!(ending.map(|()| before.clone()), alone, "{text:?}");
        for reader in chunkings(&text, &mut rng) {
            let (read, ending) = read_statements(reader);
            assert_eq!((&read, ending.as_ref().err()), (&before, alone.as_ref().err()), "{text:?}");
        }
        outcomes[alone.map_or_else(|error| 1 + usize::from(error.kind == ErrorKind::Action), |_| 0)] += 1;
    }
    assert!(outcomes.iter().all(|&count| count > 20), "{outcomes:?}");
}

#[test]
fn json_lines_are_those_of_one_pass() {
    let (mut rng, mut accepted) = (Rng::with_seed(15), 0);
    for _ in 0..200 {
        let text = text(&mut rng, LINES, BAD_LINES);
        let whole = json_lines::parse(&text).map_err(said);
        for threads in [1, 2, 2 + rng.usize(..30)] {
            assert_eq!(json_lines::par_records(&text, threads).map_err(said), whole, "{threads} threads on {text:?}");
        }
        let shown = whole.map(|values| values.iter().map(|value| format!("{value:?}")).collect::<Vec<String>>());
        for reader in chunkings(&text, &mut rng) {
            let mut read = Vec::new();
            let ending = json_lines::read_records(reader, |value| {
                read.push(format!("{value:?}"));
                ControlFlow::Continue(())
            });
            assert_eq!(ending.map(|()| read).map_err(said), shown, "{text:?}");
        }
        accepted += usize::from(shown.is_ok());
    }
    assert!((40..160).contains(&accepted), "{accepted}");
}

#[test]
fn blocks_and_repeated_texts_are_those_of_one_pass() {
    let sections = ["a\n", "b\n  c\n\n  d\n   e\n", "f \r\n\tg\r\n", "`x`\nh`y`\n`x`\n", "  \n"];
    let (mut rng, mut accepted) = (Rng::with_seed(17), 0);
    for _ in 0..100 {
        let text = text(&mut rng, &sections, &[" i\n", "j k\n", "`z`", "\r", "l"]).trim_end().to_owned();
        let whole = outline::parse(&text).map_err(said);
        assert_eq!(outline::par_records(&text, 3).map_err(said), whole, "{text:?}");
        for reader in chunkings(&text, &mut rng) {
            let mut read = Vec::new();
            let ending = outline::read_records(reader, |section| {
                read.push(section.to_owned());
                ControlFlow::Continue(())
            });
            assert_eq!(ending.map(|()| read.iter().map(String::as_str).collect()).map_err(said), whole, "{text:?}");
        }
        accepted += usize::from(whole.is_ok());
    }
    assert!((20..80).contains(&accepted), "{accepted}");
}

#[test]
fn each_action_of_a_stream_runs_once() {
    let mut rng = Rng::with_seed(16);
    for _ in 0..60 {
        let text = text(&mut rng, STATEMENTS, &[""]);
        for reader in chunkings(&text, &mut rng) {
            statements::BUILT.set(0);
            let (read, _) = read_statements(reader);
            assert_eq!(statements::BUILT.get(), read.len(), "{text:?}");
        }
    }
}
