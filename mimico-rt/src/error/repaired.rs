//! The errors of a syntax tree, which say how each mistake was repaired.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use super::syntax::Expected;
use super::{Error, Location};
use crate::input::{Input, with_byte_escapes};

/// How many missing leaves are named, and how many characters of skipped text are shown.
const MOST_NAMED: usize = 6;
const MOST_SHOWN: usize = 30;

impl Error {
    /// Adds what was assumed, and where if that is not the error's own place.
    pub(crate) fn add_repair(
        &mut self,
        input: Input<'_>,
        skipped: Range<usize>,
        missing: &[Expected<'_>],
        place: Option<Location>,
    ) {
        let name = |leaf: &Expected<'_>| match leaf {
            Expected::Literal(text) => format!("`{}`", shown(text)),
            Expected::Named(name) | Expected::Number(name) => String::from(*name),
            _ => String::new(),
        };
        let mut names: Vec<String> = missing.iter().take(MOST_NAMED).map(name).collect();
        names.extend((missing.len() > MOST_NAMED).then(|| format!("and {} more", missing.len() - MOST_NAMED)));
        let skipped = (!skipped.is_empty()).then(|| format!("skipped `{}`", shown(&input.spelled(skipped))));
        let missing = (!names.is_empty()).then(|| format!("missing {}", names.join(" ")));
        let parts: Vec<String> = skipped.into_iter().chain(missing).collect();
        if !parts.is_empty() {
            let place = place.map_or(String::new(), |place| format!(" at {place}"));
            let words = format!("; {}{place}", parts.join(", "));
            self.0.message += &if input.is_bytes() { with_byte_escapes(&words) } else { words };
        }
    }

    /// A copy. The errors of a tree have no source, but for that of a hand-written parser that misbehaves.
    pub(crate) fn without_source(&self) -> Self {
        let mut copy = Self::located(self.kind(), self.0.location, self.span(), self.0.message.clone());
        (copy.0.expected, copy.0.opener) = (self.0.expected.clone(), self.0.opener.clone());
        copy
    }
}

/// The start of the text, on one line.
fn shown(text: &str) -> String {
    let (mut shown, mut rest) = (String::new(), text.chars());
    for c in rest.by_ref().take(MOST_SHOWN) {
        match c {
            '"' | '\'' | '\\' => shown.push(c),
            _ => shown.extend(c.escape_debug()),
        }
    }
    shown + if rest.next().is_some() { "..." } else { "" }
}
