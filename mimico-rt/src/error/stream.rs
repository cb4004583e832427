//! The errors of a stream, and how one that was found in a part gets its place in the whole.

use alloc::format;
use core::ops::Range;

use super::{Cause, Error, ErrorKind, Location};

impl Error {
    /// For an error in a part that starts at this offset and location.
    pub(crate) fn moved(mut self, origin: usize, start: Location) -> Self {
        let shifted = |span: &Range<usize>| span.start.saturating_add(origin)..span.end.saturating_add(origin);
        let located = |Location { line, column }: Location| Location {
            line: start.line + line - 1,
            column: if line == 1 { start.column + column - 1 } else { column },
        };
        let details = &mut *self.0;
        (details.span, details.location) = (shifted(&details.span), located(details.location));
        if let Some((span, location)) = &mut details.opener {
            let words = |location: Location| format!(" at {location} is still open");
            details.message = details.message.replace(&words(*location), &words(located(*location)));
            (*span, *location) = (shifted(span), located(*location));
        }
        self
    }

    /// This and the next two stand at the start of a part, and are then moved.
    pub(crate) fn unread(cause: Cause) -> Self {
        let mut error =
            Self::located(ErrorKind::Read, Location::START, 0..0, format!("cannot read the input: {cause}"));
        error.0.cause = Some(cause);
        error
    }

    pub(crate) fn not_utf8(byte: u8) -> Self {
        let message = format!("the byte {byte:#04X} is not UTF-8: it starts no whole character");
        Self::located(ErrorKind::Encoding, Location::START, 0..1, message)
    }

    pub(crate) fn too_long(max_record: usize) -> Self {
        let message = format!("the record is too long: the limit is {max_record} bytes (`%max_record` raises it)");
        Self::located(ErrorKind::TooLong, Location::START, 0..0, message)
    }
}
