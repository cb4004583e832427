//! The error of an input that has no parse.
//!
//! The search has noted the furthest position. The interpreter goes there once more, and at that position
//! it tries every branch, to learn what was expected. The calls and iterations that end before it are taken
//! from the compiled search's memo, so that only those that are open at the error are interpreted.

use super::machine::{Halt, Machine};
use super::memo::Memo;
use super::program::RuleId;
use super::strategy::Strategy;
use super::{Refusal, Registers, Report, Thread, indentation};
use crate::error::{Error, Locator, Opener};
use crate::search::Search;

/// `refusal` is given if the search has run out of work, and so does not know that there is no parse.
pub(crate) fn diagnose(search: &mut Search<'_, '_>, entry: RuleId, refusal: Option<Refusal>) -> Error {
    let (program, input) = (search.program, search.scanner.input);
    let start = Thread::new(program.rule(entry).start, 0, Registers { audience: 1, ..Registers::START });
    let (mut from, mut is_capped) = (search.furthest, true);
    if !search.keeps_taping {
        (search.tapes_any, search.tapes_all) = (search.tapes_any && search.judge.is_some(), false);
    }
    search.defers = false;
    search.budget.allow_diagnosis(refusal.is_some());
    loop {
        let mut memo = Memo::default();
        let mut machine = Machine::new(search, &mut memo);
        (machine.report, machine.takes_strides) = (Some(Report::from(from)), true);
        let end = machine.solve_whole(start, is_capped);
        let report = machine.report.take().unwrap_or_else(|| Report::from(from));
        let code = match (end, &refusal) {
            (Err(Halt::GivenUp), _) => continue,
            (Err(Halt::Capped), _) => {
                is_capped = false;
                continue;
            }
            // The compiled search may have gone further than a cut lets the depth-first one go.
            (Ok(None), _) if !report.has_failure && from > 0 => {
                from = if machine.furthest < from { machine.furthest } else { 0 };
                continue;
            }
            (Ok(None), _) => {
                return machine.syntax_error(&report, &mut Locator::new(input)).unwrap_or_else(|refusal| refusal);
            }
            (Ok(Some(_)) | Err(Halt::Refused(Refusal::TooMuchWork(_))), Some(Refusal::TooMuchWork(code))) => *code,
            (Err(Halt::Refused(Refusal::TooMuchWork(code))), _) => code,
            (Ok(Some(_)), _) => return Error::impure(input, from),
            (Err(halt), _) => return halt.into_refusal().into_error(search),
        };
        return Error::too_much_work(input, report.pos, program.name_at(code)).expecting(input, &report.expected);
    }
}

impl<S: Strategy> Machine<'_, '_, '_, S> {
    /// Fails with another error if the search came to its failure only by nesting too deeply.
    pub(super) fn syntax_error(&mut self, report: &Report<'_>, locator: &mut Locator<'_>) -> Result<Error, Error> {
        let (input, max_depth) = (self.search.scanner.input, self.program.max_depth);
        if let Some(pos) = self.too_deep_at.filter(|_| report.depth > max_depth) {
            return Err(Error::too_deep(input, pos, max_depth));
        }
        let expected = &indentation::left_out(&report.expected);
        if let Some((words, matched)) = report.message.clone() {
            return Ok(Error::syntax(locator, report.pos, expected, None).reworded(locator, words, matched));
        }
        if let Some(error) = indentation::error(locator, report.pos, &report.expected) {
            return Ok(error);
        }
        if let Some(start) = self.comments.open_at(self.program, input, report.pos) {
            return Ok(Error::syntax(locator, report.pos, expected, Some(Opener::Comment(start))));
        }
        let is_quote =
            |&start: &usize| report.pos == input.len() && input.end_of_run(start, char::is_alphanumeric) == start;
        let opener = report.broken_token.filter(is_quote);
        let opener = opener.or_else(|| self.brackets.unclosed(input, report.pos, expected));
        Ok(Error::syntax(locator, report.pos, expected, opener.map(Opener::Bracket)))
    }
}
