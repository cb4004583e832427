//! Plain names that were numbered inside a macro whose syntax is unknown, where one may be the
//! macro's own variable.

use super::{Survey, Warnings};
use crate::diagnostics::Warning;
use crate::grammar::Action;

pub(super) fn find(survey: &Survey<'_>) -> Warnings {
    let mut actions: Vec<&Action> = Vec::new();
    for &id in &survey.used {
        actions.extend(survey.alternatives(id).iter().flat_map(|alternative| alternative.final_actions()));
        survey.grammar[id].walk(&mut |expr| actions.extend(expr.actions()));
    }
    let guesses = actions.into_iter().filter_map(|action| action.first_guess.as_ref());
    guesses.map(|name| Warning::NumberedInMacro { name: name.text.clone() }.at(name.span)).collect()
}
