//! Every peer accepts the same language and produces the same values.

mod edits;

use edits::neighbours;
use peers::json::Json;
use peers::{arith, json};

#[test]
fn json_values_are_raw_and_ordered() {
    let expected = Json::Obj(vec![
        ("b", Json::Arr(vec![Json::Num(-150.0), Json::Null])),
        (r"a\n", Json::Str(r"é\ud800")),
        ("b", Json::Bool(true)),
    ]);
    for (name, parse) in json::PARSERS {
        let parsed = parse(r#"{"b": [-1.5e2, null], "a\n": "é\ud800", "b": true}"#);
        assert_eq!(parsed.as_ref(), Some(&expected), "{name}");
    }
}

#[test]
fn json_language_matches_serde_json() {
    let alphabet = "[]{},:\"\\/01-+.eEugn \n\r\t\0\x0c\x1f\x7f\u{a0}é😀";
    for seed in [
        " {\"key\" : [0, -12.50e+3, 1234567890123, true,false ,null],\n          \"\":{ }, \"x\":[ ]} ",
        r#""a longer text é一😀 \" \\ \/ \b\f\n\r\t \u00eF end""#,
        "-0.1E5",
    ] {
        for src in neighbours(seed, alphabet) {
            let expected = json::hand(&src);
            // `Value` refuses numbers that overflow `f64`; the grammar allows them.
            let reference = serde_json::from_str::<serde_json::Value>(&src);
            if !reference.as_ref().is_err_and(|e| e.to_string().contains("out of range")) {
                assert_eq!(expected.is_some(), reference.is_ok(), "{src:?}");
            }
            for (name, parse) in json::PARSERS {
                assert_eq!(parse(&src), expected, "{name} on {src:?}");
            }
        }
    }
}

#[test]
fn arithmetic_precedence_and_wrapping() {
    for (src, value) in [
        ("10 - 3 - 2", 5),
        ("2+3*4", 14),
        (" ( 2 + 3 ) * 4 ", 20),
        ("1 - 2 * 3 + 4", -1),
        ("9223372036854775807 + 1", i64::MIN),
    ] {
        for (name, eval) in arith::PARSERS {
            assert_eq!(eval(src), Some(value), "{name} on {src:?}");
        }
    }
}

#[test]
fn arithmetic_languages_match() {
    for src in (0..10).flat_map(|seed| neighbours(&arith::generate(seed, 40), "+-*() 07x\n")) {
        for (name, eval) in arith::PARSERS {
            assert_eq!(eval(&src), arith::hand(&src), "{name} on {src:?}");
        }
    }
}

#[test]
fn benchmark_expression_reaches_the_depth_limit() {
    let src = arith::generate(arith::BENCH_SEED, arith::BENCH_LEN);
    let depths = src.bytes().scan(0, |depth, b| {
        *depth = *depth + usize::from(b == b'(') - usize::from(b == b')');
        Some(*depth)
    });
    assert_eq!(depths.max(), Some(arith::MAX_DEPTH));
}
