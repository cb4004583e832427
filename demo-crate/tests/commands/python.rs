//! `python`: small programs. `.ci/try-python` compares the command with Python itself, on real files.

use crate::assert_verdicts;

const VALID: &[&str] = &[
    "",
    "\u{FEFF}# only a comment",
    "if a:\n\tif b:\n\t    c\n\td\nelif e: f; g;\nelse:\n  \n # odd\n   h",
    "class A(B, metaclass=M):\r\n    @d\r\n    async def f(a, /, b=1, *c: *T, d, **e) -> int:\r\n        await g\r\n",
    "def f():\n\x0C\n    a = (1,\n2) + \\\n3\n\x0Cb\rc\n  ",
    "match = case = _ = 1\nmatch (x), y:\n    case A.b | [1 - 2j, *_] | {'k': C(v, w=2), **r} as z if z: match(z)",
    "try:\n    pass\nexcept* (A, B) as e:\n    raise C from e\nelse:\n    del a.b, (c[1:2, ::3],)\nfinally:\n    ...",
    "with (a as b,\n      c as d,):\n    from ... import (e as f,)\n    x: int = yield from (y := 1if z else 0x_f)",
    "print(rb'\\x', f\"{a!r}\" '''\n''', *b, k=lambda *, c=0: [d async for d in e if not d], **{**f, 1: año})",
];

const INVALID: &[(&str, &str)] = &[
    (" a", "1:2: wrong indentation"),
    ("if a:\nb", "2:1: wrong indentation"),
    ("if a:\n    b\n  c", "3:3: wrong indentation"),
    ("if a:\n\tb\n        c", "3:9: wrong indentation"),
    ("def f():\n", "2:1: expected an indented block"),
    ("if a:\n  b\n  else:\n  c", "3:3: expected"),
    ("a = 1 +\n2", "1:8: expected"),
    ("f(a) = 1", "1:6: expected"),
    ("f(a=1, b)", "1:9: expected"),
    ("def f(a=1, b): pass", "1:13: expected"),
    ("x = 'a' b'c'", "1:9: expected"),
    ("x = '\\x4'", "1:9: expected"),
    ("class = 1", "1:7: expected"),
];

#[test]
fn valid_programs() {
    assert_verdicts("python", "valid.py", VALID.iter().map(|&program| (program, None)));
}

#[test]
fn each_mistake_is_located() {
    assert_verdicts("python", "invalid.py", INVALID.iter().map(|&(program, start)| (program, Some(start))));
}
