//! The seeded input generator.

use crate::random::SplitMix64;

/// `@` stands for a name, and `#` for an expression.
const STATEMENTS: &[&str] = &[
    "int @=#;",
    "@=#;",
    "@.@(#,#);",
    "Map<K,List<V>> @=new HashMap<>(#);",
    "if(#)@++;else{@[#]=#;}",
    "for(int i=0;i<#;i++)@+=#;",
    "while(#){if(#)break;}",
    "return #;",
];
const EXPRESSIONS: &[&str] = &["#+#", "#*#", "(#<#)", "@(#)", "@[#]", "((T)@).@(#)", "(#?#:#)", "@(x->#)", "new T(#)"];
const OPERANDS: &[&str] = &["@", "@", "@.@", "1", "42", "\"s\""];

/// One class of at least this many bytes. It has short names, no comments, and no white space but what must be there,
/// so each byte costs a parser several times what it does in a real file.
pub fn dense_class(bytes: usize) -> String {
    let (mut rng, mut out) = (SplitMix64(1), "class Dense{\n".to_owned());
    while out.len() < bytes {
        expand("T @=#;int @(int @,T[] @){", 2, &mut rng, &mut out);
        for _ in 0..=rng.below(8) {
            expand(rng.pick(STATEMENTS), 2, &mut rng, &mut out);
        }
        out += "}\n";
    }
    out + "}\n"
}

fn expand(pattern: &str, depth: usize, rng: &mut SplitMix64, out: &mut String) {
    for character in pattern.chars() {
        match character {
            '@' => out.push(char::from(b'a' + rng.below(26) as u8)),
            '#' if depth > 0 && rng.below(3) > 0 => expand(rng.pick(EXPRESSIONS), depth - 1, rng, out),
            '#' => expand(rng.pick(OPERANDS), 0, rng, out),
            _ => out.push(character),
        }
    }
}
