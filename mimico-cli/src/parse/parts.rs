//! `--prefix` and `--records`.

use anyhow::Result;
use mimico_generator::Compiled;
use mimico_generator::interpret::{Event, Note};
use mimico_language::grammar::{Extent, Origin, RuleId};

use crate::arguments::{BadCall, Parse};

pub(super) fn entry(arguments: &Parse, compiled: &Compiled) -> Result<RuleId> {
    let (extent, name) = match arguments {
        Parse { prefix: true, .. } => (Extent::Prefix, "prefix"),
        Parse { records: true, .. } => (Extent::Records, "records"),
        _ => return Ok(compiled.entry(arguments.rule.as_deref())),
    };
    let missing = || BadCall(format!("--{name}: {} has no `%{name}`", arguments.grammar.display()));
    Ok(compiled.grammar().entry(extent).ok_or_else(missing)?.rule)
}

/// A tree has one root, so records get one that is no rule.
pub(super) fn root(arguments: &Parse) -> Option<Origin> {
    arguments.records.then(|| Origin { rule: "%records".into(), alternative: 0 })
}

pub(super) fn under<'a>(
    root: Option<&'a Origin>,
    events: impl Iterator<Item = Event<'a>>,
) -> impl Iterator<Item = Event<'a>> {
    let around = |note: fn(&'a Origin) -> Note<'a>| root.map(|root| Event { note: note(root), pos: 0 });
    around(Note::Open).into_iter().chain(events).chain(around(Note::Close))
}
