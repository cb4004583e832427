//! Programs, and what luac makes of them. `luac.rs` holds each verdict against luac itself.

pub const VALID: &[&[u8]] = &[
    b"",
    b"#!/usr/bin/env lua",
    b"\xEF\xBB\xBF# any line ]] \"\nreturn",
    b"x = 'caf\xE9\0' -- \xFF\xFE\n--[[ \xC3 ]]",
    b"\x0B\x0Cx = 1 -- a lone return ends a comment\ry = 2",
    b"x = {3, 3., .5, 3.e-2, 1E+9, 0xA, 0Xa.bP-1, 0x.1, 0x1., 0xe+1, 99999999999999999999}",
    br#"x = '\a\b\f\n\r\t\v\\\"\'\x4a\0\255\2559\u{0}\u{000007FFFFFFF}\\256' .. "'" .. [[\256]]"#,
    b"x = 'a\\\r\nb\\\n\rc\\\rd\\z \n\n e'",
    b"x = [==[ ]] ]=] ]===] ]==] .. [[]] .. [=[]]=] --[=[ ]]\n ]=] y = 1 --[= no bracket",
    b"t[ [[a]] ] = t[[b]] [=[c]=]",
    b"t = {[[a]], [ [[b]] ] = 1; c == 1, d = 2, e,}",
    b"a.b[c]:d 'e' {f} (g).h, (i).j = k\n(l)(m)",
    b"x = 'a' (f)()",
    b"x = a .. .5 .. 1 ..2 .. ... .. -#~not 2 ^ -3 // 4 % 5 << 6 >> 7 & 8 ~ 9 | 0 ~= 1 <= 2 >= 3",
    b"local a <const>, b < close >, c = 1, nil; c = a",
    b"local a <const> = {} a.b = 1 function a.c() end do local a; a = 1 end",
    b"local a <const> = 1 local function f(a) a = 2 end for a = 1, 2 do a = 3 end",
    b"function a.b.c:d(e, ...) return ..., self; end",
    b"if a then elseif b then else end for k, v in a, b do end for i = 1, 2, 3 do end",
    b"while a do if b then break end break; f() end repeat do break end until c",
    b"::a:: goto a do goto b end ::b::",
    b"do ::a:: end do goto a ::a:: end ::a::",
    b"::a:: function f() ::a:: end",
    b"while a do goto continue local b ::continue:: ; ::other:: end",
    b"iffy, ender, goto_, _ = nil1, nots",
];

/// Each with the start of its message.
pub const INVALID: &[(&str, &str)] = &[
    ("x = = 1", "1:5: expected"),
    ("x == 1", "1:3: expected"),
    ("x", "1:2: expected"),
    ("f() = 1", "1:5: expected"),
    ("(a) = 1", "1:5: expected"),
    ("x = a\n(b).c = 1", "2:7: expected"),
    ("return 1 x = 2", "1:10: expected"),
    ("local end", "1:7: expected"),
    ("é = 1", "1:1: expected"),
    (" #!lua", "1:2: expected"),
    ("\u{FEFF}\u{FEFF}x = 1", "1:1: "),
    ("x = 3y = 1", "1:6: "),
    ("x = 1..2", "1:7: "),
    ("x = 0x", "1:7: "),
    ("x = 1e+", "1:8: "),
    ("x = a...5", "1:6: "),
    ("x = t[[[a]]]", "1:12: "),
    ("x = [=[ ]]", "1:11: "),
    ("--[[ x = 1", "1:"),
    ("x = 'a\nb'", "1:7: "),
    ("x = '\\q'", "1:7: "),
    ("x = '\\x4'", "1:9: "),
    ("x = '\\u{}'", "1:9: "),
    ("local a <const>= 1", "1:15: "),
    ("x = 'é\\256'", "1:7: this escape is too large"),
    ("f '\\u{80000000}'", "1:4: this escape is too large"),
    ("if a then\n  break\nend", "2:3: `break` outside a loop"),
    ("while a do f(function() break end) end", "1:25: `break` outside a loop"),
    ("function f(...) return function() return ... end end", "1:42: `...` outside a vararg function"),
    ("goto a do ::a:: end", "1:6: no label `a`"),
    ("::a:: function f() goto a end", "1:25: no label `a`"),
    ("::a:: do ::a:: end", "1:12: the label `a` is already defined"),
    ("do goto a end local b ::a:: f()", "1:9: `goto a` jumps into the scope of the local `b`"),
    ("goto a local function b() end ::a:: return", "1:6: `goto a` jumps into the scope"),
    ("repeat goto a local b ::a:: until b", "1:13: `goto a` jumps into the scope"),
    ("local a <static>", "1:10: unknown attribute `static`"),
    ("local a <close>, b <close>", "1:21: a `local` statement may have only one"),
    ("local a <const> = 1 b, a = 2", "1:24: `a` is a constant"),
    ("local a <close> function f() a = 1 end", "1:30: `a` is a constant"),
    ("local a <const> = 1 function a() end", "1:30: `a` is a constant"),
    ("repeat local a <const> = 1 until function() a = 2 end", "1:45: `a` is a constant"),
];

/// A program that grows with a count, the greatest count that luac takes, and the message for the next.
pub type Limit = (fn(usize) -> String, usize, &'static str);

pub const LIMITS: &[Limit] = &[
    (|n| "do ".repeat(n) + &"end ".repeat(n), 198, "nested too deeply"),
    (|n| format!("x = {}1{}", "(".repeat(n), ")".repeat(n)), 196, "nested too deeply"),
    (|n| format!("f{}{}", "{".repeat(n), "}".repeat(n)), 198, "nested too deeply"),
    (|n| format!("x = {}1", "not ".repeat(n)), 196, "nested too deeply"),
    (|n| format!("x = a{}", " .. a".repeat(n)), 196, "nested too deeply"),
    (|n| "return function() ".repeat(n) + &"end ".repeat(n), 99, "nested too deeply"),
    (|n| format!("{} = 1", names("a", n)), 197, "nested too deeply"),
    (|n| (0..n).map(|index| format!("::a{index}:: ;")).collect(), 197, "nested too deeply"),
    (|n| "local a <const> = 1 ".repeat(n), 200, "too many local variables"),
    (|n| format!("function t:f({}) end", names("a", n)), 199, "too many local variables"),
    (|n| "local a ".repeat(n) + "for i = 1, 2 do end", 196, "too many local variables"),
    (|n| format!("for {} in f do end", names("a", n)), 196, "too many local variables"),
    (|n| upvalues(n, "c"), 254, "too many upvalues"),
    (|n| upvalues(n, "folded"), 255, "too many upvalues"),
    (|n| format!("f({})", names("a", n)), 253, "too many registers"),
    (|n| format!("local a, b; a:f({})", names("a", n)), 250, "too many registers"),
    (|n| format!("return {}", names("a", n)), 254, "too many registers"),
    (|n| format!("return {}, {{{}}}", names("a", n), names("a", 120)), 203, "too many registers"),
];

fn names(stem: &str, count: usize) -> String {
    (0..count).map(|index| format!("{stem}{index}")).collect::<Vec<_>>().join(", ")
}

/// A function that uses `count` locals of two enclosing functions, and the name `other`.
fn upvalues(count: usize, other: &str) -> String {
    let (outer, inner) = (names("a", 150), names("b", count - 150));
    let body = format!("return {{{outer}, {inner}, {other}}}");
    format!(
        "local folded <const> = -(1 + 2) local {outer} return function() local {inner} return function() {body} end end"
    )
}
