//! JSON Lines that read like a log of events.

use std::fmt::Write;
use std::hint::black_box;
use std::io::{self, Read};
use std::ops::ControlFlow;

use crate::random::SplitMix64;

pub mod parser {
    include!(concat!(env!("OUT_DIR"), "/json-lines.rs"));
}

/// At least this many bytes, in lines of 150 to 400.
pub fn events(bytes: usize) -> String {
    const WORDS: [&str; 8] = ["request", "served", "from", "cache", "in", "São Paulo", "\\\"late\\\"", "retry"];
    let (mut random, mut text) = (SplitMix64(14), String::new());
    while text.len() < bytes {
        let words: Vec<&str> = (0..3 + random.below(20)).map(|_| WORDS[random.below(8) as usize]).collect();
        let spans: Vec<u64> = (0..random.below(12)).map(|_| random.below(100_000)).collect();
        let (time, user, share) = (text.len(), random.below(1_000_000), random.below(1000));
        let message = words.join(" ");
        write!(text, r#"{{"time":{time},"level":"info","message":"{message}","spans":{spans:?},"#)
            .expect("it is a string");
        writeln!(text, r#""user":{{"id":{user},"admin":false,"team":null}},"share":0.{share}}}"#)
            .expect("it is a string");
    }
    text
}

/// How many records the stream has. Each is built and dropped.
pub fn stream(reader: impl Read) -> usize {
    let mut count = 0;
    let ending = parser::read_records(reader, |value| {
        black_box(&value);
        count += 1;
        ControlFlow::Continue(())
    });
    ending.map(|()| count).expect("the lines are valid")
}

/// The same for a text in memory, with the grammar of plain JSON.
pub fn line_by_line(text: &str) -> usize {
    text.lines().filter(|line| black_box(crate::json::mimico(line)).is_some()).count()
}

/// A stream of several copies of a text.
pub struct Repeated<'a> {
    text: &'a [u8],
    rest: &'a [u8],
    copies_left: usize,
}

impl<'a> Repeated<'a> {
    pub fn new(text: &'a str, copies: usize) -> Self {
        Self { text: text.as_bytes(), rest: &[], copies_left: copies }
    }
}

impl Read for Repeated<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.rest.is_empty() && self.copies_left > 0 {
            (self.rest, self.copies_left) = (self.text, self.copies_left - 1);
        }
        self.rest.read(buffer)
    }
}
