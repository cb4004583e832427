//! How long a token is. Each function looks at the text from the token's start on.

use unicode_ident::{is_xid_continue, is_xid_start};

pub const BLANKS: [char; 3] = [' ', '\t', '\u{C}'];

pub fn is_name_part(c: char) -> bool {
    is_xid_continue(c)
}

pub fn word_length(rest: &str) -> usize {
    rest.len() - rest.trim_start_matches(is_name_part).len()
}

pub fn name_length(rest: &str) -> Option<usize> {
    let name = rest.strip_prefix("r#").unwrap_or(rest);
    name.starts_with(|c| c == '_' || is_xid_start(c)).then(|| rest.len() - name.len() + word_length(name))
}

pub fn starts_with_word(rest: &str, word: &str) -> bool {
    rest.strip_prefix(word).is_some_and(|after| !after.starts_with(is_name_part))
}

pub fn line_length(rest: &str) -> usize {
    rest.find('\n').unwrap_or(rest.len())
}

pub fn char_length(rest: &str) -> usize {
    rest.chars().next().map_or(0, char::len_utf8)
}

/// From `/*` to its `*/`.
pub fn block_comment_length(rest: &str) -> Option<usize> {
    let (mut depth, mut at) = (0, 0);
    loop {
        match rest.as_bytes().get(at..at + 2)? {
            b"/*" => (depth, at) = (depth + 1, at + 2),
            b"*/" if depth == 1 => return Some(at + 2),
            b"*/" => (depth, at) = (depth - 1, at + 2),
            _ => at += 1,
        }
    }
}

/// From a quote to the next. Only Rust's strings may hold a bare line end.
pub fn string_length(rest: &str, is_rust: bool) -> Option<usize> {
    let mut at = 1;
    loop {
        match rest.as_bytes().get(at)? {
            b'"' => return Some(at + 1),
            b'\n' if !is_rust => return None,
            b'\\' => at += 2,
            _ => at += 1,
        }
    }
}

pub fn class_length(rest: &str) -> Option<usize> {
    let (mut depth, mut at) = (0, 0);
    loop {
        match rest.as_bytes().get(at)? {
            b'[' => {
                depth += 1;
                at += ["[^]", "[]", "["].into_iter().find(|opener| rest[at..].starts_with(opener))?.len();
            }
            b']' if depth == 1 => return Some(at + 1),
            b']' => (depth, at) = (depth - 1, at + 1),
            b'\n' => return None,
            b'\\' => at += 2,
            _ => at += 1,
        }
    }
}

/// `{2}`, `{2,}` or `{2,4}`: its length, and its numbers.
pub fn count(rest: &str) -> Option<(usize, &str, &str)> {
    let inside = rest.strip_prefix('{')?;
    let inside = &inside[..inside.find(|c: char| !c.is_ascii_digit() && c != ',' && !BLANKS.contains(&c))?];
    let (least, most) = inside.split_once(',').unwrap_or((inside, inside));
    let (least, most) = (least.trim(), most.trim());
    let are_numbers = !least.is_empty() && least.bytes().chain(most.bytes()).all(|byte| byte.is_ascii_digit());
    (are_numbers && rest[1 + inside.len()..].starts_with('}')).then_some((inside.len() + 2, least, most))
}

/// A terminal of `%bare` that is neither a word nor a bracket. It may be empty.
pub fn punctuation_length(rest: &str, is_free: bool) -> usize {
    let is_sign = |c: char| !is_name_part(c) && !c.is_whitespace();
    let mut after = rest;
    loop {
        after = match after.strip_prefix('\\') {
            Some(escaped) if escaped.starts_with('|') => escaped.trim_start_matches('|'),
            Some(escaped) if escaped.starts_with(is_sign) => &escaped[char_length(escaped)..],
            _ if after.starts_with("//") || after.starts_with("/*") || (is_free && after.starts_with(';')) => break,
            _ if after.starts_with(|c| is_sign(c) && !"()[]{}|\\\"".contains(c)) => &after[char_length(after)..],
            _ => break,
        };
    }
    rest.len() - after.len()
}

/// A comment, a literal, a word or one character of Rust. `None` if it has no end.
pub fn rust_token_length(rest: &str) -> Option<usize> {
    if let Some(hashes) = ["br", "cr", "r"].into_iter().find_map(|prefix| rest.strip_prefix(prefix))
        && let Some(body) = hashes.trim_start_matches('#').strip_prefix('"')
    {
        let closer = format!("\"{}", &hashes[..hashes.len() - body.len() - 1]);
        return Some(rest.len() - body.len() + body.find(&closer)? + closer.len());
    }
    match rest.as_bytes() {
        [] => None,
        [b'/', b'/', ..] => Some(line_length(rest)),
        [b'/', b'*', ..] => block_comment_length(rest),
        [b'"', ..] => string_length(rest, true),
        [b'\'', after @ ..] => {
            let is_escaped = after.first() == Some(&b'\\');
            let start = 1 + usize::from(is_escaped);
            let mut end = start + char_length(&rest[start..]);
            if is_escaped {
                end += rest[end..].find(['\'', '\n']).unwrap_or(0);
            }
            Some(if rest[end..].starts_with('\'') { end + 1 } else { 1 })
        }
        _ => Some(word_length(rest).max(char_length(rest))),
    }
}

/// Rust from `{`, `[` or `%{` to the bracket that closes it.
pub fn bracketed_rust_length(rest: &str) -> Option<usize> {
    let (mut depth, mut at) = (0, 0);
    let (opener, closer) = match rest.as_bytes()[0] {
        b'%' => ("%{", "%}"),
        b'[' => ("[", "]"),
        _ => ("{", "}"),
    };
    loop {
        if rest[at..].starts_with(opener) && (at == 0 || opener != "%{") {
            depth += 1;
        } else if rest[at..].starts_with(closer) {
            depth -= 1;
            if depth == 0 {
                return Some(at + closer.len());
            }
        }
        at += rust_token_length(&rest[at..])?;
    }
}

/// Whether the text starts like `pub name<X>: Type =`.
pub fn is_head(rest: &str) -> bool {
    const LONGEST_HEAD: usize = 500;
    let rest = rest.strip_prefix("pub ").unwrap_or(rest).trim_start_matches(BLANKS);
    let Some(length) = name_length(rest) else { return false };
    let after = rest[length..].trim_start();
    let end = after.bytes().take(LONGEST_HEAD).position(|byte| b"=\"|{\n".contains(&byte));
    let is_typed = after.starts_with(": ") || (after.starts_with('<') && !after.starts_with("<?>"));
    end.is_some_and(|end| (end == 0 || is_typed) && after[end..].trim_start().starts_with('='))
}
