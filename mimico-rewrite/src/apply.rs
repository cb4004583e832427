//! Runs a pass. What it changes is raised to the written form, printed and read again, so a result always builds.
//! The guard then decides what it has kept.

use mimico_language::diagnostics::FILE_BYTES;
use mimico_language::hidden_recursion::hides_left_recursion;

use super::draft::{Draft, Order};
use super::error::refuse;
use super::source::Source;
use super::{Error, Keeps, guard, print, raise};

/// The new grammar, or `None` if there was nothing to do.
pub(super) type Outcome = Result<Option<(Source, Keeps)>, Error>;

pub(super) fn apply(source: &Source, pass: impl FnOnce(&mut Draft<'_>) -> Result<Order, Error>) -> Outcome {
    let mut draft = Draft::new(source);
    if draft.grammar.settings.layout.is_some() {
        return refuse("no transformation knows `skipping`, `indented`, `next_line` and `%same`");
    }
    if hides_left_recursion(&draft.grammar) {
        return refuse("left recursion stands behind something that can be empty");
    }
    let order = pass(&mut draft)?;
    let Some(file) = raise::file(&draft)? else { return Ok(None) };
    // All imports are merged into the one file, where ABNF's rules would skip white space.
    if draft.grammar.rules.iter().any(|rule| rule.is_abnf) {
        return refuse(
            "the grammar imports ABNF; import in its place the `.mim` rules that `mimico normalize` makes of it",
        );
    }
    let text = print::file(&file);
    if text.len() > FILE_BYTES {
        return refuse(format!("the result would be larger than the limit of {} bytes", FILE_BYTES));
    }
    let result = Source::read(source.path(), &text)
        .map_err(|error| Error::refusal(format!("the result would not build\n{error}")))?;
    if hides_left_recursion(&result.lowered()) {
        return refuse("left recursion would stand behind something that can be empty");
    }
    let keeps = guard::judge(&draft, &result, order)?;
    Ok(Some((result, keeps)))
}
