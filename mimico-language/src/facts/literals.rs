//! Which literals can match at one place.

use mimico_rt::internal::{fold_case, is_word_character};

use crate::grammar::Literal;

/// Whether `long` is longer than `short`, and both can match at one place.
pub fn can_extend(short: &Literal, long: &Literal) -> bool {
    can_match_beside(short, long) && short.text.chars().count() < long.text.chars().count()
}

pub fn can_match_beside(short: &Literal, long: &Literal) -> bool {
    can_match_within(short, long) && !short.longer_literals().iter().any(|rival| implies(long, rival))
}

fn can_match_within(short: &Literal, long: &Literal) -> bool {
    let may_end = |rest: &str| !(short.is_word && rest.starts_with(is_word_character));
    if short.ignores_case || long.ignores_case {
        fold(&long.text).strip_prefix(&fold(&short.text)).is_some_and(may_end)
    } else {
        long.text.strip_prefix(&*short.text).is_some_and(may_end)
    }
}

/// Whether `guard` matches wherever `literal` does.
pub fn implies(literal: &Literal, guard: &Literal) -> bool {
    if guard.rivals.is_some() {
        return literal == guard;
    }
    let is_as_lax = guard.ignores_case || !literal.ignores_case;
    is_as_lax
        && can_match_within(guard, literal)
        && (!guard.is_word || literal.is_word || can_extend(guard, literal))
        && (guard.ignores_case || literal.text.starts_with(&*guard.text))
}

pub fn fold(text: &str) -> String {
    text.chars().map(fold_case).collect()
}
