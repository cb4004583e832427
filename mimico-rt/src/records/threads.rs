//! `par_records`: the input is cut into shares, and a thread guesses where a record starts in each but the first.
//!
//! A record's value depends only on where it starts. So the calling thread goes through the input as if alone, and
//! wherever it comes to a place from which a guess has parsed, it takes those records over. A wrong guess is one that
//! it never comes to. Only the calling thread reports an error, so that is the error of one pass.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::any::Any;
use core::panic::AssertUnwindSafe;
use core::sync::atomic::AtomicUsize;
use core::sync::atomic::Ordering::Relaxed;

use super::record::{Record, Records};
use super::std::{panic, thread};
use super::trail::Trail;
use crate::Error;
use crate::boundary::Boundaries;
use crate::error::Location;
use crate::input::Input;
use crate::scan::Walk;
use crate::search::plan::foresight::{Outlook, foresee};
use crate::walk::Cursor;

const MOST_THREADS: usize = 256;
const STACK_BYTES: usize = 8 << 20;

/// What a share is told, if not a place at which a record truly starts.
const NO_NEWS: usize = 0;
const STOP: usize = usize::MAX;

impl Records {
    /// All the records, on the calling thread.
    pub fn collect<'input, T>(
        &self,
        input: impl Into<Input<'input>>,
        mut walk: impl FnMut(&mut Cursor<'input>) -> Walk<T>,
    ) -> Result<Vec<T>, Error> {
        let mut pass = Pass::new(self, input.into());
        self.with_room(|| pass.go_to(usize::MAX, &mut walk))?;
        Ok(pass.values)
    }

    pub fn collect_on_threads<'input, T: Send>(
        &self,
        input: impl Into<Input<'input>>,
        threads: usize,
        walk: impl Fn(&mut Cursor<'input>) -> Walk<T> + Sync,
    ) -> Result<Vec<T>, Error> {
        let (input, mut walk) = (input.into(), &walk);
        let (shares, mut pass) = (self.shares(input, threads), Pass::new(self, input));
        thread::scope(|scope| {
            let _stop = StopOnDrop(&shares);
            let spawn = |share| {
                let guess = move || self.with_room(|| Share::guess(share, self, input, walk));
                // A share that gets no thread is left to the calling one.
                Some((share, thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, guess).ok()?))
            };
            let guessing: Vec<_> = shares.iter().filter_map(spawn).collect();
            self.with_room(|| {
                for (share, thread) in guessing {
                    // The guess may have started within white space, so only the end of its first record can tell.
                    pass.go_to(share.start, &mut walk)?;
                    pass.go_to(pass.trail.pos + 1, &mut walk)?;
                    share.news.store(if pass.trail.pos < share.end { pass.trail.pos } else { STOP }, Relaxed);
                    for run in thread.join().unwrap_or_else(|payload| panic::resume_unwind(payload)) {
                        pass.take_over(run, &mut walk)?;
                    }
                }
                pass.go_to(usize::MAX, &mut walk)
            })
        })?;
        Ok(pass.values)
    }

    fn shares(&self, input: Input<'_>, threads: usize) -> Vec<Share> {
        let count = threads.min(input.len()).clamp(1, MOST_THREADS);
        let cut = |index: usize| if index == count { input.len() } else { input.len() / count * index };
        let share = |index: usize| {
            let start = self.next_guess(&input, cut(index), cut(index + 1))?;
            Some(Share { start, end: cut(index + 1), news: AtomicUsize::new(NO_NEWS) })
        };
        (1..count).filter_map(share).collect()
    }

    /// The place after the next byte that a record can end with.
    fn next_guess(&self, input: &Input<'_>, from: usize, end: usize) -> Option<usize> {
        let closer = input.as_bytes().get(from..end)?.iter().position(|&byte| self.closers.contains(byte))?;
        Some(input.boundary_after(from + closer + 1))
    }
}

/// The calling thread's way through the input.
struct Pass<'a, 'input, T> {
    records: &'a Records,
    input: Input<'input>,
    trail: Trail,
    values: Vec<T>,
}

impl<'a, 'input, T> Pass<'a, 'input, T> {
    fn new(records: &'a Records, input: Input<'input>) -> Self {
        Self { records, input, trail: Trail::default(), values: Vec::new() }
    }

    /// Parses the records that start before `limit`.
    fn go_to(&mut self, limit: usize, walk: &mut impl FnMut(&mut Cursor<'input>) -> Walk<T>) -> Result<(), Error> {
        while self.trail.pos < limit.min(self.input.len()) {
            let mut record = record_at(self.records, &self.input, &self.trail);
            match record.walk(&mut *walk) {
                Some(value) => self.values.push(value),
                None => return self.conclude(record),
            }
            self.trail.pass(record.cursor.taken(), record.cursor.furthest_read());
        }
        Ok(())
    }

    /// Parses on until it comes to one of the run's records, or is past them all.
    fn take_over(
        &mut self,
        mut run: Run<T>,
        walk: &mut impl FnMut(&mut Cursor<'input>) -> Walk<T>,
    ) -> Result<(), Error> {
        while self.trail.pos <= run.end && self.trail.pos < self.input.len() {
            if let Some(index) = run.index_at(self.trail.pos) {
                self.values.extend(run.values.drain(index..));
                let ends = run.records.iter().skip(index + 1).map(|&(start, _)| start).chain([run.end]);
                run.records[index..]
                    .iter()
                    .zip(ends)
                    .for_each(|(&(start, reach), end)| self.trail.pass(end - start, reach));
                return run.panic.map_or(Ok(()), |payload| panic::resume_unwind(payload));
            }
            self.go_to(self.trail.pos + 1, walk)?;
        }
        Ok(())
    }

    /// The walk of this record has failed. That is no error if only white space was left.
    #[cold]
    fn conclude(&mut self, record: Record<'input>) -> Result<(), Error> {
        let (records, input, anchor) = (self.records, self.input, self.trail.anchor());
        let placed = |error: Error, pos: usize| error.moved(pos, Location::of(input, pos));
        if let Outlook::Match { length: 1.., .. } = foresee(records.program, records.one, record.cursor.input, false) {
            return Err(placed(record.cursor.into_error(), self.trail.pos));
        }
        self.trail.pos = input.len();
        records.conclude(input.part(anchor..input.len())).map_err(|error| placed(error, anchor))
    }
}

#[inline]
fn record_at<'input>(records: &Records, input: &Input<'input>, trail: &Trail) -> Record<'input> {
    Record::new(records, trail.rest(input, input.len()), true, usize::MAX)
}

/// A part of the input for a thread of its own.
struct Share {
    start: usize,
    end: usize,
    news: AtomicUsize,
}

/// The records that follow from one guess.
struct Run<T> {
    /// The start of each, and how much it has read.
    records: Vec<(usize, usize)>,
    values: Vec<T>,
    end: usize,
    /// What an action of the record at `end` has panicked with.
    panic: Option<Box<dyn Any + Send>>,
}

impl Share {
    /// After a failure it guesses again, for as long as the calling thread is busy elsewhere.
    fn guess<'input, T>(
        &self,
        records: &Records,
        input: Input<'input>,
        walk: &impl Fn(&mut Cursor<'input>) -> Walk<T>,
    ) -> Vec<Run<T>> {
        let (mut runs, mut next) = (Vec::new(), Some(self.start));
        while let Some(start) = next {
            let mut run = Run { records: Vec::new(), values: Vec::new(), end: start, panic: None };
            let mut trail = Trail::default();
            trail.pos = start;
            let parse = || {
                while run.end < self.end && !self.is_in_vain(&runs, &run) {
                    let mut record = record_at(records, &input, &trail);
                    let Some(value) = record.walk(walk) else { return };
                    run.values.push(value);
                    run.records.push((run.end, record.cursor.furthest_read()));
                    trail.pass(record.cursor.taken(), 0);
                    run.end = trail.pos;
                }
            };
            let outcome = panic::catch_unwind(AssertUnwindSafe(parse));
            run.panic = outcome.err();
            next = records.next_guess(&input, run.end, self.end).filter(|_| self.news.load(Relaxed) == NO_NEWS);
            runs.extend(Some(run).filter(|run| !run.values.is_empty() || run.panic.is_some()));
        }
        runs
    }

    /// Whether the current run has passed over the true start of a record, or an earlier one was right and failed.
    #[inline]
    fn is_in_vain<T>(&self, earlier: &[Run<T>], current: &Run<T>) -> bool {
        const RECORDS_PER_LOOK: usize = 16;
        match self.news.load(Relaxed) {
            STOP => true,
            truth if truth == NO_NEWS || !current.values.len().is_multiple_of(RECORDS_PER_LOOK) => false,
            truth if current.records.first().is_some_and(|&(start, _)| start < truth) => {
                truth <= current.end && current.index_at(truth).is_none()
            }
            truth => earlier
                .get(earlier.partition_point(|run| run.end < truth))
                .is_some_and(|run| run.index_at(truth).is_some()),
        }
    }
}

impl<T> Run<T> {
    /// How many of its records lie before `pos`, if that is where one starts or ends.
    fn index_at(&self, pos: usize) -> Option<usize> {
        let found = self.records.binary_search_by_key(&pos, |&(start, _)| start).ok();
        found.or((pos == self.end).then_some(self.records.len()))
    }
}

/// After an error or a panic, the threads are waited for, and should not go on.
struct StopOnDrop<'a>(&'a [Share]);

impl Drop for StopOnDrop<'_> {
    fn drop(&mut self) {
        self.0.iter().for_each(|share| share.news.store(STOP, Relaxed));
    }
}
