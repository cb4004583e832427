//! The variables that a format string captures.

use std::ops::Range;

use mimico_rt::internal::is_word_character;

/// The ranges of `x` in `{x}` and `{x:?}`, and of `width` in `{:width$}`.
pub(super) fn names(literal: &str) -> Vec<Range<usize>> {
    let mut found = Vec::new();
    let mut at = 0;
    while let Some(open) = literal[at..].find('{') {
        at += open + 1;
        if literal[at..].starts_with('{') {
            at += 1;
            continue;
        }
        let Some(length) = literal[at..].find('}') else { break };
        let field = &literal[at..at + length];
        let argument = field.split(':').next().unwrap_or(field).trim_end();
        found.push(at..at + argument.len());
        for (dollar, _) in field.match_indices('$') {
            let before = field[..dollar].trim_end_matches(is_word_character);
            let name = field[before.len()..dollar].trim_start_matches('0');
            found.push(at + dollar - name.len()..at + dollar);
        }
        at += length;
    }
    found.retain(|range| !range.is_empty() && literal[range.clone()].chars().all(is_word_character));
    found
}
