//! Streams that arrive in pieces.

use std::io::{self, Read};
use std::ops::{ControlFlow, Range};

use mimico_rt::{Error, ErrorKind};

use crate::statements;

/// Gives `rest` in pieces of the sizes that `size` says, which is told how much is left. It may fail instead.
pub struct Pieces<'a, F> {
    pub rest: &'a [u8],
    pub size: F,
}

impl<F: FnMut(usize) -> io::Result<usize>> Read for Pieces<'_, F> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let size = (self.size)(self.rest.len())?.min(buffer.len());
        self.rest.read(&mut buffer[..size])
    }
}

pub fn in_pieces(rest: &[u8], size: usize) -> impl Read {
    Pieces { rest, size: move |_| Ok(size) }
}

/// All that an error says.
#[derive(Debug, PartialEq)]
pub struct Said {
    pub kind: ErrorKind,
    pub words: String,
    pub span: Range<usize>,
    expected: Vec<String>,
    opener: Option<Range<usize>>,
}

pub fn said(error: Error) -> Said {
    let (words, expected) = (error.to_string(), error.expected().to_vec());
    Said { kind: error.kind(), words, span: error.span(), expected, opener: error.opener() }
}

pub type Statements = Vec<(String, Range<usize>)>;

pub fn read_statements(reader: impl Read) -> (Statements, Result<(), Said>) {
    let mut read = Vec::new();
    let ending = statements::read_records(reader, |(text, span)| {
        read.push((text.to_owned(), span));
        ControlFlow::Continue(())
    });
    (read, ending.map_err(said))
}
