//! Recovery: a whole parse in which `error` symbols cover the mistakes.
//!
//! The search goes on from the end of each mistake, so the time is linear in their number. It goes
//! back before one only to take another branch through an alternative that is still open. The path that
//! failed is followed once more, to learn which alternatives were open on it. Every choice goes on
//! the tape, since lookahead says nothing about a mistake. If the input ends early and no `error` covers
//! that, the literals that are missing are assumed.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;

use super::Refusal;
use super::machine::{Cover, Halt, Machine, Objective};
use super::memo::Memo;
use super::path::Path;
use super::program::{ANYTHING, Address, Op, Program, RuleId};
use super::report::Report;
use super::thread::{Registers, Thread};
use crate::error::{Error, ErrorKind, Locator};
use crate::input::Input;
use crate::scan::is_word_character;
use crate::search::{Search, Tape, Taping};

/// The tape of a whole parse, if one is found, and the errors in the order of the input.
pub(crate) fn recover(program: &Program<'_>, entry: RuleId, input: Input<'_>) -> (Option<Tape>, Vec<Error>) {
    let mut recovery = Recovery {
        program,
        locator: Locator::new(input),
        path: Path::new(program, entry, input),
        search: Search::new(program, input, Taping::Everything),
        hopeless: Vec::new(),
        covers: Vec::new(),
        settled: BTreeSet::new(),
        errors: Vec::new(),
    };
    let tape = recovery.whole_parse().unwrap_or_else(|refusal| {
        recovery.errors.push(refusal);
        None
    });
    (tape, recovery.errors)
}

struct Recovery<'a, 'input> {
    program: &'a Program<'a>,
    locator: Locator<'input>,
    path: Path<'a, 'input>,
    search: Search<'a, 'input>,
    /// `error` symbols whose rest matches nowhere from here on.
    hopeless: Vec<Address>,
    covers: Vec<Cover>,
    /// The forks that have been reconsidered in vain, and where.
    settled: BTreeSet<(Address, usize)>,
    errors: Vec<Error>,
}

/// What one search has found.
#[derive(Default)]
struct Findings {
    tape: Option<Tape>,
    furthest: usize,
    /// The thread that met the objective, and the branches that it took.
    sighting: Option<(Thread, Tape)>,
    /// With the position of the failure, which its span may start before.
    error: Option<(usize, Error)>,
}

#[derive(Clone, Copy, PartialEq)]
enum Candidates {
    Open,
    /// Alternatives that end at the mistake, as `1` does in `[1 2, 3]`. Only an `error` that stands alone
    /// may take their place: one before a closer would run on to the closer of something else.
    JustClosed,
}

/// Whether nothing but white space and lookahead comes after this `error`.
fn ends_its_alternative(code: &[Op<'_>], error: Address) -> bool {
    let mut rest = &code[error as usize + 1..];
    loop {
        rest = match rest {
            [Op::Unless, Op::Rivals(count), rest @ ..] => &rest[*count as usize + 1..],
            [Op::Skip(_) | Op::Ahead(_) | Op::NotAhead(_), rest @ ..] | [Op::Unless, _, rest @ ..] => rest,
            _ => return matches!(rest, [Op::Close, ..]),
        }
    }
}

fn joined(mut tape: Tape, rest: &Tape) -> Tape {
    tape.bytes.extend(&rest.bytes);
    tape
}

impl Recovery<'_, '_> {
    fn whole_parse(&mut self) -> Result<Option<Tape>, Error> {
        let mut findings = self.search(&self.path.stack(), Objective::Nothing)?;
        loop {
            if let Some(rest) = findings.tape {
                return Ok(Some(joined(self.path.tape(), &rest)));
            }
            let failure = self.search(&self.path.stack(), Objective::Failure { from: findings.furthest })?;
            // The compiled search may have gone further than a cut lets the depth-first one go.
            if failure.sighting.is_none() && !core::mem::replace(&mut self.search.is_given_up, true) {
                findings = self.search(&self.path.stack(), Objective::Nothing)?;
                continue;
            }
            let Some((pos, error)) = failure.error else { return Ok(None) };
            self.errors.push(error);
            let Some((_, branches)) = failure.sighting else { return Ok(None) };
            // An `error` is preferred to closing, but the look for one moves the path, and may use up the budget.
            let is_at_end = pos == self.locator.text.len();
            let before = is_at_end.then(|| (self.path.stack(), self.path.tape(), self.search.budget.spent));
            let (stack, tape, spent) = match (self.go_past(pos, &branches, findings.furthest), before) {
                (Ok(Some(next)), _) => {
                    findings = next;
                    continue;
                }
                (Ok(None), Some(before)) => before,
                (Err(refusal), Some(before)) if refusal.kind() == ErrorKind::TooMuchWork => before,
                (outcome, _) => return outcome.map(|_| None),
            };
            self.search.budget.spent = spent;
            return Ok(self.search(&stack, Objective::Closers)?.tape.map(|rest| joined(tape, &rest)));
        }
    }

    /// Follows the path that has failed at `pos`, and gives what the search finds after that mistake.
    fn go_past(&mut self, pos: usize, branches: &Tape, furthest: usize) -> Result<Option<Findings>, Error> {
        self.path.follow(branches)?;
        if let Some(further) = self.reconsider(furthest)? {
            self.errors.pop();
            return Ok(Some(further));
        }
        self.cover(pos)
    }

    /// Several paths can lead to one mistake, and the one that was followed may be the wrong one: in
    /// `f(mistake)`, the start of an assignment and not a call. Then it is no mistake that it fails at `furthest`.
    fn reconsider(&mut self, furthest: usize) -> Result<Option<Findings>, Error> {
        let holds_a_cover = |pos: usize| self.covers.last().is_some_and(|cover| pos <= cover.start);
        let Some(fork) = self.path.fork_before(furthest).filter(|fork| holds_a_cover(fork.thread.pos)) else {
            return Ok(None);
        };
        let place = (fork.thread.pc, fork.thread.pos);
        if self.settled.contains(&place) {
            return Ok(None);
        }
        let findings = self.search(&self.path.stack_at(&fork), Objective::Nothing)?;
        if findings.tape.is_none() && findings.furthest <= furthest {
            self.settled.insert(place);
            return Ok(None);
        }
        self.path.turn(&fork, None);
        Ok(Some(findings))
    }

    /// Goes on after the innermost `error` that can cover `pos`, and gives what the search finds then.
    fn cover(&mut self, pos: usize) -> Result<Option<Findings>, Error> {
        let closed = self.path.take_closed();
        if let Some(outer) = closed.last().map(|outermost| outermost.outer_forks) {
            if let Some(findings) = self.cover_within(outer, pos, Candidates::Open)? {
                return Ok(Some(findings));
            }
            self.path.reopen(closed);
            if let Some(findings) = self.cover_within(outer, pos, Candidates::JustClosed)? {
                return Ok(Some(findings));
            }
        }
        self.cover_within(0, pos, Candidates::Open)
    }

    /// Tries all forks but the `outer` outermost.
    fn cover_within(&mut self, outer: usize, pos: usize, candidates: Candidates) -> Result<Option<Findings>, Error> {
        while let Some(fork) = self.path.innermost_fork(outer) {
            let until = if candidates == Candidates::Open { pos } else { fork.thread.pos };
            for (branch, start) in self.path.recovering_branches(&fork) {
                let Some((error, branches)) = self.search(&[start], Objective::Error { until })?.sighting else {
                    continue;
                };
                if candidates == Candidates::JustClosed && !ends_its_alternative(self.program.code, error.pc) {
                    continue;
                }
                self.path.turn(&fork, branch);
                self.path.follow(&branches)?;
                if let Some(findings) = self.skip_least(pos)? {
                    return Ok(Some(findings));
                }
                self.path.turn(&fork, None);
            }
        }
        Ok(None)
    }

    /// The path stands at an `error`, which takes the input up to `from` at least.
    fn skip_least(&mut self, from: usize) -> Result<Option<Findings>, Error> {
        let at_error = self.path.thread;
        let Op::Error(close) = self.program.code[at_error.pc as usize] else { return Ok(None) };
        if self.hopeless.contains(&at_error.pc) {
            return Ok(None);
        }
        let mut has_matched = false;
        let mut next = Some(from);
        while let Some(end) = next {
            self.path.thread = Thread { pc: at_error.pc + 1, ..at_error };
            self.path.thread.advance_to(end);
            let rest = self.search(&[self.path.thread], Objective::Close(close))?;
            if rest.sighting.is_some() || rest.tape.is_some() {
                has_matched = true;
                if end == self.locator.text.len() && !self.can_all_return()? {
                    break;
                }
                // A failure at this very place would be the same mistake again.
                let findings = self.search(&self.path.stack(), Objective::Nothing)?;
                if findings.tape.is_some() || findings.furthest > self.after_white_space(end, at_error.pc)? {
                    let cover = Cover { error: at_error.pc, start: at_error.pos, length: end - at_error.pos };
                    self.path.note_skip(cover.length);
                    self.covers.truncate(self.covers.partition_point(|earlier| earlier.start < cover.start));
                    self.covers.push(cover);
                    return Ok(Some(findings));
                }
            }
            next = self.next_end(end, at_error.pc)?;
        }
        self.hopeless.extend((!has_matched).then_some(at_error.pc));
        Ok(None)
    }

    /// Whether each open call can end with no more input. It looks from the innermost out, so that each of
    /// many unclosed levels costs no search of the whole stack.
    fn can_all_return(&mut self) -> Result<bool, Error> {
        let mut next = Some(self.path.thread);
        while let Some(thread) = next {
            if self.search(&[thread], Objective::Nothing)?.tape.is_none() {
                return Ok(false);
            }
            next = self.path.after_call(thread);
        }
        Ok(true)
    }

    /// An `error` that is a lexeme ends inside neither a word nor white space.
    fn next_end(&mut self, end: usize, error: Address) -> Result<Option<usize>, Error> {
        let input = self.locator.text;
        let Some((_, width)) = input.char_at(end) else { return Ok(None) };
        let is_lexeme = matches!(self.program.code[error as usize + 1], Op::Skip(_));
        let word = if is_lexeme { input.end_of_run(end, is_word_character) - end } else { 0 };
        let after_white_space = self.after_white_space(end, error)?;
        Ok(Some(if after_white_space > end { after_white_space } else { end + word.max(width) }))
    }

    fn after_white_space(&mut self, end: usize, error: Address) -> Result<usize, Error> {
        match self.program.code[error as usize + 1] {
            Op::Skip(white_space) => self.path.after_white_space(white_space, end),
            _ => Ok(end),
        }
    }

    /// Searches on from the last thread of `stack`, within the calls of those before it.
    fn search(&mut self, stack: &[Thread], objective: Objective) -> Result<Findings, Error> {
        loop {
            match self.search_once(stack, objective) {
                Err(Halt::GivenUp) => {}
                found => return found.map_err(|halt| halt.into_refusal().into_error(&self.search)),
            }
        }
    }

    fn search_once(&mut self, stack: &[Thread], objective: Objective) -> Result<Findings, Halt> {
        self.search.budget.spent += stack.len() as u64;
        let mut memo = Memo::default();
        let mut machine = Machine::new(&mut self.search, &mut memo);
        (machine.objective, machine.covers) = (objective, &self.covers);
        if let Objective::Failure { from } = objective {
            machine.report = Some(Report::from(from));
            machine.comments.is_wanted = self.errors.is_empty();
        }
        let audience = matches!(objective, Objective::Failure { .. } | Objective::Closers).into();
        let fresh = |thread: &Thread| Thread::new(thread.pc, thread.pos, Registers { audience, ..thread.registers });
        machine.descent = stack[1..].iter().rev().map(fresh).collect();

        let end = match objective {
            Objective::Closers => machine.solve_by_closing(fresh(&stack[0])),
            _ => machine.solve(fresh(&stack[0]), ANYTHING, 0),
        };
        machine.search.furthest = machine.furthest;
        let end = end.or_else(|halt| if matches!(halt, Halt::Sighted) { Ok(None) } else { Err(halt) })?;
        machine.refuse_for_cap(end.is_some())?;
        let report = machine.report.take();
        let error =
            report.map(|report| Ok((report.pos, machine.syntax_error(&report, &mut self.locator)?))).transpose();
        let error = error.map_err(|error| Halt::Refused(Refusal::Other(error)))?;
        let tape = end.map(|end| machine.search.derivations.to_tape(end.derivation));
        Ok(Findings { tape, furthest: machine.furthest, sighting: machine.sighting, error })
    }
}
