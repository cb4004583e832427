//! `read_records`: each record is handed over as soon as no further input could change it.
//!
//! Near the end of what has arrived, a search with no actions first makes sure of that. Elsewhere the walker starts
//! at once, and the scanner's note that it has not looked past the end is the proof.

use core::ops::ControlFlow;

use super::buffer::Buffer;
use super::pace::Pace;
use super::record::{Record, Records};
use super::std::io::Read;
use super::trail::Trail;
use crate::Error;
use crate::boundary::Boundaries;
use crate::search::plan::foresight::{Outlook, blind_spot, foresee};

/// How far past the limit a record may look to see that it ends.
const LOOKAHEAD: usize = 64;

impl Records {
    /// `each` walks a record and hands its value over. It gives `None` if the walk does.
    pub fn read(
        &self,
        reader: impl Read,
        mut each: impl FnMut(&mut Record<'_>) -> Option<ControlFlow<()>>,
    ) -> Result<(), Error> {
        let mut stream = Stream {
            records: self,
            max_length: usize::try_from(self.max_record).unwrap_or(usize::MAX),
            buffer: Buffer::new(reader, self.is_bytes),
            trail: Trail::default(),
            pace: Pace::new(self.closers, blind_spot(self.program)),
            is_handed_over: false,
        };
        self.with_room(|| {
            loop {
                match stream.step(&mut each)? {
                    Step::Passed => {}
                    Step::Short => stream.read_more()?,
                    Step::Done => return Ok(()),
                }
            }
        })
    }
}

struct Stream<'a, R> {
    records: &'a Records,
    max_length: usize,
    buffer: Buffer<R>,
    trail: Trail,
    pace: Pace,
    /// The current record has been handed over, but the white space after it may go on.
    is_handed_over: bool,
}

enum Step {
    Passed,
    /// More input must come.
    Short,
    Done,
}

impl<R: Read> Stream<'_, R> {
    #[inline]
    fn step(&mut self, each: &mut impl FnMut(&mut Record<'_>) -> Option<ControlFlow<()>>) -> Result<Step, Error> {
        let (held, pos, end) = (self.buffer.input(), self.trail.pos, self.end_of_view());
        let is_open = end < held.len() || !matches!(self.buffer.ending, Some(Ok(())));
        if pos == end {
            return Ok(if is_open { Step::Short } else { Step::Done });
        }
        let (records, rest) = (self.records, self.trail.rest(&held, end));
        let mut is_sure = !is_open;
        let mut walks = !self.is_handed_over && (is_sure || self.pace.is_ample(pos, rest.len(), self.trail.longest));
        let (length, reach) = loop {
            let mut record = Record::new(records, rest, is_sure, self.max_length);
            match walks.then(|| each(&mut record)).flatten() {
                Some(ControlFlow::Break(())) => return Ok(Step::Done),
                Some(ControlFlow::Continue(())) => break (record.cursor.taken(), record.cursor.furthest_read()),
                None => {}
            }
            match foresee(records.program, records.one, rest, is_open) {
                Outlook::Undecided => return Ok(Step::Short),
                Outlook::Mismatch | Outlook::Match { length: 0, .. } => return self.conclude(end, is_open),
                Outlook::Match { length, .. } if self.is_handed_over && is_open && length == rest.len() => {
                    return Ok(Step::Short);
                }
                Outlook::Match { length, reach } if self.is_handed_over => break (length, reach),
                Outlook::Match { .. } if walks && record.is_final() => {
                    let error = if record.is_too_long { self.too_long() } else { record.cursor.into_error() };
                    return Err(self.buffer.placed(error, pos));
                }
                Outlook::Match { .. } => (walks, is_sure) = (true, true),
            }
        };
        self.pace.start_again();
        self.is_handed_over = is_open && length == rest.len();
        if self.is_handed_over {
            return Ok(Step::Short);
        }
        self.trail.pass(length, reach);
        Ok(Step::Passed)
    }

    /// A record sees no further than its limit, so that a refusal does not depend on how much has been read.
    #[inline]
    fn end_of_view(&self) -> usize {
        self.buffer.input().boundary_before(self.trail.pos.saturating_add(self.max_length).saturating_add(LOOKAHEAD))
    }

    /// No record matches here.
    #[cold]
    fn conclude(&self, end: usize, is_open: bool) -> Result<Step, Error> {
        let (held, anchor) = (self.buffer.input(), self.trail.anchor());
        let Err(error) = self.records.conclude(held.part(anchor..end)) else {
            return Ok(if is_open { Step::Short } else { Step::Done });
        };
        // The message quotes the whole word that was found.
        let is_in_word = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'_' || !byte.is_ascii();
        let may_go_on = anchor + error.span().end == held.len() && held.as_bytes().last().is_some_and(is_in_word);
        if may_go_on && self.buffer.ending.is_none() { Ok(Step::Short) } else { Err(self.buffer.placed(error, anchor)) }
    }

    /// Reads until another try is worth its cost.
    fn read_more(&mut self) -> Result<(), Error> {
        let held = self.buffer.input().len();
        if self.end_of_view() < held {
            return Err(self.buffer.placed(self.too_long(), self.trail.pos));
        }
        if let Some(Err(error)) = self.buffer.ending.take_if(|ending| ending.is_err()) {
            return Err(self.buffer.placed(error, held));
        }
        // What is kept is moved, so at least as much must go.
        if self.trail.anchor() > held / 2 {
            self.buffer.drop_before(self.trail.anchor());
            self.trail.count_from_anchor();
        }
        let pos = self.trail.pos;
        loop {
            let old = self.buffer.input().len() - pos;
            self.buffer.read();
            let held = self.buffer.input().as_bytes();
            if self.pace.may_retry(&held[pos..], old) || self.buffer.ending.is_some() || self.end_of_view() < held.len()
            {
                self.pace.survey(held, pos);
                return Ok(());
            }
        }
    }

    fn too_long(&self) -> Error {
        Error::too_long(self.max_length)
    }
}
