//! Why a parse failed, and where.

mod brackets;
mod cause;
#[doc(hidden)]
mod location;
mod repaired;
mod snippet;
#[cfg(feature = "std")]
mod stream;
mod syntax;

use alloc::boxed::Box;
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

pub(crate) use brackets::Brackets;
pub use location::{Location, Locator};
pub use snippet::Snippet;
pub(crate) use syntax::{Expectation, Expected, Opener, describe_found};

use crate::boundary::Boundaries;
use crate::input::Input;

pub(crate) type Cause = Box<dyn core::error::Error + Send + Sync>;

/// Why a parse failed, and where. It displays as `line:column: message`.
pub struct Error(Box<Details>);

struct Details {
    kind: ErrorKind,
    span: Range<usize>,
    location: Location,
    message: String,
    expected: Vec<String>,
    opener: Option<(Range<usize>, Location)>,
    cause: Option<Cause>,
}

/// The kinds of [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The grammar does not match the input.
    Syntax,
    /// The grammar matches, but an action failed. The error's `source()` is the action's own.
    Action,
    /// The input nests deeper than `%max_depth`, or than the call stack of WebAssembly allows.
    TooDeep,
    /// The search passed its budget, which `%max_work` raises.
    TooMuchWork,
    /// The reader of a stream has failed. The error's `source()` is the reader's own.
    Read,
    /// A stream of text holds bytes that are not UTF-8.
    Encoding,
    /// A record of a stream is longer than `%max_record`.
    TooLong,
}

impl Error {
    /// An error of your own, such as a check of the parsed value finds. It is located and rendered
    /// like one from `?` in an action, and has that kind. A span that does not fit `input` is cut to fit.
    ///
    /// ```
    /// let error = mimico_rt::Error::custom("a = 1\na = 2", 6..7, "`a` is defined twice");
    /// assert_eq!(error.to_string(), "2:1: `a` is defined twice");
    /// ```
    pub fn custom(
        input: &str,
        span: Range<usize>,
        cause: impl Into<Box<dyn core::error::Error + Send + Sync>>,
    ) -> Self {
        let start = input.boundary_before(span.start);
        Self::action(input, start..input.boundary_before(span.end).max(start), cause.into())
    }

    /// What went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The bytes of the input that the error is about.
    pub fn span(&self) -> Range<usize> {
        self.0.span.clone()
    }

    /// The line on which the span starts, from 1.
    pub fn line(&self) -> usize {
        self.0.location.line
    }

    /// The column at which the span starts, in characters, from 1. Under `%bytes` it counts bytes.
    pub fn column(&self) -> usize {
        self.0.location.column
    }

    /// What could stand at the place of a syntax error: literals in quotes, tokens by name,
    /// classes as written, `<?>` labels, and `end of input`. Empty for the other kinds.
    pub fn expected(&self) -> &[String] {
        &self.0.expected
    }

    /// For a syntax error: the bracket that is still open at its place, or the start of the token
    /// or comment that the input ends in.
    pub fn opener(&self) -> Option<Range<usize>> {
        self.0.opener.as_ref().map(|(span, _)| span.clone())
    }

    /// The message, without the place.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The error for a person to read: `file_name:line:column: message`, then the line of
    /// `input` with carets under the span, and the same for the [opener](Self::opener). `input` is the
    /// text that was parsed.
    pub fn render(&self, file_name: &str, input: &str) -> String {
        self.rendered(file_name, input, |span| span)
    }

    /// The same for a grammar with `%bytes`. A byte above ASCII is shown as an escape, such as `\xff`.
    pub fn render_bytes(&self, file_name: &str, input: &[u8]) -> String {
        let shown = |offset: usize| snippet::escaped(&input[..offset.min(input.len())]).count();
        self.rendered(file_name, &snippet::escaped(input).collect::<String>(), |span| {
            shown(span.start)..shown(span.end)
        })
    }

    /// `place` gives the part of `text` that shows a span.
    fn rendered(&self, file_name: &str, text: &str, place: impl Fn(Range<usize>) -> Range<usize>) -> String {
        let snippet = match self.opener() {
            Some(opener) => Snippet::with_earlier(text, place(self.span()), place(opener), "opened here"),
            None => Snippet::new(text, place(self.span())).to_string(),
        };
        format!("{}:{self}\n{snippet}", snippet::visible(file_name))
    }

    fn new<'a>(kind: ErrorKind, input: impl Into<Input<'a>>, span: Range<usize>, message: String) -> Self {
        Self::located(kind, Location::of(input, span.start), span, message)
    }

    fn located(kind: ErrorKind, location: Location, span: Range<usize>, message: String) -> Self {
        Self(Box::new(Details { kind, location, span, message, expected: Vec::new(), opener: None, cause: None }))
    }

    /// A syntax error in the caller's words. The span is kept even if it does not fit the input.
    pub(crate) fn worded(input: &str, span: Range<usize>, message: String, expected: &[&str]) -> Self {
        let mut error = Self::new(ErrorKind::Syntax, input, input.boundary_before(span.start)..span.end, message);
        error.0.span = span;
        error.0.expected = expected.iter().map(ToString::to_string).collect();
        error
    }

    pub(crate) fn action<'a>(input: impl Into<Input<'a>>, span: Range<usize>, cause: Cause) -> Self {
        let location = Location::of(input, span.start);
        let mut error = Self::located(ErrorKind::Action, location, span, cause::message(&*cause, location));
        error.0.cause = Some(cause);
        error
    }

    pub(crate) fn impossible_length<'a>(input: impl Into<Input<'a>>, pos: usize, name: &str, length: usize) -> Self {
        let cause =
            format!("the parser `{name}` claims {length} bytes, which end outside the input or inside a character");
        Self::action(input, pos..pos, cause.into())
    }

    pub(crate) fn impure<'a>(input: impl Into<Input<'a>>, pos: usize) -> Self {
        let cause = "a hand-written parser or a strict action gave two answers for the same input";
        Self::action(input, pos..pos, cause.into())
    }

    pub(crate) fn too_deep<'a>(input: impl Into<Input<'a>>, pos: usize, max_depth: u32) -> Self {
        let message =
            format!("the input is nested too deeply: the limit is {max_depth} levels (`%max_depth` raises it)");
        Self::new(ErrorKind::TooDeep, input, pos..pos, message)
    }

    pub(crate) fn out_of_stack<'a>(input: impl Into<Input<'a>>, pos: usize) -> Self {
        let message =
            "the input is nested too deeply, or a recursive list is too long, for the call stack of WebAssembly";
        Self::new(ErrorKind::TooDeep, input, pos..pos, message.into())
    }

    pub(crate) fn too_much_work<'a>(input: impl Into<Input<'a>>, pos: usize, rule: &str) -> Self {
        let message =
            format!("too much work: the rule `{rule}` is too ambiguous on this input (`%max_work` raises the budget)");
        Self::new(ErrorKind::TooMuchWork, input, pos..pos, message)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.0.location, self.0.message)
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} error at {self}", self.0.kind)
    }
}

impl core::error::Error for Error {
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        Some(self.0.cause.as_deref()?)
    }
}
