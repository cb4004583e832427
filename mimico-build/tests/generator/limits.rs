//! Past each limit the generator refuses with a message, and up to it the generator does not crash.

use mimico_build::Style;
use mimico_generator::Compiled;

use crate::support::{save, scratch};

/// A grammar of a given size.
type Shape = fn(usize) -> String;

/// Each with the largest size that is taken, and one far beyond.
const LIMITS: [(&str, Shape, usize, usize); 13] = [
    ("groups", |size| format!("s = {}", nested("(", "\"a\"", ")+", size)), 100, 100_000),
    ("arguments", |size| format!("s = {}\nl<X> = X", nested("l<", "n", ">", size)), 100, 10_000),
    ("prefixes", |size| format!("s = {}\"a\"", "&".repeat(size)), 100, 100_000),
    ("count", |size| format!("s = (\"a\"{{{size}}}){{0,{size}}}"), 65_535, usize::MAX),
    ("alternatives", |size| format!("s = {}", joined(size, " | ", |i| format!("\"k{i};\""))), 10_000, 20_000),
    ("sequence", |size| format!("s = {}", "n ".repeat(size)), 5_000, 20_000),
    ("parameters", |size| format!("s = n\nl<{}> = X0", joined(size, ", ", |i| format!("X{i}"))), 100, 20_000),
    (
        "rules",
        |size| joined(size - 1, "\n", |i| format!("r{i} = r{}", i + 1)) + &format!("\nr{} = n", size - 1),
        10_000,
        10_100,
    ),
    ("indirect", |size| joined(size, "\n", |i| format!("r{i} = r{} \"a\" | \"b\"", (i + 1) % size)), 250, 3_000),
    ("argument", |size| format!("s = l<\"{}\">\nl<X> = X", "a".repeat(size - "l<\"\">".len())), 1_000, 100_000),
    ("action", |size| format!("s: u8 = n {{| {} |}}", nested("(", "1", ")", size - 1)), 10_000, 100_000),
    ("type", |size| format!("s: {}u8 = n {{| 1 |}}", "&".repeat(size)), 2_499, 5_000),
    ("symbols", |size| format!("s = {}\nl<X> = X", joined(size, " | ", |_| "n ".repeat(5_000))), 12, 14),
];

#[test]
fn each_limit_is_where_it_is_said_to_be() {
    let mut messages = Vec::new();
    for (name, shape, most, far_beyond) in LIMITS {
        let file_name = format!("{name}.mim");
        let compiled = Compiled::from_text(&file_name, &shape(most)).unwrap_or_else(|error| panic!("{error}"));
        assert!(compiled.module(Style::Direct).contains("pub fn parse"));
        let [next, far] = [most + 1, far_beyond].map(|size| match Compiled::from_text(&file_name, &shape(size)) {
            Ok(_) => panic!("{name} of size {size} must be refused"),
            Err(error) => error.to_string(),
        });
        assert!([&next, &far].iter().all(|message| message.matches("generator's limit").count() == 1), "{next}\n{far}");
        messages.push(next);
    }
    insta::with_settings!({ snapshot_path => "../diagnostics", prepend_module_to_snapshot => false, omit_expression => true }, {
        insta::assert_snapshot!("limits", messages.join("\n\n"));
    });
}

#[test]
fn files_are_limited_in_size_and_in_number() {
    let folder = scratch("files");
    let refusal = |name: &str| Compiled::from_file(&folder.join(name)).err().map(|error| error.to_string());
    save(&folder.join("huge.mim"), format!("s = n // {}", "x".repeat(2 * 1024 * 1024)));
    assert!(refusal("huge.mim").unwrap().contains("huge.mim: this is past the generator's limit of 2097152 bytes"));

    save(&folder.join("0.mim"), "r0 = n");
    for i in 1..=256 {
        save(&folder.join(format!("{i}.mim")), format!("import \"{}.mim\";\nr{i} = r{}", i - 1, i - 1));
    }
    assert_eq!(refusal("255.mim"), None);
    assert!(refusal("256.mim").unwrap().contains("1.mim:1:8: this is past the generator's limit of 256 files"));
}

/// Whatever nests with no limit of its own, or is never closed.
#[test]
fn deep_text_is_refused_or_built() {
    let deep = |opener, core, closer| nested(opener, core, closer, 20_000);
    let cases = [
        (format!("{}\ns = n", deep("/*", "", "*/")), None),
        (format!("%{{ const A: u8 = {}; %}}\ns = n", deep("(", "1", ")")), None),
        (format!("{}\ns = n", nested("/*", "", "*/", 500_000)), Some("generator's limit")),
        (format!("s = {}", deep("[", "a", "]")), Some("this class is malformed")),
        (format!("s = n {}", deep("/* ", "", "")), Some("never closed")),
        (format!("s: u8 = n {{| {}", deep("{", "", "")), Some("never closed")),
        (format!("s: u8 = n {{| {} |}}", deep("r##\"a\" ", "", "")), Some("never closed")),
        (format!("s: {} = n", deep("Vec<", "u8", ">")), Some("generator's limit")),
        (format!("s = {}\nl<X>: (X, X) = X X {{| (X, X) |}}", nested("l<", "n", ">", 60)), Some("generator's limit")),
    ];
    for (grammar, refusal) in cases {
        match (Compiled::from_text("deep.mim", &grammar), refusal) {
            (Ok(compiled), None) => assert!(compiled.module(Style::Direct).contains("pub fn parse")),
            (Err(error), Some(words)) => assert!(error.to_string().contains(words), "{error}"),
            (result, _) => panic!("{}...: {:?}", &grammar[..30], result.err()),
        }
    }
}

/// Nearly every symbol that a grammar may have, each at the start of the one before it.
#[test]
fn the_deepest_grammar_is_built() {
    let rules = joined(290, "\n", |i| format!("r{i} = {}", nested("(", &format!("r{}", i + 1), ")+", 98)));
    let compiled = Compiled::from_text("deep.mim", &format!("{rules}\nr290 = \"a\"")).unwrap();
    assert!(compiled.module(Style::Direct).contains("pub fn parse"));
}

/// `syn` recurses on each of these, and gets a stack by the count of their tokens.
#[test]
fn deep_rust_is_read() {
    let actions = [
        nested("{", "1", "}", 9_000),
        nested("[", "1", "]", 9_000),
        nested("-", "1", "", 9_000),
        nested("|a, b| ", "1", "", 1_000),
        nested("f(1, ", "1", ")", 2_400),
        nested("match a { _ => ", "1", "}", 1_600),
        nested("", "1", " + 1", 4_900),
        nested("", "1", "?", 9_000),
        format!("f::<{}>()", nested("A<B, ", "u8", ">", 1_900)),
        format!("let {} = 1; 1", nested("(", "a", ")", 9_000)),
        format!("1 as {}", nested("(", "u8", ")", 9_000)),
    ];
    for action in actions {
        let compiled = Compiled::from_text("deep.mim", &format!("s: u8 = n {{| {action} |}}"));
        assert!(compiled.unwrap().module(Style::Direct).contains("pub fn parse"));
    }
}

/// Shapes on which a careless pass is quadratic, cubic or exponential.
#[test]
fn large_grammars_are_built_and_parse() {
    let words = joined(3_000, " | ", |i| format!("\"k{i}\""));
    let doubling = joined(100, "\n", |i| format!("R{i} = R{0} \"a\" | R{0} \"b\"", i + 1));
    let layers = joined(500, "\n", |i| format!("r{i} = r{i} \"+{i};\" r{0} | r{0}", i + 1));
    let operators = joined(1_000, " | ", |i| format!("e \"+{i};\" e"));
    let class: String = (0..20_000).filter_map(|i| char::from_u32(0x10000 + 2 * i)).collect();
    let cases = [
        (format!("%skip \" \"\ns = ({words})+"), "k7 k2999 k70", "k7 k3000"),
        (format!("%skip \" \"\ns = R99 | R0 | \"x\"\n{doubling}\nR100 = \"c\""), "x", "c"),
        (format!("{layers}\nr500 = n"), "1+499;2+0;3", "1+500;2"),
        (format!("e = {operators} | n"), "1+999;2+0;3", "1+1000;2"),
        (format!("s = [{class}]+"), "\u{10000}\u{10002}", "\u{10001}"),
    ];
    for (grammar, valid, invalid) in cases {
        let compiled = Compiled::from_text("large.mim", &grammar).unwrap();
        assert!(compiled.module(Style::Direct).contains("pub fn parse"));
        assert!(compiled.derive(valid).is_ok(), "{valid}");
        assert!(compiled.derive(invalid).is_err(), "{invalid}");
    }
}

fn nested(opener: &str, core: &str, closer: &str, depth: usize) -> String {
    opener.repeat(depth) + core + &closer.repeat(depth)
}

fn joined(count: usize, separator: &str, part: impl Fn(usize) -> String) -> String {
    (0..count).map(part).collect::<Vec<_>>().join(separator)
}
