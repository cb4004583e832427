//! Both engines against a stack of indentations, on every short outline; what layout costs; and what refuses it.

use mimico_build::Style;
use mimico_generator::Compiled;
use mimico_generator::interpret::{Engine, Failure};

const OUTLINE: &str = r##"
%skip [ \t] | "#" [^\r\n]*
%reserved Name = "if" "else"
file = next_line indented<stmt>?
stmt = "if" block next_line "else" block | "if" block | Name
block = indented<stmt>
Name = [a-z]+
"##;

const INDENTATIONS: [&str; 4] = ["", " ", "\t", " \t"];
const WORDS: [&str; 3] = ["a", "if", "else"];

/// The index of the first line that is wrong, which is their number if one is missing.
fn first_mistake(lines: &[(&str, &str)]) -> Option<usize> {
    // Each open block's indentation, and its latest word.
    let mut open = vec![("", "a")];
    for (index, &(indentation, word)) in lines.iter().enumerate() {
        let (outer, latest) = open[open.len() - 1];
        if latest != "a" {
            if !indentation.starts_with(outer) || indentation == outer {
                return Some(index);
            }
            open.push((indentation, "a"));
        }
        let Some(depth) = open.iter().position(|block| block.0 == indentation) else { return Some(index) };
        open.truncate(depth + 1);
        if std::mem::replace(&mut open[depth].1, word) != "if" && word == "else" {
            return Some(index);
        }
    }
    (open[open.len() - 1].1 != "a").then_some(lines.len())
}

#[test]
fn both_engines_find_the_first_wrong_line() {
    let compiled = Compiled::from_text("outline.mim", OUTLINE).unwrap();
    let interpreter = compiled.interpreter();
    let (mut outlines, mut valid) = (vec![Vec::new()], 0);
    while let Some(lines) = outlines.pop() {
        let (mistake, end) = (first_mistake(&lines), ["\n", " \r\n", "# note\n"][outlines.len() % 3]);
        let input: String = lines.iter().map(|(indentation, word)| format!("{indentation}{word}{end}")).collect();
        for engine in [Engine::Compiled, Engine::Interpreted] {
            let found = match interpreter.parse_with(compiled.entry(None), &input, engine) {
                Ok(_) => None,
                Err(Failure::Refused(error)) => Some(error.line() - 1),
                Err(Failure::NeedsRust { .. }) => unreachable!("the grammar has no Rust"),
            };
            assert_eq!(found, mistake, "{engine:?} on {input:?}");
        }
        valid += usize::from(mistake.is_none());
        if lines.len() < 5 && mistake.is_none_or(|line| line == lines.len()) {
            let next = INDENTATIONS.into_iter().flat_map(|indentation| WORDS.map(|word| (indentation, word)));
            outlines.extend(next.map(|line| [&lines[..], &[line]].concat()));
        }
    }
    assert!(valid > 100, "only {valid} outlines are valid");
}

/// Without a memo, each `if` would search its block twice. With every end of a block kept, the interpreter would
/// have to take over.
#[test]
fn deep_and_long_blocks_stay_with_the_compiled_search() {
    let compiled = Compiled::from_text("outline.mim", OUTLINE).unwrap();
    let mut input: String = (0..300).map(|depth| format!("{}if\n", " ".repeat(depth))).collect();
    input += &format!("{}a\n", " ".repeat(300)).repeat(1000);
    for (input, is_valid) in [(input.clone(), true), (input + " else", false)] {
        let (result, is_compiled) = compiled.interpreter().measure(compiled.entry(None), &input, &());
        assert_eq!((result.is_ok(), is_compiled), (is_valid, true));
    }
}

#[test]
fn blocks_that_lookahead_settles_take_one_pass() {
    let grammar = "%skip \" \"\ns = indented<item>\nitem = n indented<item>? | \"(\" skipping<[ \\n], n*> \")\"";
    let compiled = Compiled::from_text("list.mim", grammar).unwrap();
    assert!(compiled.is_one_pass());
}

#[test]
fn the_combinator_style_refuses_layout() {
    let refusal = Compiled::from_text("outline.mim", OUTLINE).unwrap().check_style(Style::Combinators).unwrap_err();
    assert!(refusal.to_string().starts_with("outline.mim:4:18: the combinator style has no `skipping`"), "{refusal}");
}
