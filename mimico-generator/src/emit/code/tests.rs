use super::{Module, noted, placed};

fn laid_out(code: &str) -> String {
    let mut module = Module::default();
    module.raw(code);
    module.finish()
}

/// A name that leaves no room for anything else on its line.
fn long() -> String {
    "x".repeat(95)
}

fn without_white_space(code: &str) -> String {
    code.split_whitespace().collect()
}

#[test]
fn a_last_comma_is_added_only_where_it_means_nothing() {
    let x = long();
    let unchanged = [
        format!("let a = ({x} + 1);"),
        format!("let a = ({x},);"),
        format!("let a = b[{x}];"),
        format!("let a = [{x}; 4];"),
        format!("let a: &[{x}] = b;"),
        format!("let a: (Map < {x}, u8 >) = b;"),
        format!("let A {{ {x}, .. }} = b;"),
        format!("m!({x}, b);"),
        format!("m!({x}, b,);"),
        format!("if let A {{ b }} = {x} {{ c }}"),
        format!("macro_rules! m {{ ($a:tt $(, ${x}:tt)*) => {{ $a }}; }}"),
    ];
    for code in unchanged {
        assert_eq!(without_white_space(&laid_out(&code)), without_white_space(&code));
    }
    assert_eq!(laid_out(&format!("call(b, {x});")), format!("call(\n    b,\n    {x},\n);\n"));
}

#[test]
fn braces_come_and_go_only_around_one_expression() {
    assert_eq!(laid_out("f(|| {\ng()\n});"), "f(|| g());\n");
    assert_eq!(laid_out("f(|| { g(); });"), "f(|| {\n    g();\n});\n");
    assert_eq!(laid_out("f(|| { if a {} *b });"), "f(|| {\n    if a {}\n    *b\n});\n");
    let code = format!("f(|| match a {{}} - {});", long());
    assert_eq!(laid_out(&code).matches('{').count(), 1);
}

#[test]
fn a_where_clause_has_a_line_for_each_predicate() {
    let expected = "impl<A, B> C for D<A, B>\nwhere\n    A: C,\n    for<'a> B: C + E,\n{\n    fn f() {}\n}\n";
    assert_eq!(laid_out("impl<A, B> C for D<A, B> where A: C, for<'a> B: C + E { fn f() {} }"), expected);
}

#[test]
fn literals_are_never_looked_into() {
    for literal in [r#""a,  (\" // b""#, r##"r#"" ,  {"#"##, r"'\''", "'('", "b','", "'é'", "1.5e3"] {
        assert_eq!(laid_out(&format!("f(\n{literal},\n&'a  b)")), format!("f({literal}, &'a b)\n"));
    }
}

#[test]
fn a_comment_swallows_nothing() {
    assert_eq!(laid_out("f(a, // one\nb)"), "f(\n    a, // one\n    b,\n)\n");
    let code = laid_out("let a = f(b // one\n) // two\n+ c;");
    assert!(code.contains("// one\n") && code.contains("// two\n"), "{code}");
}

#[test]
fn the_users_code_keeps_its_lines_and_their_notes() {
    let code = "let a  =  \"x\n  y\";\n\n      if a {\n        b }  // c";
    let action = noted(code, &[10..17, 99..99], |line| format!("g.mim:{}", line + 1));
    let expected =
        "f(|| {\n    let a  =  \"x\n  y\"; // g.mim:1\n\n    if a { // g.mim:4\n      b }  // c // g.mim:5\n});\n";
    assert_eq!(laid_out(&format!("f(|| {});", super::block("", &[action]))), expected);
}

#[test]
fn two_notes_never_share_a_line() {
    let code = format!("f({}, {})", placed("a", "g.mim:1"), placed("b", "g.mim:2"));
    assert_eq!(laid_out(&code), "f(\n    a, // g.mim:1\n    b, // g.mim:2\n)\n");
}

#[test]
fn deep_nesting_takes_little_stack_and_little_room() {
    let code = format!("let {}a{} = b;", "(".repeat(20_000), ", b)".repeat(20_000));
    assert!(laid_out(&code).len() < 2 * code.len());
}
