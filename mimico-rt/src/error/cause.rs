//! The message of an error that wraps another.

use alloc::format;
use alloc::string::{String, ToString};
use core::iter::successors;

use super::{Error, Location};

/// What `cause` says, with no second place in it. An [`Error`] within it displays with a place of its own,
/// which is either this one or lies in another text.
pub(super) fn message(cause: &(dyn core::error::Error + 'static), location: Location) -> String {
    let mut message = cause.to_string();
    if let Some(inner) = successors(Some(cause), |cause| cause.source()).find_map(|cause| cause.downcast_ref::<Error>())
    {
        message = message.replacen(&inner.to_string(), inner.message(), 1);
    }
    // It may have been made a string on the way.
    message.strip_prefix(&format!("{location}: ")).map(str::to_string).unwrap_or(message)
}
