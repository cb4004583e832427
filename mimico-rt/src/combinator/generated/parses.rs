//! The entry points. The search has the first word, so errors and limits are those of the direct style.

use alloc::boxed::Box;

use super::Parser;
use crate::Error;
use crate::combinator::search::{Backtracker, Stuck};
use crate::search::plan::program::{Program, RuleId};
use crate::search::{self, Taping};

/// The error of an input that has no parse, or whose first parse is past a limit.
pub fn recognize(program: &Program<'_>, entry: RuleId, input: &str) -> Result<(), Error> {
    search::Search::new(program, input, Taping::Nothing).whole(entry).map(drop)
}

/// Every parse of an input, or else its one error.
pub struct Parses<'a, 'input, T> {
    whole: Parser<'a, 'input, T>,
    /// `None` once there is nothing more to tell.
    search: Option<Result<Backtracker<'a, &'input str>, Error>>,
    _rules: Box<dyn Kept + 'a>,
}

/// Anything that is held only so that it lives.
trait Kept {}

impl<T> Kept for T {}

impl<'a, 'input: 'a, T: 'a> Parses<'a, 'input, T> {
    /// `rules` owns the definitions that `whole` calls.
    pub fn new(
        whole: Parser<'a, 'input, T>,
        rules: impl Sized + 'a,
        input: &'input str,
        recognized: Result<(), Error>,
    ) -> Self {
        let search = Some(recognized.map(|()| Backtracker::new(&whole.shape, input)));
        Self { whole, search, _rules: Box::new(rules) }
    }

    pub fn first(mut self) -> Result<T, Error> {
        let input = self.search.iter().flatten().next().map_or("", |search| search.input);
        self.next().unwrap_or_else(|| Err(Error::impure(input, 0)))
    }
}

impl<'a, 'input: 'a, T: 'a> Iterator for Parses<'a, 'input, T> {
    type Item = Result<T, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let mut search = match self.search.take()? {
            Ok(search) => search,
            Err(error) => return Some(Err(error)),
        };
        let input = search.input;
        let refusal = |search: &Backtracker<'a, _>| Some(Error::out_of_stack(input, search.out_of_stack_at.get()?));
        let found = search.next_match();
        if let Some(error) = refusal(&search) {
            return Some(Err(error));
        }
        match found {
            Ok(true) => {}
            Ok(false) => return None,
            Err(Stuck) => {
                let cause = "a rule calls itself for ever, as a hand-written parser takes no input";
                return Some(Err(Error::action(input, search.place.pos..search.place.pos, cause.into())));
            }
        }
        let mut reader = search.reader();
        let value = reader.value(&self.whole).map_err(|_| match reader.trouble.take() {
            Some((span, cause)) => Error::action(input, span, cause),
            None => Error::impure(input, reader.at.pos),
        });
        if let Some(error) = refusal(&search) {
            return Some(Err(error));
        }
        self.search = Some(Ok(search));
        Some(value)
    }
}
