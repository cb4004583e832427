//! Damage to any text, with no regard for its syntax.

use mimico_rt::internal::Boundaries;

use crate::rng::Rng;

const NOTATION: &str = r##"( ) [ ] { } < > {| |} [| |] %{ %} " ' \ | |= =| = : :: ; , . ~ $ & ! ? * + ** ++ <?> # r# r#"
    /* */ // /// - ^ -> ::= {2,3} {0} 0 99999999999999999999 $text $span _ pub import Predef epsilon error n Char
    %skip %bare %no_layout %strict %tree %nonassoc %state %monad %extern %reserved %lexemes \u{ \x \p{L} 'input"##;

/// What trips up code that counts bytes, lines or columns.
pub(super) const AWKWARD: [&str; 14] =
    ["\n", "\n  ", "\r", "\r\n", "\t", " ", "\0", "é", "ß", "𝄞", "\u{FEFF}", "\u{A0}", "\u{301}", "\u{2028}"];

pub(super) fn mutate(text: &str, donor: &str, rng: &mut Rng) -> String {
    let notation: Vec<&str> = NOTATION.split_whitespace().collect();
    let mut text = text.to_owned();
    for _ in 0..rng.within(1..=4) {
        let part = range(&text, rng);
        match rng.below(12) {
            0..=3 => text.insert_str(part.start, rng.pick_text(&notation)),
            4 | 5 => text.insert_str(part.start, rng.pick_text(&AWKWARD)),
            6 | 7 => text.replace_range(part, ""),
            8 => text.replace_range(part, rng.pick_text(&notation)),
            9 => text.replace_range(part, &donor[range(donor, rng)]),
            10 => text.insert_str(part.end, &text[part].repeat(*rng.pick(&[1, 2, 150]))),
            _ => text.truncate(part.start),
        }
    }
    text
}

/// Short ones are the most likely.
pub(super) fn range(text: &str, rng: &mut Rng) -> std::ops::Range<usize> {
    let start = text.boundary_before(rng.within(0..=text.len()));
    let longest = *rng.pick(&[1, 3, 10, 60]);
    start..text.boundary_after(start + rng.within(1..=longest))
}
