//! `java`: small programs, and the JDK's own sources.

use crate::{assert_accepts_all, assert_verdicts, error_of};

const VALID: &[&str] = &[
    "",
    "\u{FEFF}package a.b; import static a.B.*; import java.util.List; class A {}",
    "open module a.b { requires transitive c; exports a.b to c, d; provides E with F; }",
    "@interface A { int value() default 1; } enum B { C(1) { }, D; B() {} }",
    "sealed interface S permits R {} record R<T>(T t, int... rest) implements S { R {} }",
    "class A<T extends Comparable<? super T>> { java.util.Map<T, List<int[]>> m = new HashMap<>(); }",
    "class A { void f() { if (a) if (b) c(); else d(); for (var e : f) g += (int) -e >>> 2; } }",
    "class A { Object o = (Runnable & Serializable) () -> {}, p = int[]::new, q = a < b ? c : (d) + e; }",
    "class A { int f(Object o) { return switch (k) { case 1, 2 -> 3; default -> { yield 4; } }; } }",
    "class A { void f() { try (var r = open()) { } catch (B | C e) { } finally { record = o instanceof A a; } } }",
    "class A { String s = \"\"\"\n  a \"b\"\n  \"\"\"; double d = 0x1.8p1 + 1_0e-2 + '\\u0041' + 0b1L; /* é */ }",
];

const INVALID: &[(&str, &str)] = &[
    ("class A { int x }", "1:17: expected"),
    ("class A {\n  void f() { g() }\n}", "2:18: expected"),
    ("class A { int class; }", "1:15: expected"),
    ("class A { void f() { 1 + 2; } }", "1:24: expected"),
    ("class A { void f() { else g(); } }", "1:22: expected"),
    ("class A { int x = (1 + ; }", "1:24: expected"),
    ("class A {} import a.B;", "1:12: expected"),
    ("class A {", "1:10: expected"),
];

#[test]
fn valid_programs() {
    assert_verdicts("java", "Valid.java", VALID.iter().map(|&program| (program, None)));
}

#[test]
fn each_mistake_is_located() {
    assert_verdicts("java", "Invalid.java", INVALID.iter().map(|&(program, start)| (program, Some(start))));
}

#[test]
fn a_comment_may_be_in_a_legacy_encoding_but_a_file_not_in_utf_16() {
    assert_eq!(error_of("java", "Encoded.java", b"class A {} // caf\xE9"), None);
    let utf16: Vec<u8> = "class A {}".encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert!(error_of("java", "Encoded.java", utf16).unwrap().contains("UTF-16"));
}

#[test]
#[ignore = "needs MIMICO_JAVA, a folder that .ci/fetch-java fills"]
fn every_file_of_java_base() {
    assert_accepts_all("java", "MIMICO_JAVA", "java", 3000);
}
