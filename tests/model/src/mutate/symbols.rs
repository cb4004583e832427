//! Changes that keep a grammar's syntax, and bring together features that no one thought to.

use super::tokens::{Sort, Token};
use crate::rng::Rng;

const SYMBOLS: &str =
    r#"epsilon eoi error Char n ~ "" "a" "ab" "A"i "ß"i "é" "\n" "\\" "if" "-" "--" [a-z] [^a] [\p{L}] [\s] [𝄞]"#;

/// Each `@` is a symbol; the first is the one that was there.
const FORMS: [&str; 26] = [
    "@?",
    "@*",
    "@+",
    "@*?",
    "@+?",
    "@{2}",
    "@{0,3}",
    "@{2,}",
    "@ ** @",
    "@ ++ @",
    "$@",
    "&@",
    "!@",
    "@ @",
    "@ ~",
    "(@)",
    "(@ ~)",
    "(@ | @)",
    "(@ @)*",
    "(@ ~ @ | @)?",
    "(@ ++ @)",
    "(!@ @)+",
    "label:@",
    "@ <?> \"it\"",
    "@ | @",
    "($@ | @ @)",
];

const DIRECTIVES: [&str; 12] = [
    "%skip \" \"",
    "%skip [ \\n]* | \"#\" [^\\n]*",
    "%skip @",
    "%lexemes @ @",
    "%lexeme_convention",
    "%reserved @ = \"if\" \"a\"i",
    "%strict",
    "%tree",
    "%tree",
    "%max_depth 3",
    "%max_work 50",
    "import Predef;",
];

/// What Rust or generated code may have a use of its own for.
const NAMES: &str = "type fn self Self crate super _ __ loop gen Ok Err Some None Vec Option Box Result String str u8 \
    usize char bool core std mimico_rt rt p input start left min_power value state parse new skip drop Rules Scanners \
    PROGRAM Error Debug Clone é Ωmega a_1 n Char eoi error whole all recover r#match";

pub(super) fn mutate(mut tokens: Vec<Token>, rng: &mut Rng) -> String {
    let mut directives = String::new();
    for _ in 0..rng.within(1..=4) {
        match rng.below(20) {
            0..=7 => replace(&mut tokens, is_symbol, rng, |old, all, rng| {
                fill(&rng.pick(&FORMS).replacen('@', old, 1), all, rng)
            }),
            8..=10 => replace(&mut tokens, is_symbol, rng, |_, all, rng| symbol(all, rng)),
            11 => replace(&mut tokens, is_symbol, rng, |_, _, _| String::new()),
            12 | 13 => replace(
                &mut tokens,
                |sort| sort == Sort::Bar,
                rng,
                |_, all, rng| {
                    fill(rng.pick_text(&["|=", "=|", "| .", "| %nonassoc", "| @ |", "| @ @ @ |", "|= @ @ |"]), all, rng)
                },
            ),
            14 => replace(
                &mut tokens,
                |sort| sort == Sort::Head,
                rng,
                |old, _, rng| rng.pick(&["pub @", "pub @", "@: ()", "@: &'input str"]).replace('@', old),
            ),
            15..=17 => rename(&mut tokens, rng),
            _ => directives += &(fill(rng.pick_text(&DIRECTIVES), &tokens, rng) + "\n"),
        }
    }
    directives + &tokens.iter().map(|token| token.text.as_str()).collect::<String>()
}

fn is_symbol(sort: Sort) -> bool {
    matches!(sort, Sort::Name | Sort::Literal | Sort::Class)
}

fn replace(
    tokens: &mut [Token],
    is_candidate: fn(Sort) -> bool,
    rng: &mut Rng,
    new_text: impl Fn(&str, &[Token], &mut Rng) -> String,
) {
    let candidates: Vec<usize> = (0..tokens.len()).filter(|&index| is_candidate(tokens[index].sort)).collect();
    if !candidates.is_empty() {
        let index = *rng.pick(&candidates);
        tokens[index] = Token { sort: Sort::Other, text: new_text(&tokens[index].text, tokens, rng) };
    }
}

/// Gives a rule an awkward name, or makes a token of it, or the other way round.
fn rename(tokens: &mut [Token], rng: &mut Rng) {
    let heads: Vec<&Token> = tokens.iter().filter(|token| token.sort == Sort::Head).collect();
    if heads.is_empty() {
        return;
    }
    let (old, other) = (rng.pick(&heads).text.clone(), &rng.pick(&heads).text);
    let new = match rng.below(6) {
        0 => old.to_uppercase(),
        1 => old.to_lowercase(),
        2 => format!("{other}_{}", rng.pick(&["1", "", "whole", "token", "base"])),
        _ => (*rng.pick(&NAMES.split_whitespace().collect::<Vec<_>>())).to_owned(),
    };
    tokens.iter_mut().filter(|token| token.text == old).for_each(|token| token.text = new.clone());
}

fn fill(form: &str, tokens: &[Token], rng: &mut Rng) -> String {
    form.chars().map(|c| if c == '@' { symbol(tokens, rng) } else { c.to_string() }).collect()
}

/// Mostly one of the grammar's own.
fn symbol(tokens: &[Token], rng: &mut Rng) -> String {
    let own: Vec<&Token> = tokens.iter().filter(|token| is_symbol(token.sort) || token.sort == Sort::Head).collect();
    if own.is_empty() || rng.percent(35) {
        return (*rng.pick(&SYMBOLS.split(' ').collect::<Vec<_>>())).to_owned();
    }
    rng.pick(&own).text.clone()
}
