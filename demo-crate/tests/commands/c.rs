//! `c`: small programs, the scopes of typedef names, and real sources.

use std::process::Command;

use crate::{assert_accepts_all, assert_verdicts, error_of, saved};

const VALID: &[&str] = &[
    "int main(void) { return 0; }",
    "# 1 \"a.c\"\n#pragma pack(1)\nint a; // one\n/* two */",
    "int f(a, b) int a; char *b; { return a + *b; }",
    "struct s { int a : 3, : 0; union { char b; }; _Static_assert(1, \"a\" \"b\"); } v = { .a = 1, };",
    "enum e { A, B = 2, }; int t[] = { [B] = 1 }, (*p)[2], *(*g)(int (*)[*], char [static 1], ...);",
    "_Alignas(8) _Atomic(int) a; _Atomic int b; _Noreturn void f(void); _Thread_local int c;",
    "int a = _Generic(1, int: sizeof(int[2]), default: _Alignof(long)), *b = (int []){ 1, 2 };",
    "double d = 0x1.8p-1 + 1.e2f + .5 + 017 + 0xFFull + 1LLU + L'a' + '\\x41'; char *s = u8\"\\n\\101\"; int \\u00e9;",
    "void f(int a, int b) { a = a+++b - -b && a & *&b; a <<= b ? a, b : !~b; do ; while (0); }",
    "void f(int a) { l: switch (a) { case 1: if (a) if (a) break; else goto l; default: for (;;) continue; } }",
    // Typedef names, each in its scope.
    "typedef int T, *P, A[sizeof(T)]; T t; P f(A); void g(void) { T *p; T (q) = (T) - 1; }",
    "int typedef T; typedef T T; const T static a;",
    "typedef int T; void f(void) { int T = sizeof T, u = T * 2; T++; } T after;",
    "typedef int T; void f(void) { T T; T = 1; { typedef char T; T c; } T = 2; }",
    "typedef int T; void f(void) { { enum { A = sizeof(T *), T, B = T + 1 }; } T after; }",
    "typedef int T; void f(int T, int a[T + 1]); T after;",
    "typedef int T; T f(T T) { return T + 1; } T after;",
    "typedef int T, U; int (*f(int T))(int U) { U u = T + 1; return 0; }",
    "typedef int T; int (*f())(int T) { T t; return 0; }",
    "typedef int T; int f(enum { T } e) { return T + 1; } T after;",
    "typedef int T; void f(void (*g)(int T)) { T t; }",
    "typedef int T; void f(int (T), T t); void g(int (*T)) { *T = 1; }",
    "typedef int T; void f(void) { for (int T = 0; T < 1; T++) T--; T after; }",
    "typedef int T; void f(int a) { if (sizeof(enum { T })) a = T; else a = T; T after; }",
    "typedef int T; void f(int a) { if (a) a = sizeof(enum { T }); else a = (T) 1; }",
    "typedef int T; struct T { T T; T u; }; struct s { unsigned T : 1; }; void f(struct T s) { T: s.T = 1; goto T; }",
    "typedef int F(int a); void f(int a) { a = 1; }",
];

const INVALID: &[(&str, &str)] = &[
    ("", "1:1: expected"),
    ("#include <stdio.h>\nint a;", "1:"),
    ("int main(void) {\n  return 0\n}", "3:1: expected"),
    ("int a = (1 + ;", "1:14: expected"),
    ("int a = 08;", "1:11: expected the rest of Constant"),
    ("int while;", "1:5: expected"),
    ("void f(int a) { a = a++a; }", "1:24: expected"),
    ("void f(int a) { a + 1 = a; }", "1:23: expected"),
    ("void f(int *a) { *a = 1 /*a; }", "1:"),
    ("int a\nint b;", "1:5: this name is an unknown type, or something is missing after it"),
    ("int *a\nint b;", "1:1: `a` is no function"),
    // Typedef names, each outside its scope.
    ("T t;", "1:1: this name is an unknown type"),
    ("static t;", "1:8: this name is an unknown type"),
    ("typedef int T; int a = T + 1;", "1:24: this name is a type"),
    ("typedef int T; long T t;", "1:"),
    ("void f(void) { { typedef int T; } T t; }", "1:35: this name is an unknown type"),
    ("typedef int T; void f(void) { int T; T t; }", "1:38: this name is an unknown type"),
    ("typedef int T; void f(int T) { T t; }", "1:32: this name is an unknown type"),
    ("typedef int T; void f(int T, T t);", "1:30: this name is an unknown type"),
    ("typedef int T; void f(void) { enum { T }; T t; }", "1:43: this name is an unknown type"),
    ("typedef int T; void f(void) { { int T; } return T; }", "1:49: this name is a type"),
    ("typedef struct { int m; } T; m x;", "1:30: this name is an unknown type"),
    ("typedef int T; int a; a b;", "1:23: this name is an unknown type"),
];

#[test]
fn valid_programs() {
    assert_verdicts("c", "valid.c", VALID.iter().map(|&program| (program, None)));
}

#[test]
fn each_mistake_is_located() {
    assert_verdicts("c", "invalid.c", INVALID.iter().map(|&(program, start)| (program, Some(start))));
}

#[test]
fn many_typedef_names_are_told_apart() {
    let declarations: String = (0..2000).map(|at| format!("typedef int t{at}; t{} v{at};\n", at / 2)).collect();
    assert_eq!(error_of("c", "many.c", &declarations), None);
    assert!(
        error_of("c", "many.c", declarations + "t2000 v;").unwrap().starts_with("2001:1: this name is an unknown type")
    );
}

#[test]
#[ignore = "needs gcc"]
fn gcc_gives_the_same_verdicts() {
    let accepts = |program: &str| {
        let flags = ["-std=c11", "-pedantic-errors", "-fsyntax-only", "-fpreprocessed"];
        let output = Command::new("gcc").args(flags).arg(saved("gcc.c", program)).output().expect("gcc is installed");
        output.status.success()
    };
    // A mark of the line is no ISO C.
    VALID.iter().filter(|program| !program.starts_with('#')).for_each(|program| assert!(accepts(program), "{program}"));
    INVALID.iter().for_each(|(program, _)| assert!(!accepts(program), "{program}"));
}

#[test]
#[ignore = "needs MIMICO_C, a folder that .ci/fetch-c fills"]
fn sqlite_and_lua() {
    assert_accepts_all("c", "MIMICO_C", "i", 30);
}
