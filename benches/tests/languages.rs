//! The peers for Lua and TOML accept the same texts as Mímico, and produce the same values.

use peers::lua::tree::{BinOp, Exp, Stat, UnOp};
use peers::{lua, toml};

const LUA: &str = r#"#!lua
local a <const>, b = 0x.8p-1, 3.e2 --[=[ ]] ]=]
local function f(c, ...) return ...; end
function a.b:c() goto d ::d:: end -- a comment
for i = 1, 2, 3 do break end for k, v in a, b do ; end
while not a do repeat do end until #b end
if a then elseif b then else f "\z \x41\u{41}\065" (a) { [1] = 2; c = 3, c == 4, [[d]], } end
a[ [==[ ]=] ]==] ], (b).c = nil or true and false, function(...) end, a:b 'c'
return 1 < 2 > 3 <= 4 >= 5 ~= 6 == 7 | 8 ~ 9 & 1 << 2 >> 3 .. 4 .. 5 + 6 - 7 * 8 / 9 // 1 % - ~ 2 ^ - 3 ^ 4 * 5
"#;

const TOML: &str = r#"a.'b' = { c = [1, -2.5e3, 0xff, true], "d\t" = """
e \
 f""" }
[g.h] # a comment
i = [1979-05-27T07:32:00.5-07:00, 1979-05-27, 07:32:00]
[[j]]
[[j]]
k = '''l'''
"#;

/// Every text one deletion away from `text`, which is ASCII.
fn deletions(text: &str) -> impl Iterator<Item = String> {
    (0..text.len()).map(|at| [&text[..at], &text[at + 1..]].concat())
}

#[test]
fn lua_trees_match() {
    assert!(lua::mimico(LUA).is_some());
    for src in deletions(LUA) {
        assert_eq!(lua::peg(&src), lua::mimico(&src), "{src}");
    }
}

#[test]
fn lua_operators_group_as_the_manual_says() {
    let [one, two, three, four] = ["1", "2", "3", "4"].map(Exp::Numeral);
    let negated_power = Exp::Unary(UnOp::Negate, Exp::binary(one, BinOp::Power, two).into());
    let expected = Exp::binary(negated_power, BinOp::Concat, Exp::binary(three, BinOp::Concat, four));
    assert_eq!(lua::mimico("return -1 ^ 2 .. 3 .. 4").unwrap()[0].stat, Stat::Return(vec![expected]));
}

#[test]
fn toml_tables_match() {
    for src in [TOML, &toml::generate(toml::BENCH_SEED, 50)] {
        assert_eq!(toml::converted(&toml::mimico(src).unwrap()), toml::toml(src).unwrap());
    }
    for src in deletions(TOML) {
        // The `toml` crate reads TOML 1.1, which allows more.
        if let Some(table) = toml::mimico(&src) {
            assert_eq!(Some(toml::converted(&table)), toml::toml(&src), "{src}");
        }
    }
}
