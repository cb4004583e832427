//! The part of a stream that has been read and is still needed. Text is checked as it comes.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use super::std::io::{ErrorKind, Read};
use crate::Error;
use crate::error::Location;
use crate::input::Input;

const PIECE: usize = 64 * 1024;

pub(super) struct Buffer<R> {
    reader: R,
    held: Held,
    /// What a read fills. It opens with `carried` bytes of a character that the last read has split.
    piece: Box<[u8]>,
    carried: usize,
    /// The place in the stream of the first byte that is held.
    origin: usize,
    start: Location,
    /// Why nothing more will come. An error stands after all that is held, and has yet to be placed.
    pub ending: Option<Result<(), Error>>,
}

enum Held {
    Text(String),
    Bytes(Vec<u8>),
}

impl<R: Read> Buffer<R> {
    pub fn new(reader: R, is_bytes: bool) -> Self {
        let held = if is_bytes { Held::Bytes(Vec::new()) } else { Held::Text(String::new()) };
        Self { reader, held, piece: vec![0; PIECE].into(), carried: 0, origin: 0, start: Location::START, ending: None }
    }

    #[inline]
    pub fn input(&self) -> Input<'_> {
        let mut input = match &self.held {
            Held::Text(text) => Input::from(text),
            Held::Bytes(bytes) => Input::from(&bytes[..]),
        };
        input.origin = self.origin;
        input
    }

    /// Reads once, or as often as that is interrupted.
    pub fn read(&mut self) {
        let count = loop {
            match self.reader.read(&mut self.piece[self.carried..]) {
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return self.ending = Some(Err(Error::unread(error.into()))),
                Ok(count) => break count,
            }
        };
        let (filled, mut is_broken) = (self.carried + count, false);
        match &mut self.held {
            Held::Bytes(bytes) => bytes.extend_from_slice(&self.piece[..filled]),
            Held::Text(text) => {
                let (valid, is_bad) = whole_characters(&self.piece[..filled]);
                text.push_str(valid);
                let taken = valid.len();
                self.piece.copy_within(taken..filled, 0);
                self.carried = filled - taken;
                is_broken = is_bad || (count == 0 && self.carried > 0);
            }
        }
        if is_broken {
            self.ending = Some(Err(Error::not_utf8(self.piece[0])));
        } else if count == 0 {
            self.ending = Some(Ok(()));
        }
    }

    pub fn drop_before(&mut self, pos: usize) {
        (self.start, self.origin) = (self.location(pos), self.origin.saturating_add(pos));
        match &mut self.held {
            Held::Text(text) => drop(text.drain(..pos)),
            Held::Bytes(bytes) => drop(bytes.drain(..pos)),
        }
    }

    /// Gives an error in the part that starts at `pos` its place in the stream.
    pub fn placed(&self, error: Error, pos: usize) -> Error {
        error.moved(self.origin.saturating_add(pos), self.location(pos))
    }

    fn location(&self, pos: usize) -> Location {
        if self.origin == 0 { Location::of(self.input(), pos) } else { self.start.after(&self.input(), 0..pos) }
    }
}

/// The text that the bytes open with, and whether what follows it is wrong, rather than cut short.
fn whole_characters(bytes: &[u8]) -> (&str, bool) {
    // A split character is set aside first, so that the rest is checked only once.
    let last = bytes.iter().rposition(|byte| !(0x80..0xC0).contains(byte)).unwrap_or(0);
    let is_split = str::from_utf8(&bytes[last..]).is_err_and(|error| error.error_len().is_none());
    match str::from_utf8(if is_split { &bytes[..last] } else { bytes }) {
        Ok(text) => (text, false),
        Err(_) => (bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid()), true),
    }
}
