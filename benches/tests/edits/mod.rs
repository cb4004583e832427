//! Texts that are nearly valid.

/// Every text one deletion, insertion, replacement or truncation away from `text`.
pub fn neighbours(text: &str, alphabet: &str) -> Vec<String> {
    let mut out = vec![text.to_owned()];
    for (at, old) in text.char_indices() {
        let (head, tail) = (&text[..at], &text[at + old.len_utf8()..]);
        out.extend([head.to_owned(), format!("{head}{tail}")]);
        for new in alphabet.chars() {
            out.extend([format!("{head}{new}{tail}"), format!("{head}{new}{old}{tail}")]);
        }
    }
    out
}
