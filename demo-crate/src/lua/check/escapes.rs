//! The range of `\ddd` and of `\u{XXX}`.

use super::Checker;

impl Checker<'_> {
    /// `literal` has its quotes, and the grammar has settled the form of each escape in it.
    pub(super) fn escapes(&mut self, literal: &str) {
        if literal.starts_with('[') {
            return;
        }
        let mut rest = literal;
        while let Some(backslash) = rest.find('\\') {
            let escape = first_escape(&rest[backslash..]);
            if let Some(limit) = limit_passed(escape) {
                self.report(escape, format!("this escape is too large: the limit is `{limit}`"));
            }
            rest = &rest[backslash + escape.len()..];
        }
    }
}

/// The escape that opens `text`: all of it if it has a range, or else its first two characters.
fn first_escape(text: &str) -> &str {
    let digits = text[1..].bytes().take(3).take_while(u8::is_ascii_digit).count();
    let closing_brace = text.starts_with("\\u").then(|| text.find('}')).flatten();
    &text[..=closing_brace.unwrap_or(digits.max(1))]
}

fn limit_passed(escape: &str) -> Option<&'static str> {
    match escape.strip_prefix("\\u{") {
        Some(code) => i32::from_str_radix(code.trim_end_matches('}'), 16).is_err().then_some("\\u{7FFFFFFF}"),
        None => escape[1..].parse::<u16>().is_ok_and(|byte| byte > 255).then_some("\\255"),
    }
}
